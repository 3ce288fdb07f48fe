// One time line, and threads that claim from it.
#pragma once

#include "allocator/allocator.h"
#include "fakes.h"

// The lines of v1 and v6 count ticks of 100 ns. The clock starts at the tick NOW.
#define TICKS_PER_MS UINT64_C(10000)
#define SECOND (1000 * TICKS_PER_MS)
#define HOUR (3600 * SECOND)
#define NOW (START_MS * TICKS_PER_MS)

// The position of a lane of a tick, on a line that has 64 lanes.
#define AT(tick, lane) ((tick)*UINT64_C(64) + (lane))

typedef struct {
  wall_clock clock;
  cursor cursor;
} claimer;

// All of these are new for each test.
extern line timeline;
extern claimer alice, bob, carol;

void set_tick(uint64_t tick);

// Lets the clock run, at ten readings to a tick. A wait then ends in the next tick.
void run_clock_from(uint64_t tick);

// Each reads the clock first, as a call for a UUID does. The second may claim ahead of need.
block take(claimer *who, scale scale, uint64_t wanted);
block take_keeping_blocks(claimer *who, scale scale, uint64_t wanted);

// Leaves the epochs from `first` up to `end` an hour ahead of NOW.
void leave_epochs_ahead(scale scale, unsigned first, unsigned end);

#define CHECK_BLOCK(actual, expected_epoch, expected_first, expected_size)                         \
  do {                                                                                             \
    block checked = actual;                                                                        \
    CHECK_EQUAL(checked.epoch, expected_epoch);                                                    \
    CHECK_EQUAL(checked.first, expected_first);                                                    \
    CHECK_EQUAL(checked.end - checked.first, expected_size);                                       \
  } while (0)
