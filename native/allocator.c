// Invariant: a counter only rises, and only by a compare-and-swap from the value last seen in it.
// So the blocks cut from one counter never overlap, and come in the order of their swaps.
//
// Each epoch has a counter of its own and, in the UUID, an identity of its own that never changes.
// The counter that a block came from is therefore its epoch tag: however long a thread is paused,
// it cannot pair one epoch's position with another's identity.
//
// Nothing else bears on uniqueness: not the clock, not `start` or `active`, not the choice of
// epoch. They keep timestamps true and in order. There is no lock and no owner to leave behind.
#include "allocator.h"

#include "os.h"

enum {
  NS_PER_MS = 1000000,
  MAX_BLOCK = 8192,
  PATIENCE = 1000, // This many readings in one tick mean that the clock stands still.
};

static uint64_t min(uint64_t a, uint64_t b) {
  return a < b ? a : b;
}

static uint64_t max(uint64_t a, uint64_t b) {
  return a > b ? a : b;
}

static uint64_t read_tick(const cursor *c) {
  uint64_t ns = c->given_ns ? *c->given_ns : os_now_ns();
  if (c->scale.ticks_per_ms == GREGORIAN_TICKS_PER_MS) return ns / 100;
  return ns / NS_PER_MS * V7_TICKS_PER_MS + ns % NS_PER_MS * V7_TICKS_PER_MS / NS_PER_MS;
}

// The first position that is ahead of the clock.
static uint64_t future(const cursor *c, uint64_t now) {
  return (now + 1) << c->scale.lane_bits;
}

// The first position from `position` on at which a block may start or end.
static uint64_t round_up(const cursor *c, uint64_t position) {
  return c->whole_ticks ? (position + LANES - 1) / LANES * LANES : position;
}

static uint64_t await_tick(const cursor *c, uint64_t now) {
  uint64_t later = now;
  for (int i = 0; i < PATIENCE && later == now; i++) later = read_tick(c);
  return later;
}

// The most recent unclaimed positions, up to `wanted`. If there are none, the clock has stepped
// back or stands still, and the block is the least possible: claims then come slower than positions
// do, so that a running clock catches up.
static block cut(const cursor *c, unsigned epoch, uint64_t next, uint64_t now, uint64_t wanted) {
  uint64_t reach = c->given_ns ? 0 : min(c->scale.ticks_per_ms * 3 / 4, now);
  uint64_t oldest = now - min((wanted - 1) >> c->scale.lane_bits, reach);
  uint64_t first = round_up(c, max(next, oldest << c->scale.lane_bits));
  uint64_t end =
      first < future(c, now) ? min(first + wanted, future(c, now)) : round_up(c, first + 1);
  return (block){first, end, epoch};
}

// Whether an epoch is too far ahead of the clock to claim from. A lead that this thread ran up
// itself, while the clock stood still, is no reason to leave.
static bool out_of_reach(line *line, const cursor *c, unsigned epoch, uint64_t next, uint64_t now) {
  if (next <= future(c, now)) return false;
  if (now == c->claimed_at && epoch == c->held.epoch && next == c->held.end) return false;
  uint64_t hold = c->scale.hold_ms * c->scale.ticks_per_ms;
  return next > future(c, now + hold) || epoch != atomic_load(&line->active);
}

static void claim(line *line, cursor *c, uint64_t wanted, uint64_t now) {
  uint64_t start = atomic_load(&line->start);
  for (unsigned skipped = 0;;) {
    unsigned epoch = (start + skipped) % EPOCHS;
    uint64_t next = atomic_load(&line->next[epoch]);

    if (round_up(c, next) >= future(c, now)) {
      now = read_tick(c); // Read after the counter, so that "ahead" cannot mean "we were paused".
      if (round_up(c, next) == future(c, now)) now = await_tick(c, now);
      if (skipped < EPOCHS && out_of_reach(line, c, epoch, next, now)) {
        skipped++; // After a full round, count on in the first epoch: still unique.
        continue;
      }
    }

    block claimed = cut(c, epoch, next, now, wanted);
    if (!atomic_compare_exchange_strong(&line->next[epoch], &next, claimed.end)) continue;

    if (epoch != atomic_load(&line->active)) atomic_store(&line->active, epoch);
    // Only a thread that saw its own clock step back sends the others here. So processes whose
    // clocks differ settle in different epochs, and do not chase each other through all of them.
    if (skipped && now < c->claimed_at) atomic_compare_exchange_strong(&line->start, &start, epoch);
    c->held = claimed;
    c->claimed_at = now;
    return;
  }
}

block allocator_take(line *line, cursor *c, uint64_t wanted) {
  uint64_t now = read_tick(c);
  uint64_t expiry = (c->held.first >> c->scale.lane_bits) + c->scale.ticks_per_ms * 7 / 8;
  bool stale = now > expiry || now < c->claimed_at;

  if (stale || c->held.first == c->held.end) {
    // Blocks double while they are used up in time.
    c->block_size = c->keeps_blocks && !stale ? min(2 * c->block_size + 1, MAX_BLOCK) : 1;
    claim(line, c, max(wanted, c->block_size), now);
  }

  block taken = c->held;
  taken.end = c->held.first += min(wanted, taken.end - taken.first);
  return taken;
}
