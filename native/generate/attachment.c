#include "attachment.h"

#include <stdlib.h>

static void release(segment *segment, bool is_shared) {
  (is_shared ? segment_unmap : segment_free)(segment);
}

static attachment *new_attachment(segment *segment, bool is_shared, wall_clock *clock,
                                  failure *why) {
  attachment *opened = malloc(sizeof *opened);
  if (!opened) return release(segment, is_shared), fail(why, "out of memory"), NULL;
  clock_read(clock); // A reading from before another segment's last UUID must not date the next.
  cursor unused = {.clock = clock};
  *opened =
      (attachment){.segment = segment,
                   .is_shared = is_shared,
                   .clock = clock,
                   .random_node = segment->random_node | NODE_MULTICAST, // Never matches zeros.
                   .fixed_v1 = unused,
                   .random_v1 = unused,
                   .v6 = unused,
                   .v7 = unused,
                   .users = 1};
  opened->random_v1.twin = &opened->v6;
  opened->v6.twin = &opened->random_v1;
  return opened;
}

attachment *attachment_open_shared(attachment **list, os_location location, wall_clock *clock,
                                   failure *why) {
  segment *mapped = segment_map(location, why);
  if (!mapped) return NULL;
  for (attachment *earlier = *list; earlier; earlier = earlier->next) {
    // A full disk can have turned the earlier mapping of this very segment into zeros.
    if (earlier->random_node != mapped->random_node || !attachment_is_intact(earlier)) continue;
    segment_unmap(mapped);
    earlier->users++;
    return earlier;
  }
  attachment *opened = new_attachment(mapped, true, clock, why);
  if (!opened) return NULL;
  opened->list = list;
  opened->next = *list;
  return *list = opened;
}

attachment *attachment_open_private(wall_clock *clock, failure *why) {
  segment *own = segment_private(why);
  return own ? new_attachment(own, false, clock, why) : NULL;
}

void attachment_close(attachment *closed) {
  if (!closed || --closed->users > 0) return;
  if (closed->list) {
    attachment **link = closed->list;
    while (*link != closed) link = &(*link)->next;
    *link = closed->next;
  }
  os_lock_table_close(&closed->store_lock_table);
  os_lock_table_close(&closed->machine_lock_table);
  release(closed->segment, closed->is_shared);
  free(closed);
}

__attribute__((cold, noinline)) bool attachment_may_retire(const attachment *attachment) {
  if (!attachment->is_shared || clock_is_faked(attachment->clock)) return false;
  clock_read(attachment->clock);
  return !allocator_is_any_ahead(&attachment->segment->fixed_node_line, FIXED_NODE_SCALE,
                                 attachment->clock);
}

bool attachment_is_stuck_ahead(const attachment *attachment) {
  const segment *s = attachment->segment;
  clock_read(attachment->clock);
  return (allocator_is_all_ahead(&s->fixed_node_line, FIXED_NODE_SCALE, attachment->clock) ||
          allocator_is_all_ahead(&s->random_node_line, RANDOM_NODE_SCALE, attachment->clock) ||
          allocator_is_all_ahead(&s->v7_line, V7_SCALE, attachment->clock)) &&
         !attachment_may_retire(attachment);
}
