#include "seat.h"

#include <stdlib.h>

static void let_go(segment *segment, bool is_shared) {
  (is_shared ? segment_unmap : segment_free)(segment);
}

static seat *new_seat(segment *segment, bool is_shared, wall_clock *clock, failure *why) {
  seat *taken = malloc(sizeof *taken);
  if (!taken) return let_go(segment, is_shared), fail(why, "out of memory"), NULL;
  clock_read(clock); // A reading from before another segment's last UUID must not date the next.
  cursor unused = {.clock = clock};
  *taken = (seat){.segment = segment,
                  .is_shared = is_shared,
                  .clock = clock,
                  .random_node = segment->random_node | NODE_MULTICAST, // Never matches zeros.
                  .fixed_v1 = unused,
                  .random_v1 = unused,
                  .v6 = unused,
                  .v7 = unused,
                  .users = 1};
  taken->random_v1.twin = &taken->v6;
  taken->v6.twin = &taken->random_v1;
  return taken;
}

seat *seat_take_shared(seat **list, os_location location, wall_clock *clock, failure *why) {
  segment *mapped = segment_map(location, why);
  if (!mapped) return NULL;
  for (seat *earlier = *list; earlier; earlier = earlier->next) {
    // A full disk can have turned the earlier mapping of this very segment into zeros.
    if (earlier->random_node != mapped->random_node || !seat_is_intact(earlier)) continue;
    segment_unmap(mapped);
    earlier->users++;
    return earlier;
  }
  seat *taken = new_seat(mapped, true, clock, why);
  if (!taken) return NULL;
  taken->list = list;
  taken->next = *list;
  return *list = taken;
}

seat *seat_take_private(wall_clock *clock, failure *why) {
  segment *own = segment_private(why);
  return own ? new_seat(own, false, clock, why) : NULL;
}

void seat_leave(seat *left) {
  if (!left || --left->users > 0) return;
  if (left->list) {
    seat **link = left->list;
    while (*link != left) link = &(*link)->next;
    *link = left->next;
  }
  os_board_close(&left->store_board);
  os_board_close(&left->machine_board);
  let_go(left->segment, left->is_shared);
  free(left);
}

__attribute__((cold, noinline)) bool seat_may_retire(const seat *seat) {
  if (!seat->is_shared || clock_is_faked(seat->clock)) return false;
  clock_read(seat->clock);
  return !allocator_is_any_ahead(&seat->segment->fixed_node_line, FIXED_NODE_SCALE, seat->clock);
}

bool seat_is_stuck_ahead(const seat *seat) {
  const segment *s = seat->segment;
  clock_read(seat->clock);
  return (allocator_is_all_ahead(&s->fixed_node_line, FIXED_NODE_SCALE, seat->clock) ||
          allocator_is_all_ahead(&s->random_node_line, RANDOM_NODE_SCALE, seat->clock) ||
          allocator_is_all_ahead(&s->v7_line, V7_SCALE, seat->clock)) &&
         !seat_may_retire(seat);
}
