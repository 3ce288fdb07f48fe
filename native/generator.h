// One thread's maker of UUIDs: it joins the allocator's positions to their identity and layout.
#pragma once

#include "pool.h"
#include "segment.h"

// The order of SERIES in src/engine/native/addon.ts.
typedef enum { FIXED_V1, RANDOM_V1, V6, WHOLE_TICK_V6, V7, SERIES_COUNT } series;

typedef struct generator generator;

// `given_time` is a clock that the caller sets, or NULL. It and the pool must outlive the
// generator.
generator *generator_new(pool *pool, bool machine_order, const os_time *given_time);
void generator_free(generator *generator);

// Must come before the calls below. The segment must outlive its use.
void generator_attach(generator *generator, segment *segment);

// The node of FIXED_V1.
void generator_set_node(generator *generator, uint64_t node);

// Where FIXED_V1 records its clock sequences; without this they are random. Records the first at
// once, so that the caller learns of a failure in time to take other nodes. The path is borrowed.
void generator_use_store(generator *generator, os_location store);

// Why the store last failed, or "".
const char *generator_store_failure(const generator *generator);

// False once something has overwritten the segment. Attach another.
bool generator_is_intact(const generator *generator);

// Each writes up to `count` UUIDs of 16 bytes, and returns how many. It writes none only when the
// pool is empty or the segment is not intact.
size_t generate(generator *generator, series series, uint8_t *out, size_t count);
size_t generate_v4(pool *pool, uint8_t *out, size_t count);
