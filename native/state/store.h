// The clock sequences of fixed nodes, and the stable store that keeps them apart across segments.
//
// Invariant: an epoch's sequence is set once, and differs from epoch 0's by the epoch's number,
// modulo EPOCHS. So two epochs of a segment never have the same one, even without the store.
#pragma once

#include "segment_layout.h"

// An entry of `fixed_sequences`: 0 until it is set, then 14 bits and one of these flags.
enum { SEQUENCE_BITS = 0x3fff, SEQUENCE_RECORDED = 0x4000, SEQUENCE_IMPROVISED = 0x8000 };

// Gives `epoch` the store's next sequence, which is on disk before any process can see it. If the
// epoch has an improvised one, the store goes on from that. Epoch 0 must come first.
bool store_record(os_location store, segment *segment, unsigned epoch, failure *why);

// The same without a store, at random.
void store_improvise(segment *segment, unsigned epoch);
