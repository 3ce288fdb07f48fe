// Formatted identifiers, and the batches that are made ahead of need.
#include "support/generators.h"

static generator *g;
static thread *t;

BEFORE_EACH {
  g = new_process();
  t = g->thread;
  refill(t);
}

static fields next_v7(generator *caller) {
  const uint8_t *uuid = format_series(caller, V7, AS_BYTES).data;
  CHECK(uuid);
  return fields_of(uuid);
}

// Leaves a batch of v7 with the lanes from 5 to 7 unused.
static void start_v7_batch(void) {
  for (uint64_t lane = 0; lane < 5; lane++) CHECK_EQUAL(next_v7(g).lane, lane);
}

// How many identifiers one call makes, as the random bytes that it uses show.
static size_t made_by_v4_call(void) {
  size_t before = t->pool.left;
  format_v4(t);
  return (before - t->pool.left) / 16;
}

static size_t made_by_v7_call(form form) {
  size_t before = t->pool.left;
  format_series(g, V7, form);
  return (before - t->pool.left) / 8;
}

static bool starts_with(const uint8_t *text, const char *start) {
  return memcmp(text, start, strlen(start)) == 0;
}

TEST("each call gets the form that it asks for, whatever the calls before it asked for") {
  for (int i = 0; i < 5; i++)
    CHECK(starts_with(format_series(g, V7, AS_UUID).data, "017f22e2-79b0-7"));
  for (int i = 0; i < 5; i++) CHECK(starts_with(format_series(g, V7, AS_ULID).data, "01FWHE4YDGE"));
  move_time_ms(0);
  for (int i = 0; i < 5; i++)
    CHECK(starts_with(format_series(g, V7, AS_TYPE_ID).data, "01fwhe4ydge"));
  CHECK_EQUAL(next_v7(g).lane, 15);
  CHECK(starts_with(format_series(g, V6, AS_UUID).data, "1ec9414c-232a-6b00-"));
}

TEST("each call gets the version that it asks for") {
  generator_set_random_nodes(g);
  CHECK_EQUAL(fields_of(format_series(g, V1, AS_BYTES).data).version, 1);
  CHECK_EQUAL(fields_of(format_series(g, V6, AS_BYTES).data).version, 6);
  CHECK_EQUAL(fields_of(format_series(g, V7, AS_BYTES).data).version, 7);
}

TEST("each form has its size") {
  CHECK_EQUAL(format_v4(t).size, 36);
  CHECK_EQUAL(format_v4(t).size, 36);
  CHECK_EQUAL(format_series(g, V1, AS_UUID).size, 36);
  CHECK_EQUAL(format_series(g, V7, AS_ULID).size, 26);
  CHECK_EQUAL(format_series(g, V6, AS_BYTES).size, 16);
}

TEST("a TypeID follows its generator's prefix") {
  memcpy(g->type_id.text, "user_", g->type_id.prefix_size = 5);
  CHECK_EQUAL(format_type_id(g).size, 31);
  CHECK(starts_with(g->type_id.text, "user_01fwhe4ydge"));
  CHECK(g->type_id.text[30] != 0 && g->type_id.text[31] == 0);
}

TEST("a generator has room for the longest TypeID, of 90 characters") {
  g->type_id.prefix_size = MAX_PREFIX_SIZE;
  CHECK_EQUAL(format_type_id(g).size, 90);
  CHECK_EQUAL(sizeof g->type_id.text, 90);
}

TEST("no other identifier disturbs a batch of v4") {
  for (int i = 0; i < 16; i++) format_v4(t);
  const batch before = t->v4_batch;
  for (form form = AS_UUID; form <= AS_BYTES; form++) format_series(g, V6, form);
  CHECK(memcmp(&before, &t->v4_batch, offsetof(batch, form)) == 0);
}

TEST("with an empty pool there is no identifier") {
  t = thread_new();
  g = attach(t, FOLDER, true);
  next_v7(g);
  fake_random.kernel_fails = true;
  for (int i = 0; i < 31; i++) next_v7(g);
  CHECK(!format_v4(t).data && !format_series(g, V7, AS_UUID).data && !format_type_id(g).data);
  CHECK_EQUAL(g->attachment->segment->v7_line.next[0], START_V7_TICK * 64 + 32);
}

TEST("batches of v4 double up to 128 while they are used up") {
  for (size_t round = 0; round < 10; round++) {
    size_t size = round < 7 ? 1 << round : 128;
    CHECK_EQUAL(made_by_v4_call(), size);
    while (--size) CHECK_EQUAL(made_by_v4_call(), 0);
  }
}

TEST("a new millisecond drops the batch of v4, and starts again with one") {
  for (int i = 0; i < 20; i++) format_v4(t);
  move_time_ms(1);
  CHECK_EQUAL(made_by_v4_call(), 1);
}

TEST("batches of v7 double too, and end with the tick") {
  const size_t sizes[] = {1, 1, 2, 4, 8, 16, 32};
  for (size_t i = 0; i < LENGTH(sizes); i++) {
    CHECK_EQUAL(made_by_v7_call(AS_UUID), sizes[i]);
    for (size_t rest = 1; rest < sizes[i]; rest++) CHECK_EQUAL(made_by_v7_call(AS_UUID), 0);
  }
  set_time_ns(START_MS * MS + 250);
  CHECK_EQUAL(made_by_v7_call(AS_UUID), 1);
  CHECK_EQUAL(made_by_v7_call(AS_UUID), 63);
  CHECK_EQUAL(made_by_v7_call(AS_UUID), 0);
}

TEST("a batch of v7 that is not used up halves the next") {
  for (int i = 0; i < 9; i++) next_v7(g);
  const size_t sizes[] = {4, 2, 1};
  for (size_t i = 0; i < LENGTH(sizes); i++) {
    set_time_ns(fake_clock.ns + 250);
    next_uuid(g, V7);
    CHECK_EQUAL(made_by_v7_call(AS_BYTES), sizes[i]);
  }
}

TEST("batches of v7 grow again after one of a single v7 was lost") {
  next_v7(g);
  next_v7(new_process());
  next_v7(g);
  set_time_ns(START_MS * MS + 250);
  const size_t sizes[] = {1, 1, 2};
  for (size_t i = 0; i < LENGTH(sizes); i++) CHECK_EQUAL(made_by_v7_call(AS_BYTES), sizes[i]);
}

TEST("once another form gets in a batch's way, none is made until the next reading") {
  start_v7_batch();
  for (int i = 0; i < 5; i++) CHECK_EQUAL(made_by_v7_call(AS_ULID), 1);
}

TEST("every v7 of a batch has a claim of its own") {
  for (uint64_t i = 0; i < 200; i++) {
    fields f = next_v7(g);
    CHECK_EQUAL(f.tick * 64 + f.lane, START_V7_TICK * 64 + i);
    CHECK_EQUAL(g->attachment->segment->v7_line.next[0], START_V7_TICK * 64 + i + 1);
  }
}

TEST("batches of v7 are made in a later epoch too") {
  next_v7(g);
  move_time_ms(-HOUR_MS);
  start_v7_batch();
  CHECK_EQUAL(made_by_v7_call(AS_BYTES), 0);
  CHECK_EQUAL(next_v7(g).epoch, 1);
}

TEST("a v7 of a batch is dropped when another process, or a call for many, takes its position") {
  start_v7_batch();
  CHECK_EQUAL(next_v7(new_process()).lane, 5);
  CHECK_EQUAL(next_v7(g).lane, 6);
  CHECK_EQUAL(next_uuid(g, V7).lane, 7);
  CHECK_EQUAL(next_v7(g).lane, 8);
}

TEST("so is the first of a new batch") {
  next_v7(g);
  CHECK_EQUAL(next_v7(new_process()).lane, 1);
  CHECK_EQUAL(next_v7(g).lane, 2);
}

TEST("after a pause a v7 has the time of its call, with a batch at hand or without") {
  start_v7_batch();
  move_time_ms(1);
  CHECK_EQUAL(next_v7(g).tick, START_V7_TICK + 4096);
  move_time_ms(1);
  CHECK_EQUAL(next_v7(g).tick, START_V7_TICK + 2 * 4096);
}

TEST("a batch of v7 is dropped once a call for something else has read the clock") {
  start_v7_batch();
  set_time_ns(START_MS * MS + MS / 2);
  format_v4(t);
  CHECK_EQUAL(next_v7(g).tick, START_V7_TICK + 2048);
}

TEST("a batch of v7 is dropped when its segment is retired or detached") {
  start_v7_batch();
  segment_retire(g->attachment->segment);
  CHECK(!format_series(g, V7, AS_BYTES).data);
  generator_detach(g);
  CHECK(!format_series(g, V7, AS_BYTES).data);
}

TEST("a generator without machine order takes from its block, and never from a batch") {
  g = attach(t, FOLDER, false);
  for (uint64_t lane = 0; lane < 20; lane++) {
    size_t before = t->pool.left;
    CHECK_EQUAL(next_v7(g).lane, lane);
    CHECK_EQUAL(before - t->pool.left, 8);
  }
}

TEST("a generator with a clock of its own makes no batch") {
  g = generator_new(t, true, true);
  CHECK(generator_attach(g, (os_location){0}, &(failure){0}));
  generator_set_clock(g, START_MS);
  for (int i = 0; i < 10; i++) CHECK_EQUAL(made_by_v7_call(AS_BYTES), 1);
}

// v6 has the same batch as v7, so these test only what differs.

static fields next_v6(generator *caller) {
  const uint8_t *uuid = format_series(caller, V6, AS_BYTES).data;
  CHECK(uuid);
  return fields_of(uuid);
}

// Leaves a batch of v6 with the lanes from 5 to 7 unused.
static void start_v6_batch(void) {
  for (uint64_t lane = 0; lane < 5; lane++) CHECK_EQUAL(next_v6(g).node % 64, lane);
  CHECK_EQUAL(t->ordered_batch.made - t->ordered_batch.used, 3);
}

TEST("a v6 of a batch is the one that a single call would make, and has a claim of its own") {
  next_v6(g);
  move_time_ms(-HOUR_MS); // Into epoch 1.
  fields first = next_uuid(g, V6);
  size_t random_bytes = t->pool.left;
  for (uint64_t lane = 1; lane < 64; lane++) {
    fields f = next_v6(g);
    CHECK(f.version == 6 && f.tick == first.tick && f.sequence == first.sequence);
    CHECK_EQUAL(f.node, first.node + lane);
    CHECK_EQUAL(g->attachment->segment->random_node_line.next[1], f.tick * 64 + lane + 1);
  }
  CHECK_EQUAL(t->ordered_batch.made, 32);
  CHECK_EQUAL(t->pool.left, random_bytes);
}

TEST("a v6 of a batch is dropped when another process, or a v1, takes its position") {
  start_v6_batch();
  CHECK_EQUAL(next_v6(new_process()).node % 64, 5);
  CHECK_EQUAL(next_v6(g).node % 64, 6);
  generator_set_random_nodes(g);
  CHECK_EQUAL(next_uuid(g, V1).node % 64, 7);
  CHECK_EQUAL(next_v6(g).node % 64, 8);
}

TEST("a call for a v7 gets no v6 of a batch, even where both have the same position") {
  start_v6_batch();
  attachment *a = g->attachment;
  a->segment->v7_line.next[0] = a->v7.held.end = a->v6.held.end;
  CHECK_EQUAL(next_v7(g).version, 7);
}

// Both segments are at one position, so only the owner of the batch tells them apart.
static generator *private_generator_at_lane_5(void) {
  generator *other = attach(t, NULL, true);
  for (int i = 0; i < 5; i++) next_uuid(other, V6);
  return other;
}

TEST("a generator on another segment gets no v6 of a batch") {
  generator *other = private_generator_at_lane_5();
  start_v6_batch();
  CHECK_EQUAL(next_v6(other).node, generator_random_node(other) + 5);
}

TEST("nor does the batch's own generator, once it has moved to another segment") {
  generator *other = private_generator_at_lane_5();
  start_v6_batch();
  CHECK(generator_attach(g, (os_location){0}, &(failure){0}));
  CHECK_EQUAL(next_v6(g).node, generator_random_node(other) + 5);
}

TEST("a counter that is put back to a batch's next position, below the thread's v1, is noticed") {
  start_v6_batch();
  _Atomic uint64_t *counter = &g->attachment->segment->random_node_line.next[0];
  uint64_t backup = *counter;
  generator_set_random_nodes(g);
  next_uuid(g, V1);
  *counter = backup;
  CHECK(!format_series(g, V6, AS_BYTES).data);
}
