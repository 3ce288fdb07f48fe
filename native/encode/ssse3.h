// What the x64 encoders for hex and base 32 have in common.
#pragma once

#include <cpuid.h>
#include <immintrin.h>
#include <stdbool.h>
#include <stdint.h>

#define WITH_SSSE3 __attribute__((target("ssse3")))

static inline bool has_ssse3(void) {
  unsigned eax, ebx, ecx, edx;
  return __get_cpuid(1, &eax, &ebx, &ecx, &edx) && ecx & bit_SSSE3;
}

static inline __m128i load(const void *bytes) {
  return _mm_loadu_si128(bytes);
}
