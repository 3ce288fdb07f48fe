// Preloaded, this ends every sleep at once, and aborts a process that asks for over 5 s in all.
#include <stdlib.h>
#include <time.h>

int nanosleep(const struct timespec *span, struct timespec *left) {
  static double seconds;
  (void)left;
  seconds += span->tv_sec + span->tv_nsec / 1e9;
  if (seconds > 5) abort();
  return 0;
}
