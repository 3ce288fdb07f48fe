#include "pool.h"

// The kernel supplies a thread's first 16 kB, so that a short program never has to start the
// runtime's CSPRNG. It also stands in for one that a test has mocked or that is broken.
enum { TOP_UP_SIZE = 256, MAX_TOP_UPS = 64 };

void pool_top_up_and_mask(pool *pool, uint64_t ms) {
  failure why;
  if (pool->left < MAX_DRAW && pool->top_ups < MAX_TOP_UPS &&
      os_random(pool->bytes + POOL_SIZE - TOP_UP_SIZE, TOP_UP_SIZE, &why)) {
    pool->left = TOP_UP_SIZE;
    pool->top_ups++;
  }
  // Where the kernel refuses, the old mask stays, and the bytes are as good as the runtime's.
  if (pool->masked_in_ms != ms) os_random(pool->mask, sizeof pool->mask, &why);
  pool->masked_in_ms = ms;
}

// The caller starts from zeros, so a source that fills nothing or only the start repeats the last
// word, as does one that gives a pattern.
static bool is_broken(const uint8_t *bytes) {
  enum { WORD = sizeof(uint64_t), LAST = POOL_SIZE - WORD };
  bool repeats = false;
  for (size_t at = LAST - 4096; at < LAST; at += WORD)
    repeats |= !memcmp(bytes + LAST, bytes + at, WORD);
  return repeats;
}

void pool_refill(pool *pool, const uint8_t *bytes) {
  if (is_broken(bytes)) {
    pool->top_ups = 0;
    return;
  }
  memcpy(pool->bytes, bytes, POOL_SIZE);
  pool->left = POOL_SIZE;
  pool->masked_in_ms = UINT64_MAX; // So that even bytes that came before give new draws.
}
