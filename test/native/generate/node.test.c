// The choice of a hardware address, and who else on the machine uses it.
#include "generate/node.h"

#include <stdlib.h>

#include "support/generators.h"

// Leading hex digits.
static const char *const COMMON_PREFIXES =
    "000569 000c29 001c14 005056 0003ff 00155d 001dd8 000d3a 0017fa 002248 6045bd 70a8a5 7c1e52 "
    "7ced8d 080027 000f4b 0021f6 000017 00163e 10666a 001c42 001851 c43772 7c4c58 90b8d0 001a4a "
    "545200 bc2411 506b8d 589cfc 00a098 00005e0001 00005e0002 00000c07ac 00000c9ff 000573a00 "
    "0007b400 443839ff 00059a3c 00090ffe 00090faa 000000 001122 acde48 000102030405 888888888788 "
    "000a3500 00904c 00e04c3600 00e04c6800 00e04c534458 0c5b8f279a64 582c80139263 001e101f0000 ";

typedef struct {
  uint64_t first, end;
} range;

static size_t read_ranges(range *ranges) {
  size_t count = 0;
  for (char *end, *at = (char *)COMMON_PREFIXES; *at; at = end + 1) {
    uint64_t prefix = strtoull(at, &end, 16), free_bits = 48 - 4 * (end - at);
    ranges[count++] = (range){prefix << free_bits, (prefix + 1) << free_bits};
  }
  return count;
}

TEST("addresses of hypervisors, routers and placeholders are common, and their neighbours not") {
  range ranges[64];
  size_t count = read_ranges(ranges);
  for (range *r = ranges; r < ranges + count; r++) {
    const uint64_t edges[] = {(r->first - 1) & 0xffffffffffff, r->first, r->end - 1, r->end};
    for (size_t i = 0; i < LENGTH(edges); i++) {
      bool is_listed = false;
      for (range *any = ranges; any < ranges + count; any++)
        is_listed |= any->first <= edges[i] && edges[i] < any->end;
      CHECK_EQUAL(node_is_common(edges[i]), is_listed);
    }
  }
}

TEST("a node has 48 bits") {
  CHECK_EQUAL(MAX_NODE, 0xffffffffffff);
}

static uint64_t choice_between(os_interface first, os_interface second) {
  fake_machine.interfaces[0] = first, fake_machine.interfaces[1] = second;
  fake_machine.interface_count = 2;
  return node_of_hardware();
}

TEST("universal comes before local, the machine's own before common, and then up before down") {
  const os_interface best_first[] = {
      {0x3cecef000001, true},  {0x3cecef000002, false}, {0x005056000003, true},
      {0x005056000004, false}, {0x020000000005, true},  {0x020000000006, false},
  };
  for (const os_interface *better = best_first; better < best_first + 6; better++) {
    for (const os_interface *worse = better + 1; worse < best_first + 6; worse++) {
      CHECK_EQUAL(choice_between(*better, *worse), better->address);
      CHECK_EQUAL(choice_between(*worse, *better), better->address);
    }
  }
}

TEST("among equals the first is taken") {
  CHECK_EQUAL(choice_between((os_interface){NODE + 1}, (os_interface){NODE}), NODE + 1);
}

TEST("an address of zeros or a multicast one is never taken") {
  os_interface zeros = {0, true}, multicast = {0x01005e000001, true}, local = {0x020000000001};
  CHECK_EQUAL(node_of_hardware(), 0);
  CHECK_EQUAL(choice_between(multicast, zeros), 0);
  CHECK_EQUAL(choice_between(zeros, local), local.address);
}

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
