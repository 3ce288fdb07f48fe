// Hands out positions on a time line. allocator.c has the argument for why none repeats.
//
// A position is `tick << lane_bits | lane`: a reading of the clock, and one of the UUIDs that fit
// into that tick.
#pragma once

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

enum { EPOCHS = 64, LANE_BITS = 6, LANES = 1 << LANE_BITS };

// A time line. It lives in shared memory, and all zeros is a new one.
typedef struct {
  _Alignas(64) _Atomic uint64_t start; // The epoch to try first.
  _Atomic uint64_t active; // The epoch of the latest claim, whose order is worth keeping.
  _Alignas(64) _Atomic uint64_t next[EPOCHS]; // The first unclaimed position of each epoch.
} line;

// How a line counts.
typedef struct {
  uint64_t ticks_per_ms;
  unsigned lane_bits;
  uint64_t hold_ms; // Through a step back of up to this, stay in the epoch and so keep order.
} scale;

enum { GREGORIAN_TICKS_PER_MS = 10000, V7_TICKS_PER_MS = 4096 };

static const scale FIXED_NODE_SCALE = {GREGORIAN_TICKS_PER_MS, 0, 0};
static const scale RANDOM_NODE_SCALE = {GREGORIAN_TICKS_PER_MS, LANE_BITS, 10000};
static const scale V7_SCALE = {V7_TICKS_PER_MS, LANE_BITS, 10000};

// Consecutive positions of one epoch.
typedef struct {
  uint64_t first, end;
  unsigned epoch;
} block;

// One thread's place on a line. Set the first four fields and zero the rest.
typedef struct {
  scale scale;
  bool keeps_blocks;        // Claim ahead of need, which gives up order between threads.
  bool whole_ticks;         // Take all the lanes of a tick or none.
  const uint64_t *given_ns; // A caller's clock, or NULL for the real one.

  block held;          // What is left of the latest claim.
  uint64_t block_size; // How much it asked for.
  uint64_t claimed_at; // The tick at which it was made.
} cursor;

// Takes from 1 to `wanted` positions that nobody else has had or will have.
block allocator_take(line *line, cursor *cursor, uint64_t wanted);
