// On the real cycle counter, the clock cache keeps times true whatever happens to the thread or the
// clock. Link with --wrap=os_now.
#define _GNU_SOURCE
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../../../native/generate/format.h"
#include "../../../native/os/cycles.h"

static int64_t step_ns;
static thread own;
static generator g = {.thread = &own, .machine_order = true};

os_time __real_os_now(void);

static uint64_t now_ns(void) {
  os_time now = __real_os_now();
  return now.seconds * 1000000000 + now.nanoseconds + step_ns;
}

os_time __wrap_os_now(void) {
  uint64_t ns = now_ns();
  return (os_time){ns / 1000000000, ns % 1000000000};
}

static void expect(bool holds, const char *what) {
  if (!holds) printf("failed: %s\n", what), exit(1);
}

// Each v7 is of a millisecond that the call has seen.
static void expect_true_times(int count, const char *what) {
  while (count--) {
    own.pool.left = POOL_SIZE;
    uint64_t start = now_ns() / NS_PER_MS;
    const uint8_t *uuid = format_series(&g, V7, AS_BYTES).data;
    expect(uuid, what);
    uint64_t end = now_ns() / NS_PER_MS, ms = 0;
    for (int i = 0; i < 6; i++) ms = ms << 8 | uuid[i];
    expect(start <= ms && ms <= end, what);
  }
}

static void sleep_briefly(int round) {
  usleep(round * 100);
}

static void stop_and_continue(int round) {
  pid_t parent = getpid(), child = fork();
  if (child == 0) kill(parent, SIGSTOP), usleep(round * 100), kill(parent, SIGCONT), _exit(0);
  while (waitpid(child, NULL, WNOHANG) == 0) expect_true_times(100, "a stop");
}

static cpu_set_t cores;

static void move_to_another_core(int round) {
  (void)round;
  static int core;
  do core = (core + 1) % CPU_SETSIZE;
  while (!CPU_ISSET(core, &cores));
  cpu_set_t one;
  CPU_ZERO(&one);
  CPU_SET(core, &one);
  expect(sched_setaffinity(0, sizeof one, &one) == 0, "sched_setaffinity");
}

// No step can be noticed before the cached reading expires, so this waits for that.
static void step_the_clock(int round) {
  step_ns += (round % 2 ? -1 : 2) * INT64_C(3600000000000);
  usleep(25);
}

static void survives(const char *what, void (*disturb)(int round)) {
  for (int round = 0; round < 30; round++) {
    expect_true_times(3 + round * 50, what);
    disturb(round);
    expect_true_times(3, what);
  }
  printf("true after %s\n", what);
}

int main(void) {
  own.clock.cycles_per_ms = cycles_per_ms();
  uint64_t first = cycles_now(), start = os_steady_ns();
  usleep(50000);
  uint64_t span = os_steady_ns() - start, rate = (cycles_now() - first) * NS_PER_MS / span;
  expect(own.clock.cycles_per_ms > 0, "there is a counter");
  expect(own.clock.cycles_per_ms <= rate, "its rate is not overrated");

  failure why;
  expect((g.attachment = attachment_open_private(&own.clock, &why)), "an attachment");
  sched_getaffinity(0, sizeof cores, &cores);
  survives("a sleep", sleep_briefly);
  survives("a stop", stop_and_continue);
  survives("a move to another core", move_to_another_core);
  survives("a step of the clock", step_the_clock);
  attachment_close(g.attachment);
}
