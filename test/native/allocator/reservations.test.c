// A tick that another line gave is kept from the line of fixed nodes.
#include "support/claimers.h"

static bool reserve(uint64_t tick) {
  clock_read(&alice.clock);
  return allocator_reserve(&timeline, FIXED_NODE_SCALE, &alice.cursor, tick);
}

TEST("a reserved tick is not handed out") {
  CHECK(reserve(NOW));
  set_tick(NOW + 5);
  CHECK_BLOCK(take(&bob, FIXED_NODE_SCALE, 100), 0, NOW + 1, 5);
}

TEST("the very next tick can be reserved, and one that was handed out cannot") {
  take(&bob, FIXED_NODE_SCALE, 1);
  CHECK(!reserve(NOW));
  CHECK(reserve(NOW + 1));
  CHECK_EQUAL(timeline.next[0], NOW + 2);
}

static void bob_takes_one(void) {
  take(&bob, FIXED_NODE_SCALE, 1);
}

TEST("a tick that is handed out during the reservation is too late") {
  interrupt_before(SWAP, 1, bob_takes_one);
  CHECK(!reserve(NOW));
}

TEST("a reservation drops the thread's block, and lets it notice a lowered counter") {
  CHECK(reserve(NOW));
  timeline.next[0]--;
  set_tick(NOW + 5);
  take_keeping_blocks(&alice, FIXED_NODE_SCALE, 1);
  CHECK(alice.cursor.has_seen_fall);
}

TEST("after its own reservation, a thread's next claim is the tick that follows") {
  CHECK(reserve(NOW));
  set_tick(NOW + 5);
  CHECK_BLOCK(take_keeping_blocks(&alice, FIXED_NODE_SCALE, 100), 0, NOW + 1, 5);
  CHECK(!alice.cursor.has_seen_fall);
}

TEST("a tick that is over a second behind the counter is not worth another try") {
  take(&bob, FIXED_NODE_SCALE, 1);
  CHECK(!reserve(NOW + 1 - SECOND));
  CHECK(reserve(NOW - SECOND));
  CHECK_EQUAL(timeline.next[0], NOW + 1);
}

TEST("a tick that is 1 ms ahead of both the clock and the counter is not reserved") {
  CHECK(reserve(NOW + TICKS_PER_MS));
  CHECK_EQUAL(timeline.next[0], 0);
  CHECK(reserve(NOW + TICKS_PER_MS - 1));
  CHECK_EQUAL(timeline.next[0], NOW + TICKS_PER_MS);
  CHECK(reserve(NOW + 2 * TICKS_PER_MS - 1));
  CHECK_EQUAL(timeline.next[0], NOW + 2 * TICKS_PER_MS);
}

TEST("on a line with lanes, that millisecond counts all its lanes") {
  clock_read(&alice.clock);
  uint64_t last = AT(NOW + TICKS_PER_MS - 1, 63);
  CHECK(allocator_reserve(&timeline, RANDOM_NODE_SCALE, &alice.cursor, last + 1));
  CHECK_EQUAL(timeline.next[0], 0);
  CHECK(allocator_reserve(&timeline, RANDOM_NODE_SCALE, &alice.cursor, last));
  CHECK_EQUAL(timeline.next[0], last + 1);
}

TEST("a tick is reserved in the epoch that a claim would use") {
  timeline.start = 62;
  leave_epochs_ahead(FIXED_NODE_SCALE, 62, 64);
  CHECK(reserve(NOW));
  CHECK_EQUAL(timeline.next[0], NOW + 1);
}

TEST("a counter that is ahead of an old reading is not skipped") {
  clock_read(&alice.clock);
  set_tick(NOW + SECOND / 2);
  take(&bob, FIXED_NODE_SCALE, 1);
  CHECK(!allocator_reserve(&timeline, FIXED_NODE_SCALE, &alice.cursor, NOW));
}

TEST("with all epochs in the future there is nothing to reserve") {
  leave_epochs_ahead(FIXED_NODE_SCALE, 0, 64);
  timeline.next[0] = NOW + SECOND / 2;
  CHECK(reserve(NOW));
  CHECK_EQUAL(timeline.next[0], NOW + SECOND / 2);
}

TEST("a faked clock reserves nothing in the epochs that are kept for the real clock") {
  fake_clock.faked_by_ms = 60000;
  leave_epochs_ahead(FIXED_NODE_SCALE, 0, 48);
  CHECK(reserve(NOW));
  CHECK_EQUAL(timeline.next[48], 0);
}

TEST("a tick is reserved in the first epoch, if that suits the clock") {
  timeline.start = 5;
  CHECK(reserve(NOW));
  CHECK_EQUAL(timeline.next[5], NOW + 1);
  CHECK_EQUAL(count_of(CLOCK_READING), 1);
}

TEST("an epoch that has just had this tick is not skipped, though another had the latest claim") {
  timeline.next[0] = NOW + 1;
  timeline.active = 1;
  run_clock_from(NOW);
  CHECK(!reserve(NOW));
  CHECK_EQUAL(count_of(CLOCK_READING), 1);
}
