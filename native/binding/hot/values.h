// The arguments and results of the hot calls.
#pragma once

#include "../../generate/format.h"
#include "../../generate/layout.h"
#include "../../hash/digest.h"
#include "calls.h"

// Flattened, each function gets a copy of the allocator with its constants folded in. That saves
// 11% of a v1.
#define HOT __attribute__((flatten)) static

// Returns the state that the running function is bound to, and fetches `count` arguments.
static inline void *get_call(napi_env env, napi_callback_info info, size_t count,
                             napi_value *arguments) {
  void *state;
  napi_get_cb_info(env, info, count ? &count : NULL, arguments, NULL, &state);
  return state;
}

// Defines a call with no arguments, which returns the `span` that the expression `text` makes of
// `state`. TEXT_ENTRY is its entry in a list. The call comes in three forms:
//
// - `name` asks Node-API for its state.
// - `name_on_global` serves one state at a time, usually the main thread's, which lies in a global
//   variable. Not asking saves 7% of a v7.
// - `name_direct` is for bun:ffi. It copies the text to `out`, and returns its size or 0. `out` has
//   room, and is NULL if its buffer has been transferred.
#define TEXT_CALL(name, text)                                                                      \
  static void *name##_global;                                                                      \
  HOT napi_value name(napi_env env, napi_callback_info info) {                                     \
    void *state = get_call(env, info, 0, NULL);                                                    \
    return from_span(env, text);                                                                   \
  }                                                                                                \
  HOT napi_value name##_on_global(napi_env env, napi_callback_info info) {                         \
    void *state = __atomic_load_n(&name##_global, __ATOMIC_RELAXED);                               \
    return (void)info, from_span(env, text);                                                       \
  }                                                                                                \
  HOT int32_t name##_direct(void *state, uint8_t *out) {                                           \
    span made = text;                                                                              \
    return out && made.data ? memcpy(out, made.data, made.size), (int32_t)made.size : 0;           \
  }
#define TEXT_ENTRY(label, name)                                                                    \
  { label, name, name##_on_global, &name##_global, name##_direct }

static inline napi_value from_span(napi_env env, span text) {
  return from_ascii(env, text.data, text.size);
}

bool get_bytes(napi_env env, napi_value value, span *out); // False unless it is a Uint8Array.

// The 16 bytes of an output buffer, until the call returns. NULL for any other value or size.
uint8_t *get_output_buffer(napi_env env, napi_value value);

// Writes up to `count` UUIDs of 16 bytes, and returns how many.
typedef size_t maker(void *context, uint8_t *out, size_t count);

// Takes the arguments (out, offset, count, asText), and returns how many UUIDs `make` supplied.
napi_value write_uuids(napi_env env, const napi_value *arguments, const thread *thread, maker *make,
                       void *context);
