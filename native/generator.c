#include "generator.h"

#include <stdlib.h>

#include "layout.h"
#include "segment_layout.h"
#include "store.h"

enum { V7_RANDOM_SIZE = sizeof(uint64_t) };

struct generator {
  segment *segment;
  uint64_t random_node; // As it was when the segment was attached.
  uint64_t fixed_node;
  pool *pool;
  cursor cursors[SERIES_COUNT];
  bool machine_order;
  const os_time *given_time;
  os_location store;
  failure store_failure;
};

generator *generator_new(pool *pool, bool machine_order, const os_time *given_time) {
  generator *g = malloc(sizeof *g);
  if (g) *g = (generator){.pool = pool, .machine_order = machine_order, .given_time = given_time};
  return g;
}

void generator_free(generator *g) {
  free(g);
}

// v1 does not sort as text, so it has no order to give up for blocks.
void generator_attach(generator *g, segment *segment) {
  g->segment = segment;
  g->random_node = segment->random_node;
  g->store_failure = (failure){""};
  for (series s = 0; s < SERIES_COUNT; s++) {
    g->cursors[s] = (cursor){
        .keeps_blocks =
            s == FIXED_V1 || s == RANDOM_V1 || (s != WHOLE_TICK_V6 && !g->machine_order),

        .given_time = g->given_time,
    };
  }
}

static void record_sequence(generator *g, unsigned epoch) {
  failure why;
  if (g->store.path && !store_record(g->store, g->segment, epoch, &why)) g->store_failure = why;
}

void generator_set_node(generator *g, uint64_t node) {
  g->fixed_node = node;
}

void generator_use_store(generator *g, os_location store) {
  g->store = store;
  for (unsigned epoch = 0; epoch < EPOCHS && !*g->store_failure.text; epoch++) {
    if (epoch == 0 || g->segment->fixed_sequences[epoch]) record_sequence(g, epoch);
  }
}

const char *generator_store_failure(const generator *g) {
  for (unsigned epoch = 0; epoch < EPOCHS && !*g->store_failure.text; epoch++) {
    if (g->segment->fixed_sequences[epoch] & SEQUENCE_IMPROVISED)
      return "another generator could not write it";
  }
  return g->store_failure.text;
}

bool generator_is_intact(const generator *g) {
  return segment_is_intact(g->segment, g->random_node);
}

// Off the hot path: once for each epoch of a segment. Epoch 0 has had its try at the store.
__attribute__((cold, noinline)) static void settle_sequence(generator *g, unsigned epoch) {
  store_improvise(g->segment, 0);
  if (epoch > 0) record_sequence(g, epoch);
  store_improvise(g->segment, epoch);
}

static size_t on_fixed_node(generator *g, uint8_t *out, size_t count) {
  block taken =
      allocator_take(&g->segment->fixed_node_line, FIXED_NODE_SCALE, &g->cursors[FIXED_V1], count);
  if (!g->segment->fixed_sequences[taken.epoch]) settle_sequence(g, (unsigned)taken.epoch);
  uint64_t sequence = g->segment->fixed_sequences[taken.epoch] & SEQUENCE_BITS;
  uint64_t node = g->fixed_node;
  for (uint64_t tick = taken.first; tick != taken.end; tick++, out += UUID_SIZE) {
    layout_gregorian(out, 1, tick, sequence, node);
  }
  return taken.end - taken.first;
}

// v1 and v6 share this line and its identity, so converting one never gives another that is in use.
static size_t on_random_nodes(generator *g, series s, uint8_t *out, size_t count) {
  scale scale = s == WHOLE_TICK_V6 ? WHOLE_TICK_SCALE : RANDOM_NODE_SCALE;
  uint64_t stride = scale.grain;
  if (s == WHOLE_TICK_V6) g->cursors[V6].held = (block){0}; // What it holds would sort before this.
  block taken =
      allocator_take(&g->segment->random_node_line, scale, &g->cursors[s], count * stride);
  uint64_t sequence = g->segment->random_sequence + taken.epoch, node = g->random_node;
  for (uint64_t at = taken.first; at != taken.end; at += stride, out += UUID_SIZE) {
    layout_gregorian(out, s == RANDOM_V1 ? 1 : 6, at / LANES, sequence, node | at % LANES);
  }
  return (taken.end - taken.first) / stride;
}

static size_t v7(generator *g, uint8_t *out, size_t count) {
  if (!(count = pool_affords(g->pool, count, V7_RANDOM_SIZE))) return 0;
  const uint8_t *random = pool_next(g->pool); // Loads after the claim's swap must wait for it.
  __builtin_prefetch(random + 128);
  block taken = allocator_take(&g->segment->v7_line, V7_SCALE, &g->cursors[V7], count);
  g->pool->left -= (taken.end - taken.first) * V7_RANDOM_SIZE;
  for (uint64_t at = taken.first; at != taken.end;
       at++, out += UUID_SIZE, random += V7_RANDOM_SIZE) {
    layout_v7(out, at / LANES, at % LANES, taken.epoch, load_word(random));
  }
  return taken.end - taken.first;
}

size_t generate(generator *g, series s, uint8_t *out, size_t count) {
  size_t made = s == V7         ? v7(g, out, count)
                : s == FIXED_V1 ? on_fixed_node(g, out, count)
                                : on_random_nodes(g, s, out, count);
  return generator_is_intact(g) ? made : 0;
}

size_t generate_v4(pool *pool, uint8_t *out, size_t count) {
  count = pool_affords(pool, count, UUID_SIZE);
  const uint8_t *random = pool_next(pool);
  pool->left -= count * UUID_SIZE;
  for (size_t at = 0; at < count * UUID_SIZE; at += UUID_SIZE)
    layout_bytes(out + at, 4, random + at);
  return count;
}
