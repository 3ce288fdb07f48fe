// Which segment a folder gives, and the format of its file. docs/internals.md describes both.
#include "state/segment.h"
#include "support/fakes.h"

#define FOLDER "/state"
#define NAME "idmint.segment"

static failure why;

BEFORE_EACH {
  why = (failure){0};
}

static segment *map(void) {
  return segment_map((os_location){FOLDER}, &why);
}

static fake_file *file(void) {
  return file_at(FOLDER, NAME);
}

// Returns its node, by which it is known.
static uint64_t open_segment(void) {
  segment *mapped = map();
  CHECK(mapped);
  uint64_t node = mapped->random_node;
  segment_unmap(mapped);
  return node;
}

static void seal(void) {
  write_number(file(), 12, 4, checksum_of(file(), 88));
}

static void check_failure(const char *text) {
  CHECK(!map());
  CHECK_TEXT(why.text, text);
}

TEST("a new segment has format version 1") {
  fake_random.next_bytes = (uint64_t[]){UINT64_C(0x123456789aff0000), 0xe222d111};
  open_segment();
  fake_file expected = {.bytes = (uint8_t[2048]){"idmintSG\1"}};
  write_number(&expected, 16, 8, file()->origin.device);
  write_number(&expected, 24, 8, file()->origin.inode);
  write_number(&expected, 32, 8, file()->origin.birth_ns);
  memcpy(expected.bytes + 40, fake_machine.boot_id, 36);
  write_number(&expected, 76, 2, 0x1111);
  write_number(&expected, 78, 2, 0x2222);
  write_number(&expected, 80, 8, 0x133456789ac0);
  write_number(&expected, 1984, 8, 0x133456789ac0);
  write_number(&expected, 12, 4, checksum_of(&expected, 88));
  CHECK_EQUAL(file()->size, 2048);
  for (size_t at = 0; at < 2048; at += 8)
    CHECK_EQUAL(read_number(file(), at, 8), read_number(&expected, at, 8));
  CHECK(!file()->is_durable);
}

TEST("the time lines and the sequences lie where that format has them") {
  segment *s = map();
  line *lines[] = {&s->fixed_node_line, &s->random_node_line, &s->v7_line};
  for (size_t i = 0; i < 3; i++) {
    lines[i]->start = 10 + i;
    lines[i]->active = 20 + i;
    lines[i]->next[63] = 30 + i;
    CHECK_EQUAL(read_number(file(), 128 + 576 * i, 8), 10 + i);
    CHECK_EQUAL(read_number(file(), 128 + 576 * i + 8, 8), 20 + i);
    CHECK_EQUAL(read_number(file(), 128 + 576 * i + 64 + 63 * 8, 8), 30 + i);
  }
  s->fixed_sequences[63] = 40;
  CHECK_EQUAL(read_number(file(), 1856 + 63 * 2, 2), 40);
  segment_retire(s);
  CHECK_EQUAL(read_number(file(), 1984, 8), 0);
}

TEST("the node has 41 random bits, and each sequence 14") {
  fake_random.next_bytes = (uint64_t[]){UINT64_MAX, UINT64_MAX};
  segment *s = segment_private(&why);
  CHECK_EQUAL(s->random_node, 0xffffffffffc0);
  CHECK(s->random_sequence == 0x3fff && s->spare_sequence == 0x3fff);
  fake_random.next_bytes = (uint64_t[]){0, 0};
  CHECK_EQUAL(segment_private(&why)->random_node, 0x010000000000);
}

TEST("a good segment is opened without a lock or a write, however it has been used") {
  uint64_t node = open_segment();
  memset(file()->bytes + 88, 0x5a, 1984 - 88);
  CHECK_EQUAL(open_segment(), node);
  CHECK_EQUAL(count_of(FOLDER_LOCK), 1);
  CHECK_EQUAL(folder_at(FOLDER)->writes, 1);
  CHECK_EQUAL(folder_at(FOLDER)->mappings, 0);
}

TEST("a segment is replaced if any byte of its sealed part or its trailer has changed") {
  for (size_t at = 0; at < 1992; at = at == 87 ? 1984 : at + 1) {
    if (at >= 9 && at < 12) continue; // That would make the version a newer one.
    uint64_t node = open_segment();
    file()->bytes[at] ^= 1;
    CHECK(open_segment() != node);
  }
}

TEST("a segment of another size is replaced") {
  const size_t sizes[] = {0, 11, 12, 2047, 2049};
  for (size_t i = 0; i < LENGTH(sizes); i++) {
    uint64_t node = open_segment();
    file()->size = sizes[i];
    CHECK(open_segment() != node);
  }
}

TEST("a copy is known by its device, its inode or its birth time, and is replaced") {
  fake_machine.renumbers_devices = true; // Which excuses only a file that outlasts a boot.
  for (int field = 0; field < 3; field++) {
    uint64_t node = open_segment();
    os_origin *origin = &file()->origin;
    ++*(field == 0 ? &origin->device : field == 1 ? &origin->inode : &origin->birth_ns);
    CHECK(open_segment() != node);
  }
}

TEST("a birth time that is hidden from the reader or the maker is not compared") {
  uint64_t node = open_segment();
  file()->origin.birth_ns = 0;
  CHECK_EQUAL(open_segment(), node);
  file()->origin.birth_ns = 5;
  write_number(file(), 32, 8, 0);
  seal();
  CHECK_EQUAL(open_segment(), node);
}

TEST("a segment of an earlier boot is replaced, in memory too") {
  folder_at(FOLDER)->in_memory = true;
  uint64_t node = open_segment();
  reboot();
  CHECK(open_segment() != node);
}

TEST("in memory, processes with and without the boot ID share a segment, whoever made it") {
  const char *boot_id = fake_machine.boot_id;
  folder_at(FOLDER)->in_memory = true;
  uint64_t node = open_segment();
  fake_machine.boot_id = NULL;
  CHECK_EQUAL(open_segment(), node);

  delete_file(FOLDER, NAME);
  node = open_segment();
  CHECK(memcmp(file()->bytes + 40, (char[36]){0}, 36) == 0);
  fake_machine.boot_id = boot_id;
  CHECK_EQUAL(open_segment(), node);

  folder_at(FOLDER)->in_memory = false;
  CHECK(open_segment() != node);
}

TEST("on a disk there is no segment without the boot ID") {
  fake_machine.boot_id = NULL;
  check_failure("no boot ID (only a folder in memory can do without the boot ID)");
}

TEST("a file of a newer version is left alone, however little of it is known") {
  open_segment();
  write_number(file(), 8, 4, 2);
  file()->size = 12;
  check_failure("idmint.segment has the newer format version 2");
  CHECK_EQUAL(count_of(FOLDER_LOCK), 1);
}

TEST("a file that is too short to show its version, or has another magic, is no newer one") {
  open_segment();
  write_number(file(), 8, 4, 2);
  file()->size = 11;
  open_segment();
  memset(file()->bytes, 0xff, 2048);
  open_segment();
  CHECK_EQUAL(folder_at(FOLDER)->writes, 3);
}

TEST("a file that the system refuses is left alone") {
  open_segment();
  file()->is_refused = true;
  check_failure("cannot open idmint.segment");
}

TEST("each step that fails gives its reason") {
  fake_folder *folder = folder_at(FOLDER);
  const struct {
    bool *fails;
    const char *reason;
  } steps[] = {
      {&folder->refuses_open, "cannot open the folder"},
      {&folder->refuses_lock, "cannot lock the folder"},
      {&fake_random.kernel_fails, "no random bytes"},
      {&folder->refuses_draft, "cannot create a file"},
      {&folder->refuses_write, "cannot write idmint.segment"},
      {&folder->refuses_map, "cannot map the file"},
  };
  for (size_t i = 0; i < LENGTH(steps); i++) {
    *steps[i].fails = true;
    check_failure(steps[i].reason);
    *steps[i].fails = false;
  }
}

static uint64_t winners_node;

static void another_process_makes_it(void) {
  winners_node = open_segment();
}

static void another_process_makes_it_and_stops(void) {
  another_process_makes_it();
  folder_at(FOLDER)->refuses_lock = true;
}

TEST("of two processes that find no segment, the second takes the first one's") {
  interrupt_before(FOLDER_LOCK, 1, another_process_makes_it);
  uint64_t node = open_segment();
  CHECK_EQUAL(node, winners_node);
}

TEST("it does so even if the first never gives up the lock") {
  interrupt_before(FOLDER_LOCK, 1, another_process_makes_it_and_stops);
  uint64_t node = open_segment();
  CHECK_EQUAL(node, winners_node);
}

static void a_newer_release_makes_it(void) {
  open_segment();
  write_number(file(), 8, 4, 2);
}

TEST("a newer file that appears during the wait for the lock is left alone") {
  interrupt_before(FOLDER_LOCK, 1, a_newer_release_makes_it);
  check_failure("idmint.segment has the newer format version 2");
}

static void delete_it(void) {
  delete_file(FOLDER, NAME);
}

TEST("a segment that goes as soon as it is made is a failure") {
  interrupt_before(FILE_OPEN, 3, delete_it);
  check_failure("idmint.segment changed as soon as it was made");
}

TEST("a segment is at its folder until it is damaged, deleted or replaced") {
  os_location location = {FOLDER};
  uint64_t node = open_segment();
  CHECK(segment_is_at(location, node));
  file()->origin.inode++;
  CHECK(!segment_is_at(location, node));
  delete_it();
  CHECK(!segment_is_at(location, node));
  open_segment();
  CHECK(!segment_is_at(location, node));
}

TEST("looking for a segment makes no folder") {
  CHECK(!segment_is_at((os_location){FOLDER}, 1));
  CHECK(!folder_at(FOLDER)->exists);
}

TEST("a private segment is aligned, intact and unused, wherever its memory starts") {
  for (int i = 0; i < 4; i++) {
    segment *own = segment_private(&why);
    CHECK_EQUAL((uintptr_t)own % 64, 0);
    CHECK(segment_is_intact(own, own->random_node));
    CHECK(memcmp((uint8_t *)own + 88, (uint8_t[1984 - 88]){0}, 1984 - 88) == 0);
    segment_free(own);
  }
  CHECK_EQUAL(fake_heap.blocks, 0);
}

TEST("without random bytes there is no private segment") {
  fake_random.kernel_fails = true;
  CHECK(!segment_private(&why));
  CHECK_TEXT(why.text, "no random bytes");
  CHECK_EQUAL(fake_heap.blocks, 0);
}
