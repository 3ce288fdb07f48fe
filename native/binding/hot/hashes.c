// v3, v5 and SHA-1.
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

static napi_value sha1(napi_env env, napi_callback_info info) {
  napi_value argument, buffer, result = NULL;
  thread *self = get_call(env, info, 1, &argument);
  span data;
  if (!get_bytes(env, argument, &data)) return refuse(env, "expected a Uint8Array");
  uint8_t hash[DIGEST_SIZE];
  digest(hash, self->sha1, (span){data.data, 0}, data);
  void *bytes;
  if (napi_create_arraybuffer(env, DIGEST_SIZE, &bytes, &buffer)) return NULL;
  memcpy(bytes, hash, DIGEST_SIZE);
  napi_create_typedarray(env, napi_uint8_array, DIGEST_SIZE, buffer, 0, &result);
  return result;
}

const hot_call HASH_CALLS[] = {{"v3", v3}, {"v5", v5}, {"sha1", sha1}, {0}};
