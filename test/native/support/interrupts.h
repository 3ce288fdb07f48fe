// Races without threads: a test runs a function, which plays another process or moves the clock,
// just before the core takes a chosen step.
#pragma once

typedef enum {
  LOAD,          // Of an atomic word.
  SWAP,          // A compare-and-swap.
  CLOCK_READING, // Of the real-time clock.
  FOLDER_LOCK,
  FOLDER_CLOSE,
  FILE_OPEN,
  FILE_PUBLISH,
  RESERVATION,
  STEP_KINDS
} step;

// Calls `interrupt` once, before the `nth` such step from now, counting from 1. The test fails if
// that step never comes.
void interrupt_before(step step, unsigned nth, void (*interrupt)(void));

// How many such steps the test has seen.
unsigned count_of(step step);

// The fakes call this before each step.
void reach(step step);
