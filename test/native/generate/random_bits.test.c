// Each random bit of an identifier is one bit of the source under the mask, and no source bit is
// used twice. So the identifiers are as random as the source.
#include "support/generators.h"

static generator *g;
static thread *t;
static uint64_t source[32]; // The first 256 bytes that the kernel gives.

BEFORE_EACH {
  fake_random.has_noise = true;
  g = new_process();
  t = g->thread;
  fill_with_random(source, sizeof source);
  fake_random.next_bytes = source;
}

// 16 bytes of the source from a word on, under the latest mask.
static uint8_t *masked(size_t word) {
  static uint64_t words[2];
  for (int i = 0; i < 2; i++) words[i] = source[word + i] ^ fake_random.noise[i];
  return (uint8_t *)words;
}

static uint8_t *expected_v4(size_t word) {
  uint8_t *bytes = masked(word);
  bytes[6] = 0x40 | (bytes[6] & 0x0f);
  bytes[8] = 0x80 | (bytes[8] & 0x3f);
  return bytes;
}

static uint64_t expected_v7_bits(size_t word) {
  return (source[word] ^ fake_random.noise[0]) >> 14;
}

TEST("random bytes are the source's, in order, whether drawn singly or in bulk") {
  uint8_t out[16][16];
  for (size_t done = 0, count = 1; done < 16; done += count, count += 2)
    CHECK_EQUAL(generate_random(t, out[done], count), count);
  for (size_t i = 0; i < 16; i++) CHECK(memcmp(out[i], masked(2 * i), 16) == 0);
}

TEST("each v4 has 122 bits of its own 16 bytes") {
  uint8_t out[16][16];
  for (size_t done = 0, count = 1; done < 16; done += count, count += 2)
    CHECK_EQUAL(generate_v4(t, out[done], count), count);
  for (size_t i = 0; i < 16; i++) CHECK(memcmp(out[i], expected_v4(2 * i), 16) == 0);
}

TEST("so has each v4 that is formatted in a batch") {
  for (size_t i = 0; i < 16; i++) {
    const uint8_t *line = format_v4(t).data;
    CHECK(memcmp(line, text_of(expected_v4(2 * i)), 36) == 0);
  }
}

TEST("each v7 has 50 bits of its own 8 bytes, across the end of a tick too") {
  uint8_t out[31][16];
  g->attachment->segment->v7_line.next[0] = START_V7_TICK * 64 + 50;
  CHECK_EQUAL(generate(g, V7, out[0], 1), 1);
  set_time_ns(START_MS * MS + 250);
  g->machine_order = false; // A block reaches back into the tick before.
  g->attachment->v7.block_size = 64;
  CHECK_EQUAL(generate(g, V7, out[1], 30), 30);
  CHECK_EQUAL(fields_of(out[30]).tick, fields_of(out[1]).tick + 1);
  for (size_t i = 0; i < 31; i++) CHECK_EQUAL(fields_of(out[i]).random, expected_v7_bits(i));
}

TEST("so has each v7 that is formatted in a batch") {
  for (size_t i = 0; i < 31; i++) {
    uint64_t bits = fields_of(format_series(g, V7, AS_BYTES).data).random;
    CHECK_EQUAL(bits, expected_v7_bits(i));
  }
}

TEST("v4, v7 and random bytes never share a byte of the source") {
  uint8_t out[16];
  for (size_t word = 0; word < 30; word += 5) {
    generate_v4(t, out, 1);
    CHECK(memcmp(out, expected_v4(word), 16) == 0);
    CHECK_EQUAL(next_uuid(g, V7).random, expected_v7_bits(word + 2));
    generate_random(t, out, 1);
    CHECK(memcmp(out, masked(word + 3), 16) == 0);
  }
}

TEST("a draw writes nothing beyond what it reports") {
  uint8_t out[17][16] = {0}, zeros[16] = {0};
  CHECK_EQUAL(generate_random(t, out[0], 17), 16);
  CHECK_EQUAL(generate_v4(t, out[0], 17), 16);
  CHECK(memcmp(out[16], zeros, 16) == 0);
}

// What one call gives on each path, as 16 bytes that end in random ones.
static void draw_on_every_path(uint8_t out[5][16]) {
  memcpy(out[0], format_v4(t).data + 20, 16);
  memcpy(out[1], format_series(g, V7, AS_BYTES).data, 16);
  generate_v4(t, out[2], 1);
  generate_random(t, out[3], 1);
  generate(g, V7, out[4], 1);
}

TEST("two restores of one snapshot differ from the next millisecond on, batches included") {
  static thread snapshot;
  uint8_t first[5][16], second[5][16];
  fake_random.next_bytes = NULL;
  refill(t);
  for (int i = 0; i < 5; i++) format_v4(t), format_series(g, V7, AS_BYTES);
  snapshot = *t;
  move_time_ms(1);
  draw_on_every_path(first);
  *t = snapshot;
  draw_on_every_path(second);
  for (int path = 0; path < 5; path++) CHECK(memcmp(first[path] + 10, second[path] + 10, 6) != 0);
}
