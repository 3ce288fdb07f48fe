// How a generator gets the clock sequences of a fixed node. state/store.test.c has their values.
#include "state/store.h"
#include "support/generators.h"

#define STORE "/store"

static generator *g;
static segment *shared;

static generator *new_process_on_fixed_node(void) {
  generator *made = new_process();
  generator_set_fixed_node(made, NODE);
  return made;
}

BEFORE_EACH {
  g = new_process_on_fixed_node();
  shared = g->attachment->segment;
}

static void use_store(generator *user) {
  generator_use_store(user, (os_location){STORE});
}

static uint64_t stored_sequence(void) {
  return read_number(file_at(STORE, "idmint.store"), 40, 8);
}

static uint64_t sequence_after_step_back(generator *user) {
  move_time_ms(-HOUR_MS);
  return next_uuid(user, V1).sequence;
}

TEST("the first sequence is stored and reserved at once, and is that of every process") {
  use_store(g);
  CHECK_EQUAL(folder_at(STORE)->writes, 1);
  CHECK(is_reserved(STORE, stored_sequence(), 1));
  CHECK_EQUAL(next_uuid(g, V1).sequence, stored_sequence());
  CHECK_EQUAL(next_uuid(new_process_on_fixed_node(), V1).sequence, stored_sequence());
  CHECK_TEXT(generator_store_failure(g), "");
}

TEST("after a step back the next sequence is stored before it is used, once") {
  use_store(g);
  uint64_t first = next_uuid(g, V1).sequence;
  CHECK_EQUAL(sequence_after_step_back(g), first + 1);
  CHECK_EQUAL(stored_sequence(), first + 1);
  CHECK_EQUAL(next_uuid(g, V1).sequence, first + 1);
  CHECK_EQUAL(folder_at(STORE)->writes, 2);
}

TEST("each process reserves every sequence of its segment, and no other, while it is attached") {
  use_store(g);
  uint64_t first = next_uuid(g, V1).sequence;
  sequence_after_step_back(g);
  generator *later = new_process_on_fixed_node();
  use_store(later);
  sequence_after_step_back(g);
  next_uuid(later, V1);
  generator_free(g);
  for (uint64_t i = 0; i < 3; i++) CHECK(is_reserved(STORE, first + i, 1));
  CHECK(!is_reserved(STORE, 0, first) && !is_reserved(STORE, first + 3, 0x10000));
  generator_free(later);
  CHECK(!is_reserved(STORE, 0, 0x10000));
}

TEST("a sequence is reserved once, and not at each call") {
  use_store(g);
  next_uuid(g, V1);
  sequence_after_step_back(g);
  unsigned before = count_of(RESERVATION);
  next_uuid(g, V1);
  CHECK_EQUAL(count_of(RESERVATION), before);
}

TEST("without a store, each of the 64 epochs still has a sequence of its own") {
  uint64_t sequences[64];
  for (size_t i = 0; i < 64; i++) sequences[i] = sequence_after_step_back(g);
  CHECK(!has_duplicate(sequences, 64, sizeof *sequences));
}

TEST("epoch 0 gets its sequence first, even if a later epoch is the first to be used") {
  shared->fixed_node_line.start = 5;
  CHECK_EQUAL(next_uuid(g, V1).sequence, shared->spare_sequence + 5);
  CHECK_EQUAL(shared->fixed_sequences[0], shared->spare_sequence | SEQUENCE_IMPROVISED);
}

TEST("a store that cannot be written is reported, and v1 goes on without it") {
  folder_at(STORE)->refuses_write = true;
  use_store(g);
  CHECK_TEXT(generator_store_failure(g), "cannot write idmint.store");
  CHECK_EQUAL(next_uuid(g, V1).sequence, shared->spare_sequence);
  CHECK_TEXT(generator_store_failure(g), "cannot write idmint.store");
  CHECK_EQUAL(count_of(FOLDER_LOCK), 2); // One for the segment, and one attempt at the store.
}

TEST("a failure at a step back is reported too") {
  use_store(g);
  uint64_t first = next_uuid(g, V1).sequence;
  folder_at(STORE)->refuses_lock = true;
  CHECK(sequence_after_step_back(g) != first);
  CHECK_TEXT(generator_store_failure(g), "cannot lock the folder");
}

TEST("a sequence that another generator could not store is reported, in any epoch") {
  use_store(g);
  for (unsigned epoch = 0; epoch < 64; epoch += 63) {
    uint16_t entry = shared->fixed_sequences[epoch];
    shared->fixed_sequences[epoch] = SEQUENCE_IMPROVISED;
    CHECK_TEXT(generator_store_failure(g), "another generator could not write it");
    shared->fixed_sequences[epoch] = entry;
  }
}

TEST("another attempt stores the sequences that are in use, and clears the failure") {
  folder_at(STORE)->refuses_lock = true;
  use_store(g);
  next_uuid(g, V1);
  uint64_t second = sequence_after_step_back(g);

  unsigned before = count_of(FOLDER_LOCK);
  use_store(g);
  CHECK_EQUAL(count_of(FOLDER_LOCK), before + 1); // It waits for a held lock only once.

  folder_at(STORE)->refuses_lock = false;
  use_store(g);
  CHECK_TEXT(generator_store_failure(g), "");
  CHECK_EQUAL(folder_at(STORE)->writes, 2);
  CHECK_EQUAL(stored_sequence(), second);
  CHECK_EQUAL(next_uuid(g, V1).sequence, second);
}

TEST("nothing of a damaged segment gets into the store") {
  use_store(g);
  next_uuid(g, V1);
  segment_retire(shared);
  move_time_ms(-HOUR_MS);
  CHECK(!can_generate(g, V1));
  shared->fixed_sequences[7] = 0x1234;
  use_store(g);
  CHECK_EQUAL(folder_at(STORE)->writes, 1);
}
