// v4 and random bytes.
#include "../../os/cycles.h"
#include "values.h"

// Spelled a few dozen at a time, a v4 is 2 ns cheaper. What is left over goes with the mask of its
// millisecond, so batches start small and grow only while they are used up.
__attribute__((noinline)) static size_t spell_v4_ahead(thread *self) {
  size_t batch = self->v4_ahead.ms == self->clock.ms ? 2 * self->v4_ahead.batch : 0;
  self->v4_ahead.batch = batch < 1 ? 1 : batch > MAX_V4_AHEAD ? MAX_V4_AHEAD : batch;
  uint8_t uuids[MAX_V4_AHEAD * UUID_SIZE];
  size_t made = generate_v4(self, uuids, self->v4_ahead.batch);
  self->hex(self->v4_ahead.lines, uuids, made);
  self->v4_ahead.ms = self->clock.ms;
  return self->v4_ahead.left = made;
}

static napi_value v4(napi_env env, napi_callback_info info) {
  thread *self = get_call(env, info, 0, NULL);
  clock_update(&self->clock, cycles_now());
  bool has_one = self->v4_ahead.left > 0 && self->v4_ahead.ms == self->clock.ms;
  if (RARELY(!has_one) && spell_v4_ahead(self) == 0) return NULL;
  return from_ascii(env, self->v4_ahead.lines + --self->v4_ahead.left * LINE_SIZE, TEXT_SIZE);
}

static size_t make_v4(void *thread, uint8_t *out, size_t count) {
  return generate_v4(thread, out, count);
}

static napi_value write_v4(napi_env env, napi_callback_info info) {
  napi_value arguments[4];
  thread *self = get_call(env, info, 4, arguments);
  return write_uuids(env, arguments, self, make_v4, self);
}

__attribute__((flatten)) static napi_value next_random(napi_env env, napi_callback_info info) {
  napi_value buffer;
  thread *self = get_call(env, info, 1, &buffer);
  uint8_t *outbox = get_outbox(env, buffer);
  return outbox && generate_random(self, outbox, 1) ? buffer : NULL;
}

const hot_call RANDOM_CALLS[] = {
    {"v4", v4}, {"writeV4", write_v4}, {"nextRandom", next_random}, {0}};
