#include "segment.h"

#include <stdlib.h>
#include <string.h>

_Static_assert(ATOMIC_LLONG_LOCK_FREE == 2,
               "Atomics that take a lock do not work across processes");
_Static_assert(sizeof(segment) == 2048 && offsetof(segment, snowflakes.next) == 1344,
               "A new layout needs a new format version");

static const state_format FORMAT = {
    .name = "idmint.segment",
    .magic = "idmintSG",
    .version = 1,
    .size = sizeof(segment),
    .sealed_size = offsetof(segment, random_node) + sizeof(uint64_t),
};

static bool initialise(segment *fresh, failure *why) {
  uint64_t random[2];
  if (!os_random(random, sizeof random, why)) return false;
  memset(fresh, 0, sizeof *fresh);
  fresh->trailer = fresh->random_node = (random[0] >> 16 | NODE_MULTICAST) & -(uint64_t)LANES;
  fresh->random_sequence = random[1] & SEQUENCE_BITS;
  fresh->spare_sequence = random[1] >> 16 & SEQUENCE_BITS;
  return true;
}

// A sandbox may hide the boot ID, which is then all zeros. Memory can do without it, since nothing
// there is from an earlier boot.
static bool learn_boot_id(char id[OS_BOOT_ID_SIZE], const os_folder *folder, failure *why) {
  failure cause;
  if (os_boot_id(id, &cause)) return true;
  memset(id, 0, OS_BOOT_ID_SIZE);
  return folder->in_memory ||
         fail(why, "%.100s (only a folder in memory can do without the boot ID)", cause.text);
}

static bool is_of_this_boot(const segment *found, const char *boot_id, const os_folder *folder) {
  if (!found->boot_id[0] || !boot_id[0]) return folder->in_memory;
  return memcmp(found->boot_id, boot_id, OS_BOOT_ID_SIZE) == 0;
}

// A segment of an earlier boot counts as missing: a power cut may have lost its last claims.
static state_verdict find(os_file *file, const os_folder *folder, const state_format *format,
                          const char *boot_id, failure *why) {
  segment content;
  state_verdict verdict = state_file_read(file, folder, format, &content, why);
  if (verdict != STATE_VALID) return verdict == STATE_COPIED ? STATE_MISSING : verdict;
  bool this_boot = is_of_this_boot(&content, boot_id, folder);
  if (this_boot && segment_is_intact(&content, content.random_node)) return STATE_VALID;
  os_file_close(file);
  return STATE_MISSING;
}

// Opening a good segment takes no lock, so a stopped process holds up nobody who can do that.
static bool find_or_make(os_file *file, const os_folder *folder, const state_format *format,
                         failure *why) {
  char boot_id[OS_BOOT_ID_SIZE];
  if (!learn_boot_id(boot_id, folder, why)) return false;
  state_verdict verdict = find(file, folder, format, boot_id, why);
  if (verdict != STATE_MISSING) return verdict == STATE_VALID;

  bool locked = os_folder_lock(folder, why);
  verdict = find(file, folder, format, boot_id, why);
  if (verdict != STATE_MISSING || !locked) return verdict == STATE_VALID;

  segment fresh;
  if (!initialise(&fresh, why)) return false;
  memcpy(fresh.boot_id, boot_id, sizeof boot_id);
  if (!state_file_write(folder, format, &fresh, why)) return false;
  return find(file, folder, format, boot_id, why) == STATE_VALID ||
         fail(why, "%s changed as soon as it was made", format->name);
}

segment *segment_map(os_location location, failure *why) {
  return segment_map_named(location, FORMAT.name, why);
}

segment *segment_map_named(os_location location, const char *name, failure *why) {
  state_format format = FORMAT;
  format.name = name;
  os_folder folder;
  if (!os_folder_open(&folder, location, why)) return NULL;
  os_file file;
  bool found = find_or_make(&file, &folder, &format, why);
  os_folder_close(&folder);
  if (!found) return NULL;
  segment *mapped = os_file_map(&file, sizeof(segment), why);
  os_file_close(&file);
  return mapped;
}

void segment_unmap(segment *mapped) {
  os_unmap(mapped, sizeof(segment));
}

bool segment_is_at(os_location location, uint64_t random_node) {
  failure why;
  os_folder folder;
  location.must_exist = true;
  if (!os_folder_open(&folder, location, &why)) return false;
  os_file file;
  segment content;
  bool found = state_file_read(&file, &folder, &FORMAT, &content, &why) == STATE_VALID;
  if (found) os_file_close(&file);
  os_folder_close(&folder);
  return found && content.random_node == random_node;
}

// Windows has no aligned_alloc, so the segment is aligned by hand, with the allocation's own
// address kept right after it.
segment *segment_private(failure *why) {
  char *memory = malloc(_Alignof(segment) + sizeof(segment) + sizeof memory);
  if (!memory) return fail(why, "out of memory"), NULL;
  segment *own = (segment *)(memory + -(uintptr_t)memory % _Alignof(segment));
  memcpy(own + 1, &memory, sizeof memory);
  if (initialise(own, why)) return own;
  free(memory);
  return NULL;
}

void segment_free(segment *own) {
  void *memory;
  memcpy(&memory, own + 1, sizeof memory);
  free(memory);
}
