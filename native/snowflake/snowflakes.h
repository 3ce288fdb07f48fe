// One thread's hold on a worker that the machine's processes share. snowflakes.c has the argument.
#pragma once

#include "../os/os.h"

// As in src/snowflake/layout.ts, which has checked it.
typedef struct {
  uint64_t start_ms, tick_ms, time_bits, worker_bits, sequence_bits;
  bool worker_last;
} snowflake_layout;

// As in src/snowflake/span.ts, which explains them.
typedef struct {
  uint64_t max_lead_ms, span_ms, due_with_ms;
} snowflake_rules;

typedef struct {
  os_location location;
  const char *name;
} snowflake_file;

typedef enum {
  RENEWAL_DONE,
  RENEWAL_NO_COUNTER,
  RENEWAL_NO_LEDGER,
  RENEWAL_DAMAGED_COUNTER, // It has been retired, so the next renewal makes a new one.
  RENEWAL_DAMAGED_LEDGER,
} renewal_outcome;

typedef struct {
  renewal_outcome outcome;
  failure why;           // If a file could not be had.
  uint64_t tick, now_ms; // If it is done: the tick of the next ID, and the clock's reading.
} renewal;

typedef struct snowflakes snowflakes;

// NULL if out of memory.
snowflakes *snowflakes_new(snowflake_layout layout, snowflake_rules rules, uint64_t worker);
void snowflakes_free(snowflakes *self);

// The next ID, or 0 if a renewal must come first.
uint64_t snowflakes_next(snowflakes *self);

// Joins the counter that is in its folder now, and that counter's span. With `moves_mark`, the
// ledger also grants it the coming seconds. It does neither if the next ID would be outside the
// layout, or too far ahead of the clock.
renewal snowflakes_renew(snowflakes *self, snowflake_file counter, snowflake_file ledger,
                         bool moves_mark);
