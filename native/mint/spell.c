// In a busy loop, v4 and v7 are spelled many at a time, ahead of need, which saves 2 ns of a v4 and
// 7 of a v7. Every call still passes the gate, and every v7 still has a claim of its own. What is
// left over goes with the mask of its millisecond, so batches grow only while they are used up.
#include "spell.h"

#include "../os/cycles.h"
#include "layout.h"

// Spells each UUID at the start of a line.
static void spell(const thread *t, form f, uint8_t *lines, const uint8_t *uuids, size_t count) {
  if (f == AS_UUID) {
    t->hex(lines, uuids, count);
  } else if (f == AS_BYTES) {
    for (size_t i = 0; i < count; i++)
      memcpy(lines + i * LINE_SIZE, uuids + i * UUID_SIZE, UUID_SIZE);
  } else {
    t->base32(lines, uuids, count, f == AS_TYPE_ID);
  }
}

static size_t next_batch_size(ahead *a, const thread *t) {
  size_t size = a->ms != t->clock.ms ? 1 : a->used == a->made ? 2 * a->size : a->size / 2;
  return a->size = size < 1 ? 1 : size > MAX_AHEAD ? MAX_AHEAD : size;
}

// Returns whether there are any.
static bool keep(ahead *a, const thread *t, form f, const uint8_t *uuids, size_t count) {
  spell(t, f, a->lines, uuids, count);
  a->used = 0, a->made = count, a->ms = t->clock.ms, a->form = f;
  return count > 0;
}

static bool has_one(const ahead *a, const thread *t) {
  return a->used < a->made && a->ms == t->clock.ms;
}

static const uint8_t *take_one(ahead *a) {
  return a->lines + a->used++ * LINE_SIZE;
}

__attribute__((noinline)) static bool spell_v4_ahead(thread *t) {
  uint8_t uuids[MAX_AHEAD * UUID_SIZE];
  size_t made = generate_v4(t, uuids, next_batch_size(&t->v4_ahead, t));
  return keep(&t->v4_ahead, t, AS_UUID, uuids, made);
}

const uint8_t *spell_v4(thread *t) {
  clock_update(&t->clock, cycles_now());
  return USUALLY(has_one(&t->v4_ahead, t)) || spell_v4_ahead(t) ? take_one(&t->v4_ahead) : NULL;
}

static const uint8_t *generate_and_spell(generator *g, series s, form f) {
  uint8_t uuid[UUID_SIZE];
  if (!generate(g, s, uuid, 1)) return NULL;
  spell(g->thread, f, g->thread->line, uuid, 1);
  return g->thread->line;
}

// Only behind an open gate: after a pause the next position is too old to be of use.
static bool spell_v7_ahead(generator *g, form f) {
  thread *t = g->thread;
  ahead *a = &t->v7_ahead;
  block next = foresee_v7(g);
  if (!next.end || !clock_pass_gate(&t->clock, cycles_now())) return false;
  uint8_t uuids[MAX_AHEAD * UUID_SIZE];
  size_t made = draft_v7(t, next, uuids, next_batch_size(a, t));
  a->position = next.first, a->epoch = next.epoch, a->ns = t->clock.ns;
  return keep(a, t, f, uuids, made);
}

static bool claim_one(generator *g, const ahead *a) {
  return take_foreseen_v7(g, a->position + a->used, a->epoch);
}

// Apart, so that the usual way needs few registers.
__attribute__((noinline, flatten)) static const uint8_t *spell_v7_afresh(generator *g, form f,
                                                                         bool may_go_ahead) {
  ahead *a = &g->thread->v7_ahead;
  if (may_go_ahead && spell_v7_ahead(g, f) && claim_one(g, a)) return take_one(a);
  return generate_and_spell(g, V7, f);
}

// A batch serves for one reading of the clock. If another form, generator or thread gets in its
// way, no other is made until the next reading. The gate comes after the claim, so that the
// processor waits for both at once; it still shows that the reading was recent during the call.
static const uint8_t *spell_v7(generator *g, form f) {
  thread *t = g->thread;
  ahead *a = &t->v7_ahead;
  bool is_current = has_one(a, t) && a->ns == t->clock.ns;
  if (USUALLY(is_current && a->form == f && claim_one(g, a) &&
              clock_pass_gate(&t->clock, cycles_now())))
    return take_one(a);
  return spell_v7_afresh(g, f, !is_current);
}

const uint8_t *spell_series(generator *g, series s, form f) {
  return s == V7 ? spell_v7(g, f) : generate_and_spell(g, s, f);
}

size_t spell_type_id(generator *g) {
  const uint8_t *digits = spell_v7(g, AS_TYPE_ID);
  if (!digits) return 0;
  memcpy(g->type_id.text + g->type_id.prefix_size, digits, BASE32_SIZE);
  return g->type_id.prefix_size + BASE32_SIZE;
}
