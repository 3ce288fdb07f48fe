// The wait after lost swaps, on a cycle counter that counts nanoseconds and that this file moves.
#include <stdio.h>

#include "../../../native/os/cycles.h"

static uint64_t counter, step, readings;

static uint64_t fake_cycles(void) {
  return readings++, counter += step;
}

#define cycles_now fake_cycles
#include "../../../native/allocator/backoff.h"

static void show(const char *what, uint64_t cycles_per_ms, uint64_t since_loss, uint64_t pace) {
  wall_clock clock = {.cycles_per_ms = cycles_per_ms, .last_seen = counter = 1000000};
  step = pace, readings = 0;
  back_off_if_busy(&clock, counter - since_loss);
  printf("%s: %d readings\n", what, (int)readings);
}

int main(void) {
  show("straight after a loss", NS_PER_MS, 40, 100);
  show("after other work", NS_PER_MS, 100, 100);
  show("with no counter to trust", 0, 40, 100);
  show("on a counter that stands still", NS_PER_MS, 40, 0);
  show("on a counter that goes back", NS_PER_MS, 40, -1);
}
