// A counter falls only when a backup is written over it. A thread that made a claim must notice.
#include "support/claimers.h"

TEST("counters that only rise raise no alarm") {
  alice.cursor.twin = &bob.cursor;
  bob.cursor.twin = &alice.cursor;
  for (int round = 0; round < 12; round++) {
    set_tick(NOW - round / 4 * HOUR);
    take(round % 4 < 2 ? &alice : &bob, RANDOM_NODE_SCALE, 1);
  }
  CHECK(!alice.cursor.has_seen_fall && !bob.cursor.has_seen_fall);
}

TEST("a thread notices a counter that is one below its last claim, and does not forget it") {
  take(&alice, RANDOM_NODE_SCALE, 2);
  timeline.next[0]--;
  take(&alice, RANDOM_NODE_SCALE, 1);
  CHECK(alice.cursor.has_seen_fall);
  take(&bob, RANDOM_NODE_SCALE, 1);
  take(&alice, RANDOM_NODE_SCALE, 1);
  CHECK(alice.cursor.has_seen_fall);
}

static void restore_backup_from_before_a_step_back(claimer *who) {
  take(&carol, RANDOM_NODE_SCALE, 1);
  line backup = timeline;
  set_tick(NOW - HOUR);
  CHECK_EQUAL(take(who, RANDOM_NODE_SCALE, 1).epoch, 1);
  timeline = backup;
  set_tick(NOW + 10);
}

TEST("a thread notices a fall in its last epoch while it claims from another") {
  restore_backup_from_before_a_step_back(&alice);
  CHECK_EQUAL(take(&alice, RANDOM_NODE_SCALE, 1).epoch, 0);
  CHECK(alice.cursor.has_seen_fall);
}

TEST("a cursor notices a fall below its twin's last claim, in another epoch") {
  alice.cursor.twin = &bob.cursor;
  restore_backup_from_before_a_step_back(&bob);
  take(&alice, RANDOM_NODE_SCALE, 1);
  CHECK(alice.cursor.has_seen_fall);
}

TEST("a cursor notices a fall below its twin's last claim, back to where it left the counter") {
  alice.cursor.twin = &bob.cursor;
  take(&alice, RANDOM_NODE_SCALE, 1);
  take(&bob, RANDOM_NODE_SCALE, 1);
  timeline.next[0]--;
  take(&alice, RANDOM_NODE_SCALE, 1);
  CHECK(alice.cursor.has_seen_fall);
}

static void bob_overtakes_the_fall(void) {
  take(&bob, RANDOM_NODE_SCALE, 10);
}

TEST("a fall that a thread has loaded is noticed, even if others hide it the next moment") {
  take(&alice, RANDOM_NODE_SCALE, 2);
  timeline.next[0]--;
  // Two loads see that the line is settled, one finds the first epoch, and one its counter.
  interrupt_before(LOAD, 5, bob_overtakes_the_fall);
  take(&alice, RANDOM_NODE_SCALE, 1);
  CHECK(alice.cursor.has_seen_fall);
}
