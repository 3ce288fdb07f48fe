// What claims do when the clock goes back. docs/guarantees.md has the table.
#include "support/claimers.h"

static const scale *const ORDERED_SCALES[] = {&RANDOM_NODE_SCALE, &WHOLE_TICK_SCALE, &V7_SCALE};

// The claim that follows one at NOW, when the clock has gone back by `ns` and stays there.
static block take_after_step(scale scale, uint64_t ns) {
  memset(&timeline, 0, sizeof timeline);
  alice = (claimer){.cursor.clock = &alice.clock};
  set_time_ns(START_MS * MS);
  take(&alice, scale, 64);
  set_time_ns(START_MS * MS - ns);
  return take(&alice, scale, scale.grain);
}

TEST("through a step back of 10 s, v6 and v7 keep their order by counting on") {
  for (size_t i = 0; i < LENGTH(ORDERED_SCALES); i++) {
    scale scale = *ORDERED_SCALES[i];
    block taken = take_after_step(scale, 10000 * MS);
    CHECK_BLOCK(taken, 0, AT(START_MS * scale.ticks_per_ms + 1, 0), scale.grain);
    CHECK(!taken.is_untrue);
  }
}

TEST("after a step back of more than 10 s, they follow the clock in another epoch") {
  for (size_t i = 0; i < LENGTH(ORDERED_SCALES); i++) {
    scale scale = *ORDERED_SCALES[i];
    block taken = take_after_step(scale, 10000 * MS + 1);
    CHECK_BLOCK(taken, 1, AT((START_MS - 10000) * scale.ticks_per_ms - 1, 0), scale.grain);
    CHECK(!taken.is_untrue);
  }
}

TEST("while claims count on, each takes one position, so that the clock can catch up") {
  take(&alice, RANDOM_NODE_SCALE, 1);
  run_clock_from(NOW - SECOND);
  CHECK_BLOCK(take(&bob, RANDOM_NODE_SCALE, 100), 0, AT(NOW, 1), 1);
  CHECK_BETWEEN(count_of(CLOCK_READING), 2, 5); // No call waits out the step.
}

TEST("a fixed node follows a step back of one tick, in another epoch") {
  take(&alice, FIXED_NODE_SCALE, 1);
  run_clock_from(NOW - 1);
  CHECK_EQUAL(take(&alice, FIXED_NODE_SCALE, 1).epoch, 1);
}

TEST("the first claim in an epoch is one position of a tick that began after the call") {
  take(&alice, RANDOM_NODE_SCALE, 1);
  run_clock_from(NOW - HOUR);
  CHECK_BLOCK(take(&alice, RANDOM_NODE_SCALE, 1000), 1, AT(NOW - HOUR + 1, 0), 1);
  CHECK_BLOCK(take(&bob, RANDOM_NODE_SCALE, 1000), 1, AT(NOW - HOUR + 2, 0), 1);
  CHECK_BLOCK(take(&bob, RANDOM_NODE_SCALE, 2), 1, AT(NOW - HOUR + 2, 1), 2);
}

TEST("a thread that saw its clock step back sends all others to the new epoch") {
  take(&alice, RANDOM_NODE_SCALE, 1);
  take(&bob, RANDOM_NODE_SCALE, 1);
  run_clock_from(NOW - HOUR);
  take(&alice, RANDOM_NODE_SCALE, 1);
  run_clock_from(NOW + 10);
  CHECK_EQUAL(take(&bob, RANDOM_NODE_SCALE, 1).epoch, 1);
  CHECK_EQUAL(take(&alice, RANDOM_NODE_SCALE, 1).epoch, 1);
}

TEST("the new epoch keeps its order through a small step back") {
  take(&alice, RANDOM_NODE_SCALE, 1);
  run_clock_from(NOW - HOUR);
  uint64_t last = take(&alice, RANDOM_NODE_SCALE, 1).first;
  run_clock_from(NOW - HOUR - SECOND);
  CHECK_BLOCK(take(&alice, RANDOM_NODE_SCALE, 1), 1, last + 1, 1);
}

TEST("an epoch that is a little ahead is skipped, unless the latest claim was in it") {
  timeline.next[1] = AT(NOW - HOUR + SECOND, 0);
  take(&alice, RANDOM_NODE_SCALE, 1);
  run_clock_from(NOW - HOUR);
  CHECK_BLOCK(take(&alice, RANDOM_NODE_SCALE, 1), 2, AT(NOW - HOUR + 1, 0), 1);
}

TEST("processes whose clocks differ by over 10 s each keep their own time and epoch") {
  for (uint64_t tick = NOW; tick < NOW + 100; tick += 10) {
    run_clock_from(tick);
    block early = take(&alice, RANDOM_NODE_SCALE, 1);
    run_clock_from(tick - HOUR);
    CHECK_BLOCK(take(&bob, RANDOM_NODE_SCALE, 1), 1, AT(tick - HOUR + 1, 0), 1);
    // Each has to wait for a new tick whenever the other has claimed.
    CHECK_BLOCK(early, 0, AT(tick == NOW ? tick : tick + 1, 0), 1);
  }
}

TEST("a process whose clock is behind and stands still sends nobody to its epoch") {
  take(&alice, RANDOM_NODE_SCALE, 1);
  set_tick(NOW - HOUR);
  take(&bob, RANDOM_NODE_SCALE, 1);
  take(&bob, RANDOM_NODE_SCALE, 1);
  set_tick(NOW + 10);
  CHECK_EQUAL(take(&alice, RANDOM_NODE_SCALE, 1).epoch, 0);
}

TEST("each step back takes the next epoch, and after the last comes one that is free again") {
  timeline.start = timeline.active = 62;
  for (uint64_t steps = 0; steps < 4; steps++) {
    set_tick(NOW - steps * HOUR);
    CHECK_BLOCK(take(&alice, FIXED_NODE_SCALE, 1), (62 + steps) % 64, NOW - steps * HOUR, 1);
  }
}

TEST("the real clock may use the very last epoch, and its times are true") {
  leave_epochs_ahead(FIXED_NODE_SCALE, 0, 63);
  block taken = take(&alice, FIXED_NODE_SCALE, 1);
  CHECK_BLOCK(taken, 63, NOW, 1);
  CHECK(!taken.is_untrue);
}

TEST("with all 64 epochs in the future, claims count on in the first, and say so") {
  timeline.start = 5;
  leave_epochs_ahead(FIXED_NODE_SCALE, 0, 64);
  block taken = take(&alice, FIXED_NODE_SCALE, 10);
  CHECK_BLOCK(taken, 5, NOW + HOUR, 1);
  CHECK(taken.is_untrue);
}

TEST("a faked clock may move to the first 48 epochs only") {
  fake_clock.faked_by_ms = 60000;
  leave_epochs_ahead(FIXED_NODE_SCALE, 0, 47);
  CHECK_BLOCK(take(&alice, FIXED_NODE_SCALE, 1), 47, NOW, 1);
  leave_epochs_ahead(FIXED_NODE_SCALE, 47, 48);
  block taken = take(&bob, FIXED_NODE_SCALE, 1);
  CHECK_BLOCK(taken, 0, NOW + HOUR, 1);
  CHECK(taken.is_untrue);
}

TEST("a faked clock uses a later epoch where all others start, but not the one after it") {
  fake_clock.faked_by_ms = 60000;
  timeline.start = 50;
  CHECK_BLOCK(take(&alice, FIXED_NODE_SCALE, 1), 50, NOW, 1);
  leave_epochs_ahead(FIXED_NODE_SCALE, 50, 51);
  CHECK_BLOCK(take(&alice, FIXED_NODE_SCALE, 1), 0, NOW, 1);
  leave_epochs_ahead(FIXED_NODE_SCALE, 0, 48);
  CHECK_BLOCK(take(&alice, FIXED_NODE_SCALE, 1), 50, NOW + HOUR, 1);
}

static void step_back_another_hour(void) {
  run_clock_from(NOW - 2 * HOUR);
}

TEST("a step back during the wait for a new tick is followed too") {
  timeline.next[1] = NOW - HOUR - SECOND;
  take(&alice, FIXED_NODE_SCALE, 1);
  run_clock_from(NOW - HOUR);
  interrupt_before(CLOCK_READING, 5, step_back_another_hour);
  CHECK_BLOCK(take(&alice, FIXED_NODE_SCALE, 1), 2, NOW - 2 * HOUR, 1);
}

static void others_move_on_to_epoch_5(void) {
  timeline.start = 5;
}

TEST("a thread does not send others back to its epoch if they have moved on meanwhile") {
  take(&alice, FIXED_NODE_SCALE, 1);
  run_clock_from(NOW - HOUR);
  interrupt_before(SWAP, 2, others_move_on_to_epoch_5);
  take(&alice, FIXED_NODE_SCALE, 1);
  CHECK_EQUAL(timeline.start, 5);
}
