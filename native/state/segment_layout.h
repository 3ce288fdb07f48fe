// The content of a segment: format version 1 of docs/state.md.
#pragma once

#include "../allocator/allocator.h"
#include "segment.h"
#include "state_file.h"

struct segment {
  // Sealed.
  state_header header;
  char boot_id[OS_BOOT_ID_SIZE];
  uint16_t random_sequence;     // Epoch 0's clock sequence on random nodes.
  uint16_t spare_sequence;      // Where a fixed node's starts when the store cannot say.
  _Atomic uint64_t random_node; // Multicast, with its lane bits clear.

  // Live.
  line fixed_node_line, random_node_line, v7_line;
  _Atomic uint16_t fixed_sequences[EPOCHS]; // Each is set once: see store.h.
  _Atomic uint64_t end_mark;                // `random_node` again.
};

// A file that is overwritten loses its start first, and one that is cut short its end.
static inline bool segment_is_intact(const segment *s, uint64_t random_node) {
  return s->random_node == random_node && s->end_mark == random_node;
}
