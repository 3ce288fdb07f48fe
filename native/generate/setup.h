// Makes, sets up and frees threads and generators. Their insides are hidden here, because the
// binding's C++ reads this file and cannot read C's atomics.
#pragma once

#include "../os/os.h"

typedef struct thread thread;
typedef struct generator generator;

enum { POOL_SIZE = 262144, STATE_ID_BITS = 42 };

// NULL if there is no memory. A thread must outlive its generators.
thread *thread_new(void);
void thread_free(thread *thread);

// For tests, which compare each tuned routine with its portable twin.
void thread_use_routines(thread *thread, bool portable);

// Copies POOL_SIZE random bytes into the pool, and wipes their end. If there are not that many, or
// they are plainly not random, the kernel stands in for a while.
void thread_refill(thread *thread, uint8_t *bytes, size_t size);

// NULL if there is no memory. A new generator has no segment.
generator *generator_new(thread *thread, bool machine_order, bool has_clock);
void generator_free(generator *generator);

// Takes the segment of a folder or, with no path, a private one, and forgets the node and the
// store. If it fails, nothing changes.
bool generator_attach(generator *generator, os_location location, failure *why);
void generator_detach(generator *generator);
bool generator_is_attached(const generator *generator);

void generator_set_clock(generator *generator, uint64_t ms);
void generator_set_fixed_node(generator *generator, uint64_t node);
void generator_set_random_nodes(generator *generator);

// The rest need a generator that is attached.

bool generator_is_intact(const generator *generator);
bool generator_is_at(const generator *generator, os_location location); // As `segment_is_at`.
bool generator_is_stuck_ahead(const generator *generator);              // As in attachment.h.
bool generator_is_ahead(const generator *generator); // Whether v6 or v7 is ahead of the clock.
uint64_t generator_random_node(const generator *generator);

// Tells the whole machine, for as long as the attachment lasts, that the state `state_id` uses
// `node`. Returns whether no other state does. With `only_if_free`, it says nothing when one
// already does.
bool generator_announce_node(generator *generator, uint64_t node, uint64_t state_id,
                             bool only_if_free);

// Records the first clock sequence at once, so that the caller learns of a failure in time to take
// other nodes. The path must last for as long as the generator uses it. After a failure, call
// this again to try again.
void generator_use_store(generator *generator, os_location store);

// Why a clock sequence is not in the store, or "".
const char *generator_store_failure(const generator *generator);
