// Preloaded, this moves one process's time of day by CLOCK_STEP_NS, which it may change as it runs.
// libfaketime can too, but only by reading a file at every call, which takes longer than a turn.
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/time.h>
#include <time.h>

static const int64_t NS_PER_SECOND = 1000000000;

int clock_gettime(clockid_t clock, struct timespec *time) {
  static int (*real)(clockid_t, struct timespec *);
  if (!real) real = dlsym(RTLD_NEXT, "clock_gettime");
  int result = real(clock, time);
  if (result != 0 || clock != CLOCK_REALTIME) return result;

  const char *step = getenv("CLOCK_STEP_NS");
  int64_t ns = time->tv_sec * NS_PER_SECOND + time->tv_nsec + (step ? atoll(step) : 0);
  *time = (struct timespec){ns / NS_PER_SECOND, ns % NS_PER_SECOND};
  return 0;
}

int gettimeofday(struct timeval *time, void *zone) {
  (void)zone;
  struct timespec now;
  clock_gettime(CLOCK_REALTIME, &now);
  *time = (struct timeval){now.tv_sec, now.tv_nsec / 1000};
  return 0;
}
