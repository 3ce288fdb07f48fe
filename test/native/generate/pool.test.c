// Where the random pool gets its bytes and its masks.
#include "support/generators.h"

enum { WORDS = POOL_SIZE / 8, CHECKED_WORDS = 512, KERNEL_DRAWS = 1024 };

static thread *t;
static uint64_t bytes[WORDS], drawn[WORDS];

BEFORE_EACH {
  fake_random.has_noise = true;
  t = thread_new();
}

static size_t draw(size_t count) {
  return generate_random(t, (uint8_t *)drawn, count);
}

static size_t draw_singly_until_empty(void) {
  size_t count = 0;
  while (draw(1)) count++;
  return count;
}

// Whether the pool takes `size` of `bytes`. The kernel gives only 16 draws at a time.
static bool accepts(size_t size) {
  thread_refill(t, (uint8_t *)bytes, size);
  return draw(WORDS / 2) == WORDS / 2;
}

// The mask that the next draw gets, found by having the kernel give zeros.
static bool is_next_mask(const uint64_t mask[2]) {
  fake_random.next_bytes = (uint8_t[256]){0};
  return draw(16) == 16 && drawn[0] == mask[0] && drawn[1] == mask[1];
}

TEST("the kernel supplies a thread's first 16 kB, of which none is wasted") {
  CHECK_EQUAL(draw_singly_until_empty(), KERNEL_DRAWS);
  CHECK_EQUAL(fake_random.kernel_bytes, 16384);
}

TEST("a new millisecond wastes nothing either") {
  for (int i = 0; i < 16; i++) draw(1), move_time_ms(1);
  CHECK_EQUAL(fake_random.kernel_bytes, 256);
}

TEST("while the kernel fails there is nothing to draw") {
  fake_random.kernel_fails = true;
  CHECK_EQUAL(draw(1), 0);
  fake_random.kernel_fails = false;
  CHECK_EQUAL(draw_singly_until_empty(), KERNEL_DRAWS);
}

TEST("a mask is the processor's noise, and serves for one millisecond") {
  CHECK(is_next_mask(fake_random.noise));
  uint64_t first[2] = {drawn[0], drawn[1]};
  set_time_ns(START_MS * MS + 999999);
  CHECK(is_next_mask(first));
  set_time_ns(START_MS * MS + MS);
  CHECK(!is_next_mask(first) && is_next_mask(fake_random.noise));
}

TEST("a step back brings a new mask too") {
  CHECK(is_next_mask(fake_random.noise));
  uint64_t first[2] = {drawn[0], drawn[1]};
  move_time_ms(-1);
  CHECK(!is_next_mask(first));
}

static void check_that_the_kernel_masks(void) {
  fake_random.next_bytes = (uint8_t[256]){0};
  draw(1);
  const uint64_t mask[2] = {123, 456};
  fake_random.next_bytes = mask;
  move_time_ms(1);
  draw(1);
  CHECK(drawn[0] == mask[0] && drawn[1] == mask[1]);
}

TEST("without the processor's noise, the kernel gives the mask") {
  fake_random.has_noise = false;
  t = thread_new();
  check_that_the_kernel_masks();
}

TEST("when the processor's noise fails, the kernel gives the mask") {
  fake_random.noise_fails = true;
  check_that_the_kernel_masks();
}

TEST("when both fail, the old mask stays") {
  fake_random.next_bytes = (uint8_t[256]){0};
  draw(1);
  fake_random.noise_fails = fake_random.kernel_fails = true;
  move_time_ms(1);
  CHECK_EQUAL(draw(1), 1);
  CHECK(drawn[0] == fake_random.noise[0] && drawn[1] == fake_random.noise[1]);
}

TEST("each bit of a refill decides one bit of one draw") {
  static uint64_t given[WORDS], offsets[WORDS];
  size_t mismatches = 0;
  for (int round = 0; round < 2; round++) {
    fill_with_random(given, sizeof given);
    memcpy(bytes, given, sizeof bytes);
    CHECK(accepts(POOL_SIZE));
    for (size_t i = 0; i < WORDS; i++) {
      uint64_t offset = drawn[i] ^ given[i] ^ fake_random.noise[i % 2];
      mismatches += round > 0 && offset != offsets[i];
      offsets[i] = offset;
    }
  }
  CHECK_EQUAL(mismatches, 0);
  CHECK_EQUAL(fake_random.kernel_bytes, 0);
}

TEST("equal words in a refill give draws that differ") {
  memset(bytes, 0, sizeof bytes);
  bytes[WORDS - 1] = 1;
  CHECK(accepts(POOL_SIZE));
  CHECK(!has_duplicate(drawn, WORDS / 2, 16));
}

TEST("the same refill twice in one millisecond gives other draws") {
  uint64_t first_draws[2];
  for (int round = 0; round < 2; round++) {
    for (size_t i = 0; i < WORDS; i++) bytes[i] = i;
    CHECK(accepts(POOL_SIZE));
    first_draws[round] = drawn[0];
  }
  CHECK(first_draws[0] != first_draws[1]);
}

TEST("a refill of the wrong size is refused") {
  fill_with_random(bytes, sizeof bytes);
  CHECK(!accepts(POOL_SIZE - 1));
  CHECK(!accepts(POOL_SIZE + 1));
}

TEST("a refill wipes its last 4 kB, so that a source that then fills nothing is refused") {
  fill_with_random(bytes, sizeof bytes);
  CHECK(accepts(POOL_SIZE));
  CHECK(bytes[WORDS - CHECKED_WORDS - 1] != 0);
  for (size_t i = WORDS - CHECKED_WORDS; i < WORDS; i++) CHECK_EQUAL(bytes[i], 0);
  CHECK(!accepts(POOL_SIZE));
}

TEST("a refill is refused if its last word is anywhere else in its last 4 kB") {
  const size_t distances[] = {1, 2, 255, CHECKED_WORDS - 1, CHECKED_WORDS};
  fill_with_random(bytes, sizeof bytes);
  for (size_t i = 0; i < LENGTH(distances); i++) {
    fill_with_random(&bytes[WORDS - CHECKED_WORDS], CHECKED_WORDS * 8);
    bytes[WORDS - 1 - distances[i]] = bytes[WORDS - 1];
    CHECK_EQUAL(accepts(POOL_SIZE), distances[i] == CHECKED_WORDS);
  }
}

TEST("after a refill is refused, the kernel supplies another 16 kB") {
  draw_singly_until_empty();
  memset(bytes, 0, sizeof bytes);
  thread_refill(t, (uint8_t *)bytes, POOL_SIZE);
  CHECK_EQUAL(draw_singly_until_empty(), KERNEL_DRAWS);
}
