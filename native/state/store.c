#include "store.h"

// One series of sequences serves all fixed nodes. It starts at random, so it owes nothing to a
// node that has moved here; and going back and forth between nodes cannot bring an old one back.
typedef struct {
  state_header header;
  uint64_t last_sequence;
} store_content;

static const state_format FORMAT = {
    .name = "idmint.store",
    .magic = "idmintST",
    .version = 1,
    .size = sizeof(store_content),
    .sealed_size = sizeof(store_content),
    .durable = true,
};

// The first sequence from `least` on that keeps the invariant.
static uint16_t fit(segment *segment, unsigned epoch, uint64_t least) {
  if (epoch > 0) least += (segment->fixed_sequences[0] + epoch - least) % EPOCHS;
  return least & SEQUENCE_BITS;
}

// At random, within the half of the range that is furthest from a series that others go on with.
static uint64_t far_from(uint64_t sequence, uint16_t random) {
  return sequence + 0x1000 + random / 2;
}

static void replace(segment *segment, unsigned epoch, uint16_t old_entry, uint16_t entry) {
  atomic_compare_exchange_strong(&segment->fixed_sequences[epoch], &old_entry, entry);
}

static bool advance(const os_folder *folder, segment *segment, unsigned epoch, failure *why) {
  store_content content;
  os_file file;
  state_verdict verdict = state_file_read(&file, folder, &FORMAT, &content, why);
  if (verdict == STATE_REFUSED) return false;
  if (verdict == STATE_VALID) os_file_close(&file);

  // A store with a second name is as good as copied: each name will go its own way from here.
  uint64_t least = verdict == STATE_MISSING ? segment->spare_sequence
                   : verdict == STATE_COPIED || file.links > 1
                       ? far_from(content.last_sequence, segment->spare_sequence)
                       : content.last_sequence + 1;
  uint16_t improvised = segment->fixed_sequences[epoch];
  uint16_t sequence = improvised ? improvised & SEQUENCE_BITS : fit(segment, epoch, least);

  content.last_sequence = sequence;
  if (!state_file_write(folder, &FORMAT, &content, why)) return false;
  replace(segment, epoch, improvised, sequence | SEQUENCE_RECORDED);
  return true;
}

bool store_record(os_location store, segment *segment, unsigned epoch, failure *why) {
  _Atomic uint16_t *entry = &segment->fixed_sequences[epoch];
  if (*entry & SEQUENCE_RECORDED) return true;
  os_folder folder;
  if (!os_folder_open(&folder, store, why)) return false;
  bool locked = os_folder_lock(&folder, why);
  bool recorded = *entry & SEQUENCE_RECORDED || (locked && advance(&folder, segment, epoch, why));
  os_folder_close(&folder);
  return recorded;
}

// A store that recorded epoch 0 will go on from there, so later epochs must then keep away.
void store_improvise(segment *segment, unsigned epoch) {
  uint16_t first = segment->fixed_sequences[0];
  uint64_t least = first & SEQUENCE_RECORDED ? far_from(first, segment->random_sequence)
                                             : segment->spare_sequence;
  replace(segment, epoch, 0, fit(segment, epoch, least) | SEQUENCE_IMPROVISED);
}
