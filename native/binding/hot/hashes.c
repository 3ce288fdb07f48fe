// v3 and v5.
#include <stdlib.h>

#include "values.h"

// To be freed. NULL if there is no memory.
static char *get_utf8(napi_env env, napi_value string, size_t *size) {
  if (napi_get_value_string_utf8(env, string, NULL, 0, size)) return NULL;
  char *text = calloc(*size + 1, 1);
  if (text) napi_get_value_string_utf8(env, string, text, *size + 1, size);
  return text;
}

static napi_value name_based(napi_env env, napi_callback_info info, uint64_t version) {
  napi_value arguments[2];
  thread *self = get_call(env, info, 2, arguments);
  span name, space;
  if (!get_bytes(env, arguments[1], &space) || space.size != UUID_SIZE)
    return refuse(env, "expected 16 bytes as the namespace");

  char short_name[512], *long_name = NULL;
  if (!napi_get_value_string_utf8(env, arguments[0], short_name, sizeof short_name, &name.size)) {
    bool is_long = name.size + 4 >= sizeof short_name; // The next character may not have fitted.
    if (is_long && !(long_name = get_utf8(env, arguments[0], &name.size)))
      return refuse(env, "expected a name that fits into memory");
    name.data = (const uint8_t *)(is_long ? long_name : short_name);
  } else if (!get_bytes(env, arguments[0], &name)) {
    return refuse(env, "expected a string or a Uint8Array as the name");
  }

  uint8_t hash[DIGEST_SIZE];
  digest(hash, version == 3 ? md5_portable : self->sha1, space, name);
  if (long_name) free(long_name);
  layout_bytes(hash, version, hash);
  uint8_t line[LINE_SIZE];
  self->hex(line, hash, 1);
  return from_ascii(env, line, TEXT_SIZE);
}

static napi_value v3(napi_env env, napi_callback_info info) {
  return name_based(env, info, 3);
}

static napi_value v5(napi_env env, napi_callback_info info) {
  return name_based(env, info, 5);
}

const hot_call HASH_CALLS[] = {{"v3", v3}, {"v5", v5}, {0}};
