#include "values.h"

bool get_bytes(napi_env env, napi_value value, span *out) {
  napi_typedarray_type type;
  void *data;
  if (napi_get_typedarray_info(env, value, &type, &out->size, &data, NULL, NULL)) return false;
  static const uint8_t nothing = 0; // An empty or detached array may have no address.
  *out = data ? (span){data, out->size} : (span){&nothing, 0};
  return type == napi_uint8_array;
}

uint8_t *get_output_buffer(napi_env env, napi_value value) {
  void *data;
  size_t size;
  return !napi_get_arraybuffer_info(env, value, &data, &size) && size == UUID_SIZE ? data : NULL;
}

bool get_integer(napi_env env, napi_value value, uint64_t limit, uint64_t *out) {
  double number;
  if (napi_get_value_double(env, value, &number)) return false;
  if (!(number >= 0 && number <= (double)limit)) return false;
  *out = (uint64_t)number;
  return (double)*out == number;
}

napi_value refuse(napi_env env, const char *expected) {
  napi_throw_type_error(env, "IDMINT_INVALID_ARGUMENT", expected);
  return NULL;
}

// Any call can fail in a worker that is being terminated. A result then stays NULL: `undefined`.

napi_value from_ascii(napi_env env, const uint8_t *text, size_t size) {
  napi_value result = NULL;
  if (text) napi_create_string_latin1(env, (const char *)text, size, &result);
  return result;
}

napi_value write_uuids(napi_env env, const napi_value *arguments, const thread *thread, maker *make,
                       void *context) {
  bool as_text = false;
  napi_get_value_bool(env, arguments[3], &as_text);
  size_t width = as_text ? LINE_SIZE : (size_t)UUID_SIZE;
  span buffer;
  uint64_t offset, count, done = 0;
  if (!get_bytes(env, arguments[0], &buffer) ||
      !get_integer(env, arguments[1], buffer.size, &offset) ||
      !get_integer(env, arguments[2], (buffer.size - offset) / width, &count)) {
    return refuse(env, "expected a Uint8Array, and an offset and a count that fit it");
  }
  enum { BATCH = 1024 }; // Text is encoded from a batch that stays in the first cache.
  uint8_t batch[BATCH * UUID_SIZE];
  while (done < count) {
    uint8_t *out = (uint8_t *)buffer.data + offset + done * width;
    size_t left = count - done;
    size_t made = make(context, as_text ? batch : out, as_text && left > BATCH ? BATCH : left);
    if (made == 0) break;
    if (as_text) thread->hex(out, batch, made);
    done += made;
  }
  napi_value result = NULL;
  napi_create_double(env, (double)done, &result);
  return result;
}
