// In a busy loop, UUIDs are formatted in batches before they are needed, which saves 5% of a v4, 9%
// of a v6 and 9 to 13% of a v7. With one ID for each request, it costs 7% of a v4 and 12% of a v7.
//
// Every call still checks the clock cache, and every v6 and v7 still has a claim of its own. Unused
// UUIDs are discarded when the millisecond ends, so a batch grows only if the last was used up.
#include "format.h"

#include "../os/cycles.h"
#include "layout.h"

// Encodes each UUID at the start of a line.
static void encode(const thread *t, form f, uint8_t *lines, const uint8_t *uuids, size_t count) {
  if (f == AS_UUID) {
    t->hex(lines, uuids, count);
  } else if (f == AS_BYTES) {
    for (size_t i = 0; i < count; i++)
      memcpy(lines + i * LINE_SIZE, uuids + i * UUID_SIZE, UUID_SIZE);
  } else {
    t->base32(lines, uuids, count, f == AS_TYPE_ID);
  }
}

static size_t next_batch_size(batch *b, const thread *t) {
  size_t size = b->ms != t->clock.ms ? 1 : b->used == b->made ? 2 * b->size : b->size / 2;
  return b->size = size < 1 ? 1 : size > MAX_BATCH ? MAX_BATCH : size;
}

// Returns whether there are any.
static bool keep(batch *b, const thread *t, form f, const uint8_t *uuids, size_t count) {
  encode(t, f, b->lines, uuids, count);
  b->used = 0, b->made = count, b->ms = t->clock.ms, b->form = f;
  return count > 0;
}

static bool has_one(const batch *b, const thread *t) {
  return b->used < b->made && b->ms == t->clock.ms;
}

static const uint8_t *take_one(batch *b) {
  return b->lines + b->used++ * LINE_SIZE;
}

static bool format_v4_batch(thread *t) {
  uint8_t uuids[MAX_BATCH * UUID_SIZE];
  size_t made = generate_v4(t, uuids, next_batch_size(&t->v4_batch, t));
  return keep(&t->v4_batch, t, AS_UUID, uuids, made);
}

span format_v4(thread *t) {
  clock_update(&t->clock, cycles_now());
  bool has_text = USUALLY(has_one(&t->v4_batch, t)) || format_v4_batch(t);
  return (span){has_text ? take_one(&t->v4_batch) : NULL, TEXT_SIZE};
}

static const uint8_t *generate_and_format(generator *g, series s, form f) {
  uint8_t uuid[UUID_SIZE];
  if (!generate(g, s, uuid, 1)) return NULL;
  encode(g->thread, f, g->thread->line, uuid, 1);
  return g->thread->line;
}

// Only while the clock cache is fresh: after a pause the next position is too old to be of use.
static bool format_ordered_batch(generator *g, series s, form f) {
  thread *t = g->thread;
  batch *b = &t->ordered_batch;
  block next = predict(g, s);
  if (!next.end || !clock_check_cache(&t->clock, cycles_now())) return false;
  uint8_t uuids[MAX_BATCH * UUID_SIZE];
  size_t made = draft(g, s, next, uuids, next_batch_size(b, t));
  b->position = next.first, b->epoch = next.epoch, b->ns = t->clock.ns;
  b->owner = g, b->series = s;
  return keep(b, t, f, uuids, made);
}

static bool claim_one(generator *g, series s, const batch *b) {
  return take_predicted(g, s, b->position + b->used, b->epoch);
}

static const uint8_t *format_afresh(generator *g, series s, form f, bool may_use_batch) {
  batch *b = &g->thread->ordered_batch;
  if (may_use_batch && format_ordered_batch(g, s, f) && claim_one(g, s, b)) return take_one(b);
  return generate_and_format(g, s, f);
}

// Not inlined, so that taking from a batch needs few registers. That saves 4% of a v7.
__attribute__((noinline, flatten)) static const uint8_t *
format_slow_path(generator *g, series s, form f, bool may_use_batch) {
  return s == V7 ? format_afresh(g, V7, f, may_use_batch) : format_afresh(g, V6, f, may_use_batch);
}

// A batch serves for one reading of the clock. If another form, generator or thread gets in its
// way, no other is made until the next reading. The clock cache is checked after the claim, so that
// the processor waits for both at once; it still shows that the reading was recent during the call.
static const uint8_t *format_ordered(generator *g, series s, form f) {
  thread *t = g->thread;
  batch *b = &t->ordered_batch;
  bool is_current = has_one(b, t) && b->ns == t->clock.ns;
  if (USUALLY(is_current && b->owner == g && b->series == s && b->form == f && claim_one(g, s, b) &&
              clock_check_cache(&t->clock, cycles_now())))
    return take_one(b);
  return format_slow_path(g, s, f, !is_current);
}

span format_series(generator *g, series s, form f) {
  size_t size = f == AS_UUID ? TEXT_SIZE : f == AS_BYTES ? UUID_SIZE : BASE32_SIZE;
  return (span){s == V6 || s == V7 ? format_ordered(g, s, f) : generate_and_format(g, s, f), size};
}

span format_type_id(generator *g) {
  const uint8_t *digits = format_ordered(g, V7, AS_TYPE_ID);
  if (!digits) return (span){0};
  memcpy(g->type_id.text + g->type_id.prefix_size, digits, BASE32_SIZE);
  return (span){g->type_id.text, g->type_id.prefix_size + BASE32_SIZE};
}
