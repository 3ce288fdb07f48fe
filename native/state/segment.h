// The page that processes share: the time lines, and the identities that go with them. This is
// format version 1 of docs/internals.md.
#pragma once

#include "../allocator/allocator.h"
#include "state_file.h"

// A clock sequence has 14 bits.
enum { SEQUENCE_BITS = 0x3fff };

// A Snowflake worker has a segment of its own, with this in place of the time lines.
typedef struct {
  char unused[1216];
  _Atomic uint64_t next;         // The first unclaimed position.
  _Atomic uint64_t durable_mark; // A mark that has reached the disk.
  _Atomic uint64_t witness;      // A value that `next` has lately had.
} snowflake_counter;

typedef struct {
  // Sealed.
  state_header header;
  char boot_id[OS_BOOT_ID_SIZE];
  uint16_t random_sequence;     // Epoch 0's clock sequence on random nodes.
  uint16_t spare_sequence;      // Where a fixed node's starts when the store cannot say.
  _Atomic uint64_t random_node; // Multicast, with its lane bits clear.

  // Live.
  union {
    struct {
      line fixed_node_line, random_node_line, v7_line;
    };
    snowflake_counter snowflakes;
  };
  _Atomic uint16_t fixed_sequences[EPOCHS]; // Each is set once: see store.h.
  _Atomic uint64_t trailer;                 // `random_node` again.
} segment;

// A file that is overwritten loses its start first, and one that is cut short its end.
static inline bool segment_is_intact(const segment *s, uint64_t random_node) {
  return s->random_node == random_node && s->trailer == random_node;
}

// Marks the segment as damaged. All who use it, of any release, then move to one new segment.
static inline void segment_retire(segment *s) {
  s->trailer = 0;
}

// Maps the segment of a folder, making a new one if there is none to trust. NULL on failure.
segment *segment_map(os_location location, failure *why);
segment *segment_map_named(os_location location, const char *name, failure *why); // For Snowflakes.
void segment_unmap(segment *segment);

// Whether the segment with this random node is still the one that others find in the folder.
bool segment_is_at(os_location location, uint64_t random_node);

// A segment in plain memory, for a thread that does not share. NULL on failure.
segment *segment_private(failure *why);
void segment_free(segment *segment);
