// The least that any addon must do to return a UUID: make a string, and perhaps read the clock.
// The true floor reads the cycle counter, since no call that notices a restore can do less.
#include <node_api.h>
#include <time.h>

#include "../../native/os/cycles.h"

static napi_value bare(napi_env env, napi_callback_info info) {
  napi_value text;
  napi_create_string_latin1(env, "00000000-0000-4000-8000-000000000000", 36, &text);
  return text;
}

static napi_value with_cycles(napi_env env, napi_callback_info info) {
  return cycles_now() == 1 ? NULL : bare(env, info); // Uses the reading.
}

static napi_value with_clock(napi_env env, napi_callback_info info) {
  struct timespec now;
  clock_gettime(CLOCK_REALTIME, &now);
  return bare(env, info);
}

NAPI_MODULE_INIT() {
  napi_property_descriptor functions[] = {
      {.utf8name = "bare", .method = bare},
      {.utf8name = "withCycles", .method = with_cycles},
      {.utf8name = "withClock", .method = with_clock},
  };
  napi_define_properties(env, exports, 3, functions);
  return exports;
}
