// The file that says up to what time a worker may have been used. docs/snowflake.md has its format.
#pragma once

#include "../state/state_file.h"

typedef struct {
  state_header header;
  uint64_t holder;      // The random node of the counter that has the latest span.
  uint64_t start, mark; // That span, in ticks. No ID has ever had the mark, or a later tick.
} ledger;

typedef enum { LEDGER_READ, LEDGER_DAMAGED, LEDGER_REFUSED } ledger_verdict;

// The folder must be locked for both. A ledger that does not exist reads as zeros.
ledger_verdict ledger_read(const os_folder *folder, const char *name, ledger *out, failure *why);
bool ledger_write(const os_folder *folder, const char *name, ledger *content, failure *why);
