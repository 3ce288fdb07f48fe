#include "pool.h"

#include "../os/noise.h"

// The kernel supplies a thread's first 16 kB, so that a short program never has to start the
// runtime's CSPRNG. It also stands in for one that a test has mocked or that is broken.
enum { TOP_UP_SIZE = 256, MAX_TOP_UPS = 64 };

__attribute__((noinline)) void pool_top_up_and_mask(pool *pool, uint64_t ms) {
  failure why;
  if (pool->left < MAX_DRAW && pool->top_ups < MAX_TOP_UPS &&
      os_random(pool->bytes + POOL_SIZE - TOP_UP_SIZE, TOP_UP_SIZE, &why)) {
    pool->left = TOP_UP_SIZE;
    pool->top_ups++;
  }
  if (pool->masked_in_ms == ms) return;
  pool->masked_in_ms = ms;
  // A quiet server needs a mask for each call, and a system call would then double its time.
  if (pool->has_noise && noise_read(pool->mask)) return;
  // If the kernel refuses too, the old mask stays, and the bytes are as good as the runtime's.
  os_random(pool->mask, sizeof pool->mask, &why);
}

// A source that fills nothing or only the start leaves these bytes zero, and one that gives a
// pattern repeats itself within them.
enum { CHECKED = 4096 };

void pool_clear(pool *pool) {
  pool->left = 0;
  memset(pool->bytes + POOL_SIZE - CHECKED, 0, CHECKED);
}

static bool is_broken(const uint8_t *bytes) {
  enum { WORD = sizeof(uint64_t), LAST = POOL_SIZE - WORD };
  bool repeats = false;
  for (size_t at = POOL_SIZE - CHECKED; at < LAST; at += WORD)
    repeats |= !memcmp(bytes + LAST, bytes + at, WORD);
  return repeats;
}

void pool_accept(pool *pool) {
  if (is_broken(pool->bytes)) {
    pool->top_ups = 0;
    return;
  }
  pool->left = POOL_SIZE;
  pool->masked_in_ms = UINT64_MAX; // So that even bytes that came before give new draws.
}
