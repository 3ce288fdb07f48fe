// The compression function of SHA-1 (FIPS 180-4, 6.1.2).
#include <stdbool.h>
#include <string.h>

#include "digest.h"

static const uint32_t ROUND_CONSTANTS[4] = {0x5a827999, 0x6ed9eba1, 0x8f1bbcdc, 0xca62c1d6};

static uint32_t rotate(uint32_t word, int bits) {
  return word << bits | word >> (32 - bits);
}

void sha1_portable(uint32_t *state, const uint8_t *blocks, size_t count) {
  for (; count--; blocks += 64) {
    uint32_t w[16], a = state[0], b = state[1], c = state[2], d = state[3], e = state[4];
    memcpy(w, blocks, sizeof w);
#pragma GCC unroll 80
    for (int t = 0; t < 80; t++) {
      w[t % 16] = t < 16
                      ? __builtin_bswap32(w[t])
                      : rotate(w[(t - 3) % 16] ^ w[(t - 8) % 16] ^ w[(t - 14) % 16] ^ w[t % 16], 1);
      int round = t / 20;
      uint32_t mix = round == 0   ? d ^ (b & (c ^ d))
                     : round == 2 ? (b & c) | (d & (b | c))
                                  : b ^ c ^ d;
      uint32_t sum = rotate(a, 5) + mix + e + ROUND_CONSTANTS[round] + w[t % 16];
      e = d, d = c, c = rotate(b, 30), b = a, a = sum;
    }
    state[0] += a, state[1] += b, state[2] += c, state[3] += d, state[4] += e;
  }
}

// The instructions of both processors take four steps at a time, so `w` holds four words each.
// They save a third of a v5.

#if defined(__x86_64__)
#include <cpuid.h>
#include <immintrin.h>

__attribute__((target("sha,sse4.1"))) static void sha1_x64(uint32_t *state, const uint8_t *blocks,
                                                           size_t count) {
  const __m128i reverse = _mm_set_epi8(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  __m128i abcd = _mm_shuffle_epi32(_mm_loadu_si128((void *)state), 0x1b);
  __m128i e = _mm_set_epi32((int)state[4], 0, 0, 0);
  for (; count--; blocks += 64) {
    __m128i w[4], start = abcd, before = abcd;
#pragma GCC unroll 20
    for (int i = 0; i < 20; i++) {
      w[i % 4] =
          i < 4 ? _mm_shuffle_epi8(_mm_loadu_si128((const void *)(blocks + 16 * i)), reverse)
                : _mm_sha1msg2_epu32(_mm_sha1msg1_epu32(w[i % 4], w[(i + 1) % 4]) ^ w[(i + 2) % 4],
                                     w[(i + 3) % 4]);
      __m128i input = i == 0 ? _mm_add_epi32(e, w[0]) : _mm_sha1nexte_epu32(before, w[i % 4]);
      before = abcd;
      if (i / 5 == 0) abcd = _mm_sha1rnds4_epu32(abcd, input, 0); // The round must be a literal.
      if (i / 5 == 1) abcd = _mm_sha1rnds4_epu32(abcd, input, 1);
      if (i / 5 == 2) abcd = _mm_sha1rnds4_epu32(abcd, input, 2);
      if (i / 5 == 3) abcd = _mm_sha1rnds4_epu32(abcd, input, 3);
    }
    e = _mm_sha1nexte_epu32(before, e);
    abcd = _mm_add_epi32(abcd, start);
  }
  _mm_storeu_si128((void *)state, _mm_shuffle_epi32(abcd, 0x1b));
  state[4] = (uint32_t)_mm_extract_epi32(e, 3);
}

compression_function *sha1_best(void) {
  unsigned eax, ebx, ecx, edx;
  int has_sha = __get_cpuid_count(7, 0, &eax, &ebx, &ecx, &edx) && ebx & bit_SHA;
  int has_sse4 = __get_cpuid(1, &eax, &ebx, &ecx, &edx) && ecx & bit_SSE4_1;
  return has_sha && has_sse4 ? sha1_x64 : sha1_portable;
}

#elif defined(__aarch64__) && (defined(__linux__) || defined(__APPLE__))
#include <arm_neon.h>

#if defined(__APPLE__) // Each of Apple's processors has the instructions, and its compiler knows.
#define HAS_SHA1 1
#define WITH_SHA1
#else
#include <sys/auxv.h>
#define HAS_SHA1 (getauxval(AT_HWCAP) & HWCAP_SHA1)
#define WITH_SHA1 __attribute__((target("+crypto")))
#endif

WITH_SHA1 static void sha1_arm64(uint32_t *state, const uint8_t *blocks, size_t count) {
  for (; count--; blocks += 64) {
    uint32x4_t w[4], abcd = vld1q_u32(state);
    uint32_t e = state[4];
#pragma GCC unroll 20
    for (int i = 0; i < 20; i++) {
      w[i % 4] = i < 4 ? vreinterpretq_u32_u8(vrev32q_u8(vld1q_u8(blocks + 16 * i)))
                       : vsha1su1q_u32(vsha1su0q_u32(w[i % 4], w[(i + 1) % 4], w[(i + 2) % 4]),
                                       w[(i + 3) % 4]);
      uint32x4_t input = w[i % 4] + ROUND_CONSTANTS[i / 5];
      uint32_t next_e = vsha1h_u32(abcd[0]);
      abcd = i / 5 == 0   ? vsha1cq_u32(abcd, e, input)
             : i / 5 == 2 ? vsha1mq_u32(abcd, e, input)
                          : vsha1pq_u32(abcd, e, input);
      e = next_e;
    }
    vst1q_u32(state, vld1q_u32(state) + abcd);
    state[4] += e;
  }
}

compression_function *sha1_best(void) {
  return HAS_SHA1 ? sha1_arm64 : sha1_portable;
}

#else

compression_function *sha1_best(void) {
  return sha1_portable;
}

#endif
