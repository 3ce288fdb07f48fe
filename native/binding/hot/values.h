// The arguments and results of the hot calls.
#pragma once

#include "../../generate/format.h"
#include "../../generate/layout.h"
#include "../../hash/digest.h"
#include "calls.h"

// Flattened, each function gets a copy of the allocator with its constants folded in.
#define HOT __attribute__((flatten)) static napi_value

// Returns the state that the running function is bound to, and fetches `count` arguments.
static inline void *get_call(napi_env env, napi_callback_info info, size_t count,
                             napi_value *arguments) {
  void *state;
  napi_get_cb_info(env, info, count ? &count : NULL, arguments, NULL, &state);
  return state;
}

// Defines the hot call `name`, which has no arguments and returns `name##_of(env, state)`, with a
// global. WITH_GLOBAL(name) is its entry in a list.
#define HOT_WITH_GLOBAL(name)                                                                      \
  static void *name##_global;                                                                      \
  HOT name(napi_env env, napi_callback_info info) {                                                \
    return name##_of(env, get_call(env, info, 0, NULL));                                           \
  }                                                                                                \
  HOT name##_on_global(napi_env env, napi_callback_info info) {                                    \
    return (void)info, name##_of(env, __atomic_load_n(&name##_global, __ATOMIC_RELAXED));          \
  }
#define WITH_GLOBAL(name)                                                                          \
  { #name, name, name##_on_global, &name##_global }

bool get_bytes(napi_env env, napi_value value, span *out); // False unless it is a Uint8Array.

// The 16 bytes of an output buffer, until the call returns. NULL for any other value or size.
uint8_t *get_output_buffer(napi_env env, napi_value value);

// Writes up to `count` UUIDs of 16 bytes, and returns how many.
typedef size_t maker(void *context, uint8_t *out, size_t count);

// Takes the arguments (out, offset, count, asText), and returns how many UUIDs `make` supplied.
napi_value write_uuids(napi_env env, const napi_value *arguments, const thread *thread, maker *make,
                       void *context);
