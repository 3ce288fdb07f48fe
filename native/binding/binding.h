// The addon as JavaScript sees it, in src/engine/native/addon.ts. This folder is all that knows
// Node: it checks every type and length, calls the core, and never calls JavaScript.
#pragma once

#include <node_api.h>

#include "../kernels/digest.h"
#include "../mint/generator.h"
#include "../mint/layout.h"

// The first field of whatever functions are bound to. Each function is an owner, so it works
// detached and cannot outlive its state.
typedef struct owned {
  size_t owners;
  void (*destroy)(napi_env env, struct owned *self);
} owned;

enum { MAX_V4_AHEAD = 64 };

// One load of the addon. Nothing is static, so workers can come and go.
typedef struct {
  owned owned;
  hex_kernel *hex;
  hash_kernel *sha1;
  uint8_t *outbox; // 16 bytes that JavaScript can read, which is cheaper than passing an array.
  napi_ref outbox_buffer, pool_buffer;
  struct {
    size_t left, batch;
    uint64_t ms; // When they were drawn.
    uint8_t lines[MAX_V4_AHEAD * LINE_SIZE];
  } v4_ahead;
  thread thread;
} addon;

// module.c

typedef struct {
  const char *name;
  napi_callback callback;
} function;

// Sets `functions`, a list that ends in zeros, on `target`, each bound to `state`.
void define(napi_env env, napi_value target, const function *functions, owned *state);
void release(napi_env env, owned *state);

extern const function GENERATOR_FUNCTIONS[], RANDOM_FUNCTIONS[], HASH_FUNCTIONS[],
    MACHINE_FUNCTIONS[];

// values.c

// Returns the state that the running function is bound to, and fetches `count` arguments.
static inline void *get_call(napi_env env, napi_callback_info info, size_t count,
                             napi_value *arguments) {
  void *state;
  napi_get_cb_info(env, info, count ? &count : NULL, arguments, NULL, &state);
  return state;
}

// Each is false, or NULL, for a value of another kind.
bool get_bytes(napi_env env, napi_value value, span *out);
bool get_integer(napi_env env, napi_value value, uint64_t limit, uint64_t *out);
char *get_utf8(napi_env env, napi_value value, size_t *size); // To be freed. `size` may be NULL.
bool is_true(napi_env env, napi_value value);

napi_value refuse(napi_env env, const char *expected); // Throws a TypeError.
napi_value from_bool(napi_env env, bool value);
napi_value from_number(napi_env env, uint64_t value);
napi_value from_utf8(napi_env env, const char *text);
napi_value from_ascii(napi_env env, const uint8_t *text, size_t size);
napi_value from_uuid(napi_env env, const addon *addon, const uint8_t *uuid);

// Writes up to `count` UUIDs of 16 bytes, and returns how many.
typedef size_t maker(void *context, uint8_t *out, size_t count);

// Takes the arguments (out, offset, count, asText), and returns how many UUIDs `make` supplied.
napi_value write_uuids(napi_env env, const napi_value *arguments, const addon *addon, maker *make,
                       void *context);
