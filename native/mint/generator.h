// Makes UUIDs: joins the allocator's positions to their identity and their layout.
#pragma once

#include "pool.h"
#include "seat.h"

// src/engine/series.ts has the same list, and explains it.
typedef enum { V1, V6, V7, V1_ANY_NODE, V6_ANY_NODE, SERIES_COUNT } series;

// What all the generators of a thread have in common.
typedef struct {
  wall_clock clock;
  seat *shared_seats, *private_seat;
  pool pool;
} thread;

typedef struct {
  thread *thread;
  seat *seat;
  bool machine_order;
  enum { NODE_UNCHOSEN, NODE_RANDOM, NODE_FIXED } node_kind;
  uint64_t fixed_node;
  os_location store; // Without a path, a fixed node's clock sequences are random.
  failure store_failure;
} generator;

// Records the first clock sequence at once, so that the caller learns of a failure in time to take
// other nodes.
void generator_use_store(generator *generator, os_location store);

// Why a clock sequence is not in the store, or "".
const char *generator_store_failure(const generator *generator);

// Writes up to `count` UUIDs of 16 bytes, and returns how many. It writes none only when the pool
// is empty, the seat is not intact, or v1's node has not been chosen.
size_t generate(generator *generator, series series, uint8_t *out, size_t count);

// Each writes up to `count` times 16 bytes, and returns how many: none if the pool is empty.
size_t generate_random(thread *thread, uint8_t *out, size_t count);
size_t generate_v4(thread *thread, uint8_t *out, size_t count);
