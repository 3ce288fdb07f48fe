// The clock sequences of fixed nodes, and the stable store that keeps them apart across segments.
//
// Invariant: an epoch's sequence is set once, and differs from epoch 0's by the epoch's number,
// modulo EPOCHS. So two epochs of a segment never have the same one, even without the store.
#pragma once

#include "segment.h"

// An entry of `fixed_sequences`: 0 until it is set, then 14 bits and one of these flags.
enum { SEQUENCE_RECORDED = 0x4000, SEQUENCE_IMPROVISED = 0x8000 };

// Gives `epoch` a new sequence, which is on disk before any process can see it, and is not one that
// is reserved in `table`. If the epoch has an improvised one, the store goes on from that. Epoch 0
// must come first.
bool store_record(os_location store, const os_lock_table *table, segment *segment, unsigned epoch,
                  failure *why);

// Gives `epoch` a random sequence, if it has none yet. This is for when the store cannot be had.
void store_improvise(const os_lock_table *table, segment *segment, unsigned epoch);

// Opens the lock table in which each thread reserves the sequences that it uses, if it is not open
// yet.
void store_open_lock_table(os_location store, os_lock_table *table);
