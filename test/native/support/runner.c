// Usage: tests PREFIX...
// Runs the tests whose file starts with a prefix, each once, in the order of the prefixes. It
// prints a line for each test that passes, and stops at the first that fails.
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "test.h"

typedef struct {
  entry_kind kind;
  const char *file, *name;
  void (*run)(void);
  bool has_run;
} entry;

static entry entries[1024];
static size_t entry_count;
static const entry *current;

void register_entry(entry_kind kind, const char *file, const char *name, void (*run)(void)) {
  if (entry_count == LENGTH(entries)) fputs("too many tests\n", stderr), exit(2);
  entries[entry_count++] = (entry){kind, file, name, run, false};
}

static void start_report(const char *file, int line) {
  fprintf(stderr, "failed: %s\n%s:%d: ", current->name, file, line);
}

void check(bool holds, const char *code, const char *file, int line) {
  if (holds) return;
  start_report(file, line);
  fprintf(stderr, "%s is false\n", code);
  exit(1);
}

void check_between(uint64_t actual, uint64_t least, uint64_t most, const char *code,
                   const char *file, int line) {
  if (least <= actual && actual <= most) return;
  start_report(file, line);
  fprintf(stderr, "%s is %" PRIu64 ", expected %" PRIu64, code, actual, least);
  if (most != least) fprintf(stderr, " to %" PRIu64, most);
  fputs("\n", stderr);
  exit(1);
}

void check_equal(uint64_t actual, uint64_t expected, const char *code, const char *file, int line) {
  check_between(actual, expected, expected, code, file, line);
}

void check_text(const char *actual, const char *expected, const char *file, int line) {
  if (strcmp(actual, expected) == 0) return;
  start_report(file, line);
  fprintf(stderr, "got \"%s\", expected \"%s\"\n", actual, expected);
  exit(1);
}

static void run_hooks(entry_kind kind, const char *part_of_path) {
  for (const entry *hook = entries; hook < entries + entry_count; hook++)
    if (hook->kind == kind && strstr(hook->file, part_of_path)) hook->run();
}

static void run_test(entry *test) {
  current = test;
  test->has_run = true;
  run_hooks(HOOK_BEFORE, "/support/");
  run_hooks(HOOK_BEFORE, test->file);
  test->run();
  run_hooks(HOOK_AFTER, test->file);
  run_hooks(HOOK_AFTER, "/support/");
  printf("passed: %s\n", test->name);
  fflush(stdout); // After a crash, the last line shows how far it came.
}

int main(int argc, char **argv) {
  for (int i = 1; i < argc; i++) {
    for (entry *test = entries; test < entries + entry_count; test++) {
      bool is_wanted = strncmp(test->file, argv[i], strlen(argv[i])) == 0;
      if (test->kind == TEST_CASE && is_wanted && !test->has_run) run_test(test);
    }
  }
}
