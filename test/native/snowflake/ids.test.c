// Which IDs a worker hands out within its span.
#include "support/workers.h"

// Ticks of 10 ms with 256 IDs each, and the worker last.
static const snowflake_layout SONYFLAKE = {START_MS - 10 * TICK, 10, 39, 16, 8, true};

static snowflakes *s;

static void use_up_tick(void) {
  write_number(counter_file(), NEXT_AT, 8, POSITION(TICK, 4095));
  CHECK_EQUAL(snowflakes_next(s), ID(TICK, 4095));
}

TEST("there is no ID before the first renewal") {
  s = snowflakes_new(LAYOUT, RULES, WORKER);
  CHECK_EQUAL(snowflakes_next(s), 0);
  snowflakes_free(s);
  CHECK_EQUAL(fake_heap.blocks, 0);
}

TEST("without memory there is no worker") {
  fake_heap.fails_at = 1;
  CHECK(!snowflakes_new(LAYOUT, RULES, WORKER));
}

TEST("threads take the sequences of a tick in turn") {
  snowflakes *both[] = {join_worker(LAYOUT), join_worker(LAYOUT)};
  for (uint64_t i = 0; i < 10; i++) CHECK_EQUAL(snowflakes_next(both[i % 3 % 2]), ID(TICK, i));
}

TEST("a tick's first sequence says how far the clock is into the tick") {
  s = join_worker(LAYOUT);
  set_time_ns(START_MS * MS + MS / 4);
  CHECK_EQUAL(snowflakes_next(s), ID(TICK, 1024));
  set_time_ns(START_MS * MS + MS / 2);
  CHECK_EQUAL(snowflakes_next(s), ID(TICK, 1025));
  set_time_ns(START_MS * MS + 2 * MS - 1);
  CHECK_EQUAL(snowflakes_next(s), ID(TICK + 1, 4095));
}

TEST("a layout may have longer ticks from any start, and end in the worker") {
  snowflake_layout layout = SONYFLAKE;
  layout.start_ms -= 3;
  s = join_worker(layout);
  set_time_ns(START_MS * MS + 4 * MS + MS / 2);
  CHECK_EQUAL(snowflakes_next(s), (uint64_t)TICK << 24 | 192 << 16 | WORKER);
}

static void another_thread_takes_one(void) {
  CHECK_EQUAL(snowflakes_next(join_worker(LAYOUT)), ID(TICK, 0));
}

TEST("a thread that loses its swap takes the ID after the winner's") {
  s = join_worker(LAYOUT);
  interrupt_before(SWAP, 1, another_thread_takes_one);
  CHECK_EQUAL(snowflakes_next(s), ID(TICK, 1));
}

static void tick_on(void) {
  move_time_ms(1);
}

TEST("a caller who outruns the layout waits for the next tick, and no longer") {
  s = join_worker(LAYOUT);
  use_up_tick();
  unsigned before = count_of(CLOCK_READING);
  interrupt_before(CLOCK_READING, 20, tick_on);
  CHECK_EQUAL(snowflakes_next(s), ID(TICK + 1, 0));
  CHECK_EQUAL(count_of(CLOCK_READING) - before, 21);
}

static void jump_five_ticks(void) {
  move_time_ms(5);
}

TEST("after the wait an ID has the time that the clock then shows") {
  s = join_worker(LAYOUT);
  use_up_tick();
  interrupt_before(CLOCK_READING, 20, jump_five_ticks);
  CHECK_EQUAL(snowflakes_next(s), ID(TICK + 5, 0));
}

TEST("on a clock that stands still, each tick opens after its length and 50 ms") {
  s = join_worker(LAYOUT);
  use_up_tick();
  fake_clock.steady_step_ns = 50; // So that the wait takes over a million readings.
  CHECK_EQUAL(snowflakes_next(s), ID(TICK + 1, 0));
  CHECK_EQUAL(snowflakes_next(s), ID(TICK + 1, 1));
  CHECK_EQUAL(fake_clock.steady_ns, 50 + 51 * MS);
}

TEST("the wait ends after a million readings if the steady clock stands still too") {
  s = join_worker(LAYOUT);
  use_up_tick();
  fake_clock.steady_step_ns = 0;
  unsigned before = count_of(CLOCK_READING);
  CHECK_EQUAL(snowflakes_next(s), ID(TICK + 1, 0));
  CHECK_BETWEEN(count_of(CLOCK_READING) - before, 1000000, 1000010);
}

TEST("a tick that the clock has reached opens without a wait") {
  s = join_worker(LAYOUT);
  use_up_tick();
  tick_on();
  CHECK_EQUAL(snowflakes_next(s), ID(TICK + 1, 0));
  CHECK_EQUAL(fake_clock.steady_ns, 0);
}

TEST("after a step back IDs count on, up to 10 s ahead of the clock") {
  s = join_worker(LAYOUT);
  CHECK_EQUAL(snowflakes_next(s), ID(TICK, 0));
  move_time_ms(-10000);
  CHECK_EQUAL(snowflakes_next(s), ID(TICK, 1));
  move_time_ms(-1);
  CHECK_EQUAL(snowflakes_next(s), 0);
}

TEST("the lead is 10 s for longer ticks too") {
  s = join_worker(SONYFLAKE);
  snowflakes_next(s);
  move_time_ms(-10000);
  CHECK(snowflakes_next(s));
  move_time_ms(-1);
  CHECK(!snowflakes_next(s));
}

TEST("no ID has the tick of the ledger's mark") {
  s = join_worker(LAYOUT);
  move_time_ms(8999);
  CHECK_EQUAL(snowflakes_next(s), ID(TICK + 8999, 0));
  tick_on();
  CHECK_EQUAL(snowflakes_next(s), 0);
}

TEST("no ID is beyond the layout's last tick, or before its first") {
  snowflake_layout layout = {START_MS - 1023, 1, 10, 10, 12, false};
  s = join_worker(layout);
  CHECK_EQUAL(snowflakes_next(s), ID(1023, 0));
  tick_on();
  CHECK_EQUAL(snowflakes_next(s), 0);
  move_time_ms(-1025);
  CHECK_EQUAL(snowflakes_next(s), 0);
}

TEST("no ID has the tick 0, so that none is 0") {
  set_time_ns(LAYOUT.start_ms * MS);
  CHECK_EQUAL(snowflakes_next(join_worker(LAYOUT)), ID(1, 0));
}

static bool is_retired(void) {
  return read_number(counter_file(), TRAILER_AT, 8) == 0;
}

TEST("a counter that is put back below the thread's last ID is retired") {
  s = join_worker(LAYOUT);
  snowflakes_next(s);
  write_number(counter_file(), NEXT_AT, 8, POSITION(TICK, 0));
  write_number(counter_file(), WITNESS_AT, 8, 0);
  CHECK_EQUAL(snowflakes_next(s), 0);
  CHECK(is_retired());
  CHECK_EQUAL(read_number(counter_file(), NEXT_AT, 8), POSITION(TICK, 0));
}

TEST("so is one that is put back below where the thread joined it") {
  snowflakes_next(join_worker(LAYOUT));
  s = join_worker(LAYOUT);
  write_number(counter_file(), NEXT_AT, 8, POSITION(TICK, 0));
  write_number(counter_file(), WITNESS_AT, 8, 0);
  CHECK_EQUAL(snowflakes_next(s), 0);
}

TEST("a thread that made no ID sees a fall by the copy that others have left") {
  s = join_worker(LAYOUT);
  snowflakes_next(join_worker(LAYOUT));
  CHECK_EQUAL(read_number(counter_file(), WITNESS_AT, 8), POSITION(TICK, 1));
  write_number(counter_file(), NEXT_AT, 8, POSITION(TICK, 0));
  CHECK_EQUAL(snowflakes_next(s), 0);
  CHECK(is_retired());
}

TEST("a claim between the loads of that copy and of the counter is not taken for a fall") {
  s = join_worker(LAYOUT);
  interrupt_before(LOAD, 2, another_thread_takes_one);
  CHECK_EQUAL(snowflakes_next(s), ID(TICK, 1));
}

static void retire(void) {
  write_number(counter_file(), TRAILER_AT, 8, 0);
}

TEST("an ID whose counter is retired during its claim is dropped") {
  s = join_worker(LAYOUT);
  interrupt_before(SWAP, 1, retire);
  CHECK_EQUAL(snowflakes_next(s), 0);
}
