// Makes UUIDs: joins the allocator's positions to their identity and their layout.
#pragma once

#include "../kernels/kernels.h"
#include "pool.h"
#include "seat.h"
#include "setup.h"

// src/engine/series.ts has the same list, and explains it.
typedef enum { V1, V6, V7, V1_ANY_NODE, V6_ANY_NODE, SERIES_COUNT } series;

enum { MAX_V4_AHEAD = 64 };

// What all the generators of a thread have in common.
struct thread {
  wall_clock clock;
  seat *shared_seats, *private_seat;
  hex_kernel *hex;
  hash_kernel *sha1;
  struct {
    size_t left, batch;
    uint64_t ms; // When they were drawn.
    uint8_t lines[MAX_V4_AHEAD * LINE_SIZE];
  } v4_ahead;
  pool pool;
};

struct generator {
  thread *thread;
  seat *seat; // NULL while it is not attached.
  bool machine_order;
  enum { NODE_UNCHOSEN, NODE_RANDOM, NODE_FIXED } node_kind;
  uint64_t fixed_node;
  os_location store; // Without a path, a fixed node's clock sequences are random.
  failure store_failure;
  wall_clock given; // The caller's clock, if there is one.
};

// Writes up to `count` UUIDs of 16 bytes, and returns how many. It writes none only when the pool
// is empty, the seat is not intact, or v1's node has not been chosen.
size_t generate(generator *generator, series series, uint8_t *out, size_t count);

// Each writes up to `count` times 16 bytes, and returns how many: none if the pool is empty.
size_t generate_random(thread *thread, uint8_t *out, size_t count);
size_t generate_v4(thread *thread, uint8_t *out, size_t count);
