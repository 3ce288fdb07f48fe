// The calls of a generator that make UUIDs.
#include "values.h"

// Flattened, each function gets a copy of the allocator with its constants folded in.
#define HOT __attribute__((flatten)) static napi_value

static bool make_one(generator *g, series s, uint8_t *uuid) {
  return g->seat && generate(g, s, uuid, 1);
}

static napi_value next_text(napi_env env, napi_callback_info info, series s) {
  generator *g = get_call(env, info, 0, NULL);
  uint8_t uuid[UUID_SIZE];
  return make_one(g, s, uuid) ? from_uuid(env, g->thread, uuid) : NULL;
}

HOT v1(napi_env env, napi_callback_info info) {
  return next_text(env, info, V1);
}

HOT v6(napi_env env, napi_callback_info info) {
  return next_text(env, info, V6);
}

HOT v7(napi_env env, napi_callback_info info) {
  return next_text(env, info, V7);
}

HOT ulid(napi_env env, napi_callback_info info) {
  generator *g = get_call(env, info, 0, NULL);
  uint8_t uuid[UUID_SIZE], digits[BASE32_SIZE];
  if (!make_one(g, V7, uuid)) return NULL;
  base32_portable(digits, uuid, false);
  return from_ascii(env, digits, BASE32_SIZE);
}

HOT type_id(napi_env env, napi_callback_info info) {
  enum { PREFIX_ROOM = 64 }; // 63 characters, and a NUL that the underscore replaces.
  napi_value prefix;
  generator *g = get_call(env, info, 1, &prefix);
  uint8_t uuid[UUID_SIZE], text[PREFIX_ROOM + BASE32_SIZE];
  size_t size;
  if (napi_get_value_string_latin1(env, prefix, (char *)text, PREFIX_ROOM, &size))
    return refuse(env, "expected a prefix");
  if (size > 0) text[size++] = '_';
  if (!make_one(g, V7, uuid)) return NULL;
  base32_portable(text + size, uuid, true);
  return from_ascii(env, text, size + BASE32_SIZE);
}

static bool get_series(napi_env env, napi_value value, series *out) {
  uint32_t number;
  if (napi_get_value_uint32(env, value, &number) || number >= SERIES_COUNT) return false;
  *out = (series)number;
  return true;
}

HOT next(napi_env env, napi_callback_info info) {
  napi_value arguments[2];
  generator *g = get_call(env, info, 2, arguments);
  series s;
  if (!get_series(env, arguments[0], &s)) return refuse(env, "expected a series");
  uint8_t *outbox = get_outbox(env, arguments[1]);
  return outbox && make_one(g, s, outbox) ? arguments[1] : NULL;
}

typedef struct {
  generator *generator;
  series series;
} request;

static size_t make_many(void *context, uint8_t *out, size_t count) {
  request *r = context;
  return r->generator->seat ? generate(r->generator, r->series, out, count) : 0;
}

static napi_value write_series(napi_env env, napi_callback_info info) {
  napi_value arguments[5];
  generator *g = get_call(env, info, 5, arguments);
  request r = {.generator = g};
  if (!get_series(env, arguments[4], &r.series)) return refuse(env, "expected a series");
  return write_uuids(env, arguments, g->thread, make_many, &r);
}

const hot_call GENERATOR_CALLS[] = {
    {"v1", v1},
    {"v6", v6},
    {"v7", v7},
    {"ulid", ulid},
    {"typeid", type_id},
    {"next", next},
    {"write", write_series},
    {0},
};
