#include "clock.h"

enum {
  MAX_AGE_NS = 20000,
  MARGIN_NS = 2000, // For a coarse clock, and a counter that the processor reads out of turn.
};

// A cached reading expires before the millisecond ends, so that no single v7 is dated before a
// `Date.now()` that came first, and no mask of the random pool outlives its millisecond.
__attribute__((noinline)) void clock_read_and_cache(wall_clock *clock, uint64_t cycles) {
  clock_read(clock);
  uint64_t left = clock->ns + MARGIN_NS < NS_PER_MS ? NS_PER_MS - MARGIN_NS - clock->ns : 0;
  clock->read_at = cycles;
  clock->good_for = (left < MAX_AGE_NS ? left : MAX_AGE_NS) * clock->cycles_per_ms / NS_PER_MS;
}

bool clock_is_faked(const wall_clock *clock) {
  if (clock->is_given) return false; // Its segment is private, so it can harm nobody.
  uint64_t before = to_ms(os_kernel_now()), shown = to_ms(os_now()), after = to_ms(os_kernel_now());
  return shown + 1 < before || shown > after + 1;
}
