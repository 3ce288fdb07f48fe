// Linked into the tests: activates the mutant that MUTANT names, and ends a run that hangs.
#include <stdlib.h>
#include <sys/resource.h>

int active_mutant;

// The limit is on processor time, so that a busy machine kills no mutant. All the tests together
// need about a tenth of it.
__attribute__((constructor)) static void set_up(void) {
  active_mutant = atoi(getenv("MUTANT"));
  setrlimit(RLIMIT_CPU, &(struct rlimit){1, 1});
  setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
}
