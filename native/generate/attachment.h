// One thread's attachment to one segment. The thread's generators share it, so that they keep
// one order among them, and need one mapping however many they are.
#pragma once

#include "../state/segment.h"

typedef struct attachment {
  segment *segment;
  bool is_shared;
  wall_clock *clock;
  uint64_t random_node; // As it was when the segment was attached.
  cursor fixed_v1, random_v1, v6, v7;
  uint16_t sequences[EPOCHS]; // The segment's `fixed_sequences`, each once it is reserved.
  os_lock_table store_lock_table, machine_lock_table;
  size_t users;
  struct attachment *next, **list; // The thread's attachments to shared segments.
} attachment;

// Each returns an attachment with one more user, or NULL.
attachment *attachment_open_shared(attachment **list, os_location location, wall_clock *clock,
                                   failure *why);
attachment *attachment_open_private(wall_clock *clock, failure *why);

// Takes NULL too. The last user to close it frees it.
void attachment_close(attachment *attachment);

// Wrong clocks can leave every epoch of a line in the future, for years. A new segment fixes that,
// but forgets the times that fixed nodes have used. So this is true only on the real clock, and
// only if none of those times is still to come.
bool attachment_may_retire(const attachment *attachment);

// Whether some UUIDs get times in the future for that reason, and nothing will fix that.
bool attachment_is_stuck_ahead(const attachment *attachment);

// False once the segment has been overwritten or retired. Attach to another.
static inline bool attachment_is_intact(const attachment *attachment) {
  return segment_is_intact(attachment->segment, attachment->random_node);
}
