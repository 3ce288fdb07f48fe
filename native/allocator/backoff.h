// Lets threads that do nothing but claim from one counter take turns at it.
//
// Fetching a counter from another core costs as much as three calls. So two such threads make more
// IDs when one pauses while the other makes a series of claims. That saves 25% of a v7, but can
// cost 12%, probably where cores share a cache. A thread that has other work between its calls
// never waits. The wait is for a time, and never for another thread, so one that is stopped or
// killed holds up nobody.
#pragma once

#include "../os/cycles.h"
#include "clock.h"

enum { BUSY_WITHIN_NS = 100, BACKOFF_NS = 3000 };

// For a call that finds the counter moved by another. `lost_at` is when, in cycles, the last such
// call ended. If this one began straight after, it waits, and returns true.
static inline bool back_off_if_busy(const wall_clock *clock, uint64_t lost_at) {
  if (clock->last_seen - lost_at >= BUSY_WITHIN_NS * clock->cycles_per_ms / NS_PER_MS) return false;
  uint64_t wait = BACKOFF_NS * clock->cycles_per_ms / NS_PER_MS;
  // The count of turns ends the wait even if the cycle counter stands still.
  for (int turn = 0; turn < BACKOFF_NS && cycles_now() - clock->last_seen < wait; turn++)
    cycles_relax();
  return true;
}
