// The calls of a generator that make UUIDs.
#include "values.h"

TEXT_CALL(v1, format_series(state, V1, AS_UUID))
TEXT_CALL(v6, format_series(state, V6, AS_UUID))
TEXT_CALL(v7, format_series(state, V7, AS_UUID))
TEXT_CALL(ulid, format_series(state, V7, AS_ULID))
TEXT_CALL(type_id_again, format_type_id(state))

HOT napi_value type_id(napi_env env, napi_callback_info info) {
  napi_value prefix;
  generator *g = get_call(env, info, 1, &prefix);
  uint8_t *text = g->type_id.text;
  size_t size;
  // The underscore takes the place of the NUL.
  if (napi_get_value_string_latin1(env, prefix, (char *)text, MAX_PREFIX_SIZE, &size))
    return refuse(env, "expected a prefix");
  if (size > 0) text[size++] = '_';
  g->type_id.prefix_size = size;
  return from_span(env, format_type_id(g));
}

// The series comes in the output buffer's first byte, which saves 5% over a second argument.
HOT napi_value next(napi_env env, napi_callback_info info) {
  napi_value buffer;
  generator *g = get_call(env, info, 1, &buffer);
  uint8_t *output = get_output_buffer(env, buffer);
  if (!output) return NULL;
  if (*output >= SERIES_COUNT) return refuse(env, "expected a series");
  const uint8_t *uuid = format_series(g, *output, AS_BYTES).data;
  return uuid ? memcpy(output, uuid, UUID_SIZE), buffer : NULL;
}

typedef struct {
  generator *generator;
  series series;
} request;

static size_t make_many(void *context, uint8_t *out, size_t count) {
  request *r = context;
  return generate(r->generator, r->series, out, count);
}

static napi_value write_series(napi_env env, napi_callback_info info) {
  napi_value arguments[5];
  generator *g = get_call(env, info, 5, arguments);
  uint64_t s;
  if (!get_integer(env, arguments[4], SERIES_COUNT - 1, &s))
    return refuse(env, "expected a series");
  request r = {g, (series)s};
  return write_uuids(env, arguments, g->thread, make_many, &r);
}

const hot_call GENERATOR_CALLS[] = {
    TEXT_ENTRY("v1", v1),
    TEXT_ENTRY("v6", v6),
    TEXT_ENTRY("v7", v7),
    TEXT_ENTRY("ulid", ulid),
    TEXT_ENTRY("typeidAgain", type_id_again),
    {"typeid", type_id},
    {"next", next},
    {"write", write_series},
    {0},
};
