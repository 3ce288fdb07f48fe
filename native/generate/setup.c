#include "setup.h"

#include <stdlib.h>

#include "../os/cycles.h"
#include "../os/noise.h"
#include "generator.h"

thread *thread_new(void) {
  thread *t = calloc(1, sizeof *t);
  if (!t) return NULL;
  t->clock.cycles_per_ms = cycles_per_ms();
  t->pool.has_noise = noise_exists();
  thread_use_routines(t, false);
  return t;
}

void thread_free(thread *t) {
  attachment_close(t->private_attachment);
  free(t);
}

void thread_use_routines(thread *t, bool portable) {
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
  generator_detach(g);
  free(g);
}

static attachment *open_private_attachment(generator *g, failure *why) {
  if (g->given.is_given) return attachment_open_private(&g->given, why);
  thread *t = g->thread;
  if (!t->private_attachment) t->private_attachment = attachment_open_private(&t->clock, why);
  if (t->private_attachment) t->private_attachment->users++;
  return t->private_attachment;
}

bool generator_attach(generator *g, os_location location, failure *why) {
  thread *t = g->thread;
  attachment *opened =
      location.path ? attachment_open_shared(&t->shared_attachments, location, &t->clock, why)
                    : open_private_attachment(g, why);
  if (!opened) return false;
  generator_detach(g);
  g->attachment = opened;
  g->node_kind = NODE_UNCHOSEN;
  g->store = (os_location){0};
  g->store_failure = (failure){0};
  return true;
}

void generator_detach(generator *g) {
  g->thread->ordered_batch.owner = NULL; // A v6 of the batch shows the old segment's node.
  attachment_close(g->attachment);
  g->attachment = NULL;
}

bool generator_is_attached(const generator *g) {
  return g->attachment;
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
  return attachment_is_intact(g->attachment);
}

bool generator_is_at(const generator *g, os_location location) {
  return segment_is_at(location, g->attachment->random_node);
}

bool generator_is_stuck_ahead(const generator *g) {
  return attachment_is_stuck_ahead(g->attachment);
}

bool generator_is_ahead(const generator *g) {
  const attachment *attachment = g->attachment;
  clock_read(attachment->clock);
  return allocator_is_ahead(&attachment->segment->v7_line, V7_SCALE, attachment->clock) ||
         allocator_is_ahead(&attachment->segment->random_node_line, RANDOM_NODE_SCALE,
                            attachment->clock);
}

uint64_t generator_random_node(const generator *g) {
  return g->attachment->random_node;
}
