// Hands out positions on a time line. allocator.c has the argument for why none repeats.
//
// A position is `tick << lane_bits | lane`: a reading of the clock, and one of the UUIDs that fit
// into that tick.
#pragma once

#include <stdatomic.h>

#include "clock.h"

enum { EPOCHS = 64, LANE_BITS = 6, LANES = 1 << LANE_BITS };

// A time line. It lives in shared memory, and all zeros is a new one.
typedef struct {
  _Alignas(64) _Atomic uint64_t start; // The epoch to try first.
  _Atomic uint64_t active;             // That of the latest claim, whose order is worth keeping.
  _Alignas(64) _Atomic uint64_t next[EPOCHS]; // The first unclaimed position of each epoch.
} line;

// How a line counts. It is passed by value, so that an inlined call folds it away.
typedef struct {
  uint64_t ticks_per_ms;
  unsigned lane_bits;
  uint64_t hold_ms; // Through a step back of up to this, stay in the epoch and so keep order.
  uint64_t grain;   // Blocks start and end at multiples of this.
} scale;

static const scale FIXED_NODE_SCALE = {10000, 0, 0, 1};
static const scale RANDOM_NODE_SCALE = {10000, LANE_BITS, 10000, 1};
static const scale WHOLE_TICK_SCALE = {10000, LANE_BITS, 10000, LANES}; // For that same line.
static const scale V7_SCALE = {4096, LANE_BITS, 10000, 1};

// Consecutive positions of one epoch.
typedef struct {
  uint64_t first, end, epoch;
  bool is_untrue; // Every epoch was too far ahead of the clock, and so are these positions.
} block;

// What one thread remembers of a time line. Set `clock`, and `twin` if there is one. Zero the rest.
typedef struct cursor {
  wall_clock *clock;
  const struct cursor *twin; // The thread's other cursor on the same line.
  block held;                // What is left of the latest claim.
  uint64_t block_size;       // How much a claim asks for, when blocks are kept.
  uint64_t claimed_at;       // The tick of the latest claim.
  uint64_t still_at;         // The tick at which the clock was last found standing still.
  uint64_t lost_at;          // For backoff.h. 0 unless the latest claim began with a lost swap.
  bool has_seen_fall; // A counter was below the thread's last claim. Use nothing from this line.
} cursor;

// Takes from 1 to `wanted` positions that nobody else has had or will have, at the time of the
// clock's latest reading or later. With `keep_blocks` it claims ahead of need, which gives up the
// order between threads.
block allocator_take(line *line, scale scale, cursor *cursor, uint64_t wanted, bool keep_blocks);

// The positions that claims of one would get next if nobody else claimed: the rest of the tick of
// the cursor's last claim, while that is the tick of the clock's latest reading. Otherwise zeros.
block allocator_predict(scale scale, const cursor *cursor);

// Takes a predicted position, if it comes straight after the cursor's last claim and nobody has
// claimed since.
bool allocator_take_predicted(line *line, cursor *cursor, uint64_t position, uint64_t epoch);

// Keeps `position`, which another line gave, from being handed out in the epoch now in use. False
// if it is too late: the caller then tries a later one. Where a step back has left the position
// and that epoch far apart, it reserves nothing, and is true.
bool allocator_reserve(line *line, scale scale, cursor *cursor, uint64_t position);

// Whether the epoch in use, any epoch, or every one that this clock may move to, is ahead of its
// latest reading.
bool allocator_is_ahead(const line *line, scale scale, const wall_clock *clock);
bool allocator_is_any_ahead(const line *line, scale scale, const wall_clock *clock);
bool allocator_is_all_ahead(const line *line, scale scale, const wall_clock *clock);
