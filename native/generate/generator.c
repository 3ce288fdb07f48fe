#include "generator.h"

#include "../os/cycles.h"
#include "../state/store.h"
#include "layout.h"

enum { V7_RANDOM_SIZE = sizeof(uint64_t) };

// The clock sequences of a fixed node.

static void record_sequence(generator *g, unsigned epoch) {
  failure why;
  attachment *attachment = g->attachment;
  if (g->store.path &&
      !store_record(g->store, &attachment->store_lock_table, attachment->segment, epoch, &why))
    g->store_failure = why;
}

// While this attachment lasts, the store gives the sequence to no other segment.
static void reserve_sequence(attachment *attachment, unsigned epoch) {
  attachment->sequences[epoch] = attachment->segment->fixed_sequences[epoch];
  if (attachment->sequences[epoch])
    os_lock_table_reserve(&attachment->store_lock_table,
                          attachment->sequences[epoch] & SEQUENCE_BITS);
}

void generator_use_store(generator *g, os_location store) {
  g->store = store;
  g->store_failure = (failure){0};
  if (!attachment_is_intact(g->attachment)) return; // Its sequences may be noise.
  store_open_lock_table(store, &g->attachment->store_lock_table);
  for (unsigned epoch = 0; epoch < EPOCHS; epoch++) {
    bool is_wanted = epoch == 0 || g->attachment->segment->fixed_sequences[epoch];
    if (is_wanted && !*g->store_failure.text) record_sequence(g, epoch);
    reserve_sequence(g->attachment, epoch);
  }
}

const char *generator_store_failure(const generator *g) {
  for (unsigned epoch = 0; epoch < EPOCHS && !*g->store_failure.text; epoch++) {
    uint16_t entry = g->attachment->segment->fixed_sequences[epoch];
    if (entry & SEQUENCE_IMPROVISED) return "another generator could not write it";
  }
  return g->store_failure.text;
}

// Off the hot path: once for each epoch of an attachment. `generator_use_store` has tried to record
// epoch 0, which must have its sequence before any other.
__attribute__((cold, noinline)) static void settle_sequence(generator *g, unsigned epoch) {
  attachment *attachment = g->attachment;
  store_improvise(&attachment->store_lock_table, attachment->segment, 0);
  if (!attachment->segment->fixed_sequences[epoch]) record_sequence(g, epoch);
  store_improvise(&attachment->store_lock_table, attachment->segment, epoch);
  reserve_sequence(attachment, epoch);
}

// The series.

// Takes positions as `allocator_take` does. If that retires the segment, `generate` drops them.
static block take_positions(attachment *attachment, line *line, scale scale, cursor *cursor,
                            uint64_t wanted, bool keep_blocks) {
  block taken = allocator_take(line, scale, cursor, wanted, keep_blocks);
  if (RARELY(cursor->has_seen_fall) ||
      (RARELY(taken.is_untrue) && attachment_may_retire(attachment)))
    segment_retire(attachment->segment);
  return taken;
}

// v1 does not sort as text, so here and on random nodes it has no order to give up for blocks.
static size_t on_fixed_node(generator *g, uint8_t *out, size_t count) {
  attachment *attachment = g->attachment;
  block taken = allocator_take(&attachment->segment->fixed_node_line, FIXED_NODE_SCALE,
                               &attachment->fixed_v1, count, true);
  if (RARELY(attachment->fixed_v1.has_seen_fall)) segment_retire(attachment->segment);
  if (RARELY(!attachment->sequences[taken.epoch])) {
    if (!attachment_is_intact(attachment)) return 0; // Keeps noise out of the store.
    settle_sequence(g, (unsigned)taken.epoch);
  }
  uint64_t sequence = attachment->sequences[taken.epoch] & SEQUENCE_BITS, node = g->fixed_node;
  for (uint64_t tick = taken.first; tick != taken.end; tick++, out += UUID_SIZE) {
    layout_gregorian(out, 1, tick, sequence, node);
  }
  return taken.end - taken.first;
}

static size_t lay_out_on_random_nodes(const attachment *attachment, uint64_t version,
                                      block positions, uint8_t *out) {
  uint64_t sequence = attachment->segment->random_sequence + positions.epoch,
           node = attachment->random_node;
  for (uint64_t at = positions.first; at != positions.end; at++, out += UUID_SIZE) {
    layout_gregorian(out, version, at / LANES, sequence, node | at % LANES);
  }
  return positions.end - positions.first;
}

// v1 and v6 share this line and its identity, so converting one never gives another that is in use.
static size_t on_random_nodes(generator *g, uint64_t version, uint8_t *out, size_t count) {
  attachment *attachment = g->attachment;
  cursor *cursor = version == 1 ? &attachment->random_v1 : &attachment->v6;
  block taken = take_positions(attachment, &attachment->segment->random_node_line,
                               RANDOM_NODE_SCALE, cursor, count, version == 1 || !g->machine_order);
  return lay_out_on_random_nodes(attachment, version, taken, out);
}

// The caller will overwrite the node and perhaps the clock sequence, which leaves only the time to
// tell this v6 from a v1 that was given the same. So it takes a whole tick on both of their lines.
static size_t on_whole_tick(generator *g, uint8_t *out) {
  attachment *attachment = g->attachment;
  segment *segment = attachment->segment;
  block taken;
  do {
    taken = take_positions(attachment, &segment->random_node_line, WHOLE_TICK_SCALE,
                           &attachment->v6, LANES, false);
    if (!attachment_is_intact(attachment)) return 0;
  } while (!allocator_reserve(&segment->fixed_node_line, FIXED_NODE_SCALE, &attachment->fixed_v1,
                              taken.first / LANES));
  if (attachment->fixed_v1.has_seen_fall) segment_retire(segment);
  layout_gregorian(out, 6, taken.first / LANES, segment->random_sequence + taken.epoch,
                   attachment->random_node);
  return 1;
}

// The pool must be prepared for them.
static size_t lay_out_v7(pool *pool, block positions, uint8_t *out) {
  const uint8_t *random = pool_take(pool, (positions.end - positions.first) * V7_RANDOM_SIZE);
  uint64_t mask = pool->mask[0];
  for (uint64_t at = positions.first; at != positions.end; at++, out += UUID_SIZE) {
    layout_v7(out, at / LANES, at % LANES, positions.epoch, load_word(random) ^ mask);
    random += V7_RANDOM_SIZE;
  }
  return positions.end - positions.first;
}

static size_t v7(generator *g, uint8_t *out, size_t count) {
  pool *pool = &g->thread->pool;
  if (!(count = pool_prepare(pool, &g->thread->clock, count, V7_RANDOM_SIZE))) return 0;
  attachment *attachment = g->attachment;
  block taken = take_positions(attachment, &attachment->segment->v7_line, V7_SCALE, &attachment->v7,
                               count, !g->machine_order);
  return lay_out_v7(pool, taken, out);
}

static size_t make(generator *g, series s, uint8_t *out, size_t count) {
  if (s == V7) return v7(g, out, count);
  if (s == V6) return on_random_nodes(g, 6, out, count);
  if (s == V6_ANY_NODE) return on_whole_tick(g, out);
  if (s == V1_ANY_NODE || g->node_kind == NODE_FIXED) return on_fixed_node(g, out, count);
  return g->node_kind == NODE_RANDOM ? on_random_nodes(g, 1, out, count) : 0;
}

size_t generate(generator *g, series s, uint8_t *out, size_t count) {
  if (RARELY(!g->attachment)) return 0;
  clock_update(&g->thread->clock, cycles_now());
  size_t made = make(g, s, out, count);
  return attachment_is_intact(g->attachment) ? made : 0;
}

block predict(const generator *g, series s) {
  // Other generators keep blocks, or do not go by the thread's clock.
  if (!g->attachment || !g->machine_order || g->given.is_given) return (block){0};
  return s == V7 ? allocator_predict(V7_SCALE, &g->attachment->v7)
                 : allocator_predict(RANDOM_NODE_SCALE, &g->attachment->v6);
}

size_t draft(generator *g, series s, block predicted, uint8_t *out, size_t count) {
  thread *t = g->thread;
  if (count > predicted.end - predicted.first) count = predicted.end - predicted.first;
  if (s == V7) count = pool_prepare(&t->pool, &t->clock, count, V7_RANDOM_SIZE);
  predicted.end = predicted.first + count;
  return s == V7 ? lay_out_v7(&t->pool, predicted, out)
                 : lay_out_on_random_nodes(g->attachment, 6, predicted, out);
}

bool take_predicted(generator *g, series s, uint64_t position, uint64_t epoch) {
  attachment *attachment = g->attachment;
  line *line = s == V7 ? &attachment->segment->v7_line : &attachment->segment->random_node_line;
  cursor *cursor = s == V7 ? &attachment->v7 : &attachment->v6;
  return allocator_take_predicted(line, cursor, position, epoch) &&
         attachment_is_intact(attachment);
}

// Random bytes.

static size_t draw(thread *thread, uint8_t *out, size_t count, bool as_v4) {
  pool *pool = &thread->pool;
  clock_update(&thread->clock, cycles_now());
  count = pool_prepare(pool, &thread->clock, count, UUID_SIZE);
  const uint8_t *random = pool_take(pool, count * UUID_SIZE);
  uint64_t front_mask = pool->mask[0], back_mask = pool->mask[1];
  for (size_t at = 0; at < count * UUID_SIZE; at += UUID_SIZE) {
    uint64_t halves[2] = {load_word(random + at) ^ front_mask,
                          load_word(random + at + 8) ^ back_mask};
    if (as_v4) stamp(out + at, 4, halves[0], halves[1]);
    if (!as_v4) memcpy(out + at, halves, UUID_SIZE);
  }
  return count;
}

size_t generate_random(thread *thread, uint8_t *out, size_t count) {
  return draw(thread, out, count, false);
}

size_t generate_v4(thread *thread, uint8_t *out, size_t count) {
  return draw(thread, out, count, true);
}
