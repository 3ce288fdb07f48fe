// Random bytes, which stay random when a whole machine is restored twice.
//
// They come in bulk from the runtime's CSPRNG, and each is used once. But two restores of one
// snapshot have the same pool, and the same CSPRNG to refill it. The processor's noise is in no
// snapshot, and the kernel learns of a restore, but their bytes cost several times as much. So
// every draw is XORed with a mask from one of them, which serves for one millisecond of the clock.
// Uniform bits stay uniform under a mask.
#pragma once

#include <string.h>

#include "../allocator/clock.h"
#include "setup.h"

enum { MAX_DRAW = 16 };

// Set `has_noise`, and zero the rest.
typedef struct {
  size_t left;
  uint64_t mask[2], masked_in_ms;
  bool has_noise;
  unsigned top_ups; // How often the kernel has stood in for the runtime.
  uint8_t bytes[POOL_SIZE];
} pool;

// As `thread_refill`.
void pool_refill(pool *pool, uint8_t *bytes, size_t size);

void pool_top_up_and_mask(pool *pool, uint64_t ms);

// Gets ready for draws of `size` bytes at the real clock's latest reading. Returns how many of
// `count` there are bytes for; with none, the pool wants a refill.
static inline size_t pool_prepare(pool *pool, const wall_clock *clock, size_t count, size_t size) {
  if (RARELY(pool->left < MAX_DRAW || pool->masked_in_ms != clock->ms))
    pool_top_up_and_mask(pool, clock->ms);
  return pool->left / size < count ? pool->left / size : count;
}

// Uses up `size` bytes. The caller XORs each draw from them with the mask.
static inline const uint8_t *pool_take(pool *pool, size_t size) {
  pool->left -= size;
  return pool->bytes + (POOL_SIZE - pool->left - size);
}
