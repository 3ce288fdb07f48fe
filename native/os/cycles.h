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

// Inside a wait, leaves the core to its other hardware thread.
static inline void cycles_relax(void) {
#if defined(__x86_64__)
  __builtin_ia32_pause();
#elif defined(__aarch64__)
  __asm__ volatile("yield");
#endif
}

// Measures the counter's rate, never too high. 0 if there is no counter to trust.
uint64_t cycles_per_ms(void);
