// What generators do when their segment is damaged, or wrong clocks have left it in the future.
#include "support/generators.h"

static generator *g;
static segment *shared;

BEFORE_EACH {
  g = new_process();
  shared = g->attachment->segment;
  generator_set_fixed_node(g, NODE);
}

static void attach_again(void) {
  CHECK(generator_attach(g, (os_location){FOLDER}, &(failure){0}));
  generator_set_fixed_node(g, NODE);
  shared = g->attachment->segment;
}

TEST("a segment that is retired, overwritten or wiped gives no UUID of any series") {
  for (series s = 0; s < SERIES_COUNT; s++) {
    for (int damage = 0; damage < 3; damage++) {
      attach_again();
      CHECK(can_generate(g, s) && generator_is_intact(g));
      if (damage == 0) segment_retire(shared);
      if (damage == 1) shared->random_node ^= 64;
      if (damage == 2) memset(shared, 0, sizeof *shared);
      CHECK(!can_generate(g, s) && !generator_is_intact(g));
    }
  }
}

static void retire(void) {
  segment_retire(shared);
}

TEST("a UUID whose segment is retired during its claim is dropped") {
  for (series s = 0; s < SERIES_COUNT; s++) {
    attach_again();
    interrupt_before(SWAP, 1, retire);
    CHECK(!can_generate(g, s));
  }
}

TEST("a v6 for any node reserves nothing in a damaged segment") {
  retire();
  CHECK(!can_generate(g, V6_ANY_NODE));
  CHECK_EQUAL(shared->fixed_node_line.next[0], 0);
}

// Whether the segment is retired when a line is put back between a call for each series.
static bool notices_backup(line *(*line_of)(void), series before, series after) {
  attach_again();
  generator_set_random_nodes(g);
  line backup = *line_of();
  next_uuid(g, before);
  *line_of() = backup;
  move_time_ms(1);
  return !can_generate(g, after) && !generator_is_intact(g);
}

static line *fixed_node_line(void) {
  return &shared->fixed_node_line;
}

static line *random_node_line(void) {
  return &shared->random_node_line;
}

static line *v7_line(void) {
  return &shared->v7_line;
}

TEST("a thread that finds a counter put back retires the segment") {
  CHECK(notices_backup(v7_line, V7, V7));
  CHECK(notices_backup(random_node_line, V6, V6));
  CHECK(notices_backup(random_node_line, V1, V1));
  CHECK(notices_backup(fixed_node_line, V1_ANY_NODE, V1_ANY_NODE));
}

TEST("it does so too if its last claim there was for another series") {
  CHECK(notices_backup(random_node_line, V1, V6));
  CHECK(notices_backup(random_node_line, V6, V1));
  CHECK(notices_backup(fixed_node_line, V1_ANY_NODE, V6_ANY_NODE));
  CHECK(notices_backup(fixed_node_line, V6_ANY_NODE, V1_ANY_NODE));
}

TEST("with every epoch in the future, all move to a new segment, where times are true") {
  leave_line_ahead(&shared->v7_line, V7_SCALE);
  CHECK(!generator_is_stuck_ahead(g));
  CHECK(!can_generate(g, V7));
  attach_again();
  CHECK_EQUAL(next_uuid(g, V7).tick, START_V7_TICK);
}

static void check_that_v7_runs_ahead(void) {
  CHECK(!generator_is_stuck_ahead(g));
  leave_line_ahead(&g->attachment->segment->v7_line, V7_SCALE);
  CHECK_EQUAL(next_uuid(g, V7).tick, (START_MS + HOUR_MS) * 4096);
  CHECK(generator_is_stuck_ahead(g));
}

TEST("a segment is kept, and runs ahead, while a fixed node has used times that are to come") {
  shared->fixed_node_line.next[9] = START_TICK + 100000;
  check_that_v7_runs_ahead();
  move_time_ms(10);
  CHECK(!generator_is_stuck_ahead(g));
}

TEST("those times are compared with a fresh reading of the clock") {
  next_uuid(g, V1);
  move_time_ms(-HOUR_MS);
  CHECK(!attachment_may_retire(g->attachment));
}

TEST("a faked clock retires no segment") {
  fake_clock.faked_by_ms = -60000;
  check_that_v7_runs_ahead();
}

TEST("a private segment is never retired for being ahead") {
  g = attach(thread_new(), NULL, true);
  check_that_v7_runs_ahead();
}

TEST("any line that has every epoch in the future is reported, until the clock catches up") {
  g = attach(thread_new(), NULL, true);
  shared = g->attachment->segment;
  leave_line_ahead(&shared->fixed_node_line, FIXED_NODE_SCALE);
  CHECK(generator_is_stuck_ahead(g));
  shared->fixed_node_line.next[0] = 0;
  leave_line_ahead(&shared->random_node_line, RANDOM_NODE_SCALE);
  CHECK(generator_is_stuck_ahead(g));
  move_time_ms(HOUR_MS);
  CHECK(!generator_is_stuck_ahead(g));
}

TEST("a generator is ahead while its v6 or v7 count on after a step back") {
  for (series s = V6; s <= V7; s++) {
    move_time_ms(100);
    next_uuid(g, s);
    CHECK(!generator_is_ahead(g));
    move_time_ms(-5);
    CHECK(generator_is_ahead(g));
  }
}
