// What the policy in src/engine/native/ asks about the machine.
#include <stdlib.h>

#include "../mint/node.h"
#include "binding.h"

static napi_value now(napi_env env, napi_callback_info info) {
  (void)info;
  os_time time = os_now();
  napi_value result = NULL;
  napi_create_bigint_uint64(env, time.seconds * 1000000000 + time.nanoseconds, &result);
  return result;
}

static napi_value hardware_node(napi_env env, napi_callback_info info) {
  (void)info;
  return from_number(env, node_of_hardware());
}

static napi_value is_common_node(napi_env env, napi_callback_info info) {
  napi_value argument;
  get_call(env, info, 1, &argument);
  uint64_t node;
  if (!get_integer(env, argument, MAX_NODE, &node)) return refuse(env, "expected 48 bits");
  return from_bool(env, node_is_common(node));
}

static napi_value in_container(napi_env env, napi_callback_info info) {
  (void)info;
  return from_bool(env, os_in_container());
}

static napi_value survives_reboot(napi_env env, napi_callback_info info) {
  napi_value argument;
  get_call(env, info, 1, &argument);
  char *path = get_utf8(env, argument, NULL);
  if (!path) return refuse(env, "expected a path");
  bool survives = os_survives_reboot(path);
  free(path);
  return from_bool(env, survives);
}

static napi_value user_folder(napi_env env, napi_callback_info info) {
  (void)info;
  char path[1024];
  return os_user_folder(path, sizeof path) ? from_utf8(env, path) : NULL;
}

const function MACHINE_FUNCTIONS[] = {
    {"now", now},
    {"hardwareNode", hardware_node},
    {"isCommonNode", is_common_node},
    {"inContainer", in_container},
    {"survivesReboot", survives_reboot},
    {"userFolder", user_folder},
    {0},
};
