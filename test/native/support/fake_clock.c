#include "fakes.h"
#include "hooks.h"

struct fake_clock fake_clock;

BEFORE_EACH {
  fake_clock = (struct fake_clock){
      .ns = START_MS * MS, .steady_step_ns = MS, .cycles = 1000 * MS, .cycle_step = 1};
}

void set_time_ns(uint64_t ns) {
  fake_clock.ns = ns;
  fake_clock.cycles += MS;
}

void move_time_ms(int64_t ms) {
  set_time_ns(fake_clock.ns + ms * MS);
}

static os_time read_behind_by(int64_t ms) {
  uint64_t ns = fake_clock.ns - ms * MS;
  fake_clock.ns += fake_clock.step_ns;
  return (os_time){ns / (1000 * MS), ns % (1000 * MS)};
}

os_time os_now(void) {
  reach(CLOCK_READING);
  return read_behind_by(0);
}

os_time os_kernel_now(void) {
  return read_behind_by(fake_clock.faked_by_ms);
}

uint64_t os_steady_ns(void) {
  return fake_clock.steady_ns += fake_clock.steady_step_ns;
}

uint64_t fake_cycles_now(void) {
  return fake_clock.cycles += fake_clock.cycle_step;
}

void fake_cycles_relax(void) {
  fake_clock.pauses++;
}

uint64_t cycles_per_ms(void) {
  return MS;
}
