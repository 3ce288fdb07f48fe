#include "encode.h"

static const uint8_t DIGITS[] = "0123456789abcdef";

void hex_portable(uint8_t *lines, const uint8_t *uuids, size_t count) {
  for (; count--; uuids += 16) {
#pragma GCC unroll 16
    for (int i = 0; i < 16; i++) {
      if (i == 4 || i == 6 || i == 8 || i == 10) *lines++ = '-';
      uint8_t byte = uuids[i];
      *lines++ = DIGITS[byte >> 4];
      *lines++ = DIGITS[byte & 15];
    }
    *lines++ = '\n';
  }
}

#if defined(__x86_64__) || defined(__aarch64__)

// The vector encoders look up all 32 digits at once, then write a line as three overlapping pieces
// of 16 bytes. Each piece picks from 16 consecutive digits, and leaves gaps for the punctuation.
// They save 17% of a v4.
#define GAP 0x80
static const size_t PIECE_AT[3] = {0, 16, 21};
static const uint8_t PICKS[3][16] = {
    {0, 1, 2, 3, 4, 5, 6, 7, GAP, 8, 9, 10, 11, GAP, 12, 13},   // from digit 0 on
    {0, 1, GAP, 2, 3, 4, 5, GAP, 6, 7, 8, 9, 10, 11, 12, 13},   // from digit 14 on
    {2, 3, GAP, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, GAP}, // from digit 16 on
};
static const uint8_t PUNCTUATION[3][16] = {
    {[8] = '-', [13] = '-'},
    {[2] = '-', [7] = '-'},
    {[2] = '-', [15] = '\n'},
};

#endif
#if defined(__x86_64__)
#include "ssse3.h"

WITH_SSSE3 static void hex_ssse3(uint8_t *lines, const uint8_t *uuids, size_t count) {
  const __m128i nibble = _mm_set1_epi8(15);
  for (; count--; uuids += 16, lines += LINE_SIZE) {
    // In halves, as they were just stored, which saves 4% of a v1 on EPYC family 26. One load of
    // both would wait for the stores to finish.
    __m128i bytes = _mm_unpacklo_epi64(_mm_loadu_si64(uuids), _mm_loadu_si64(uuids + 8));
    __m128i high = _mm_shuffle_epi8(load(DIGITS), _mm_srli_epi16(bytes, 4) & nibble);
    __m128i low = _mm_shuffle_epi8(load(DIGITS), bytes & nibble);
    __m128i front = _mm_unpacklo_epi8(high, low), back = _mm_unpackhi_epi8(high, low);
    __m128i digits[3] = {front, _mm_alignr_epi8(back, front, 14), back};
    for (int i = 0; i < 3; i++) {
      __m128i piece = _mm_shuffle_epi8(digits[i], load(PICKS[i])) | load(PUNCTUATION[i]);
      _mm_storeu_si128((void *)(lines + PIECE_AT[i]), piece);
    }
  }
}

hex_encoder *hex_best(void) {
  return has_ssse3() ? hex_ssse3 : hex_portable;
}

#elif defined(__aarch64__)
#include <arm_neon.h>

static void hex_neon(uint8_t *lines, const uint8_t *uuids, size_t count) {
  for (; count--; uuids += 16, lines += LINE_SIZE) {
    uint8x16_t bytes = vld1q_u8(uuids);
    uint8x16_t high = vqtbl1q_u8(vld1q_u8(DIGITS), bytes >> 4);
    uint8x16_t low = vqtbl1q_u8(vld1q_u8(DIGITS), bytes & 15);
    uint8x16_t front = vzip1q_u8(high, low), back = vzip2q_u8(high, low);
    uint8x16_t digits[3] = {front, vextq_u8(front, back, 14), back};
    for (int i = 0; i < 3; i++) {
      uint8x16_t piece = vqtbl1q_u8(digits[i], vld1q_u8(PICKS[i])) | vld1q_u8(PUNCTUATION[i]);
      vst1q_u8(lines + PIECE_AT[i], piece);
    }
  }
}

hex_encoder *hex_best(void) {
  return hex_neon; // Every arm64 processor has it.
}

#else

hex_encoder *hex_best(void) {
  return hex_portable;
}

#endif
