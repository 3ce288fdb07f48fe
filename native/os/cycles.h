// The processor's cycle counter. Read with no fence, it costs a fifth of the real-time clock.
#pragma once

#include <stdint.h>

static inline uint64_t cycles_now(void) {
#if defined(__x86_64__)
  return __builtin_ia32_rdtsc();
#elif defined(__aarch64__)
  uint64_t cycles;
  __asm__ volatile("mrs %0, cntvct_el0" : "=r"(cycles));
  return cycles;
#else
  return 0;
#endif
}

// Measures the counter's rate, never too high. 0 if there is no counter to trust.
uint64_t cycles_per_ms(void);
