// A thread's cached reading of the time.
//
// Reading the real-time clock is slow, since it waits for the processor's pipeline. So a reading is
// used again while the cycle counter shows that little time has passed, which saves a third of a
// v1. A reading is never in the future, and the allocator takes a new one whenever a counter looks
// ahead of it or the epoch changes. So only the age of a timestamp depends on the cache, and never
// uniqueness or order.
#pragma once

#include "../os/os.h"

#define RARELY(condition) __builtin_expect(!!(condition), 0)
#define USUALLY(condition) __builtin_expect(!!(condition), 1)

enum { NS_PER_MS = 1000000 };

// Set `cycles_per_ms` or `is_given`, and zero the rest.
typedef struct {
  uint64_t ms, ns;                       // The reading: milliseconds since 1970, and the rest.
  bool is_given;                         // A caller sets `ms`, and the real clock is never read.
  uint64_t cycles_per_ms;                // 0 turns the cache off.
  uint64_t read_at, good_for, last_seen; // In cycles.
} wall_clock;

static inline uint64_t to_ms(os_time time) {
  return time.seconds * 1000 + time.nanoseconds / NS_PER_MS;
}

// Takes a new reading.
static inline void clock_read(wall_clock *clock) {
  if (clock->is_given) return;
  os_time now = os_now();
  clock->ms = to_ms(now);
  clock->ns = now.nanoseconds % NS_PER_MS;
}

// Whether something in this process, such as libfaketime, shows it another time than the kernel's.
bool clock_is_faked(const wall_clock *clock);

void clock_read_and_cache(wall_clock *clock, uint64_t cycles);

// Whether the latest reading is at most 20 us old and of this very millisecond. A counter that has
// jumped, gone back or stood still proves nothing, and counts as late.
static inline bool clock_check_cache(wall_clock *clock, uint64_t cycles) {
  bool is_recent = cycles > clock->last_seen && cycles - clock->read_at < clock->good_for;
  clock->last_seen = cycles;
  if (RARELY(!is_recent)) clock->good_for = 0; // It stays expired until the next reading.
  return is_recent;
}

// Takes a new reading, unless the cached one is fresh.
static inline void clock_update(wall_clock *clock, uint64_t cycles) {
  if (RARELY(!clock_check_cache(clock, cycles))) clock_read_and_cache(clock, cycles);
}
