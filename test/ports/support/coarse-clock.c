// Preloaded into wine, this makes GetSystemTimeAsFileTime tick 64 times a second, as it does on
// Windows. wine takes that time from Linux's coarse clock, but only if that claims to be fine.
#define _GNU_SOURCE
#include <dlfcn.h>
#include <time.h>

enum { TICK_NS = 15625000 };

static int (*real_gettime)(clockid_t, struct timespec *);
static int (*real_getres)(clockid_t, struct timespec *);

__attribute__((constructor)) static void find_real_functions(void) {
  real_gettime = dlsym(RTLD_NEXT, "clock_gettime");
  real_getres = dlsym(RTLD_NEXT, "clock_getres");
}

int clock_getres(clockid_t clock, struct timespec *resolution) {
  return real_getres(clock == CLOCK_REALTIME_COARSE ? CLOCK_REALTIME : clock, resolution);
}

int clock_gettime(clockid_t clock, struct timespec *now) {
  if (clock != CLOCK_REALTIME_COARSE) return real_gettime(clock, now);
  int outcome = real_gettime(CLOCK_REALTIME, now);
  now->tv_nsec -= now->tv_nsec % TICK_NS;
  return outcome;
}
