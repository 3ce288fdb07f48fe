// Predicted positions, for which v7 are formatted before they are claimed.
#include "support/claimers.h"

static block predict(void) {
  clock_read(&alice.clock);
  return allocator_predict(RANDOM_NODE_SCALE, &alice.cursor);
}

static bool take_predicted(uint64_t position, uint64_t epoch) {
  return allocator_take_predicted(&timeline, &alice.cursor, position, epoch);
}

BEFORE_EACH {
  timeline.start = timeline.active = 3;
  take(&alice, RANDOM_NODE_SCALE, 1);
}

TEST("the rest of the tick of the last claim is predicted") {
  CHECK_BLOCK(predict(), 3, AT(NOW, 1), 63);
}

TEST("nothing is predicted once the clock has left that tick") {
  set_tick(NOW + 1);
  CHECK_BLOCK(predict(), 0, 0, 0);
}

TEST("nothing is predicted when the tick is used up, nor when the next begins") {
  take(&alice, RANDOM_NODE_SCALE, 63);
  CHECK_BLOCK(predict(), 0, 0, 0);
  set_tick(NOW + 1);
  CHECK_BLOCK(predict(), 0, 0, 0);
}

TEST("nothing is predicted after a lost swap, until a swap is won at once") {
  take(&bob, RANDOM_NODE_SCALE, 1);
  take(&alice, RANDOM_NODE_SCALE, 1);
  CHECK_BLOCK(predict(), 0, 0, 0);
  take(&alice, RANDOM_NODE_SCALE, 1);
  CHECK_BLOCK(predict(), 3, AT(NOW, 4), 60);
}

TEST("a predicted position that is taken goes to nobody else") {
  CHECK(take_predicted(AT(NOW, 1), 3));
  CHECK(take_predicted(AT(NOW, 2), 3));
  CHECK_BLOCK(take(&bob, RANDOM_NODE_SCALE, 1), 3, AT(NOW, 3), 1);
  CHECK_BLOCK(take_keeping_blocks(&alice, RANDOM_NODE_SCALE, 1), 3, AT(NOW, 4), 1);
}

TEST("a predicted position is refused once another thread has claimed, and so is the next") {
  take(&bob, RANDOM_NODE_SCALE, 1);
  CHECK(!take_predicted(AT(NOW, 1), 3));
  CHECK(!take_predicted(AT(NOW, 2), 3));
}

static void bob_takes_one(void) {
  take(&bob, RANDOM_NODE_SCALE, 1);
}

TEST("a predicted position is refused if another thread claims it at the last moment") {
  interrupt_before(SWAP, 1, bob_takes_one);
  CHECK(!take_predicted(AT(NOW, 1), 3));
}

TEST("a predicted position is refused when another epoch comes first, or had the latest claim") {
  timeline.start = 4;
  CHECK(!take_predicted(AT(NOW, 1), 3));
  timeline.start = 3;
  timeline.active = 4;
  CHECK(!take_predicted(AT(NOW, 1), 3));
}

TEST("a predicted position is refused in an epoch other than the thread's") {
  timeline.start = timeline.active = 4;
  timeline.next[4] = AT(NOW, 1);
  CHECK(!take_predicted(AT(NOW, 1), 4));
}
