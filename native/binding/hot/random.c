// v4 and random bytes.
#include "values.h"

TEXT_CALL(v4, format_v4(state))

static size_t make_v4(void *thread, uint8_t *out, size_t count) {
  return generate_v4(thread, out, count);
}

static napi_value write_v4(napi_env env, napi_callback_info info) {
  napi_value arguments[4];
  thread *self = get_call(env, info, 4, arguments);
  return write_uuids(env, arguments, self, make_v4, self);
}

HOT napi_value next_random(napi_env env, napi_callback_info info) {
  napi_value buffer;
  thread *self = get_call(env, info, 1, &buffer);
  uint8_t *output = get_output_buffer(env, buffer);
  return output && generate_random(self, output, 1) ? buffer : NULL;
}

const hot_call RANDOM_CALLS[] = {
    TEXT_ENTRY("v4", v4), {"writeV4", write_v4}, {"nextRandom", next_random}, {0}};
