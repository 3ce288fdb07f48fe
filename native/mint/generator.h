// Makes UUIDs: joins the allocator's positions to their identity and their layout.
#pragma once

#include "../allocator/cursor.h"
#include "../state/segment.h"
#include "pool.h"

// SERIES in src/engine/native/addon.ts has the same numbers.
typedef enum { FIXED_V1, RANDOM_V1, V6, WHOLE_TICK_V6, V7, SERIES_COUNT } series;

// One thread's place at a segment. Its generators share it, and so keep one order among them.
typedef struct seat {
  struct segment *segment;
  uint64_t random_node; // As it was when the seat was taken.
  cursor fixed_v1, random_v1, v6, v7;
} seat;

// Everything that it points to is borrowed.
typedef struct {
  struct seat *seat;
  struct pool *pool;
  bool machine_order;
  uint64_t fixed_node;
  os_location store; // Without a path, a fixed node's clock sequences are random.
  failure store_failure;
} generator;

// `given_time` is a clock that the caller sets, or NULL.
seat seat_take(segment *segment, const os_time *given_time);

// False once something has overwritten the segment. Take a seat at another.
bool seat_is_intact(const seat *seat);

// Records the first clock sequence at once, so that the caller learns of a failure in time to take
// other nodes.
void generator_use_store(generator *generator, os_location store);

// Why a clock sequence is not in the store, or "".
const char *generator_store_failure(const generator *generator);

// Each writes up to `count` UUIDs of 16 bytes, and returns how many. It writes none only when the
// pool is empty or the segment is not intact.
size_t generate(generator *generator, series series, uint8_t *out, size_t count);
size_t generate_v4(pool *pool, uint8_t *out, size_t count);
