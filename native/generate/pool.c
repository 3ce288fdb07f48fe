#include "pool.h"

#include "../os/noise.h"
#include "layout.h"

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
  // A quiet server needs a mask for each call. Making no system call then saves 30% of a v4.
  if (pool->has_noise && noise_read(pool->mask)) return;
  // If the kernel refuses too, the old mask stays, and the bytes are as good as the runtime's.
  os_random(pool->mask, sizeof pool->mask, &why);
}

// A source that fills nothing or only the start leaves this many at the end zero, and one that
// gives a pattern repeats itself within them.
enum { CHECKED = 4096, WORD = sizeof(uint64_t) };

static bool is_broken(const uint8_t *bytes) {
  uint64_t last = load_word(bytes + POOL_SIZE - WORD);
  bool repeats = false;
  for (size_t at = POOL_SIZE - CHECKED; at < POOL_SIZE - WORD; at += WORD)
    repeats |= load_word(bytes + at) == last;
  return repeats;
}

// No check finds every repeat in a mock's bytes. So each word is XORed with another multiple of an
// odd number, which makes equal words differ, and leaves random ones random.
static void copy_apart(uint8_t *restrict to, const uint8_t *restrict from) {
  uint64_t multiple = 0;
  for (size_t at = 0; at < POOL_SIZE; at += WORD, multiple += UINT64_C(0x9e3779b97f4a7c15)) {
    uint64_t word = load_word(from + at) ^ multiple;
    memcpy(to + at, &word, WORD);
  }
}

void pool_refill(pool *pool, uint8_t *bytes, size_t size) {
  if (size != POOL_SIZE || is_broken(bytes)) {
    pool->top_ups = 0;
    return;
  }
  copy_apart(pool->bytes, bytes);
  memset(bytes + POOL_SIZE - CHECKED, 0, CHECKED); // For the next check.
  pool->left = POOL_SIZE;
  pool->masked_in_ms = UINT64_MAX; // So that even bytes that came before give new draws.
}
