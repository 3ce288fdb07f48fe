#include "node.h"

// Addresses that are drawn at random from a small range, copied with a disk, passed from machine to
// machine, or the same in every unit of a product.
// clang-format off
static const struct {
  uint64_t prefix;
  unsigned bits;
} COMMON[] = {
    // Hypervisors and clouds.
    {0x000569, 24}, {0x000c29, 24}, {0x001c14, 24}, {0x005056, 24}, // VMware
    {0x0003ff, 24}, {0x00155d, 24}, {0x001dd8, 24},                 // Virtual PC, Hyper-V
    {0x000d3a, 24}, {0x0017fa, 24}, {0x002248, 24},                 // Azure
    {0x6045bd, 24}, {0x70a8a5, 24}, {0x7c1e52, 24}, {0x7ced8d, 24}, // Azure
    {0x080027, 24}, {0x000f4b, 24}, {0x0021f6, 24}, {0x000017, 24}, // VirtualBox, Oracle
    {0x00163e, 24}, {0x10666a, 24},                                 // Xen, LXD, Incus
    {0x001c42, 24}, {0x001851, 24}, {0xc43772, 24},                 // Parallels, Virtuozzo
    {0x7c4c58, 24}, {0x90b8d0, 24},                                 // Scale Computing, SmartOS
    {0x001a4a, 24}, {0x545200, 24}, {0xbc2411, 24}, {0x506b8d, 24}, // oVirt, KVM, Proxmox, Nutanix
    {0x589cfc, 24}, {0x00a098, 24},                                 // bhyve
    // Virtual routers and tunnels.
    {0x00005e0001, 40}, {0x00005e0002, 40},                         // VRRP and CARP
    {0x00000c07ac, 40}, {0x00000c9ff, 36}, {0x000573a00, 36},       // HSRP
    {0x0007b400, 32}, {0x443839ff, 32},                             // GLBP, Cumulus
    {0x00059a3c, 32}, {0x00090ffe, 32}, {0x00090faa, 32},           // AnyConnect, FortiClient
    // Placeholders, and the defaults of hardware with no address of its own.
    {0x000000, 24}, {0x001122, 24}, {0xacde48, 24}, {0x000102030405, 48},
    {0x888888888788, 48}, {0x000a3500, 32}, {0x00904c, 24},         // Intel, Xilinx, Broadcom
    {0x00e04c3600, 40}, {0x00e04c6800, 40}, {0x00e04c534458, 48},   // USB adapters
    {0x0c5b8f279a64, 48}, {0x582c80139263, 48}, {0x001e101f0000, 48}, // USB modems
};
// clang-format on

bool node_is_common(uint64_t node) {
  for (size_t i = 0; i < sizeof COMMON / sizeof *COMMON; i++) {
    if (node >> (48 - COMMON[i].bits) == COMMON[i].prefix) return true;
  }
  return false;
}

static int merit(os_interface candidate) {
  if (candidate.address == 0 || candidate.address & NODE_MULTICAST) return 0;
  int rank = candidate.address & NODE_LOCAL ? 1 : node_is_common(candidate.address) ? 2 : 3;
  return 2 * rank + candidate.up;
}

static void keep_better(os_interface candidate, void *context) {
  os_interface *best = context;
  if (merit(candidate) > merit(*best)) *best = candidate;
}

uint64_t node_of_hardware(void) {
  os_interface best = {0};
  os_each_interface(keep_better, &best);
  return best.address;
}

// A node has a row of the machine's lock table, picked by a hash, and each state has a place in
// that row. Two nodes that meet in one row only make `auto` too careful.
enum { ROW_BITS = 62 - STATE_ID_BITS };

static bool has_neighbour(const os_lock_table *table, uint64_t row, uint64_t place) {
  return os_lock_table_is_reserved(table, row, place) ||
         os_lock_table_is_reserved(table, row + place + 1,
                                   (UINT64_C(1) << STATE_ID_BITS) - place - 1);
}

// Each reserves before it looks for the last time, so of two that race, at least one sees the
// other.
bool node_announce(attachment *attachment, uint64_t node, uint64_t state_id, bool only_if_free) {
  os_lock_table *table = &attachment->machine_lock_table;
  if (!table->open && !os_lock_table_of_machine(table)) return false;
  uint64_t row = node * UINT64_C(0x9e3779b97f4a7c15) >> (64 - ROW_BITS) << STATE_ID_BITS;
  if (only_if_free && has_neighbour(table, row, state_id)) return false;
  return os_lock_table_reserve(table, row + state_id) && !has_neighbour(table, row, state_id);
}
