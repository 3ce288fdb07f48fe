// Which clock sequence each epoch gets. "Clock sequences" in docs/internals.md has the rules.
#include "state/store.h"
#include "support/fakes.h"

#define STORE "/store"
#define NAME "idmint.store"

enum { SPARE = 1000, V6 = 15000 }; // The segment's spare sequence, and the first of v6's.

static segment s;
static os_lock_table table;
static failure why;

static void new_segment(void) {
  memset(&s, 0, sizeof s);
  s.spare_sequence = SPARE, s.random_sequence = V6;
  os_lock_table_close(&table);
  store_open_lock_table((os_location){STORE}, &table);
}

BEFORE_EACH {
  table = (os_lock_table){0};
  why = (failure){0};
  new_segment();
}

static fake_file *file(void) {
  return file_at(STORE, NAME);
}

static bool try_to_record(unsigned epoch) {
  return store_record((os_location){STORE}, &table, &s, epoch, &why);
}

// Returns the sequence that the epoch gets, if the kernel gives that random number.
static uint64_t record(unsigned epoch, uint32_t random) {
  fake_random.next_bytes = &random;
  CHECK(try_to_record(epoch));
  fake_random.next_bytes = NULL;
  uint64_t sequence = read_number(file(), 40, 8);
  CHECK_BETWEEN(sequence, 0, 0x3fff);
  CHECK_EQUAL(s.fixed_sequences[epoch], sequence + 0x4000);
  return sequence;
}

static uint64_t improvise(unsigned epoch) {
  store_improvise(&table, &s, epoch);
  CHECK_BETWEEN(s.fixed_sequences[epoch], 0x8000, 0xbfff);
  return s.fixed_sequences[epoch] - 0x8000;
}

// Leaves a new segment, and a store whose last sequence is `last`.
static void start_after(uint64_t last) {
  new_segment();
  record(0, 0);
  write_number(file(), 40, 8, last);
  write_number(file(), 12, 4, checksum_of(file(), 48));
  new_segment();
}

TEST("a new store has format version 1, is durable, and starts at the spare sequence") {
  CHECK_EQUAL(record(0, 77), SPARE);
  CHECK(memcmp(file()->bytes, "idmintST\1\0\0\0", 12) == 0);
  CHECK_EQUAL(read_number(file(), 12, 4), checksum_of(file(), 48));
  CHECK_EQUAL(read_number(file(), 24, 8), file()->origin.inode);
  CHECK(file()->size == 48 && file()->is_durable);
}

TEST("a new segment takes a sequence a random 1 to 5,120 after the last, modulo 2^14") {
  const uint32_t cases[][3] = {{100, 0, 101}, {100, 5119, 5220}, {100, 5120, 101}, {16383, 2, 2}};
  for (size_t i = 0; i < LENGTH(cases); i++) {
    start_after(cases[i][0]);
    CHECK_EQUAL(record(0, cases[i][1]), cases[i][2]);
  }
}

TEST("each later epoch takes the next sequence") {
  for (unsigned epoch = 0; epoch < 64; epoch++) CHECK_EQUAL(record(epoch, 999), SPARE + epoch);
}

TEST("an epoch that is out of turn still differs from epoch 0 by its number, modulo 64") {
  record(0, 0);
  CHECK_EQUAL(record(5, 0), SPARE + 5);
  CHECK_EQUAL(record(4, 0), SPARE + 64 + 4);
}

TEST("an epoch's sequence is set once") {
  record(0, 0);
  CHECK_EQUAL(record(0, 50), SPARE);
  store_improvise(&table, &s, 0);
  CHECK_EQUAL(s.fixed_sequences[0], SPARE + 0x4000);
  CHECK_EQUAL(count_of(FOLDER_LOCK), 1);
}

TEST("a damaged store is replaced, and starts afresh") {
  for (size_t at = 40; at < 48; at += 7) {
    start_after(100);
    file()->bytes[at] ^= 1;
    CHECK_EQUAL(record(0, 0), SPARE);
  }
}

TEST("a copied store gives a sequence beyond any next step, and over 4,096 from the last") {
  const uint32_t cases[][2] = {{0, 5376}, {6655, 12031}, {6656, 5376}};
  for (size_t i = 0; i < LENGTH(cases); i++) {
    start_after(100);
    file()->origin.inode++;
    CHECK_EQUAL(record(0, cases[i][0]), 100 + cases[i][1]);
  }
}

TEST("a store with a second name counts as copied") {
  start_after(100);
  file()->links = 2;
  CHECK_EQUAL(record(0, 0), 100 + 5376);
}

TEST("a store on another device is a copy, unless devices are renumbered and its birth is known") {
  for (int renumbers = 0; renumbers < 2; renumbers++) {
    for (int has_birth = 0; has_birth < 2; has_birth++) {
      start_after(100);
      fake_machine.renumbers_devices = renumbers;
      file()->origin.device++;
      if (!has_birth) file()->origin.birth_ns = 0;
      CHECK_EQUAL(record(0, 0), renumbers && has_birth ? 101 : 100 + 5376);
    }
  }
}

TEST("epoch 0 keeps clear of v6's 64 sequences, with room for the 63 epochs after it") {
  const uint64_t cases[][2] = {
      {V6 - 64, V6 - 64}, {V6 - 63, V6 + 65}, {V6 + 63, V6 + 127}, {V6 + 64, V6 + 64}};
  for (size_t i = 0; i < LENGTH(cases); i++) {
    start_after(cases[i][0] - 1);
    CHECK_EQUAL(record(0, 0), cases[i][1]);
  }
}

TEST("a later epoch keeps clear of those 64 alone") {
  const uint64_t cases[][2] = {{V6 - 1, V6 - 1}, {V6, V6 + 64}, {V6 + 63, V6 + 127}};
  for (size_t i = 0; i < LENGTH(cases); i++) {
    start_after(cases[i][0] - 1);
    s.fixed_sequences[0] = (cases[i][0] - 641) + 0x4000;
    CHECK_EQUAL(record(1, 0), cases[i][1]);
  }
}

TEST("v6's sequences are avoided where they wrap round too") {
  start_after(9);
  s.random_sequence = 16380;
  CHECK_EQUAL(record(0, 0), 10 + 64);
}

TEST("a sequence that a running thread has reserved is skipped, and its neighbour is not") {
  start_after(16383);
  reserve_elsewhere(STORE, 0);
  reserve_elsewhere(STORE, 64);
  reserve_elsewhere(STORE, 129);
  CHECK_EQUAL(record(0, 0), 128);
}

TEST("the search goes once round, and then ends even if all are reserved") {
  for (uint64_t i = 0; i < 256; i++) reserve_elsewhere(STORE, (SPARE + 64 * i) % 16384);
  CHECK_EQUAL(improvise(0), SPARE - 64);
}

static void check_that_it_is_unseen(void) {
  CHECK_EQUAL(s.fixed_sequences[0], 0);
}

static void check_that_it_is_reserved(void) {
  CHECK(is_reserved(STORE, SPARE, 1));
}

TEST("a sequence is on the disk before anyone sees it, and reserved before the lock is freed") {
  interrupt_before(FILE_PUBLISH, 1, check_that_it_is_unseen);
  interrupt_before(FOLDER_CLOSE, 1, check_that_it_is_reserved);
  record(0, 0);
}

static void another_process_records(void) {
  CHECK(try_to_record(0));
}

static void another_process_records_and_stops(void) {
  another_process_records();
  folder_at(STORE)->refuses_lock = true;
}

TEST("a sequence that is recorded during the wait for the lock is not recorded again") {
  interrupt_before(FOLDER_LOCK, 1, another_process_records);
  CHECK(try_to_record(0));
  CHECK_EQUAL(folder_at(STORE)->writes, 1);
}

TEST("nor does it matter then if the lock never comes") {
  interrupt_before(FOLDER_LOCK, 1, another_process_records_and_stops);
  CHECK(try_to_record(0));
}

static void another_process_improvises(void) {
  s.fixed_sequences[0] = 77 + 0x8000;
}

TEST("a sequence that is improvised during the write stays, since it may be in use") {
  interrupt_before(FILE_PUBLISH, 1, another_process_improvises);
  CHECK(try_to_record(0));
  CHECK_EQUAL(s.fixed_sequences[0], 77 + 0x8000);
}

TEST("the store goes on from a sequence that was improvised") {
  start_after(100);
  CHECK_EQUAL(improvise(0), SPARE);
  CHECK_EQUAL(record(0, 0), SPARE);
}

TEST("each step that fails gives its reason, and leaves the epoch without a sequence") {
  start_after(100);
  fake_folder *folder = folder_at(STORE);
  const struct {
    bool *fails;
    const char *reason;
  } steps[] = {
      {&folder->refuses_open, "cannot open the folder"},
      {&folder->refuses_lock, "cannot lock the folder"},
      {&fake_random.kernel_fails, "no random bytes"},
      {&file()->is_refused, "cannot open idmint.store"},
      {&folder->refuses_write, "cannot write idmint.store"},
  };
  for (size_t i = 0; i < LENGTH(steps); i++) {
    *steps[i].fails = true;
    CHECK(!try_to_record(0));
    CHECK_TEXT(why.text, steps[i].reason);
    CHECK_EQUAL(s.fixed_sequences[0], 0);
    *steps[i].fails = false;
  }
}

TEST("improvised sequences follow an improvised epoch 0") {
  s.fixed_sequences[0] = 77 + 0x8000;
  CHECK_EQUAL(improvise(3), 77 + 3);
}

TEST("after a recorded epoch 0, they keep away from where the store will go on") {
  record(0, 0);
  CHECK_BETWEEN(improvise(3), SPARE + 5376, SPARE + 12095);
  CHECK_EQUAL(improvise(3) % 64, (SPARE + 3) % 64);
}

TEST("how far away depends on the segment's random bits") {
  record(0, 0);
  uint64_t first = improvise(3);
  s.fixed_sequences[3] = 0;
  s.random_sequence += 640;
  CHECK_EQUAL(improvise(3), first + 640);
}

TEST("of two processes that improvise at once, the first one's sequence stays") {
  interrupt_before(SWAP, 1, another_process_improvises);
  CHECK_EQUAL(improvise(0), 77);
}

TEST("the lock table is opened once, and not at all without its folder") {
  store_open_lock_table((os_location){STORE}, &table);
  folder_at(STORE)->refuses_open = true;
  store_open_lock_table((os_location){STORE}, &(os_lock_table){0});
  CHECK_EQUAL(fake_machine.open_lock_tables, 1);
}
