// Random bytes from the platform's CSPRNG, which the caller fetches in bulk. Each is used once.
#pragma once

#include <stddef.h>
#include <stdint.h>

enum { POOL_SIZE = 131072 };

// All zeros is an empty pool.
typedef struct pool {
  size_t left;
  uint8_t bytes[POOL_SIZE];
} pool;

// How many of `count` draws of `size` bytes the pool has left.
static inline size_t pool_affords(const pool *pool, size_t count, size_t size) {
  return pool->left / size < count ? pool->left / size : count;
}

// The unused bytes. The caller takes what it uses off `left`.
static inline const uint8_t *pool_next(const pool *pool) {
  return pool->bytes + (POOL_SIZE - pool->left);
}
