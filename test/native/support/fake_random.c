#include "fakes.h"
#include "os/noise.h"

struct fake_random fake_random;
static uint64_t other_seed;

BEFORE_EACH {
  fake_random = (struct fake_random){.seed = 1};
  other_seed = 2;
}

// SplitMix64.
static void fill(uint64_t *seed, uint8_t *out, size_t size) {
  for (size_t at = 0; at < size; at += 8) {
    uint64_t word = *seed += UINT64_C(0x9e3779b97f4a7c15);
    word = (word ^ word >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    word = (word ^ word >> 27) * UINT64_C(0x94d049bb133111eb);
    word ^= word >> 31;
    memcpy(out + at, &word, size - at < 8 ? size - at : 8);
  }
}

void fill_with_random(void *out, size_t size) {
  fill(&other_seed, out, size);
}

bool os_random(void *out, size_t size, failure *why) {
  CHECK_BETWEEN(size, 1, 256);
  if (fake_random.kernel_fails) return fail(why, "no random bytes");
  fill(&fake_random.seed, out, size);
  if (fake_random.next_bytes) memcpy(out, fake_random.next_bytes, size);
  fake_random.next_bytes = NULL;
  fake_random.kernel_bytes += size;
  return true;
}

bool noise_exists(void) {
  return fake_random.has_noise;
}

bool noise_read(uint64_t words[2]) {
  CHECK(fake_random.has_noise); // Or the instruction would be illegal.
  if (fake_random.noise_fails) return false;
  fill_with_random(fake_random.noise, sizeof fake_random.noise);
  memcpy(words, fake_random.noise, sizeof fake_random.noise);
  return true;
}
