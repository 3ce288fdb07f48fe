// Makes UUIDs: joins the allocator's positions to their identity and their layout.
#pragma once

#include "../encode/encode.h"
#include "../hash/digest.h"
#include "attachment.h"
#include "pool.h"
#include "setup.h"

// src/engine/series.ts has the same list, and explains it.
typedef enum { V1, V6, V7, V1_ANY_NODE, V6_ANY_NODE, SERIES_COUNT } series;

typedef enum { AS_UUID, AS_ULID, AS_TYPE_ID, AS_BYTES } form;

enum { MAX_BATCH = 128, MAX_PREFIX_SIZE = 64 };

// A batch of identifiers that format.c has formatted ahead of need.
typedef struct {
  size_t size, made, used;  // How many were wanted, could be made, and have been handed out.
  uint64_t ms, ns;          // The clock's reading at the time.
  uint64_t position, epoch; // Of the first v6 or v7.
  const generator *owner;   // The only one that may hand them out. NULL once it has detached.
  series series;
  form form;
  uint8_t lines[MAX_BATCH * LINE_SIZE];
} batch;

// What all the generators of a thread have in common.
struct thread {
  wall_clock clock;
  attachment *shared_attachments, *private_attachment;
  hex_encoder *hex;
  base32_encoder *base32;
  compression_function *sha1;
  uint8_t line[LINE_SIZE];       // The latest identifier that was not made ahead.
  batch v4_batch, ordered_batch; // The second is of v6 or v7.
  pool pool;
};

struct generator {
  thread *thread;
  attachment *attachment; // NULL while it is not attached.
  bool machine_order;
  enum { NODE_UNCHOSEN, NODE_RANDOM, NODE_FIXED } node_kind;
  uint64_t fixed_node;
  os_location store; // Without a path, a fixed node's clock sequences are random.
  failure store_failure;
  wall_clock given; // The caller's clock, if there is one.
  struct {
    size_t prefix_size; // With its underscore.
    uint8_t text[MAX_PREFIX_SIZE + BASE32_SIZE];
  } type_id; // The latest.
};

// Writes up to `count` UUIDs of 16 bytes, and returns how many. It writes none only when the pool
// is empty, the attachment is missing or not intact, or v1's node has not been chosen.
size_t generate(generator *generator, series series, uint8_t *out, size_t count);

// For format.c, which makes v6 and v7 ahead of their claims. `predict` gives the positions that the
// next UUIDs will probably have, or zeros. `draft` writes the UUIDs of up to `count` of them, and
// returns how many. None may be handed out until `take_predicted` has taken its position, for the
// same generator on the same segment, in a call that finds the clock cache fresh.
block predict(const generator *generator, series series);
size_t draft(generator *generator, series series, block predicted, uint8_t *out, size_t count);
bool take_predicted(generator *generator, series series, uint64_t position, uint64_t epoch);

// Each writes up to `count` times 16 bytes, and returns how many: none if the pool is empty.
size_t generate_random(thread *thread, uint8_t *out, size_t count);
size_t generate_v4(thread *thread, uint8_t *out, size_t count);
