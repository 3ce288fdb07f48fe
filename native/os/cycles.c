#include "cycles.h"

#include "os.h"

#if defined(__x86_64__)
#include <cpuid.h>

// The counters of old processors slow down and stop with their core. A hypervisor often hides the
// flag that says otherwise, and keeps the counter steady itself.
static bool is_steady(void) {
  unsigned a, b, c, d;
  bool is_invariant = __get_cpuid(0x80000007, &a, &b, &c, &d) && d >> 8 & 1;
  return is_invariant || (__get_cpuid(1, &a, &b, &c, &d) && c >> 31);
}
#else
static bool is_steady(void) {
  return true; // As arm64 requires. Elsewhere the counter reads 0, and so does its rate.
}
#endif

enum { SPAN_NS = 10000, RESOLUTION_NS = 1000, MAX_READINGS = 2000 };

// The counter is read between the clock's two readings, so a pause can only lower the result.
static uint64_t measure(void) {
  uint64_t start = os_steady_ns(), first = cycles_now();
  for (int i = 0; i < MAX_READINGS; i++) {
    uint64_t last = cycles_now(), span = os_steady_ns() - start;
    if (span >= SPAN_NS)
      return last > first ? (last - first) * 1000000 / (span + RESOLUTION_NS) : 0;
  }
  return 0; // The clock is faked, and stands still.
}

// The median of three outvotes one pause, and one move to a core whose counter is ahead.
uint64_t cycles_per_ms(void) {
  if (!is_steady()) return 0;
  uint64_t a = measure(), b = measure(), c = measure();
  uint64_t low = a < b ? a : b, high = a < b ? b : a;
  return c < low ? low : c > high ? high : c;
}
