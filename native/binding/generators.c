// A generator as an object of bound functions.
#include <stdlib.h>

#include "../mint/node.h"
#include "binding.h"

typedef struct {
  owned owned;
  addon *addon;
  generator core; // Has no seat before `attach` and after `close`.
  wall_clock given_clock;
  char *store_path;
} bound_generator;

// Making UUIDs. Flattened, each function gets a copy of the allocator with its constants folded in.

#define HOT __attribute__((flatten)) static napi_value

static bool make_one(bound_generator *g, series s, uint8_t *uuid) {
  return g->core.seat && generate(&g->core, s, uuid, 1);
}

static napi_value next_text(napi_env env, napi_callback_info info, series s) {
  bound_generator *g = get_call(env, info, 0, NULL);
  uint8_t uuid[UUID_SIZE];
  return make_one(g, s, uuid) ? from_uuid(env, g->addon, uuid) : NULL;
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
  bound_generator *g = get_call(env, info, 0, NULL);
  uint8_t uuid[UUID_SIZE], digits[BASE32_SIZE];
  if (!make_one(g, V7, uuid)) return NULL;
  base32_portable(digits, uuid, false);
  return from_ascii(env, digits, BASE32_SIZE);
}

HOT type_id(napi_env env, napi_callback_info info) {
  enum { PREFIX_ROOM = 64 }; // 63 characters, and a NUL that the underscore replaces.
  napi_value prefix;
  bound_generator *g = get_call(env, info, 1, &prefix);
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
  napi_value argument;
  bound_generator *g = get_call(env, info, 1, &argument);
  series s;
  if (!get_series(env, argument, &s)) return refuse(env, "expected a series");
  return from_bool(env, make_one(g, s, g->addon->outbox));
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
  bound_generator *g = get_call(env, info, 5, arguments);
  request r = {.generator = &g->core};
  if (!get_series(env, arguments[4], &r.series)) return refuse(env, "expected a series");
  return write_uuids(env, arguments, g->addon, make_many, &r);
}

// Its segment, store, node and clock.

static seat *take_private_seat(bound_generator *g, failure *why) {
  if (g->given_clock.is_given) return seat_take_private(&g->given_clock, why);
  thread *thread = g->core.thread;
  if (!thread->private_seat) thread->private_seat = seat_take_private(&thread->clock, why);
  if (thread->private_seat) thread->private_seat->users++;
  return thread->private_seat;
}

static napi_value attach(napi_env env, napi_callback_info info) {
  napi_value arguments[2];
  bound_generator *g = get_call(env, info, 2, arguments);
  thread *thread = g->core.thread;
  char *folder = get_utf8(env, arguments[0], NULL);
  os_location location = {.path = folder, .personal = is_true(env, arguments[1])};
  failure why;
  seat *taken = folder ? seat_take_shared(&thread->shared_seats, location, &thread->clock, &why)
                       : take_private_seat(g, &why);
  free(folder);
  if (!taken) return from_utf8(env, why.text);
  seat_leave(g->core.seat);
  g->core = (generator){.thread = thread, .seat = taken, .machine_order = g->core.machine_order};
  return NULL;
}

static napi_value is_at(napi_env env, napi_callback_info info) {
  napi_value arguments[2];
  bound_generator *g = get_call(env, info, 2, arguments);
  char *folder = g->core.seat ? get_utf8(env, arguments[0], NULL) : NULL;
  if (!folder) return refuse(env, "expected a segment and a path");
  os_location location = {.path = folder, .personal = is_true(env, arguments[1])};
  bool found = segment_is_at(location, g->core.seat->random_node);
  free(folder);
  return from_bool(env, found);
}

static napi_value use_store(napi_env env, napi_callback_info info) {
  napi_value arguments[2];
  bound_generator *g = get_call(env, info, 2, arguments);
  char *folder = g->core.seat ? get_utf8(env, arguments[0], NULL) : NULL;
  if (!folder) return refuse(env, "expected a segment and a path");
  free(g->store_path);
  g->store_path = folder;
  generator_use_store(&g->core,
                      (os_location){.path = folder, .personal = is_true(env, arguments[1])});
  return NULL;
}

static napi_value store_failure(napi_env env, napi_callback_info info) {
  bound_generator *g = get_call(env, info, 0, NULL);
  return from_utf8(env, g->core.seat ? generator_store_failure(&g->core) : "");
}

static napi_value set_node(napi_env env, napi_callback_info info) {
  napi_value argument;
  bound_generator *g = get_call(env, info, 1, &argument);
  bool is_fixed = get_integer(env, argument, MAX_NODE, &g->core.fixed_node);
  g->core.node_kind = is_fixed ? NODE_FIXED : NODE_RANDOM;
  return NULL;
}

static napi_value announce_node(napi_env env, napi_callback_info info) {
  napi_value arguments[3];
  bound_generator *g = get_call(env, info, 3, arguments);
  uint64_t node, state_id;
  if (!g->core.seat || !get_integer(env, arguments[0], MAX_NODE, &node) ||
      !get_integer(env, arguments[1], UINT64_MAX >> (64 - STATE_ID_BITS), &state_id)) {
    return refuse(env, "expected a segment, a node and the ID of a state");
  }
  return from_bool(env, node_announce(g->core.seat, node, state_id, is_true(env, arguments[2])));
}

static napi_value is_stuck_ahead(napi_env env, napi_callback_info info) {
  bound_generator *g = get_call(env, info, 0, NULL);
  return from_bool(env, g->core.seat && seat_is_stuck_ahead(g->core.seat));
}

static napi_value random_node(napi_env env, napi_callback_info info) {
  bound_generator *g = get_call(env, info, 0, NULL);
  seat *seat = g->core.seat;
  return seat && seat_is_intact(seat) ? from_number(env, seat->random_node) : NULL;
}

static napi_value set_clock(napi_env env, napi_callback_info info) {
  napi_value argument;
  bound_generator *g = get_call(env, info, 1, &argument);
  uint64_t ms;
  if (!get_integer(env, argument, UINT64_MAX / NS_PER_MS, &ms))
    return refuse(env, "expected a time");
  g->given_clock.ms = ms;
  return NULL;
}

// Its beginning and its end.

static napi_value close_generator(napi_env env, napi_callback_info info) {
  bound_generator *g = get_call(env, info, 0, NULL);
  seat_leave(g->core.seat);
  g->core.seat = NULL;
  return NULL;
}

static void destroy(napi_env env, owned *state) {
  bound_generator *g = (bound_generator *)state;
  seat_leave(g->core.seat);
  release(env, &g->addon->owned);
  free(g->store_path);
  free(g);
}

static const function METHODS[] = {
    {"v1", v1},
    {"v6", v6},
    {"v7", v7},
    {"ulid", ulid},
    {"typeid", type_id},
    {"next", next},
    {"write", write_series},
    {"attach", attach},
    {"isAt", is_at},
    {"isStuckAhead", is_stuck_ahead},
    {"useStore", use_store},
    {"storeFailure", store_failure},
    {"setNode", set_node},
    {"announceNode", announce_node},
    {"randomNode", random_node},
    {"setClock", set_clock},
    {"close", close_generator},
    {0},
};

static napi_value new_generator(napi_env env, napi_callback_info info) {
  napi_value arguments[2], object = NULL;
  addon *self = get_call(env, info, 2, arguments);
  bound_generator *g = malloc(sizeof *g);
  if (!g) return napi_throw_error(env, "IDMINT_NO_STATE", "out of memory"), NULL;
  *g = (bound_generator){
      .owned = {1, destroy},
      .addon = self,
      .core = {.thread = &self->thread, .machine_order = is_true(env, arguments[0])},
      .given_clock = {.is_given = is_true(env, arguments[1])},
  };
  self->owned.owners++;
  if (napi_create_object(env, &object) == napi_ok) define(env, object, METHODS, &g->owned);
  release(env, &g->owned);
  return object;
}

const function GENERATOR_FUNCTIONS[] = {{"newGenerator", new_generator}, {0}};
