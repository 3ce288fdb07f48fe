// The least that any addon must do to return a UUID: make a string, and perhaps read the clock.
#include <node_api.h>
#include <time.h>

static napi_value bare(napi_env env, napi_callback_info info) {
  napi_value text;
  napi_create_string_latin1(env, "00000000-0000-4000-8000-000000000000", 36, &text);
  return text;
}

static napi_value with_clock(napi_env env, napi_callback_info info) {
  struct timespec now;
  clock_gettime(CLOCK_REALTIME, &now);
  return bare(env, info);
}

NAPI_MODULE_INIT() {
  napi_property_descriptor functions[] = {
      {.utf8name = "bare", .method = bare},
      {.utf8name = "withClock", .method = with_clock},
  };
  napi_define_properties(env, exports, 2, functions);
  return exports;
}
