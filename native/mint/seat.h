// A seat is one thread's hold on one segment. The thread's generators share it, so that they keep
// one order among them, and need one mapping however many they are.
#pragma once

#include "../state/segment.h"

typedef struct seat {
  segment *segment;
  bool is_shared;
  wall_clock *clock;
  uint64_t random_node; // As it was when the seat was taken.
  cursor fixed_v1, random_v1, v6, v7;
  uint16_t sequences[EPOCHS]; // The segment's `fixed_sequences`, each once it is pinned.
  os_board store_board, machine_board;
  size_t users;
  struct seat *next, **list; // The thread's seats at shared segments.
} seat;

// Each returns a seat with one more user, or NULL.
seat *seat_take_shared(seat **list, os_location location, wall_clock *clock, failure *why);
seat *seat_take_private(wall_clock *clock, failure *why);

void seat_leave(seat *seat); // Takes NULL too. The last user to leave frees the seat.

// Wrong clocks can leave every epoch of a line in the future, for years. A new segment mends that,
// but forgets the times that fixed nodes have used. So this is true only on the real clock, and
// only if none of those times is still to come.
bool seat_may_retire(const seat *seat);

// Whether some UUIDs get times in the future for that reason, with no mend in sight.
bool seat_is_stuck_ahead(const seat *seat);

// False once the segment has been overwritten or retired. Take a seat at another.
static inline bool seat_is_intact(const seat *seat) {
  return segment_is_intact(seat->segment, seat->random_node);
}
