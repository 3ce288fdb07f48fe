// What one thread remembers of a time line. See allocator.h.
#pragma once

#include "../os/os.h"

// Consecutive positions of one epoch.
typedef struct {
  uint64_t first, end, epoch;
} block;

// Set the first field and zero the rest.
typedef struct {
  const os_time *given_time; // A caller's clock, or NULL for the real one.
  block held;                // What is left of the latest claim.
  uint64_t block_size;       // How much a claim asks for, when blocks are kept.
  uint64_t claimed_at;       // The tick of the latest claim.
} cursor;
