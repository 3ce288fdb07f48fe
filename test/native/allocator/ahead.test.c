// Whether a line's epochs are ahead of the clock.
#include "support/claimers.h"

BEFORE_EACH {
  clock_read(&alice.clock);
}

TEST("the epoch of the latest claim is ahead when it leads by more than 1 ms") {
  timeline.active = 3;
  timeline.next[3] = AT(NOW + TICKS_PER_MS + 1, 0);
  CHECK(!allocator_is_ahead(&timeline, RANDOM_NODE_SCALE, &alice.clock));
  timeline.next[3]++;
  CHECK(allocator_is_ahead(&timeline, RANDOM_NODE_SCALE, &alice.clock));
  timeline.active = 2;
  CHECK(!allocator_is_ahead(&timeline, RANDOM_NODE_SCALE, &alice.clock));
}

TEST("any one of the 64 epochs counts as some being ahead") {
  for (unsigned epoch = 0; epoch < 64; epoch++) {
    CHECK(!allocator_is_any_ahead(&timeline, V7_SCALE, &alice.clock));
    leave_epochs_ahead(V7_SCALE, epoch, epoch + 1);
    CHECK(allocator_is_any_ahead(&timeline, V7_SCALE, &alice.clock));
    timeline.next[epoch] = 0;
  }
}

TEST("all are ahead of the real clock when 64 are") {
  leave_epochs_ahead(V7_SCALE, 0, 63);
  CHECK(!allocator_is_all_ahead(&timeline, V7_SCALE, &alice.clock));
  leave_epochs_ahead(V7_SCALE, 63, 64);
  CHECK(allocator_is_all_ahead(&timeline, V7_SCALE, &alice.clock));
}

TEST("all are ahead of a faked clock when the first 48 are") {
  fake_clock.faked_by_ms = 60000;
  leave_epochs_ahead(V7_SCALE, 0, 47);
  CHECK(!allocator_is_all_ahead(&timeline, V7_SCALE, &alice.clock));
  leave_epochs_ahead(V7_SCALE, 47, 48);
  CHECK(allocator_is_all_ahead(&timeline, V7_SCALE, &alice.clock));
}
