// Threads that hold one Snowflake worker, and its two files. docs/snowflake.md has their formats.
#pragma once

#include "fakes.h"
#include "snowflake/snowflakes.h"

// The tests' layout is Twitter's, but for its start, which makes the clock start at the tick TICK.
enum { TICK = 1000000, WORKER = 0x155 };
static const snowflake_layout LAYOUT = {START_MS - TICK, 1, 41, 10, 12, false};
static const snowflake_rules RULES = {.max_lead_ms = 10000, .span_ms = 9000, .due_with_ms = 5000};
#define ID(tick, sequence) ((uint64_t)(tick) << 22 | WORKER << 12 | (sequence))
#define POSITION(tick, sequence) ((uint64_t)(tick) << 12 | (sequence))

#define COUNTERS "/counters"
#define LEDGERS "/ledgers"

// Offsets in the counter, and in the ledger.
enum { NEXT_AT = 1344, DURABLE_MARK_AT = 1352, WITNESS_AT = 1360, TRAILER_AT = 1984 };
enum { HOLDER_AT = 40, START_AT = 48, MARK_AT = 56 };

static inline fake_file *counter_file(void) {
  return file_at(COUNTERS, "counter");
}

static inline fake_file *ledger_file(void) {
  return file_at(LEDGERS, "ledger");
}

static inline renewal renew_in(snowflakes *s, const char *counter_folder) {
  return snowflakes_renew(s, (snowflake_file){{counter_folder}, "counter"},
                          (snowflake_file){{LEDGERS}, "ledger"}, true);
}

static inline renewal open_worker(snowflakes *s) {
  return snowflakes_renew(s, (snowflake_file){{COUNTERS}, "counter"},
                          (snowflake_file){{LEDGERS}, "ledger"}, false);
}

static inline renewal renew(snowflakes *s) {
  return renew_in(s, COUNTERS);
}

// A thread that has had its first renewal.
static inline snowflakes *join_worker(snowflake_layout layout) {
  snowflakes *s = snowflakes_new(layout, RULES, WORKER);
  CHECK_EQUAL(renew(s).outcome, RENEWAL_DONE);
  return s;
}
