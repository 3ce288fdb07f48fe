#include "node.h"

#include "../os/os.h"

static int merit(os_interface candidate) {
  if (candidate.address == 0 || candidate.address & NODE_MULTICAST) return 0;
  return (candidate.address & NODE_LOCAL ? 1 : 3) + candidate.up;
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
