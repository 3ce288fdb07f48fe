// Which time, clock sequence and node each series of UUIDs gets.
#include "support/generators.h"

static generator *g, *other;
static segment *shared;
static uint8_t out[200][16];

BEFORE_EACH {
  // The segment draws the node and the clock sequence of the RFC's examples.
  fake_random.next_bytes = (uint64_t[]){UINT64_C(0x9f6bdeced840) << 16, 0x33c8};
  g = new_process(), other = new_process();
  shared = g->attachment->segment;
  generator_set_random_nodes(g);
  generator_set_fixed_node(other, NODE);
}

static void set_tick(uint64_t tick) {
  set_time_ns(tick * 100);
}

TEST("v1 on random nodes and v6 have the segment's clock sequence, and its node plus a lane") {
  CHECK_EQUAL(generate(g, V1, out[0], 7), 7);
  CHECK_TEXT(text_of(out[6]), "c232ab00-9414-11ec-b3c8-9f6bdeced846");
  CHECK_EQUAL(generate(other, V6, out[0], 1), 1);
  CHECK_TEXT(text_of(out[0]), "1ec9414c-232a-6b00-b3c8-9f6bdeced847");
}

TEST("many v6 take each lane of each tick in turn") {
  CHECK_EQUAL(generate(g, V6, out[0], 192), 192);
  for (uint64_t i = 0; i < 192; i++) {
    CHECK_EQUAL(fields_of(out[i]).tick, START_TICK - 2 + i / 64);
    CHECK_EQUAL(fields_of(out[i]).node, 0x9f6bdeced840 + i % 64);
  }
}

TEST("many v7 take each lane of each tick in turn") {
  refill(g->thread);
  CHECK_EQUAL(generate(g, V7, out[0], 150), 150);
  for (uint64_t i = 0; i < 150; i++) {
    fields f = fields_of(out[i]);
    CHECK(f.version == 7 && f.variant == 2 && f.epoch == 0);
    CHECK_EQUAL(f.tick, START_V7_TICK - 2 + i / 64);
    CHECK_EQUAL(f.lane, i % 64);
  }
}

TEST("no more v7 are claimed than there are random bytes for") {
  CHECK_EQUAL(generate(g, V7, out[0], 100), 32);
  fake_random.kernel_fails = true;
  CHECK(!can_generate(g, V7));
  CHECK_EQUAL(shared->v7_line.next[0], START_V7_TICK * 64 + 32);
}

TEST("many v1 on a fixed node take a tick each") {
  CHECK_EQUAL(generate(other, V1, out[0], 10), 10);
  for (uint64_t i = 0; i < 10; i++) {
    fields f = fields_of(out[i]);
    CHECK(f.version == 1 && f.variant == 2 && f.node == NODE);
    CHECK_EQUAL(f.tick, START_TICK - 9 + i);
    CHECK_EQUAL(f.sequence, shared->spare_sequence);
  }
}

TEST("a v1 for any node shares the ticks and the clock sequence of fixed nodes") {
  fields fixed = next_uuid(other, V1), any = next_uuid(g, V1_ANY_NODE);
  CHECK_EQUAL(any.version, 1);
  CHECK_EQUAL(any.tick, fixed.tick + 1);
  CHECK_EQUAL(any.sequence, fixed.sequence);
}

TEST("there is no v1 until a node is chosen") {
  CHECK(!can_generate(new_process(), V1));
}

TEST("after a step back, each series shows its new epoch") {
  const series each[] = {V1, V6, V6_ANY_NODE, V7};
  for (uint64_t epoch = 0; epoch < 4; epoch++) {
    set_time_ns((START_MS - epoch * HOUR_MS) * MS);
    fake_clock.step_ns = 10;
    for (size_t i = 0; i < LENGTH(each); i++) {
      fields f = next_uuid(g, each[i]);
      CHECK_EQUAL(each[i] == V7 ? f.epoch : f.sequence - 0x33c8, epoch);
    }
  }
}

TEST("a call reads the clock, unless the cached reading is fresh") {
  next_uuid(g, V6);
  fake_clock.ns += 500;
  CHECK_EQUAL(next_uuid(g, V6).tick, START_TICK);
  fake_clock.cycles += 20000;
  CHECK_EQUAL(next_uuid(g, V6).tick, START_TICK + 5);
}

TEST("in machine order, v6 and v7 sort as they were called, across threads") {
  const series each[] = {V6, V7};
  for (size_t s = 0; s < LENGTH(each); s++) {
    for (int i = 0; i < 40; i++) {
      CHECK_EQUAL(generate(i % 3 ? g : other, each[s], out[i], 1), 1);
      CHECK(i == 0 || memcmp(out[i - 1], out[i], 16) < 0);
    }
  }
}

// How many positions two calls for one UUID claim. With blocks the second claims two.
static uint64_t claimed_by_two_calls(generator *caller, series series, line *line) {
  move_time_ms(1);
  next_uuid(caller, series);
  uint64_t before = line->next[0];
  next_uuid(caller, series);
  return 1 + line->next[0] - before;
}

TEST("v1 claims in blocks, and so do v6 and v7 without machine order") {
  generator *unordered = attach(thread_new(), FOLDER, false);
  CHECK_EQUAL(claimed_by_two_calls(g, V1, &shared->random_node_line), 3);
  CHECK_EQUAL(claimed_by_two_calls(unordered, V6, &shared->random_node_line), 3);
  CHECK_EQUAL(claimed_by_two_calls(unordered, V7, &shared->v7_line), 3);

  next_uuid(other, V1);
  set_time_ns(fake_clock.ns + 1000);
  CHECK_EQUAL(next_uuid(other, V1).tick, fake_clock.ns / 100 - 1);
}

TEST("a thread's v6 keep their order while its v1 hold a block") {
  for (int i = 0; i < 10; i++) {
    next_uuid(g, V1);
    generate(i % 2 ? g : other, V6, out[i], 1);
    CHECK(i == 0 || memcmp(out[i - 1], out[i], 16) < 0);
  }
}

TEST("a thread's v1 keep their block while it makes v6") {
  next_uuid(g, V1);
  uint64_t node = next_uuid(g, V1).node;
  next_uuid(g, V6);
  CHECK_EQUAL(next_uuid(g, V1).node, node + 1);
}

TEST("a v6 for any node has a tick that no other v6, and no v1 on any node, has") {
  CHECK_EQUAL(generate(g, V6_ANY_NODE, out[0], 5), 1);
  CHECK_TEXT(text_of(out[0]), "1ec9414c-232a-6b00-b3c8-9f6bdeced840");
  CHECK_EQUAL(next_uuid(other, V1).tick, START_TICK + 1);
  CHECK_EQUAL(next_uuid(other, V6).tick, START_TICK + 1);
}

TEST("a v6 for any node skips the ticks that fixed nodes have had") {
  for (int i = 0; i < 3; i++) next_uuid(other, V1);
  CHECK_EQUAL(next_uuid(g, V6_ANY_NODE).tick, START_TICK + 3);
}

TEST("a v6 for any node is never from a block") {
  generator *unordered = attach(thread_new(), FOLDER, false);
  for (uint64_t tick = START_TICK; tick < START_TICK + 100; tick += 10) {
    set_tick(tick);
    next_uuid(unordered, V6);
    set_tick(tick + 5);
    CHECK_EQUAL(next_uuid(unordered, V6_ANY_NODE).tick, tick + 5);
  }
}

TEST("the v6 after one for any node is not from an older block") {
  generator *unordered = attach(thread_new(), FOLDER, false);
  for (int i = 0; i < 2; i++) next_uuid(unordered, V6);
  uint64_t tick = next_uuid(unordered, V6_ANY_NODE).tick;
  CHECK(next_uuid(unordered, V6).tick > tick);
}

TEST("a generator with a clock of its own has that time, and counts on within it") {
  generator *own = generator_new(g->thread, true, true);
  CHECK(generator_attach(own, (os_location){0}, &(failure){0}));
  generator_set_clock(own, 5000);
  for (uint64_t i = 0; i < 70; i++) {
    fields f = fields_of(format_series(own, V7, AS_BYTES).data);
    CHECK_EQUAL(f.tick * 64 + f.lane, 5000 * 4096 * 64 + i);
  }
  CHECK_EQUAL(next_uuid(own, V6).tick, 5000 * 10000);
}

static uint64_t below(uint64_t limit) {
  uint64_t random;
  fill_with_random(&random, sizeof random);
  return random % limit;
}

TEST("threads that mix all series under a clock that steps make no duplicate") {
  static uint8_t all[3000][16];
  const int64_t steps_ms[] = {1, -1, 5000, -5000, HOUR_MS, -HOUR_MS};
  generator *each[] = {g, other, attach(thread_new(), FOLDER, false)};
  generator_set_fixed_node(each[2], NODE);
  fake_clock.step_ns = 10;
  for (size_t done = 0; done < LENGTH(all);) {
    if (below(30) == 0) move_time_ms(steps_ms[below(LENGTH(steps_ms))]);
    size_t count = done + 10 < LENGTH(all) ? 1 + below(10) : 1;
    size_t made = generate(each[below(3)], below(SERIES_COUNT), all[done], count);
    CHECK_BETWEEN(made, 1, count);
    done += made;
  }
  for (size_t i = 0; i < LENGTH(all); i++) { // A v7 must be unique with no help from chance.
    if (fields_of(all[i]).version == 7) all[i][9] &= 0xfc, memset(all[i] + 10, 0, 6);
  }
  CHECK(!has_duplicate(all, LENGTH(all), 16));
}
