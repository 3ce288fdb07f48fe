// Runs the real allocator through every interleaving of a few claimers with a clock that ticks,
// stands still and steps back.
//
// Usage: model real|untagged|non-atomic [RUNS]
// The last two variants are broken. With RUNS, it tries that many random interleavings of each
// scenario, the same ones each time.
//
// A claimer is a pure function of what it has observed. So to take its next step, the scheduler
// runs it again from the start on its log of observations, lets it do one new thing, and stops it.
#include <setjmp.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../../../native/allocator/allocator.h"

static uint64_t model_load(_Atomic uint64_t *word);
static bool model_swap(_Atomic uint64_t *word, uint64_t *expected, uint64_t desired);
static void model_store(_Atomic uint64_t *word, uint64_t value);
#undef atomic_store
#undef atomic_load
#undef atomic_compare_exchange_strong
#define atomic_load model_load
#define atomic_store model_store
#define atomic_compare_exchange_strong model_swap
#include "../../../native/allocator/allocator.c"

enum { MAX_CLAIMERS = 3, MAX_CALLS = 2, MAX_LOG = 96, START_TICK = 1000000 };

typedef struct {
  const char *name;
  int claimers, calls;
  scale scale;
  bool keeps_blocks, must_keep_order;
  uint64_t step_back;
  bool reuses_reading; // As with a clock cache that never expires.
  bool predicts;
} scenario;

typedef struct {
  uint64_t log[MAX_LOG];
  int logged, finished;
  block results[MAX_CALLS];
} claimer;

typedef struct {
  line line;
  uint64_t tick, highest_returned;
  int ticks_left, steps_left;
  claimer claimers[MAX_CLAIMERS];
} world;

static bool untagged, non_atomic;
static const scenario *script;
static world *now;
static claimer *running;
static wall_clock its_clock; // The running claimer's, as is the cursor.
static cursor its_cursor;
static int replayed, clock_readings;
static bool has_moved;
static jmp_buf scheduler;

static void violation(const char *what) {
  printf("%s: %s\n", script->name, what);
  exit(1);
}

// True when the claimer's next action is new and is to be done now, rather than replayed.
static bool is_new(void) {
  clock_readings = 0;
  if (replayed < running->logged) return false;
  if (has_moved) longjmp(scheduler, 1);
  return has_moved = true;
}

static uint64_t observe(uint64_t value) {
  if (replayed == MAX_LOG) violation("a call does not end");
  if (replayed == running->logged) running->log[running->logged++] = value;
  return running->log[replayed++];
}

static uint64_t model_load(_Atomic uint64_t *word) {
  return observe(is_new() ? *word : 0);
}

static void model_store(_Atomic uint64_t *word, uint64_t value) {
  if (is_new()) *word = value;
  observe(0);
}

static bool model_swap(_Atomic uint64_t *word, uint64_t *expected, uint64_t desired) {
  bool acts = is_new(), matches = non_atomic || *word == *expected;
  if (acts && matches) *word = desired;
  return observe(matches);
}

static os_time at_tick(uint64_t tick) {
  return (os_time){.nanoseconds = tick * 100};
}

// After two readings in a row, the rest of a wait repeats the second: the clock stands still. Such
// a wait ends by setting `still_at`, and to set that early saves a thousand readings in each
// replay.
os_time os_now(void) {
  enum { SURELY_WAITING = 6 };
  int in_a_row = clock_readings++;
  if (in_a_row >= SURELY_WAITING) its_cursor.still_at = running->log[replayed - 1];
  if (in_a_row >= 2) return at_tick(running->log[replayed - 1]);
  uint64_t tick = observe(is_new() ? now->tick : 0);
  clock_readings = in_a_row + 1;
  return at_tick(tick);
}

bool clock_is_faked(const wall_clock *clock) {
  return clock->is_given; // Never, and no scenario gets as far as the epochs where it matters.
}

static void finish(block taken, uint64_t returned_before_start) {
  for (int i = 0; i < script->claimers; i++) {
    for (int call = 0; call < now->claimers[i].finished; call++) {
      block other = now->claimers[i].results[call];
      if (other.epoch == taken.epoch && other.first == taken.first) violation("duplicate");
    }
  }
  if (script->must_keep_order && taken.first <= returned_before_start) violation("out of order");
  if (script->must_keep_order) now->highest_returned = max(now->highest_returned, taken.first);
  running->results[running->finished++] = taken;
}

static void take_step(world *w, int who) {
  now = w, running = &w->claimers[who], replayed = 0, has_moved = false;
  if (setjmp(scheduler)) return;
  its_clock = (wall_clock){0};
  // All but one have seen the clock before.
  its_cursor = (cursor){.clock = &its_clock, .claimed_at = who == 0 ? 0 : START_TICK};
  for (int call = 0; call < script->calls; call++) {
    clock_readings = 0;
    if (has_moved) return; // So that the call starts in the same step as its first action.
    uint64_t returned_before_start = observe(w->highest_returned);
    if (call == 0 || !script->reuses_reading) clock_read(&its_clock);
    block taken = script->predicts ? allocator_predict(script->scale, &its_cursor) : (block){0};
    if (!taken.end || !allocator_take_predicted(&w->line, &its_cursor, taken.first, taken.epoch))
      taken = allocator_take(&w->line, script->scale, &its_cursor, 1, script->keeps_blocks);
    if (its_cursor.has_seen_fall && !non_atomic) violation("a counter seems to have fallen");
    if (untagged) taken.epoch = model_load(&w->line.active); // Not the counter that it came from.
    if (call == running->finished) finish(taken, returned_before_start);
  }
}

static uint64_t mix(uint64_t hash, uint64_t value) {
  hash = (hash ^ value) * UINT64_C(0x9e3779b97f4a7c15);
  return hash ^ hash >> 29;
}

enum { SEEN_BUCKETS = 1 << 25 };
static uint64_t *seen;
static size_t states;

// States are told apart by a 64-bit hash, as a model checker's hash compaction does.
static bool is_first_visit(const world *w) {
  uint64_t hash = mix(mix(mix(1, w->tick), w->highest_returned), w->ticks_left * 8 + w->steps_left);
  hash = mix(mix(hash, w->line.start), w->line.active);
  for (int epoch = 0; epoch < EPOCHS; epoch++)
    if (w->line.next[epoch]) hash = mix(mix(hash, epoch), w->line.next[epoch]);
  for (int i = 0; i < script->claimers; i++) {
    hash = mix(hash, w->claimers[i].logged);
    for (int j = 0; j < w->claimers[i].logged; j++) hash = mix(hash, w->claimers[i].log[j]);
  }
  size_t bucket = hash % SEEN_BUCKETS;
  while (seen[bucket] && seen[bucket] != hash) bucket = (bucket + 1) % SEEN_BUCKETS;
  if (seen[bucket]) return false;
  if (++states > SEEN_BUCKETS * 0.9) violation("too many states");
  seen[bucket] = hash;
  return true;
}

static void explore(const world *from) {
  if (!is_first_visit(from)) return;
  world next;
  for (int who = 0; who < script->claimers; who++) {
    if (from->claimers[who].finished == script->calls) continue;
    next = *from, take_step(&next, who), explore(&next);
  }
  if (from->ticks_left) next = *from, next.ticks_left--, next.tick++, explore(&next);
  if (from->steps_left)
    next = *from, next.steps_left--, next.tick -= script->step_back, explore(&next);
}

static uint64_t below(uint64_t limit) {
  static uint64_t count;
  return mix(mix(1, ++count), 0) % limit;
}

// Claimers run in bursts, so that one is often paused for the whole of another's call.
static void run_at_random(const world *start) {
  world w = *start;
  for (int calls_left = script->claimers * script->calls, who = 0; calls_left > 0;) {
    if (w.ticks_left && below(16) == 0) w.ticks_left--, w.tick++;
    if (w.steps_left && below(16) == 0) w.steps_left--, w.tick -= script->step_back;
    if (below(3) == 0) who = below(script->claimers);
    int finished = w.claimers[who].finished;
    if (finished < script->calls) take_step(&w, who);
    calls_left -= w.claimers[who].finished - finished;
  }
}

static void check_every_interleaving(const world *start) {
  seen = calloc(SEEN_BUCKETS, sizeof *seen), states = 0;
  explore(start);
  printf("%s: %zu states hold\n", script->name, states);
  free(seen);
}

static void check_random_interleavings(const world *start, int runs) {
  for (int run = 0; run < runs; run++) run_at_random(start);
  printf("%s: %d runs hold\n", script->name, runs);
}

int main(int argc, char **argv) {
  if (argc < 2) return 2;
  untagged = !strcmp(argv[1], "untagged");
  non_atomic = !strcmp(argv[1], "non-atomic");
  const scale two_lanes = {10000, 1, 1, 1}; // Holds through 10,000 ticks.
  const scenario scenarios[] = {
      {"fixed node, 2 claimers", 2, 2, FIXED_NODE_SCALE, true, false, 1, false, false},
      {"fixed node, 3 claimers", 3, 1, FIXED_NODE_SCALE, true, false, 1, false, false},
      {"lanes, small step, 2 claimers", 2, 2, two_lanes, false, true, 2, false, false},
      {"lanes, small step, 3 claimers", 3, 1, two_lanes, false, true, 2, false, false},
      {"lanes, large step, 2 claimers", 2, 2, two_lanes, true, false, 20000, false, false},
      {"lanes, large step, 3 claimers", 3, 1, two_lanes, false, false, 20000, false, false},
      {"fixed node, old readings", 2, 2, FIXED_NODE_SCALE, true, false, 1, true, false},
      {"lanes, small step, old readings", 2, 2, two_lanes, false, true, 2, true, false},
      {"lanes, small step, predicted", 2, 2, two_lanes, false, true, 2, true, true},
  };
  for (script = scenarios; script < scenarios + sizeof scenarios / sizeof *scenarios; script++) {
    world start = {.tick = START_TICK, .ticks_left = 1, .steps_left = 1};
    start.line.next[0] = (uint64_t)START_TICK << script->scale.lane_bits;
    if (argc > 2) {
      check_random_interleavings(&start, atoi(argv[2]));
    } else {
      check_every_interleaving(&start);
    }
  }
}
