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

static void set_once(segment *segment, unsigned epoch, uint16_t entry) {
  atomic_compare_exchange_strong(&segment->fixed_sequences[epoch], &(uint16_t){0}, entry);
}

static bool advance(const os_folder *folder, segment *segment, unsigned epoch, failure *why) {
  store_content content;
  os_file file;
  uint64_t least = segment->spare_sequence;
  switch (state_file_read(&file, folder, &FORMAT, &content, why)) {
  case STATE_VALID:
    os_file_close(&file);
    least = content.last_sequence + 1;
    break;
  case STATE_COPIED: // At random, within the half of the range that is furthest from the original.
    least = content.last_sequence + 0x1000 + segment->spare_sequence / 2;
    break;
  case STATE_MISSING:
    break;
  case STATE_REFUSED:
    return false;
  }
  content.last_sequence = fit(segment, epoch, least);
  if (!state_file_write(folder, &FORMAT, &content, why)) return false;
  set_once(segment, epoch, (uint16_t)content.last_sequence | SEQUENCE_RECORDED);
  return true;
}

bool store_record(os_location store, segment *segment, unsigned epoch, failure *why) {
  _Atomic uint16_t *entry = &segment->fixed_sequences[epoch];
  if (!*entry) {
    os_folder folder;
    if (!os_folder_open(&folder, store, why)) return false;
    bool locked = os_folder_lock(&folder, why);
    bool settled = *entry || (locked && advance(&folder, segment, epoch, why));
    os_folder_close(&folder);
    if (!settled) return false;
  }
  return *entry & SEQUENCE_RECORDED ||
         fail(why, "the clock sequence in use was chosen when the store could not be written");
}

void store_improvise(segment *segment, unsigned epoch) {
  set_once(segment, epoch, fit(segment, epoch, segment->spare_sequence) | SEQUENCE_IMPROVISED);
}
