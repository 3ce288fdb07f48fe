// What claims do when the clock stands still, as under a test's fake timers.
#include "support/claimers.h"

// Two ticks to a millisecond, and two lanes, so that a lead of 10 s takes few claims.
static const scale COARSE = {.ticks_per_ms = 2, .lane_bits = 1, .hold_ms = 0, .grain = 1};
#define FIRST (START_MS * 4)

TEST("claims count on ahead of the clock, one position at a time") {
  take(&alice, FIXED_NODE_SCALE, 1);
  for (uint64_t tick = NOW + 1; tick < NOW + 10; tick++)
    CHECK_BLOCK(take(&alice, FIXED_NODE_SCALE, 5), 0, tick, 1);
}

TEST("only the first claim of a tick waits to see whether the clock moves") {
  take(&alice, FIXED_NODE_SCALE, 1);
  take(&alice, FIXED_NODE_SCALE, 1);
  take(&bob, FIXED_NODE_SCALE, 1);
  unsigned before = count_of(CLOCK_READING);
  take(&alice, FIXED_NODE_SCALE, 1);
  CHECK_BETWEEN(count_of(CLOCK_READING) - before, 1, 3);
}

TEST("a thread that is alone counts on in its epoch however far ahead it gets") {
  for (uint64_t count = 0; count < 40010; count++)
    CHECK_EQUAL(take(&alice, COARSE, 1).first, FIRST + count);
}

TEST("threads count on together until they are 10 s ahead") {
  take(&alice, COARSE, 1);
  take(&bob, COARSE, 1);
  timeline.next[0] = FIRST + 39999;
  CHECK_BLOCK(take(&alice, COARSE, 1), 0, FIRST + 39999, 1);
  CHECK_BLOCK(take(&bob, COARSE, 1), 1, FIRST, 1);
}

TEST("a newcomer joins a lead of under 1 ms, and no longer one") {
  for (int i = 0; i < 3; i++) take(&alice, COARSE, 1);
  CHECK_BLOCK(take(&bob, COARSE, 1), 0, FIRST + 3, 1);
  CHECK_BLOCK(take(&carol, COARSE, 1), 1, FIRST, 1);
}

TEST("a thread that counts on in one epoch does not take another's lead for its own") {
  timeline.next[0] = NOW + SECOND;
  CHECK_BLOCK(take(&alice, FIXED_NODE_SCALE, 1), 1, NOW, 1);
  CHECK_BLOCK(take(&alice, FIXED_NODE_SCALE, 1), 1, NOW + 1, 1);
}

TEST("a clock that steps back and then stands still is counted on from there") {
  take(&alice, RANDOM_NODE_SCALE, 1);
  set_tick(NOW - HOUR);
  for (uint64_t count = 0; count < 200; count++)
    CHECK_BLOCK(take(&alice, RANDOM_NODE_SCALE, 1), 1, AT(NOW - HOUR, count), 1);
}

TEST("a clock that runs again is followed, in another epoch") {
  for (int i = 0; i < 100; i++) take(&alice, FIXED_NODE_SCALE, 1);
  run_clock_from(NOW + 10);
  block taken = take(&alice, FIXED_NODE_SCALE, 1);
  CHECK_EQUAL(taken.epoch, 1);
  CHECK_EQUAL(taken.first, fake_clock.ns / 100);
}
