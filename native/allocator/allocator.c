// Invariant: a counter only rises, and only by a compare-and-swap from the value last seen in it.
// So the blocks cut from one counter never overlap, and come in the order of their swaps.
//
// Each epoch has a counter of its own and, in the UUID, an identity of its own that never changes.
// The counter that a block came from is therefore its epoch tag: however long a thread is paused,
// it cannot pair one epoch's position with another's identity.
//
// Nothing else bears on uniqueness: not the clock, not `start` or `active`, not the choice of
// epoch. They keep timestamps true and in order. There is no lock and no owner to leave behind.
//
// Only a write from outside, such as a backup that is put back, can lower a counter. A thread
// notices that if the counter is then below its own last claim.
#include "allocator.h"

#include "backoff.h"

enum {
  MAX_BLOCK = 8192,
  SPIN_LIMIT = 1000, // This many readings in one tick mean that the clock stands still.
  MAX_STILL_LEAD_MS = 10000,
  EPOCHS_FOR_FAKED_CLOCKS = 48, // The rest are kept for the real clock, so that it always has one.
};

static uint64_t min(uint64_t a, uint64_t b) {
  return a < b ? a : b;
}

static uint64_t max(uint64_t a, uint64_t b) {
  return a > b ? a : b;
}

static uint64_t tick_of(scale s, const wall_clock *clock) {
  return clock->ms * s.ticks_per_ms + clock->ns * s.ticks_per_ms / NS_PER_MS;
}

static uint64_t read_tick(scale s, const cursor *c) {
  clock_read(c->clock);
  return tick_of(s, c->clock);
}

// The next reading that is not `now`, or `now` itself if the clock stands still.
static uint64_t await_tick(scale s, cursor *c, uint64_t now) {
  for (int i = 0; i < SPIN_LIMIT && c->still_at != now; i++) {
    uint64_t later = read_tick(s, c);
    if (later != now) return later;
  }
  return c->still_at = now;
}

// The first position that is ahead of the clock.
static uint64_t future(scale s, uint64_t now) {
  return (now + 1) << s.lane_bits;
}

static uint64_t round_up(scale s, uint64_t position) {
  return (position + s.grain - 1) & -s.grain;
}

// The most recent unclaimed positions, up to `wanted`. If there are none, the clock has stepped
// back or stands still, and the block is the least possible: claims then come slower than positions
// do, so that a running clock catches up.
static block cut(scale s, const cursor *c, uint64_t next, uint64_t now, uint64_t wanted) {
  uint64_t reach = c->clock->is_given ? 0 : min(s.ticks_per_ms * 3 / 4, now);
  uint64_t oldest = now - min((wanted - 1) >> s.lane_bits, reach);
  uint64_t first = round_up(s, max(next, oldest << s.lane_bits));
  bool has_choice = wanted > s.grain && first < future(s, now);
  return (block){.first = first,
                 .end = has_choice ? min(first + wanted, future(s, now)) : first + s.grain};
}

// Whether an epoch's lead was run up by counting on while the clock stood still: by this thread
// alone, or with others on the same clock, who would else chase each other through every epoch.
static bool is_own_lead(scale s, cursor *c, unsigned epoch, uint64_t next, uint64_t now) {
  bool was_here = now == c->claimed_at && epoch == c->held.epoch;
  if (was_here && next == c->held.end) return true;
  uint64_t limit = now + (was_here ? MAX_STILL_LEAD_MS : 1) * s.ticks_per_ms;
  return next < limit << s.lane_bits && await_tick(s, c, now) == now;
}

// Whether an epoch is too far ahead of the clock to claim from.
static bool out_of_reach(line *line, scale s, cursor *c, unsigned epoch, uint64_t next,
                         uint64_t now) {
  if (next <= future(s, now)) return false;
  bool keeps_order =
      next <= future(s, now + s.hold_ms * s.ticks_per_ms) && epoch == atomic_load(&line->active);
  return !keeps_order && !is_own_lead(s, c, epoch, next, now);
}

// Whether a search that has skipped so many epochs must skip this one too, unseen.
static bool is_kept_for_real_clock(const cursor *c, unsigned epoch, unsigned skipped) {
  return skipped > 0 && skipped < EPOCHS && epoch >= EPOCHS_FOR_FAKED_CLOCKS &&
         clock_is_faked(c->clock);
}

static void remember(cursor *c, uint64_t end, unsigned epoch, uint64_t now) {
  c->claimed_at = now;
  c->held = (block){.first = end, .end = end, .epoch = epoch};
}

// Whether a cursor's last claim is above its counter. `next` is what that of `epoch` just showed.
static bool is_below_last_claim(line *line, const cursor *c, unsigned epoch, uint64_t next) {
  return (c->held.epoch == epoch ? next : atomic_load(&line->next[c->held.epoch])) < c->held.end;
}

// Loads a counter, and looks for a fall.
static uint64_t load_next(line *line, cursor *c, unsigned epoch) {
  uint64_t next = atomic_load(&line->next[epoch]);
  c->has_seen_fall |= is_below_last_claim(line, c, epoch, next) ||
                      (c->twin && is_below_last_claim(line, c->twin, epoch, next));
  return next;
}

// Takes positions, or none if the counter has moved on from `next`.
static block swap(line *line, scale s, cursor *c, unsigned epoch, uint64_t next, uint64_t now,
                  uint64_t wanted) {
  block claimed = cut(s, c, next, now, wanted);
  if (RARELY(!atomic_compare_exchange_strong(&line->next[epoch], &next, claimed.end)))
    return (block){0};
  claimed.epoch = epoch;
  remember(c, claimed.end, epoch, now);
  return claimed;
}

// Finds the epoch that suits the clock, and claims from it.
__attribute__((noinline)) static block search_and_claim(line *line, scale s, cursor *c,
                                                        uint64_t wanted, uint64_t now) {
  uint64_t start = atomic_load(&line->start);
  bool has_new_tick = false;
  for (unsigned skipped = 0;;) {
    unsigned epoch = (start + skipped) % EPOCHS;
    if (is_kept_for_real_clock(c, epoch, skipped)) {
      skipped++;
      continue;
    }

    uint64_t next = load_next(line, c, epoch);
    if (round_up(s, next) >= future(s, now)) {
      now = read_tick(s, c); // After the counter, so "ahead" cannot mean an old reading.
      if (round_up(s, next) == future(s, now)) now = await_tick(s, c, now);
      if (skipped < EPOCHS && out_of_reach(line, s, c, epoch, next, now)) {
        skipped++; // After a full round, count on in the first epoch: still unique.
        continue;
      }
    }

    // This counter knows nothing of the last epoch's claims. A new tick comes after them all.
    bool changes_epoch = epoch != atomic_load(&line->active) || epoch != c->held.epoch;
    if (changes_epoch && !has_new_tick) {
      now = await_tick(s, c, read_tick(s, c));
      has_new_tick = true;
      continue; // The counter has probably moved meanwhile.
    }

    bool has_stepped_back = now < c->claimed_at;
    block claimed = swap(line, s, c, epoch, next, now, changes_epoch ? s.grain : wanted);
    if (!claimed.end) continue;
    claimed.is_untrue = skipped == EPOCHS;

    if (epoch != atomic_load(&line->active)) atomic_store(&line->active, epoch);
    // Only a thread that saw its own clock step back sends the others here. So processes whose
    // clocks differ settle in different epochs, and do not chase each other through all of them.
    if (skipped && has_stepped_back) atomic_compare_exchange_strong(&line->start, &start, epoch);
    return claimed;
  }
}

__attribute__((noinline)) static block claim_after_loss(line *line, scale s, cursor *c,
                                                        uint64_t wanted, uint64_t now) {
  bool has_waited = back_off_if_busy(c->clock, c->lost_at);
  block claimed = search_and_claim(line, s, c, wanted, now);
  c->lost_at = has_waited ? 0 : cycles_now(); // After a wait it is the other's turn.
  return claimed;
}

static bool is_settled(line *line, uint64_t epoch) {
  return epoch == atomic_load(&line->start) && epoch == atomic_load(&line->active);
}

// Nearly always the search would end at its first step, so that is tried alone. The swap starts
// from where this cursor left the counter: a load would fetch it from another core once more. The
// gain is within the noise, but a failed swap is how contention is detected.
static block claim(line *line, scale s, cursor *c, uint64_t wanted, uint64_t now) {
  unsigned epoch = (unsigned)c->held.epoch;
  uint64_t next = c->held.end;
  if (RARELY(!is_settled(line, epoch) || round_up(s, next) >= future(s, now)))
    return search_and_claim(line, s, c, wanted, now);

  block claimed = swap(line, s, c, epoch, next, now, wanted);
  if (RARELY(!claimed.end)) return claim_after_loss(line, s, c, wanted, now);
  c->lost_at = 0;
  if (c->twin && is_below_last_claim(line, c->twin, epoch, next)) c->has_seen_fall = true;
  return claimed;
}

block allocator_take(line *line, scale s, cursor *c, uint64_t wanted, bool keep_blocks) {
  uint64_t now = tick_of(s, c->clock);
  if (!keep_blocks) return claim(line, s, c, wanted, now);

  uint64_t expiry = (c->held.first >> s.lane_bits) + s.ticks_per_ms * 7 / 8;
  bool stale = now > expiry || now < c->claimed_at;
  if (RARELY(stale || c->held.first == c->held.end)) {
    c->block_size = stale ? 1 : min(2 * c->block_size, MAX_BLOCK);
    c->held = claim(line, s, c, max(wanted, c->block_size), now);
  }

  block taken = c->held;
  taken.end = c->held.first += min(wanted, taken.end - taken.first);
  return taken;
}

block allocator_predict(scale s, const cursor *c) {
  uint64_t next = c->held.end, now = tick_of(s, c->clock);
  if (c->lost_at || now != c->claimed_at || now != next >> s.lane_bits) return (block){0};
  return (block){.first = next, .end = future(s, now), .epoch = c->held.epoch};
}

bool allocator_take_predicted(line *line, cursor *c, uint64_t position, uint64_t epoch) {
  if (RARELY(position != c->held.end || epoch != c->held.epoch || !is_settled(line, epoch)))
    return false;
  if (c->twin && is_below_last_claim(line, c->twin, (unsigned)epoch, position)) return false;
  if (RARELY(!atomic_compare_exchange_strong(&line->next[epoch], &position, position + 1)))
    return false;
  c->held.first = ++c->held.end;
  return true;
}

bool allocator_reserve(line *line, scale s, cursor *c, uint64_t position) {
  uint64_t start = atomic_load(&line->start), now = tick_of(s, c->clock);
  uint64_t one_ms = s.ticks_per_ms << s.lane_bits;
  for (unsigned skipped = 0; skipped < EPOCHS;) {
    unsigned epoch = (start + skipped) % EPOCHS;
    uint64_t next = load_next(line, c, epoch);
    if (next > future(s, now)) now = read_tick(s, c);
    if (is_kept_for_real_clock(c, epoch, skipped) || out_of_reach(line, s, c, epoch, next, now)) {
      skipped++;
      continue;
    }
    if (next > position) return next - position > 1000 * one_ms;
    if (position >= max(next, now << s.lane_bits) + one_ms) return true;
    if (!atomic_compare_exchange_strong(&line->next[epoch], &next, position + 1)) continue;
    remember(c, position + 1, epoch, now);
    return true;
  }
  return true;
}

// Others may have claimed since the clock was read, so a lead of up to 1 ms does not count.
static bool is_ahead(const line *line, scale s, const wall_clock *clock, uint64_t epoch) {
  return line->next[epoch % EPOCHS] > future(s, tick_of(s, clock) + s.ticks_per_ms);
}

static unsigned count_ahead(const line *line, scale s, const wall_clock *clock, unsigned epochs) {
  unsigned ahead = 0;
  for (unsigned epoch = 0; epoch < epochs; epoch++) ahead += is_ahead(line, s, clock, epoch);
  return ahead;
}

bool allocator_is_ahead(const line *line, scale s, const wall_clock *clock) {
  return is_ahead(line, s, clock, line->active);
}

bool allocator_is_any_ahead(const line *line, scale s, const wall_clock *clock) {
  return count_ahead(line, s, clock, EPOCHS) > 0;
}

bool allocator_is_all_ahead(const line *line, scale s, const wall_clock *clock) {
  unsigned epochs = clock_is_faked(clock) ? EPOCHS_FOR_FAKED_CLOCKS : EPOCHS;
  return count_ahead(line, s, clock, epochs) == epochs;
}
