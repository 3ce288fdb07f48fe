// Which positions a claim takes, while the clock is right.
#include "support/claimers.h"

TEST("a position on a fixed node counts ticks of 100 ns since 1970") {
  set_time_ns(START_MS * MS + 999999);
  CHECK_BLOCK(take(&alice, FIXED_NODE_SCALE, 1), 0, NOW + 9999, 1);
}

TEST("a position on random nodes is that tick times 64") {
  set_time_ns(START_MS * MS + 999999);
  CHECK_BLOCK(take(&alice, RANDOM_NODE_SCALE, 1), 0, AT(NOW + 9999, 0), 1);
}

TEST("a position of v7 counts ticks of 1/4096 ms, times 64") {
  set_time_ns(START_MS * MS + 999999);
  CHECK_BLOCK(take(&alice, V7_SCALE, 1), 0, AT(START_MS * 4096 + 4095, 0), 1);
}

TEST("claims within one tick take its lanes in turn, whoever makes them") {
  for (uint64_t lane = 0; lane < 64; lane++) {
    block taken = take(lane % 3 ? &alice : &bob, RANDOM_NODE_SCALE, 1);
    CHECK_BLOCK(taken, 0, AT(NOW, lane), 1);
    CHECK(!taken.is_untrue);
  }
}

TEST("a caller who asks for too many waits for the clock, and skips no tick") {
  run_clock_from(NOW);
  for (uint64_t tick = NOW; tick < NOW + 20; tick++) {
    CHECK_BLOCK(take(tick % 3 ? &alice : &bob, FIXED_NODE_SCALE, 1), 0, tick, 1);
    CHECK_EQUAL(fake_clock.ns / 100, tick);
  }
}

static void move_five_ticks_on(void) {
  set_tick(NOW + 5);
}

TEST("a clock that takes 900 readings to tick is waited for") {
  take(&alice, FIXED_NODE_SCALE, 1);
  interrupt_before(CLOCK_READING, 900, move_five_ticks_on);
  CHECK_BLOCK(take(&alice, FIXED_NODE_SCALE, 1), 0, NOW + 5, 1);
}

TEST("a claim of many takes the most recent positions") {
  CHECK_BLOCK(take(&alice, FIXED_NODE_SCALE, 100), 0, NOW - 99, 100);
}

TEST("a claim of many goes back by no more ticks than it needs") {
  CHECK_BLOCK(take(&alice, RANDOM_NODE_SCALE, 64), 0, AT(NOW, 0), 64);
  set_tick(NOW + 10);
  CHECK_BLOCK(take(&alice, RANDOM_NODE_SCALE, 65), 0, AT(NOW + 9, 0), 65);
}

TEST("a claim of many takes only what is unclaimed and not in the future") {
  take(&bob, FIXED_NODE_SCALE, 1);
  set_tick(NOW + 10);
  CHECK_BLOCK(take(&alice, FIXED_NODE_SCALE, 100), 0, NOW + 1, 10);
}

TEST("a claim reaches at most 0.75 ms into the past") {
  CHECK_BLOCK(take(&alice, FIXED_NODE_SCALE, 1000000), 0, NOW - 7500, 7501);
}

TEST("a claim reaches no further back than 1970") {
  set_tick(5);
  CHECK_BLOCK(take(&alice, FIXED_NODE_SCALE, 100), 0, 0, 6);
}

TEST("on a caller's clock, no position is before the time that it gave") {
  alice.clock = (wall_clock){.is_given = true, .ms = 5000};
  CHECK_BLOCK(take(&alice, RANDOM_NODE_SCALE, 100), 0, AT(5000 * TICKS_PER_MS, 0), 64);
  CHECK_EQUAL(count_of(CLOCK_READING), 0);
}

TEST("a whole tick is one of which no lane has been taken") {
  run_clock_from(NOW);
  take(&bob, RANDOM_NODE_SCALE, 1);
  CHECK_BLOCK(take(&alice, WHOLE_TICK_SCALE, 64), 0, AT(NOW + 1, 0), 64);
  CHECK_EQUAL(fake_clock.ns / 100, NOW + 1);
  CHECK_BLOCK(take(&bob, RANDOM_NODE_SCALE, 1), 0, AT(NOW + 2, 0), 1);
}

TEST("a whole tick straight after the thread's own single lane waits for the clock too") {
  run_clock_from(NOW);
  take(&alice, RANDOM_NODE_SCALE, 1);
  CHECK_BLOCK(take(&alice, WHOLE_TICK_SCALE, 64), 0, AT(NOW + 1, 0), 64);
  CHECK_EQUAL(fake_clock.ns / 100, NOW + 1);
}

static void bob_takes_one(void) {
  take(&bob, RANDOM_NODE_SCALE, 1);
}

TEST("a claim that loses its swap takes the position after the winner's") {
  take(&bob, RANDOM_NODE_SCALE, 1);
  // Alice's first swap expects the counter where she left it, and her second follows a load.
  interrupt_before(SWAP, 2, bob_takes_one);
  CHECK_BLOCK(take(&alice, RANDOM_NODE_SCALE, 1), 0, AT(NOW, 2), 1);
}

TEST("a counter that is ahead of an old reading is not taken for a step back") {
  clock_read(&alice.clock);
  run_clock_from(NOW + HOUR);
  take(&bob, FIXED_NODE_SCALE, 1);
  block taken = allocator_take(&timeline, FIXED_NODE_SCALE, &alice.cursor, 1, false);
  CHECK_BLOCK(taken, 0, NOW + HOUR + 1, 1);
}

TEST("a claim with lanes to spare does not read the clock again") {
  for (int i = 0; i < 64; i++) take(i % 3 ? &alice : &bob, RANDOM_NODE_SCALE, 1);
  CHECK_EQUAL(count_of(CLOCK_READING), 64);
}
