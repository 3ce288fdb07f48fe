// A small test framework. Every *.test.c is linked into one program, which runner.c describes.
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

typedef enum { HOOK_BEFORE, TEST_CASE, HOOK_AFTER } entry_kind;

void register_entry(entry_kind kind, const char *file, const char *name, void (*run)(void));

#define PASTE(a, b) a##b
#define ENTRY(kind, name, line)                                                                    \
  static void PASTE(run_, line)(void);                                                             \
  __attribute__((constructor)) static void PASTE(register_, line)(void) {                          \
    register_entry(kind, __FILE__, name, PASTE(run_, line));                                       \
  }                                                                                                \
  static void PASTE(run_, line)(void)

// Each is followed by a block. A hook in support/ runs for every test, and any other for those of
// its own file, between the first kind and the test.
#define TEST(name) ENTRY(TEST_CASE, name, __LINE__)
#define BEFORE_EACH ENTRY(HOOK_BEFORE, "", __LINE__)
#define AFTER_EACH ENTRY(HOOK_AFTER, "", __LINE__)

void check(bool holds, const char *code, const char *file, int line);
void check_between(uint64_t actual, uint64_t least, uint64_t most, const char *code,
                   const char *file, int line);
void check_equal(uint64_t actual, uint64_t expected, const char *code, const char *file, int line);
void check_text(const char *actual, const char *expected, const char *file, int line);

// A check that fails ends the program.
#define CHECK(condition) check(condition, #condition, __FILE__, __LINE__)
#define CHECK_EQUAL(actual, expected) check_equal(actual, expected, #actual, __FILE__, __LINE__)
#define CHECK_BETWEEN(actual, least, most)                                                         \
  check_between(actual, least, most, #actual, __FILE__, __LINE__)
#define CHECK_TEXT(actual, expected) check_text(actual, expected, __FILE__, __LINE__)

#define LENGTH(array) (sizeof(array) / sizeof *(array))
