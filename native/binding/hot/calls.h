// What the hot calls, in C, and the set-up half, in C++, have in common.
#pragma once

#include <node_api.h>
#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
  const char *name;
  napi_callback call;
  // Asking Node-API for a function's state is 4% of a call. So one state at a time, which is
  // usually the main thread's, may lie in `global` and be served by `call_on_global`. Both may be
  // NULL.
  napi_callback call_on_global;
  void **global;
} hot_call;

// Each list ends in zeros. The first is bound to a `generator`, and the others to a `thread`.
extern const hot_call GENERATOR_CALLS[], RANDOM_CALLS[], HASH_CALLS[];

// For bun:ffi. It returns the size of the text, or 0 if it could make none. `out` has room for a
// UUID, a ULID or the longest TypeID, whichever it makes.
typedef struct {
  const char *name;
  int32_t (*call)(void *state, uint8_t *out);
} direct_call;

extern const direct_call DIRECT_CALLS[];

// False unless `value` is a whole number from 0 to `limit`.
bool get_integer(napi_env env, napi_value value, uint64_t limit, uint64_t *out);

napi_value from_ascii(napi_env env, const uint8_t *text, size_t size); // `undefined` for NULL.

napi_value refuse(napi_env env, const char *expected); // Throws a TypeError.

// Only on Windows. If it is false, any call to Node-API may crash.
bool has_node_api(void);

#ifdef __cplusplus
}
#endif
