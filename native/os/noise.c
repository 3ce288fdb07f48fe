#include "noise.h"

#if defined(__x86_64__)
#include <cpuid.h>
#include <immintrin.h>

bool noise_exists(void) {
  unsigned a, b, c, d;
  return __get_cpuid(1, &a, &b, &c, &d) && c & bit_RDRND;
}

// Some of AMD's processors report success, and give all ones every time.
__attribute__((target("rdrnd"))) bool noise_read(uint64_t words[2]) {
  unsigned long long first, second;
  if (!_rdrand64_step(&first) || !_rdrand64_step(&second) || first == second) return false;
  words[0] = first, words[1] = second;
  return true;
}

#else

bool noise_exists(void) {
  return false;
}

bool noise_read(uint64_t words[2]) {
  return (void)words, false;
}

#endif
