#include "interrupts.h"

#include "test.h"

static struct {
  unsigned count, due_at;
  void (*interrupt)(void);
} steps[STEP_KINDS];

void interrupt_before(step step, unsigned nth, void (*interrupt)(void)) {
  CHECK(!steps[step].interrupt);
  steps[step].due_at = steps[step].count + nth;
  steps[step].interrupt = interrupt;
}

unsigned count_of(step step) {
  return steps[step].count;
}

void reach(step step) {
  if (++steps[step].count != steps[step].due_at) return;
  void (*interrupt)(void) = steps[step].interrupt;
  steps[step].interrupt = NULL;
  interrupt();
}

AFTER_EACH {
  for (int step = 0; step < STEP_KINDS; step++) CHECK(!steps[step].interrupt);
  memset(steps, 0, sizeof steps);
}
