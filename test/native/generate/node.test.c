// Who else on the machine uses a hardware address.
#include "support/generators.h"

#define LAST_STATE ((UINT64_C(1) << 42) - 1)

static bool announce(uint64_t node, uint64_t state_id, bool only_if_free) {
  return generator_announce_node(attach(thread_new(), NULL, true), node, state_id, only_if_free);
}

TEST("any number of threads of one state may have a node") {
  for (int i = 0; i < 3; i++) CHECK(announce(NODE, 7, i % 2));
}

TEST("no other state has it then, whatever the two are called") {
  const uint64_t ids[] = {0, 1, 2, LAST_STATE - 1, LAST_STATE};
  generator *first = attach(thread_new(), NULL, true), *second = attach(thread_new(), NULL, true);
  uint64_t node = NODE;
  for (size_t a = 0; a < LENGTH(ids); a++) {
    for (size_t b = 0; b < LENGTH(ids); b++, node++) {
      CHECK(generator_announce_node(first, node, ids[a], true));
      CHECK_EQUAL(generator_announce_node(second, node, ids[b], true), a == b);
    }
  }
  CHECK_EQUAL(fake_machine.open_lock_tables, 2);
}

TEST("a node has the same place in the lock table in every release, and no neighbour counts") {
  uint64_t node = 0x3cecef123456, row = UINT64_C(0xf5fd5) << 42; // The top 20 bits of its hash.
  reserve_elsewhere(NULL, row - 1);
  reserve_elsewhere(NULL, row + LAST_STATE + 1);
  CHECK(announce(node, 7, true));
  CHECK(is_reserved(NULL, row + 7, 1));
}

TEST("a state that only asks leaves the first undisturbed, and one that insists does not") {
  CHECK(announce(NODE, 1, true));
  CHECK(!announce(NODE, 2, true));
  CHECK(announce(NODE, 1, true));
  CHECK(!announce(NODE, 2, false));
  CHECK(!announce(NODE, 1, true));
}

static void another_state_announces(void) {
  announce(NODE, 2, true);
}

TEST("a state that announces between another's look and its reservation is seen") {
  interrupt_before(RESERVATION, 1, another_state_announces);
  CHECK(!announce(NODE, 1, true));
}

TEST("a node is free again when its state has gone") {
  generator *g = new_process();
  CHECK(generator_announce_node(g, NODE, 1, true));
  generator_free(g);
  CHECK(announce(NODE, 2, true));
}

TEST("a node that cannot be announced does not count as free") {
  fake_machine.refuses_reservations = true;
  CHECK(!announce(NODE, 1, true));
  fake_machine = (struct fake_machine){.lacks_lock_table = true};
  CHECK(!announce(NODE, 1, true));
}
