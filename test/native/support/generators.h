// Threads and generators on the fakes, and the fields of their UUIDs.
#pragma once

#include "fakes.h"
#include "generate/format.h"

#define FOLDER "/state"
#define NODE UINT64_C(0x00005e005301)

// The clock starts at these ticks, which are of 100 ns and of 1/4096 ms.
#define START_TICK (START_MS * 10000)
#define START_V7_TICK (START_MS * 4096)
#define HOUR_MS INT64_C(3600000)

// A generator that is attached to a folder's segment, or to a private one if the folder is NULL.
generator *attach(thread *thread, const char *folder, bool machine_order);

// One with a thread of its own, on FOLDER and in machine order, as in a new process.
generator *new_process(void);

void refill(thread *thread);

// Leaves all 64 epochs of a line an hour ahead of the clock's start.
void leave_line_ahead(line *line, scale scale);

// As RFC 9562 lays them out. A tick counts from 1970.
typedef struct {
  uint64_t version, variant, tick;
  uint64_t sequence, node;      // Of v1 and v6.
  uint64_t lane, epoch, random; // Of v7.
} fields;

fields fields_of(const uint8_t *uuid);

// The test fails if no UUID is made.
fields next_uuid(generator *generator, series series);
bool can_generate(generator *generator, series series);

// In the usual form, with dashes. It lasts until the next call.
const char *text_of(const uint8_t *uuid);

// Whether two of `count` items of `size` bytes are equal. It sorts them.
bool has_duplicate(void *items, size_t count, size_t size);
