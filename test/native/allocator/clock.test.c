// Readings of the clock, their cache, and the detection of a faked clock.
#include "allocator/clock.h"
#include "support/fakes.h"

enum { GHZ = 1000000 }; // In cycles per millisecond.

// Whether a clock that was read `ns` into a millisecond, at the count 1,000,000 of the cycle
// counter, is read again when the counter shows `second` after `first`.
static bool reads_again(uint64_t ns, uint64_t cycles_per_ms, uint64_t first, uint64_t second) {
  set_time_ns(START_MS * MS + ns);
  wall_clock clock = {.cycles_per_ms = cycles_per_ms};
  clock_update(&clock, 1000000);
  clock_update(&clock, first);
  unsigned before = count_of(CLOCK_READING);
  clock_update(&clock, second);
  return count_of(CLOCK_READING) > before;
}

TEST("a reading is the milliseconds since 1970, and the nanoseconds beyond them") {
  wall_clock clock = {0};
  set_time_ns(UINT64_C(1645557742999888777));
  clock_update(&clock, 1);
  CHECK_EQUAL(clock.ms, 1645557742999);
  CHECK_EQUAL(clock.ns, 888777);
}

TEST("a reading is reused for under 20 us") {
  CHECK(!reads_again(0, GHZ, 1000100, 1019999));
  CHECK(reads_again(0, GHZ, 1000100, 1020000));
}

TEST("a reading is reused for under 20 us on a counter of 24 MHz") {
  CHECK(!reads_again(0, 24000, 1000001, 1000479));
  CHECK(reads_again(0, 24000, 1000001, 1000480));
}

TEST("a reading expires 2 us before its millisecond ends") {
  CHECK(!reads_again(990000, GHZ, 1000100, 1007999));
  CHECK(reads_again(990000, GHZ, 1000100, 1008000));
}

TEST("a reading from the last 2 us of a millisecond is not reused") {
  CHECK(reads_again(998001, GHZ, 1000001, 1000002));
  CHECK(reads_again(999999, 5 * GHZ, 1000001, 1000002));
}

TEST("a cycle counter that jumps, starts again, goes back or stands still proves nothing") {
  CHECK(reads_again(0, GHZ, 1000100, UINT64_MAX));
  CHECK(reads_again(0, GHZ, 1000100, 5));
  CHECK(reads_again(0, GHZ, 1000100, 1000050));
  CHECK(reads_again(0, GHZ, 1000100, 1000100));
}

TEST("without a cycle counter to trust, every call reads the clock") {
  CHECK(reads_again(0, 0, 1000001, 1000002));
}

TEST("a reading that was once found stale stays so, wherever the cycle counter goes next") {
  wall_clock clock = {.cycles_per_ms = GHZ};
  clock_update(&clock, 1000000);
  CHECK(!clock_check_cache(&clock, 5));
  CHECK(!clock_check_cache(&clock, 1000000));
  CHECK(!clock_check_cache(&clock, 1000100));
}

TEST("a clock is faked if it is more than 1 ms off the kernel's") {
  for (int64_t ms = -3; ms <= 3; ms++) {
    fake_clock.faked_by_ms = ms;
    CHECK_EQUAL(clock_is_faked(&(wall_clock){0}), ms < -1 || ms > 1);
  }
}

TEST("a pause between the readings does not make a clock look faked") {
  fake_clock.step_ns = 50 * MS;
  CHECK(!clock_is_faked(&(wall_clock){0}));
}

TEST("a caller's clock does not count as faked") {
  fake_clock.faked_by_ms = 60000;
  CHECK(!clock_is_faked(&(wall_clock){.is_given = true}));
}
