// Blocks: what a thread claims ahead of need, where it need not keep order with other threads.
#include "support/claimers.h"

// Uses up a block, and returns its size.
static uint64_t use_block(void) {
  block taken = take_keeping_blocks(&alice, RANDOM_NODE_SCALE, 1);
  uint64_t size = timeline.next[0] - taken.first;
  if (size > 1) take_keeping_blocks(&alice, RANDOM_NODE_SCALE, size - 1);
  return size;
}

// Leaves Alice with the ticks from NOW - 2 to NOW.
static void hold_three_ticks(void) {
  set_tick(NOW - 100);
  take_keeping_blocks(&alice, FIXED_NODE_SCALE, 1);
  set_tick(NOW - 50);
  take_keeping_blocks(&alice, FIXED_NODE_SCALE, 2);
  set_tick(NOW);
  CHECK_BLOCK(take_keeping_blocks(&alice, FIXED_NODE_SCALE, 1), 0, NOW - 3, 1);
}

TEST("without blocks, nothing is claimed ahead of need") {
  for (uint64_t lane = 0; lane < 10; lane++) {
    take(&alice, RANDOM_NODE_SCALE, 1);
    CHECK_EQUAL(timeline.next[0], AT(NOW, lane + 1));
  }
}

TEST("a block doubles up to 8,192 while it is used up in time") {
  for (uint64_t round = 0; round < 16; round++) {
    set_tick(NOW + round * 200);
    CHECK_EQUAL(use_block(), round < 13 ? 1 << round : 8192);
  }
}

TEST("a block starts at one position again after a pause") {
  for (int round = 0; round < 4; round++) use_block();
  set_tick(NOW + TICKS_PER_MS);
  CHECK_EQUAL(use_block(), 1);
}

TEST("a block is handed out in order, once, and to its thread alone") {
  hold_three_ticks();
  set_tick(NOW + 10);
  CHECK_BLOCK(take(&bob, FIXED_NODE_SCALE, 100), 0, NOW + 1, 10);
  CHECK_BLOCK(take_keeping_blocks(&alice, FIXED_NODE_SCALE, 2), 0, NOW - 2, 2);
  CHECK_BLOCK(take_keeping_blocks(&alice, FIXED_NODE_SCALE, 5), 0, NOW, 1);
  set_tick(NOW + 12);
  CHECK_BLOCK(take_keeping_blocks(&alice, FIXED_NODE_SCALE, 5), 0, NOW + 11, 2);
}

TEST("a request that is larger than the block gets all that it asks for") {
  CHECK_BLOCK(take_keeping_blocks(&alice, FIXED_NODE_SCALE, 100), 0, NOW - 99, 100);
}

TEST("a block serves until its next position is 0.875 ms old") {
  hold_three_ticks();
  set_tick(NOW - 2 + 8750);
  CHECK_BLOCK(take_keeping_blocks(&alice, FIXED_NODE_SCALE, 1), 0, NOW - 2, 1);
  set_tick(NOW - 1 + 8751);
  CHECK_BLOCK(take_keeping_blocks(&alice, FIXED_NODE_SCALE, 1), 0, NOW - 1 + 8751, 1);
}

TEST("a block is dropped when the clock steps back") {
  hold_three_ticks();
  run_clock_from(NOW - HOUR);
  CHECK_BLOCK(take_keeping_blocks(&alice, FIXED_NODE_SCALE, 1), 1, NOW - HOUR + 1, 1);
}
