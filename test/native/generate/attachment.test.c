// Which generators share a segment, and what is released when.
#include "support/generators.h"

static thread *t;
static failure why;

BEFORE_EACH {
  t = thread_new();
  why = (failure){0};
}

TEST("a new generator has no segment, and makes nothing") {
  generator *g = generator_new(t, true, false);
  CHECK(!generator_is_attached(g) && !can_generate(g, V6) && !format_series(g, V7, AS_UUID).data);
  generator_free(g);
  thread_free(t);
  CHECK_EQUAL(fake_heap.blocks, 0);
}

TEST("a thread's generators on one folder share one mapping, which the last one releases") {
  generator *first = attach(t, FOLDER, true), *second = attach(t, FOLDER, true);
  CHECK_EQUAL(folder_at(FOLDER)->mappings, 1);
  generator_free(first);
  CHECK(can_generate(second, V6));
  generator_detach(second);
  CHECK(!generator_is_attached(second));
  CHECK_EQUAL(folder_at(FOLDER)->mappings, 0);
  generator_free(second);
  CHECK_EQUAL(fake_heap.blocks, 1);
}

TEST("a thread's generators keep one order, even without machine order") {
  const char *folders[] = {FOLDER, NULL};
  for (size_t f = 0; f < LENGTH(folders); f++) {
    generator *both[] = {attach(t, folders[f], false), attach(t, folders[f], false)};
    for (uint64_t i = 0; i < 20; i++) CHECK_EQUAL(next_uuid(both[i % 2], V7).lane, i);
  }
}

TEST("generators on different folders share nothing, and may be freed in any order") {
  const char *folders[] = {"/a", "/b", "/c"};
  for (size_t freed = 0; freed < 3; freed++) {
    generator *each[3];
    for (size_t i = 0; i < 3; i++) each[i] = attach(t, folders[i], true);
    generator_detach(each[freed]);
    for (size_t i = 0; i < 3; i++) {
      generator *another = attach(t, folders[i], true);
      CHECK(generator_is_at(another, (os_location){folders[i]}));
      CHECK(!generator_is_at(another, (os_location){folders[(i + 1) % 3]}));
      CHECK_EQUAL(folder_at(folders[i])->mappings, 1);
      generator_free(another);
    }
    for (size_t i = 0; i < 3; i++) generator_free(each[i]);
    CHECK_EQUAL(fake_heap.blocks, 1);
  }
}

TEST("a mapping that a full disk has turned into zeros is not shared with a new generator") {
  generator *old = attach(t, FOLDER, true);
  replace_mapping_with_zeros(old->attachment->segment);
  generator *fresh = attach(t, FOLDER, true);
  CHECK(!can_generate(old, V6) && can_generate(fresh, V6));
  CHECK_EQUAL(generator_random_node(fresh), generator_random_node(old));
}

static void wipe_segment(void) {
  memset(file_at(FOLDER, "idmint.segment")->bytes, 0, 2048);
}

TEST("a segment that is wiped just before it is mapped is not intact") {
  attach(thread_new(), FOLDER, true);
  interrupt_before(FOLDER_CLOSE, 1, wipe_segment);
  CHECK(!generator_is_intact(attach(t, FOLDER, true)));
}

TEST("a thread's private segment outlasts its generators, and goes with the thread") {
  generator *first = attach(t, NULL, true);
  uint64_t node = next_uuid(first, V6).node;
  generator_free(first);
  generator *second = attach(t, NULL, true);
  CHECK_EQUAL(next_uuid(second, V6).node, node + 1);
  generator_free(second);
  thread_free(t);
  CHECK_EQUAL(fake_heap.blocks, 0);
}

TEST("a generator with a clock of its own has a segment of its own") {
  generator *own = generator_new(t, true, true);
  CHECK(generator_attach(own, (os_location){0}, &why));
  CHECK(generator_random_node(own) != generator_random_node(attach(t, NULL, true)));
}

TEST("attaching again releases the old segment, and forgets the node and the store") {
  generator *g = attach(t, "/old", true);
  generator_set_fixed_node(g, NODE);
  folder_at("/store")->refuses_lock = true;
  generator_use_store(g, (os_location){"/store"});
  folder_at("/store")->refuses_lock = false;
  CHECK(generator_attach(g, (os_location){FOLDER}, &why));
  CHECK_EQUAL(folder_at("/old")->mappings, 0);
  CHECK_EQUAL(fake_machine.open_lock_tables, 0);
  CHECK_TEXT(generator_store_failure(g), "");
  CHECK(!can_generate(g, V1));
  for (int i = 0; i < 2; i++) next_uuid(g, V1_ANY_NODE), move_time_ms(-HOUR_MS);
  CHECK_EQUAL(folder_at("/store")->writes, 0);
}

TEST("an attempt to attach that fails changes nothing") {
  generator *g = attach(t, FOLDER, true);
  generator_set_random_nodes(g);
  folder_at("/other")->refuses_open = true;
  CHECK(!generator_attach(g, (os_location){"/other"}, &why));
  CHECK_TEXT(why.text, "cannot open the folder");
  CHECK(generator_is_attached(g) && can_generate(g, V1));
}

TEST("the first UUID of a new segment is not dated by a reading from before it") {
  generator *g = attach(t, "/old", true);
  next_uuid(g, V6);
  fake_clock.ns += 500;
  CHECK(generator_attach(g, (os_location){FOLDER}, &why));
  CHECK_EQUAL(next_uuid(g, V6).tick, START_TICK + 5);
}

TEST("without memory there is no thread and no generator") {
  fake_heap.fails_at = 1;
  CHECK(!thread_new());
  fake_heap.fails_at = 1;
  CHECK(!generator_new(t, true, false));
}

static void check_attaching_without_memory(const char *folder, unsigned allocation) {
  generator *g = generator_new(t, true, false);
  fake_heap.fails_at = allocation;
  why = (failure){0};
  CHECK(!generator_attach(g, (os_location){folder}, &why));
  CHECK_TEXT(why.text, "out of memory");
  generator_free(g);
  CHECK_EQUAL(fake_heap.blocks, 1);
}

TEST("without memory attaching fails, and leaks nothing") {
  check_attaching_without_memory(NULL, 1);
  check_attaching_without_memory(NULL, 2);
  check_attaching_without_memory(FOLDER, 1);
  CHECK_EQUAL(folder_at(FOLDER)->mappings, 0);
}

TEST("a thread has the best routines, unless it asks for the portable ones") {
  CHECK(t->hex == hex_best() && t->base32 == base32_best() && t->sha1 == sha1_best());
  thread_use_routines(t, true);
  CHECK(t->hex == hex_portable && t->base32 == base32_portable && t->sha1 == sha1_portable);
}
