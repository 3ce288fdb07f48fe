// Crockford's base 32, with two zero bits in front. src/engine/base32.ts is the same.
#include <string.h>

#include "kernels.h"

static const uint8_t DIGITS[2][33] = {"0123456789ABCDEFGHJKMNPQRSTVWXYZ",
                                      "0123456789abcdefghjkmnpqrstvwxyz"};

void base32_portable(uint8_t *digits, const uint8_t *uuid, bool lower_case) {
  uint64_t halves[2];
  memcpy(halves, uuid, sizeof halves);
  __uint128_t bits = (__uint128_t)__builtin_bswap64(halves[0]) << 64 | __builtin_bswap64(halves[1]);
#pragma GCC unroll 26
  for (int i = 0; i < BASE32_SIZE; i++) digits[i] = DIGITS[lower_case][bits >> (125 - 5 * i) & 31];
}
