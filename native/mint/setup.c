#include "setup.h"

#include <stdlib.h>

#include "../os/cycles.h"
#include "../os/noise.h"
#include "generator.h"
#include "node.h"

thread *thread_new(void) {
  thread *t = calloc(1, sizeof *t);
  if (!t) return NULL;
  t->clock.cycles_per_ms = cycles_per_ms();
  t->pool.has_noise = noise_exists();
  thread_use_kernels(t, false);
  return t;
}

void thread_free(thread *t) {
  seat_leave(t->private_seat);
  free(t);
}

void thread_use_kernels(thread *t, bool portable) {
  t->hex = portable ? hex_portable : hex_best();
  t->base32 = portable ? base32_portable : base32_best();
  t->sha1 = portable ? sha1_portable : sha1_best();
}

void thread_refill(thread *t, uint8_t *bytes, size_t size) {
  pool_refill(&t->pool, bytes, size);
}

generator *generator_new(thread *t, bool machine_order, bool has_clock) {
  generator *g = malloc(sizeof *g);
  if (g) *g = (generator){.thread = t, .machine_order = machine_order, .given.is_given = has_clock};
  return g;
}

void generator_free(generator *g) {
  seat_leave(g->seat);
  free(g);
}

static seat *take_private_seat(generator *g, failure *why) {
  if (g->given.is_given) return seat_take_private(&g->given, why);
  thread *t = g->thread;
  if (!t->private_seat) t->private_seat = seat_take_private(&t->clock, why);
  if (t->private_seat) t->private_seat->users++;
  return t->private_seat;
}

bool generator_attach(generator *g, os_location location, failure *why) {
  thread *t = g->thread;
  seat *taken = location.path ? seat_take_shared(&t->shared_seats, location, &t->clock, why)
                              : take_private_seat(g, why);
  if (!taken) return false;
  seat_leave(g->seat);
  g->seat = taken;
  g->node_kind = NODE_UNCHOSEN;
  g->store = (os_location){0};
  g->store_failure = (failure){0};
  return true;
}

void generator_detach(generator *g) {
  seat_leave(g->seat);
  g->seat = NULL;
}

bool generator_is_attached(const generator *g) {
  return g->seat;
}

void generator_set_clock(generator *g, uint64_t ms) {
  g->given.ms = ms;
}

void generator_set_fixed_node(generator *g, uint64_t node) {
  g->node_kind = NODE_FIXED;
  g->fixed_node = node;
}

void generator_set_random_nodes(generator *g) {
  g->node_kind = NODE_RANDOM;
}

bool generator_is_intact(const generator *g) {
  return seat_is_intact(g->seat);
}

bool generator_is_at(const generator *g, os_location location) {
  return segment_is_at(location, g->seat->random_node);
}

bool generator_is_stuck_ahead(const generator *g) {
  return seat_is_stuck_ahead(g->seat);
}

bool generator_is_ahead(const generator *g) {
  const seat *seat = g->seat;
  clock_read(seat->clock);
  return allocator_is_ahead(&seat->segment->v7_line, V7_SCALE, seat->clock) ||
         allocator_is_ahead(&seat->segment->random_node_line, RANDOM_NODE_SCALE, seat->clock);
}

uint64_t generator_random_node(const generator *g) {
  return g->seat->random_node;
}

bool generator_announce_node(generator *g, uint64_t node, uint64_t state_id, bool only_if_free) {
  return node_announce(g->seat, node, state_id, only_if_free);
}
