#include "generator.h"

#include "../state/segment_layout.h"
#include "../state/store.h"
#include "layout.h"

enum { V7_RANDOM_SIZE = sizeof(uint64_t) };

seat seat_take(segment *segment, const os_time *given_time) {
  cursor unused = {.given_time = given_time};
  return (seat){segment, segment->random_node, unused, unused, unused, unused};
}

bool seat_is_intact(const seat *seat) {
  return segment_is_intact(seat->segment, seat->random_node);
}

static void record_sequence(generator *g, unsigned epoch) {
  failure why;
  if (g->store.path && !store_record(g->store, g->seat->segment, epoch, &why))
    g->store_failure = why;
}

void generator_use_store(generator *g, os_location store) {
  g->store = store;
  for (unsigned epoch = 0; epoch < EPOCHS && !*g->store_failure.text; epoch++) {
    if (epoch == 0 || g->seat->segment->fixed_sequences[epoch]) record_sequence(g, epoch);
  }
}

const char *generator_store_failure(const generator *g) {
  for (unsigned epoch = 0; epoch < EPOCHS && !*g->store_failure.text; epoch++) {
    uint16_t entry = g->seat->segment->fixed_sequences[epoch];
    if (entry & SEQUENCE_IMPROVISED) return "another generator could not write it";
  }
  return g->store_failure.text;
}

// Off the hot path: once for each epoch of a segment. Epoch 0 has had its try at the store.
__attribute__((cold, noinline)) static void settle_sequence(generator *g, unsigned epoch) {
  store_improvise(g->seat->segment, 0);
  if (epoch > 0) record_sequence(g, epoch);
  store_improvise(g->seat->segment, epoch);
}

// v1 does not sort as text, so here and on random nodes it has no order to give up for blocks.
static size_t on_fixed_node(generator *g, uint8_t *out, size_t count) {
  segment *segment = g->seat->segment;
  block taken =
      allocator_take(&segment->fixed_node_line, FIXED_NODE_SCALE, &g->seat->fixed_v1, count, true);
  if (!segment->fixed_sequences[taken.epoch]) settle_sequence(g, (unsigned)taken.epoch);
  uint64_t sequence = segment->fixed_sequences[taken.epoch] & SEQUENCE_BITS, node = g->fixed_node;
  for (uint64_t tick = taken.first; tick != taken.end; tick++, out += UUID_SIZE) {
    layout_gregorian(out, 1, tick, sequence, node);
  }
  return taken.end - taken.first;
}

// v1 and v6 share this line and its identity, so converting one never gives another that is in use.
static size_t on_random_nodes(generator *g, series s, uint8_t *out, size_t count) {
  seat *seat = g->seat;
  scale scale = s == WHOLE_TICK_V6 ? WHOLE_TICK_SCALE : RANDOM_NODE_SCALE;
  cursor *cursor = s == RANDOM_V1 ? &seat->random_v1 : &seat->v6;
  bool keep_blocks = s == RANDOM_V1 || (s == V6 && !g->machine_order);
  block taken = allocator_take(&seat->segment->random_node_line, scale, cursor, count * scale.grain,
                               keep_blocks);
  uint64_t sequence = seat->segment->random_sequence + taken.epoch, node = seat->random_node;
  size_t made = 0;
  for (uint64_t at = taken.first; made < count && at != taken.end; made++, at += scale.grain) {
    layout_gregorian(out + made * UUID_SIZE, s == RANDOM_V1 ? 1 : 6, at / LANES, sequence,
                     node | at % LANES);
  }
  return made;
}

static size_t v7(generator *g, uint8_t *out, size_t count) {
  if (!(count = pool_affords(g->pool, count, V7_RANDOM_SIZE))) return 0;
  const uint8_t *random = pool_next(g->pool); // Loads after the claim's swap must wait for it.
  __builtin_prefetch(random + 128);
  block taken =
      allocator_take(&g->seat->segment->v7_line, V7_SCALE, &g->seat->v7, count, !g->machine_order);
  g->pool->left -= (taken.end - taken.first) * V7_RANDOM_SIZE;
  for (uint64_t at = taken.first; at != taken.end; at++, out += UUID_SIZE) {
    layout_v7(out, at / LANES, at % LANES, taken.epoch, load_word(random));
    random += V7_RANDOM_SIZE;
  }
  return taken.end - taken.first;
}

size_t generate(generator *g, series s, uint8_t *out, size_t count) {
  size_t made = s == V7         ? v7(g, out, count)
                : s == FIXED_V1 ? on_fixed_node(g, out, count)
                                : on_random_nodes(g, s, out, count);
  return seat_is_intact(g->seat) ? made : 0;
}

size_t generate_v4(pool *pool, uint8_t *out, size_t count) {
  count = pool_affords(pool, count, UUID_SIZE);
  const uint8_t *random = pool_next(pool);
  pool->left -= count * UUID_SIZE;
  for (size_t at = 0; at < count * UUID_SIZE; at += UUID_SIZE)
    layout_bytes(out + at, 4, random + at);
  return count;
}
