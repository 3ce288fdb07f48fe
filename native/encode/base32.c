// Crockford's base 32, with two zero bits in front. src/engine/base32.ts is the same.
#include <string.h>

#include "encode.h"

static const uint8_t DIGITS[2][33] = {"0123456789ABCDEFGHJKMNPQRSTVWXYZ",
                                      "0123456789abcdefghjkmnpqrstvwxyz"};

void base32_portable(uint8_t *lines, const uint8_t *uuids, size_t count, bool lower_case) {
  for (; count--; uuids += 16, lines += LINE_SIZE) {
    uint64_t halves[2];
    memcpy(halves, uuids, sizeof halves);
    __uint128_t bits =
        (__uint128_t)__builtin_bswap64(halves[0]) << 64 | __builtin_bswap64(halves[1]);
#pragma GCC unroll 26
    for (int i = 0; i < BASE32_SIZE; i++) lines[i] = DIGITS[lower_case][bits >> (125 - 5 * i) & 31];
  }
}

#if defined(__x86_64__) || defined(__aarch64__)

// The vector encoders write two overlapping pieces of 16 digits. The 10 bits of each pair of digits
// lie within two neighbouring bytes of the UUID. PICKS puts those in a 16-bit lane, low byte first,
// and multiplying by LIFTS moves the 10 bits to the top of the lane. They save 16% of a ULID.
#define ZERO 0x80
static const size_t PIECE_AT[2] = {0, 10};
static const uint8_t PICKS[2][16] = {
    {0, ZERO, 2, 1, 3, 2, 4, 3, 5, 4, 7, 6, 8, 7, 9, 8},
    {7, 6, 8, 7, 9, 8, 10, 9, 12, 11, 13, 12, 14, 13, 15, 14},
};
static const uint16_t LIFTS[2][8] = {{64, 1, 4, 16, 64, 1, 4, 16}, {1, 4, 16, 64, 1, 4, 16, 64}};

#endif
#if defined(__x86_64__)
#include "ssse3.h"

WITH_SSSE3 static void base32_ssse3(uint8_t *lines, const uint8_t *uuids, size_t count,
                                    bool lower_case) {
  __m128i first16 = load(DIGITS[lower_case]), last16 = load(DIGITS[lower_case] + 16);
  for (; count--; uuids += 16, lines += LINE_SIZE) {
    __m128i bytes = load(uuids);
    for (int i = 0; i < 2; i++) {
      __m128i pairs = _mm_mullo_epi16(_mm_shuffle_epi8(bytes, load(PICKS[i])), load(LIFTS[i]));
      __m128i values =
          _mm_srli_epi16(pairs, 11) | (_mm_slli_epi16(pairs, 2) & _mm_set1_epi16(0x1f00));
      // A shuffle looks up only 16 digits, and gives zero for an index whose top bit is set.
      __m128i piece = _mm_shuffle_epi8(first16, _mm_add_epi8(values, _mm_set1_epi8(0x70))) |
                      _mm_shuffle_epi8(last16, _mm_sub_epi8(values, _mm_set1_epi8(16)));
      _mm_storeu_si128((void *)(lines + PIECE_AT[i]), piece);
    }
  }
}

base32_encoder *base32_best(void) {
  return has_ssse3() ? base32_ssse3 : base32_portable;
}

#elif defined(__aarch64__)
#include <arm_neon.h>

static void base32_neon(uint8_t *lines, const uint8_t *uuids, size_t count, bool lower_case) {
  uint8x16x2_t table = {{vld1q_u8(DIGITS[lower_case]), vld1q_u8(DIGITS[lower_case] + 16)}};
  for (; count--; uuids += 16, lines += LINE_SIZE) {
    uint8x16_t bytes = vld1q_u8(uuids);
    for (int i = 0; i < 2; i++) {
      uint16x8_t lanes = vreinterpretq_u16_u8(vqtbl1q_u8(bytes, vld1q_u8(PICKS[i])));
      uint16x8_t pairs = lanes * vld1q_u16(LIFTS[i]);
      uint8x16_t values = vreinterpretq_u8_u16(pairs >> 11 | (pairs << 2 & 0x1f00));
      vst1q_u8(lines + PIECE_AT[i], vqtbl2q_u8(table, values));
    }
  }
}

base32_encoder *base32_best(void) {
  return base32_neon; // Every arm64 processor has it.
}

#else

base32_encoder *base32_best(void) {
  return base32_portable;
}

#endif
