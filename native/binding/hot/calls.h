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
  // The rest is NULL unless it is a TEXT_CALL of values.h.
  napi_callback call_on_global;
  void **global;
  int32_t (*direct)(void *state, uint8_t *out);
} hot_call;

// Each list ends in zeros. The first is bound to a `generator`, and the others to a `thread`.
extern const hot_call GENERATOR_CALLS[], RANDOM_CALLS[], HASH_CALLS[];

// False unless `value` is a whole number from 0 to `limit`.
bool get_integer(napi_env env, napi_value value, uint64_t limit, uint64_t *out);

napi_value from_ascii(napi_env env, const uint8_t *text, size_t size); // `undefined` for NULL.

napi_value refuse(napi_env env, const char *expected); // Throws a TypeError.

// Only on Windows. If it is false, any call to Node-API may crash.
bool has_node_api(void);

#ifdef __cplusplus
}
#endif
