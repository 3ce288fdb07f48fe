// The calls that make strings, as plain C functions for bun:ffi. src/engine/native/bun.ts calls
// them by their addresses, with the same threads and generators as the rest of the binding has.
#include "values.h"

#define DIRECT __attribute__((flatten)) static int32_t

// `out` is NULL if its buffer has been transferred.
static int32_t deliver(uint8_t *out, const uint8_t *text, int32_t size) {
  if (!out || !text) return 0;
  memcpy(out, text, size);
  return size;
}

DIRECT v4(void *thread, uint8_t *out) {
  return deliver(out, format_v4(thread), TEXT_SIZE);
}

DIRECT v1(void *generator, uint8_t *out) {
  return deliver(out, format_series(generator, V1, AS_UUID), TEXT_SIZE);
}

DIRECT v6(void *generator, uint8_t *out) {
  return deliver(out, format_series(generator, V6, AS_UUID), TEXT_SIZE);
}

DIRECT v7(void *generator, uint8_t *out) {
  return deliver(out, format_series(generator, V7, AS_UUID), TEXT_SIZE);
}

DIRECT ulid(void *generator, uint8_t *out) {
  return deliver(out, format_series(generator, V7, AS_ULID), BASE32_SIZE);
}

DIRECT type_id_again(void *state, uint8_t *out) {
  generator *g = state;
  int32_t size = (int32_t)format_type_id(g);
  return deliver(out, g->type_id.text, sizeof g->type_id.text) ? size : 0;
}

const direct_call DIRECT_CALLS[] = {
    {"v1", v1}, {"v4", v4}, {"v6", v6}, {"v7", v7}, {"ulid", ulid}, {"typeidAgain", type_id_again},
    {0},
};
