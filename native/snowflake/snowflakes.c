// A position is `tick << sequence_bits | sequence`, and with the worker it is the whole ID.
//
// Invariant 1, the allocator's: a counter only rises, and only by a compare-and-swap. So those who
// share a counter never get the same position, and get theirs in the order of their swaps.
//
// Invariant 2: a thread takes positions only within a span that the ledger has granted to its
// counter. A new holder's span starts at the mark, and the mark only rises and is on the disk
// before a span is used. So two counters never share a tick, whatever became of the first.
//
// The clock bears on neither. A Snowflake has no room for the allocator's epochs, so after a step
// back it counts on, and stops when that would take it too far ahead.
#include "snowflakes.h"

#include <stdlib.h>

#include "../state/segment.h"
#include "ledger.h"

enum {
  LEAST_GRANT_MS = 100, // For a counter that is already further ahead than a span reaches.
  TICK_TIMEOUT_MS = 50, // A clock this late with its tick stands still. A coarse one is not.
  MAX_EQUAL_READINGS = 1000000, // Ends the wait where a fake time stops the steady clock too.
};

struct snowflakes {
  snowflake_layout layout;
  snowflake_rules rules;
  uint64_t worker;
  wall_clock clock;
  segment *counter; // A segment of its own, for the boot ID and the trailer that shows damage.
  uint64_t holder;  // Its random node, which names it in the ledger.
  uint64_t least;   // The counter has been here, so below it the counter is damaged.
  uint64_t end;     // The first tick beyond the span.
};

static uint64_t max(uint64_t a, uint64_t b) {
  return a > b ? a : b;
}

static uint64_t ticks(const snowflakes *s, uint64_t ms) {
  return ms / s->layout.tick_ms;
}

// Before the layout's start this wraps round, to beyond the layout's end.
static uint64_t read_tick(snowflakes *s) {
  clock_read(&s->clock);
  return ticks(s, s->clock.ms - s->layout.start_ms);
}

// Returns when the clock has left the tick `now`, or is found to stand still.
static void await_tick(snowflakes *s, uint64_t now) {
  uint64_t steady = os_steady_ns();
  uint64_t deadline = steady + (s->layout.tick_ms + TICK_TIMEOUT_MS) * NS_PER_MS;
  for (int equal = 0; read_tick(s) == now && steady < deadline && equal < MAX_EQUAL_READINGS;) {
    uint64_t before = steady;
    steady = os_steady_ns();
    equal = steady == before ? equal + 1 : 0;
  }
}

// How far the clock is into its tick, as a sequence. Starting there spreads an ID's low bits.
static uint64_t fraction(const snowflakes *s) {
  uint64_t ns = (s->clock.ms - s->layout.start_ms) % s->layout.tick_ms * NS_PER_MS + s->clock.ns;
  return (ns << s->layout.sequence_bits) / (s->layout.tick_ms * NS_PER_MS);
}

static uint64_t join(const snowflakes *s, uint64_t position) {
  snowflake_layout l = s->layout;
  if (l.worker_last) return position << l.worker_bits | s->worker;
  uint64_t tick = position >> l.sequence_bits, sequence = position - (tick << l.sequence_bits);
  return (tick << l.worker_bits | s->worker) << l.sequence_bits | sequence;
}

// A counter that is below where it has been was overwritten, so nobody may use it. Then it reads 0.
static uint64_t load_next(const snowflakes *s) {
  uint64_t witness = atomic_load(&s->counter->snowflakes.witness);
  uint64_t next = atomic_load(&s->counter->snowflakes.next);
  if (next >= max(s->least, witness)) return next;
  segment_retire(s->counter);
  return 0;
}

uint64_t snowflakes_next(snowflakes *s) {
  uint64_t bits = s->layout.sequence_bits, awaited = 0;
  while (s->counter) {
    uint64_t next = load_next(s);
    uint64_t now = read_tick(s); // After the counter, so "ahead" cannot mean an old reading.
    uint64_t tick = max(next >> bits, now);
    if (!next || tick >= s->end || tick > now + ticks(s, s->rules.max_lead_ms)) return 0;

    // One tick opens for each of the clock's. So none opens early, and a lead never grows.
    if (tick > now && next == tick << bits && next != awaited) {
      await_tick(s, now);
      awaited = next;
      continue;
    }

    uint64_t position = next >> bits == tick ? next : tick << bits | fraction(s);
    if (!atomic_compare_exchange_strong(&s->counter->snowflakes.next, &next, position + 1))
      continue;
    if (!segment_is_intact(s->counter, s->holder)) return 0;
    s->least = position + 1;
    atomic_store_explicit(&s->counter->snowflakes.witness, s->least, memory_order_release);
    return join(s, position);
  }
  return 0;
}

// Renewing.

static void raise_to(segment *counter, uint64_t position) {
  uint64_t next = atomic_load(&counter->snowflakes.next);
  while (next < position &&
         !atomic_compare_exchange_weak(&counter->snowflakes.next, &next, position)) {
  }
}

// A sound counter is never before its own span, nor far ahead of both the ledger and the clock.
static bool is_sound(snowflakes *s, segment *counter, uint64_t holder, const ledger *book) {
  uint64_t tick = atomic_load(&counter->snowflakes.next) >> s->layout.sequence_bits;
  return segment_is_intact(counter, holder) && (holder != book->holder || tick >= book->start) &&
         tick <= max(book->mark, read_tick(s) + ticks(s, s->rules.max_lead_ms));
}

// With the ledger's folder locked. If it grants a span, `s` has moved to `counter`.
static renewal grant(snowflakes *s, segment *counter, const os_folder *folder, const char *name,
                     bool moves_mark) {
  renewal result = {.outcome = RENEWAL_NO_LEDGER};
  ledger book;
  ledger_verdict verdict = ledger_read(folder, name, &book, &result.why);
  if (verdict == LEDGER_DAMAGED) result.outcome = RENEWAL_DAMAGED_LEDGER;
  if (verdict != LEDGER_READ) return result;

  uint64_t holder = counter->random_node | NODE_MULTICAST; // Never matches zeros.
  if (!is_sound(s, counter, holder, &book)) {
    segment_retire(counter);
    return (renewal){.outcome = RENEWAL_DAMAGED_COUNTER};
  }
  bool is_recorded =
      holder == book.holder && atomic_load(&counter->snowflakes.durable_mark) == book.mark;
  if (holder != book.holder) book.start = book.mark = max(book.mark, 1); // So no ID is 0.
  book.holder = holder;

  uint64_t bits = s->layout.sequence_bits, layout_end = UINT64_C(1) << s->layout.time_bits;
  uint64_t least = max(max(atomic_load(&counter->snowflakes.next), s->least), book.start << bits);
  uint64_t now = read_tick(s), tick = max(least >> bits, now);
  renewal done = {.outcome = RENEWAL_DONE, .tick = tick, .now_ms = s->clock.ms};
  if (tick >= layout_end || tick > now + ticks(s, s->rules.max_lead_ms)) return done;

  raise_to(counter, least); // First, so that a kill leaves no counter before its span.
  bool is_due = moves_mark && book.mark <= max(tick, now + ticks(s, s->rules.due_with_ms));
  uint64_t wanted = max(now + ticks(s, s->rules.span_ms), tick + 1 + ticks(s, LEAST_GRANT_MS));
  if (is_due) book.mark = max(book.mark, wanted);
  if (is_due || !is_recorded) {
    if (!ledger_write(folder, name, &book, &result.why)) return result;
    atomic_store(&counter->snowflakes.durable_mark, book.mark);
  }

  if (s->counter) segment_unmap(s->counter);
  s->counter = counter;
  s->holder = holder;
  s->least = least;
  s->end = book.mark < layout_end ? book.mark : layout_end;
  return done;
}

renewal snowflakes_renew(snowflakes *s, snowflake_file counter_file, snowflake_file ledger_file,
                         bool moves_mark) {
  if (s->counter) load_next(s);
  renewal result = {.outcome = RENEWAL_NO_COUNTER};
  segment *counter = segment_map_named(counter_file.location, counter_file.name, &result.why);
  if (!counter) return result;

  result.outcome = RENEWAL_NO_LEDGER;
  os_folder folder;
  if (os_folder_open(&folder, ledger_file.location, &result.why)) {
    if (os_folder_lock(&folder, &result.why))
      result = grant(s, counter, &folder, ledger_file.name, moves_mark);
    os_folder_close(&folder);
  }
  if (s->counter != counter) segment_unmap(counter);
  return result;
}

snowflakes *snowflakes_new(snowflake_layout layout, snowflake_rules rules, uint64_t worker) {
  snowflakes *s = malloc(sizeof *s);
  if (s) *s = (snowflakes){.layout = layout, .rules = rules, .worker = worker};
  return s;
}

void snowflakes_free(snowflakes *s) {
  if (s->counter) segment_unmap(s->counter);
  free(s);
}
