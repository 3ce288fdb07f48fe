// Where each field of a UUID goes (RFC 9562, section 5). src/engine/layout.ts is the same.
#pragma once

#include <stdint.h>
#include <string.h>

enum { UUID_SIZE = 16 };

// The 100 ns ticks from 15 October 1582, where v1 and v6 start counting, to 1970.
#define GREGORIAN_OFFSET UINT64_C(122192928000000000)

static inline uint64_t load_word(const uint8_t *bytes) {
  uint64_t word;
  memcpy(&word, bytes, sizeof word);
  return word;
}

// Writes two halves as they lie in little-endian memory, with the version in byte 6 and the
// variant in byte 8.
static inline void stamp(uint8_t *out, uint64_t version, uint64_t front, uint64_t back) {
  front = (front & ~(UINT64_C(0xf0) << 48)) | version << 52;
  back = (back & ~UINT64_C(0xc0)) | 0x80;
  memcpy(out, &front, sizeof front);
  memcpy(out + 8, &back, sizeof back);
}

// The same from the halves as numbers.
static inline void layout(uint8_t *out, uint64_t version, uint64_t high, uint64_t low) {
  stamp(out, version, __builtin_bswap64(high), __builtin_bswap64(low));
}

// v3 and v5: 16 bytes of a hash.
static inline void layout_bytes(uint8_t *out, uint64_t version, const uint8_t *bytes) {
  stamp(out, version, load_word(bytes), load_word(bytes + 8));
}

// v1 and v6, from the ticks since 1970.
static inline void layout_gregorian(uint8_t *out, uint64_t version, uint64_t tick,
                                    uint64_t sequence, uint64_t node) {
  uint64_t time = tick + GREGORIAN_OFFSET;
  uint64_t high = version == 1 ? time << 32 | (time >> 16 & 0xffff0000) | time >> 48
                               : time >> 12 << 16 | (time & 0xfff);
  layout(out, version, high, sequence << 48 | node);
}

// A tick of v7 is 48 bits of milliseconds and 12 of their fraction. Then come 6 bits of lane, 6 of
// epoch and 50 random ones (6.2, methods 3 and 1).
static inline void layout_v7(uint8_t *out, uint64_t tick, uint64_t lane, uint64_t epoch,
                             uint64_t random) {
  layout(out, 7, tick >> 12 << 16 | (tick & 0xfff), lane << 56 | epoch << 50 | random >> 14);
}
