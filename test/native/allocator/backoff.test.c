// The wait after lost swaps, on a cycle counter that counts nanoseconds.
#include "support/claimers.h"

// Alice finds the counter moved by Bob, `ns` after her last call ended. Each reading of the cycle
// counter moves it by `pace`. Returns how often she paused.
static unsigned lose_after(uint64_t ns, uint64_t pace) {
  uint64_t ended_at = fake_clock.cycles;
  take(&bob, RANDOM_NODE_SCALE, 1);
  alice.clock.last_seen = fake_clock.cycles = ended_at + ns;
  fake_clock.cycle_step = pace, fake_clock.pauses = 0;
  take(&alice, RANDOM_NODE_SCALE, 1);
  fake_clock.cycle_step = 0;
  return fake_clock.pauses;
}

BEFORE_EACH {
  alice.clock.cycles_per_ms = MS;
  CHECK_EQUAL(lose_after(0, 0), 0); // Nobody waits at the first loss.
}

TEST("a thread that loses again within 100 ns waits for 3 us") {
  CHECK_EQUAL(lose_after(99, 100), 29);
}

TEST("a thread that has other work between its calls does not wait") {
  CHECK_EQUAL(lose_after(100, 100), 0);
}

TEST("after a wait it is the other thread's turn to wait") {
  lose_after(40, 100);
  CHECK_EQUAL(lose_after(40, 100), 0);
  CHECK_EQUAL(lose_after(40, 100), 29);
}

TEST("without a cycle counter to trust, nobody waits") {
  alice.clock.cycles_per_ms = 0;
  CHECK_EQUAL(lose_after(40, 100), 0);
}

TEST("the wait ends on a cycle counter that stands still") {
  CHECK_EQUAL(lose_after(40, 0), 3000);
}

TEST("the wait ends on a cycle counter that goes back") {
  CHECK_EQUAL(lose_after(40, -1), 0);
}

TEST("the thread that has waited predicts its positions again") {
  lose_after(40, 100);
  CHECK(allocator_predict(RANDOM_NODE_SCALE, &alice.cursor).end);
}
