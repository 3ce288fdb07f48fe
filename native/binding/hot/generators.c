// The calls of a generator that make UUIDs.
#include "values.h"

static napi_value next_text(napi_env env, generator *g, series s) {
  return from_ascii(env, format_series(g, s, AS_UUID), TEXT_SIZE);
}

HOT v1(napi_env env, napi_callback_info info) {
  return next_text(env, get_call(env, info, 0, NULL), V1);
}

HOT v6(napi_env env, napi_callback_info info) {
  return next_text(env, get_call(env, info, 0, NULL), V6);
}

static napi_value v7_of(napi_env env, generator *g) {
  return next_text(env, g, V7);
}
HOT_WITH_GLOBAL(v7)

static napi_value ulid_of(napi_env env, generator *g) {
  return from_ascii(env, format_series(g, V7, AS_ULID), BASE32_SIZE);
}
HOT_WITH_GLOBAL(ulid)

static napi_value next_type_id(napi_env env, generator *g) {
  size_t size = format_type_id(g);
  return size ? from_ascii(env, g->type_id.text, size) : NULL;
}

HOT type_id(napi_env env, napi_callback_info info) {
  napi_value prefix;
  generator *g = get_call(env, info, 1, &prefix);
  uint8_t *text = g->type_id.text;
  size_t size;
  // The underscore takes the place of the NUL.
  if (napi_get_value_string_latin1(env, prefix, (char *)text, MAX_PREFIX_SIZE, &size))
    return refuse(env, "expected a prefix");
  if (size > 0) text[size++] = '_';
  g->type_id.prefix_size = size;
  return next_type_id(env, g);
}

HOT type_id_again(napi_env env, napi_callback_info info) {
  return next_type_id(env, get_call(env, info, 0, NULL));
}

// The series comes in the output buffer's first byte, since a second argument would cost 4 ns.
HOT next(napi_env env, napi_callback_info info) {
  napi_value buffer;
  generator *g = get_call(env, info, 1, &buffer);
  uint8_t *output = get_output_buffer(env, buffer);
  if (!output) return NULL;
  if (*output >= SERIES_COUNT) return refuse(env, "expected a series");
  const uint8_t *uuid = format_series(g, *output, AS_BYTES);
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
    {"v1", v1},
    {"v6", v6},
    WITH_GLOBAL(v7),
    WITH_GLOBAL(ulid),
    {"typeid", type_id},
    {"typeidAgain", type_id_again},
    {"next", next},
    {"write", write_series},
    {0},
};
