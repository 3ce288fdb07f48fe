#include "claimers.h"

line timeline;
claimer alice, bob, carol;

BEFORE_EACH {
  memset(&timeline, 0, sizeof timeline);
  alice = (claimer){.cursor.clock = &alice.clock};
  bob = (claimer){.cursor.clock = &bob.clock};
  carol = (claimer){.cursor.clock = &carol.clock};
}

void set_tick(uint64_t tick) {
  set_time_ns(tick * 100);
}

void run_clock_from(uint64_t tick) {
  set_tick(tick);
  fake_clock.step_ns = 10;
}

block take(claimer *who, scale scale, uint64_t wanted) {
  clock_read(&who->clock);
  return allocator_take(&timeline, scale, &who->cursor, wanted, false);
}

block take_keeping_blocks(claimer *who, scale scale, uint64_t wanted) {
  clock_read(&who->clock);
  return allocator_take(&timeline, scale, &who->cursor, wanted, true);
}

void leave_epochs_ahead(scale scale, unsigned first, unsigned end) {
  for (unsigned epoch = first; epoch < end; epoch++)
    timeline.next[epoch] = (START_MS + 3600000) * scale.ticks_per_ms << scale.lane_bits;
}
