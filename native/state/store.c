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

// Each segment starts a random step after the last, so that the clones of one disk diverge at
// every boot. Two clones take the same step 1 time in MAX_STEP; a longer one would bring an
// earlier boot's sequence round again sooner than at the fourth.
enum { MAX_STEP = 5120 };

// Whether `sequence` is one of the EPOCHS that v6 has, which a caller may pair with a fixed node.
// Epoch 0 also leaves room below them, for the epochs that will follow it.
static bool is_for_v6(const segment *segment, unsigned epoch, uint64_t sequence) {
  uint64_t room = epoch == 0 ? EPOCHS - 1 : 0;
  return ((sequence + room - segment->random_sequence) & SEQUENCE_BITS) < room + EPOCHS;
}

// The first sequence from `least` on that keeps the invariant, and that is not in use.
static uint16_t fit(const os_lock_table *table, segment *segment, unsigned epoch, uint64_t least) {
  if (epoch > 0) least += (segment->fixed_sequences[0] + epoch - least) % EPOCHS;
  for (int tries = 0; tries < SEQUENCE_BITS / EPOCHS; tries++, least += EPOCHS) {
    bool is_reserved = os_lock_table_is_reserved(table, least & SEQUENCE_BITS, 1);
    if (!is_reserved && !is_for_v6(segment, epoch, least)) break;
  }
  return least & SEQUENCE_BITS;
}

// At random, but beyond the next step of a series that others go on with, even one that `fit`
// lengthens, and at least a quarter of the range short of coming round to `sequence`.
static uint64_t far_from(uint64_t sequence, uint16_t random) {
  enum { SLACK = 4 * EPOCHS, NEAREST = MAX_STEP + SLACK, FURTHEST = 0x3000 - SLACK };
  return sequence + NEAREST + random % (FURTHEST - NEAREST);
}

static void replace(segment *segment, unsigned epoch, uint16_t old_entry, uint16_t entry) {
  atomic_compare_exchange_strong(&segment->fixed_sequences[epoch], &old_entry, entry);
}

static bool advance(const os_folder *folder, const os_lock_table *table, segment *segment,
                    unsigned epoch, failure *why) {
  uint32_t random;
  if (!os_random(&random, sizeof random, why)) return false;
  store_content content;
  os_file file;
  state_verdict verdict = state_file_read(&file, folder, &FORMAT, &content, why);
  if (verdict == STATE_REFUSED) return false;
  if (verdict == STATE_VALID) os_file_close(&file);

  // A store with a second name is as good as copied: each name will go its own way from here.
  uint64_t least = verdict == STATE_MISSING ? segment->spare_sequence
                   : verdict == STATE_COPIED || file.links > 1
                       ? far_from(content.last_sequence, (uint16_t)random)
                       : content.last_sequence + 1 + (epoch == 0 ? random % MAX_STEP : 0);
  uint16_t improvised = segment->fixed_sequences[epoch];
  uint16_t sequence = improvised ? improvised & SEQUENCE_BITS : fit(table, segment, epoch, least);

  content.last_sequence = sequence;
  if (!state_file_write(folder, &FORMAT, &content, why)) return false;
  os_lock_table_reserve(table, sequence); // While the folder is still locked.
  replace(segment, epoch, improvised, sequence | SEQUENCE_RECORDED);
  return true;
}

bool store_record(os_location store, const os_lock_table *table, segment *segment, unsigned epoch,
                  failure *why) {
  _Atomic uint16_t *entry = &segment->fixed_sequences[epoch];
  if (*entry & SEQUENCE_RECORDED) return true;
  os_folder folder;
  if (!os_folder_open(&folder, store, why)) return false;
  bool locked = os_folder_lock(&folder, why);
  bool recorded =
      *entry & SEQUENCE_RECORDED || (locked && advance(&folder, table, segment, epoch, why));
  os_folder_close(&folder);
  return recorded;
}

// A store that recorded epoch 0 will go on from there, so later epochs must then keep away.
void store_improvise(const os_lock_table *table, segment *segment, unsigned epoch) {
  if (segment->fixed_sequences[epoch]) return;
  uint16_t first = segment->fixed_sequences[0];
  uint64_t least = first & SEQUENCE_RECORDED ? far_from(first, segment->random_sequence)
                   : first                   ? first & SEQUENCE_BITS
                                             : segment->spare_sequence;
  replace(segment, epoch, 0, fit(table, segment, epoch, least) | SEQUENCE_IMPROVISED);
}

void store_open_lock_table(os_location store, os_lock_table *table) {
  failure why;
  os_folder folder;
  if (table->open || !os_folder_open(&folder, store, &why)) return;
  os_lock_table_of_folder(table, &folder);
  os_folder_close(&folder);
}
