// Tells the machine which state uses a hardware address.
#include "generator.h"

// A node has a row of the machine's lock table, picked by a hash, and each state has a place in
// that row. Two nodes that meet in one row only make `auto` too careful.
enum { ROW_BITS = 62 - STATE_ID_BITS };

static bool has_neighbour(const os_lock_table *table, uint64_t row, uint64_t place) {
  return os_lock_table_is_reserved(table, row, place) ||
         os_lock_table_is_reserved(table, row + place + 1,
                                   (UINT64_C(1) << STATE_ID_BITS) - place - 1);
}

// Each reserves before it looks for the last time, so of two that race, at least one sees the
// other.
bool generator_announce_node(generator *g, uint64_t node, uint64_t state_id, bool only_if_free) {
  os_lock_table *table = &g->attachment->machine_lock_table;
  if (!table->open && !os_lock_table_of_machine(table)) return false;
  uint64_t row = node * UINT64_C(0x9e3779b97f4a7c15) >> (64 - ROW_BITS) << STATE_ID_BITS;
  if (only_if_free && has_neighbour(table, row, state_id)) return false;
  return os_lock_table_reserve(table, row + state_id) && !has_neighbour(table, row, state_id);
}
