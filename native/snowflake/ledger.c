#include "ledger.h"

static state_format format_of(const char *name) {
  return (state_format){.name = name,
                        .magic = "idmintSF",
                        .version = 1,
                        .size = sizeof(ledger),
                        .sealed_size = sizeof(ledger),
                        .durable = true};
}

// Other state files are replaced when they are damaged. Nothing could replace a ledger's mark.
ledger_verdict ledger_read(const os_folder *folder, const char *name, ledger *out, failure *why) {
  *out = (ledger){0};
  os_file file;
  os_outcome outcome = os_file_open(&file, folder, name, why);
  if (outcome != OS_OPENED) return outcome == OS_MISSING ? LEDGER_READ : LEDGER_REFUSED;
  os_file_close(&file);

  state_format format = format_of(name);
  state_verdict verdict = state_file_read(&file, folder, &format, out, why);
  if (verdict == STATE_VALID) os_file_close(&file);
  if (verdict == STATE_REFUSED) return LEDGER_REFUSED;
  return verdict == STATE_MISSING ? LEDGER_DAMAGED : LEDGER_READ; // A copy still has a true mark.
}

bool ledger_write(const os_folder *folder, const char *name, ledger *content, failure *why) {
  state_format format = format_of(name);
  return state_file_write(folder, &format, content, why);
}
