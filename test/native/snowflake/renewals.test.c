// Which spans the ledger grants, and to which counter.
#include "support/workers.h"

static snowflakes *s;

BEFORE_EACH {
  s = join_worker(LAYOUT);
}

static uint64_t mark(void) {
  return read_number(ledger_file(), MARK_AT, 8);
}

static unsigned writes(void) {
  return folder_at(LEDGERS)->writes;
}

static void set_counter(uint64_t position) {
  write_number(counter_file(), NEXT_AT, 8, position);
  write_number(counter_file(), WITNESS_AT, 8, 0);
}

static void check_done(renewal result, uint64_t tick) {
  CHECK_EQUAL(result.outcome, RENEWAL_DONE);
  CHECK_EQUAL(result.tick, tick);
  CHECK_EQUAL(result.now_ms, fake_clock.ns / MS);
}

static void lose_counter(void) {
  delete_file(COUNTERS, "counter");
}

TEST("a new ledger has format version 1, is durable, and grants 9 s") {
  fake_file *file = ledger_file();
  CHECK(memcmp(file->bytes, "idmintSF\1\0\0\0", 12) == 0);
  CHECK_EQUAL(read_number(file, 12, 4), checksum_of(file, 64));
  CHECK(file->size == 64 && file->is_durable);
  CHECK_EQUAL(read_number(file, HOLDER_AT, 8), read_number(counter_file(), 80, 8));
  CHECK_EQUAL(read_number(file, START_AT, 8), 1);
  CHECK_EQUAL(mark(), TICK + 9000);
  CHECK_EQUAL(read_number(counter_file(), DURABLE_MARK_AT, 8), mark());
}

TEST("a renewal writes nothing while over 5 s of the span are left") {
  move_time_ms(3999);
  check_done(renew(s), TICK + 3999);
  CHECK_EQUAL(writes(), 1);
  move_time_ms(1);
  check_done(renew(s), TICK + 4000);
  CHECK_EQUAL(mark(), TICK + 13000);
  CHECK_EQUAL(read_number(ledger_file(), START_AT, 8), 1);
}

TEST("a thread that joins gets the span that others were granted, and no more") {
  move_time_ms(1000);
  snowflakes *later = join_worker(LAYOUT);
  move_time_ms(7999);
  CHECK(snowflakes_next(later));
  move_time_ms(1);
  CHECK(!snowflakes_next(later));
}

TEST("opening moves no mark, and gives only the span that others were granted") {
  move_time_ms(8999);
  snowflakes *later = snowflakes_new(LAYOUT, RULES, WORKER);
  check_done(open_worker(later), TICK + 8999);
  CHECK(snowflakes_next(later));
  move_time_ms(1);
  CHECK(!snowflakes_next(later));
  CHECK_EQUAL(writes(), 1);
}

TEST("opening a new counter under a clock that is hours ahead locks nobody out") {
  reboot();
  move_time_ms(8 * 3600000);
  snowflakes *misled = snowflakes_new(LAYOUT, RULES, WORKER);
  CHECK_EQUAL(open_worker(misled).outcome, RENEWAL_DONE);
  CHECK_EQUAL(mark(), TICK + 9000);
  reboot();
  move_time_ms(9000 - 8 * 3600000);
  CHECK_EQUAL(snowflakes_next(join_worker(LAYOUT)), ID(TICK + 9000, 0));
}

TEST("opening makes a ledger that is missing, with an empty span") {
  delete_file(LEDGERS, "ledger");
  check_done(open_worker(s), TICK);
  CHECK(read_number(ledger_file(), START_AT, 8) == 1 && mark() == 1);
  CHECK_EQUAL(snowflakes_next(s), 0);
}

TEST("a mark that may not have reached the disk is written again, and never lowered") {
  write_number(counter_file(), DURABLE_MARK_AT, 8, 0);
  move_time_ms(-1000);
  renew(s);
  CHECK_EQUAL(writes(), 2);
  CHECK_EQUAL(mark(), TICK + 9000);
}

TEST("a thread holds one mapping however often it renews, and none once it is freed") {
  renew(s);
  CHECK_EQUAL(folder_at(COUNTERS)->mappings, 1);
  snowflakes_free(s);
  CHECK_EQUAL(folder_at(COUNTERS)->mappings, 0);
}

TEST("a new counter starts at the mark, while the old one's users finish their span") {
  lose_counter();
  snowflakes *later = snowflakes_new(LAYOUT, RULES, WORKER);
  check_done(renew(later), TICK + 9000);
  CHECK_EQUAL(read_number(ledger_file(), START_AT, 8), TICK + 9000);
  CHECK_EQUAL(mark(), TICK + 9101);
  CHECK_EQUAL(snowflakes_next(later), ID(TICK + 9000, 0));
  CHECK_EQUAL(snowflakes_next(s), ID(TICK, 0));
  renew(s);
  CHECK_EQUAL(snowflakes_next(s), ID(TICK + 9000, 1));
}

TEST("a counter that has used up its span ahead of the clock gets another 100 ms") {
  set_counter(POSITION(TICK + 9000, 0));
  check_done(renew(s), TICK + 9000);
  CHECK_EQUAL(mark(), TICK + 9101);
}

TEST("after a reboot with the clock set back, IDs still start at the mark") {
  reboot();
  move_time_ms(-1000);
  CHECK_EQUAL(snowflakes_next(join_worker(LAYOUT)), ID(TICK + 9000, 0));
}

TEST("nothing is granted if that is over 10 s ahead") {
  reboot();
  move_time_ms(-1001);
  snowflakes *later = snowflakes_new(LAYOUT, RULES, WORKER);
  check_done(renew(later), TICK + 9000);
  CHECK_EQUAL(writes(), 1);
  CHECK_EQUAL(folder_at(COUNTERS)->mappings, 1);
  move_time_ms(1);
  CHECK_EQUAL(snowflakes_next(later), 0);
}

TEST("nothing is granted beyond the layout's end") {
  uint64_t end = UINT64_C(1) << 41;
  set_time_ns((LAYOUT.start_ms + end) * MS);
  check_done(renew(s), end);
  CHECK_EQUAL(writes(), 1);
}

TEST("two counters on one ledger take spans in turn") {
  snowflakes *other = snowflakes_new(LAYOUT, RULES, WORKER);
  check_done(renew_in(other, "/elsewhere"), TICK + 9000);
  check_done(renew(s), TICK + 9101);
  CHECK_EQUAL(snowflakes_next(s), ID(TICK + 9101, 0));
}

TEST("a new holder is written to the ledger even if its counter happens to show the mark") {
  renew_in(snowflakes_new(LAYOUT, RULES, WORKER), "/elsewhere");
  write_number(counter_file(), DURABLE_MARK_AT, 8, mark());
  open_worker(s);
  CHECK_EQUAL(read_number(ledger_file(), HOLDER_AT, 8), read_number(counter_file(), 80, 8));
}

TEST("a thread keeps its order even if both files are lost") {
  snowflakes_next(s);
  lose_counter();
  delete_file(LEDGERS, "ledger");
  move_time_ms(-5);
  renew(s);
  CHECK_EQUAL(snowflakes_next(s), ID(TICK, 1));
}

static void another_thread_counts_on(void) {
  set_counter(POSITION(TICK + 9101, 5));
}

TEST("a renewal never lowers a counter that others have raised meanwhile") {
  renew_in(snowflakes_new(LAYOUT, RULES, WORKER), "/elsewhere");
  interrupt_before(SWAP, 1, another_thread_counts_on);
  renew(s);
  CHECK_EQUAL(snowflakes_next(s), ID(TICK + 9101, 5));
}

static void another_thread_takes_one(void) {
  set_counter(POSITION(TICK, 1));
}

TEST("a counter is raised to its span even if others claim from it meanwhile") {
  renew_in(snowflakes_new(LAYOUT, RULES, WORKER), "/elsewhere");
  interrupt_before(SWAP, 1, another_thread_takes_one);
  renew(s);
  CHECK_EQUAL(snowflakes_next(s), ID(TICK + 9101, 0));
}

static void check_that_only_the_counter_has_moved(void) {
  CHECK_EQUAL(read_number(counter_file(), NEXT_AT, 8), POSITION(TICK + 9000, 0));
  CHECK_EQUAL(read_number(counter_file(), DURABLE_MARK_AT, 8), 0);
}

TEST("a kill during the write leaves no counter before its span, and no mark that looks durable") {
  lose_counter();
  interrupt_before(FILE_PUBLISH, 2, check_that_only_the_counter_has_moved);
  renew(s);
}

// Whether a new thread finds the counter damaged, and retires it.
static bool is_found_damaged(void) {
  renewal_outcome outcome = renew(snowflakes_new(LAYOUT, RULES, WORKER)).outcome;
  bool is_retired = read_number(counter_file(), TRAILER_AT, 8) == 0;
  CHECK_EQUAL(outcome, is_retired ? RENEWAL_DAMAGED_COUNTER : RENEWAL_DONE);
  return is_retired;
}

TEST("a counter that is before its own span is damaged") {
  lose_counter();
  renew(s);
  CHECK(!is_found_damaged());
  set_counter(POSITION(TICK + 9000, 0) - 1);
  CHECK(is_found_damaged());
}

TEST("a counter that is over 10 s ahead of the clock, and beyond the mark, is damaged") {
  set_counter(POSITION(TICK + 10000, 4095));
  CHECK(!is_found_damaged());
  move_time_ms(-60000);
  set_counter(POSITION(mark(), 0));
  CHECK(!is_found_damaged());
  set_counter(POSITION(mark() + 1, 0));
  CHECK(is_found_damaged());
}

static void wipe_counter(void) {
  memset(counter_file()->bytes, 0, 2048);
}

TEST("a counter that is wiped during the wait for the ledger is damaged") {
  interrupt_before(FOLDER_LOCK, 1, wipe_counter);
  CHECK_EQUAL(renew(s).outcome, RENEWAL_DAMAGED_COUNTER);
}

TEST("a renewal replaces a counter that was put back below the thread's last ID") {
  snowflakes_next(s);
  set_counter(POSITION(TICK, 0));
  check_done(renew(s), TICK + 9000);
}

TEST("a damaged ledger is reported and kept") {
  ledger_file()->bytes[63] ^= 1;
  CHECK_EQUAL(renew(s).outcome, RENEWAL_DAMAGED_LEDGER);
  ledger_file()->size = 0;
  CHECK_EQUAL(renew(s).outcome, RENEWAL_DAMAGED_LEDGER);
  CHECK_EQUAL(writes(), 1);
}

TEST("a copied ledger still has a true mark") {
  ledger_file()->origin.inode++;
  lose_counter();
  check_done(renew(s), TICK + 9000);
}

static void check_failure(renewal_outcome outcome, const char *reason) {
  renewal result = renew(s);
  CHECK_EQUAL(result.outcome, outcome);
  CHECK_TEXT(result.why.text, reason);
  CHECK_EQUAL(folder_at(COUNTERS)->mappings, 1);
  CHECK_EQUAL(snowflakes_next(s), 0);
}

TEST("a ledger of a newer version is refused") {
  write_number(ledger_file(), 8, 4, 2);
  move_time_ms(9000);
  check_failure(RENEWAL_NO_LEDGER, "ledger has the newer format version 2");
}

TEST("each step that fails gives its reason, and grants nothing") {
  const struct {
    bool *fails;
    renewal_outcome outcome;
    const char *reason;
  } steps[] = {
      {&folder_at(COUNTERS)->refuses_map, RENEWAL_NO_COUNTER, "cannot map the file"},
      {&folder_at(LEDGERS)->refuses_open, RENEWAL_NO_LEDGER, "cannot open the folder"},
      {&folder_at(LEDGERS)->refuses_lock, RENEWAL_NO_LEDGER, "cannot lock the folder"},
      {&ledger_file()->is_refused, RENEWAL_NO_LEDGER, "cannot open ledger"},
      {&folder_at(LEDGERS)->refuses_write, RENEWAL_NO_LEDGER, "cannot write ledger"},
  };
  move_time_ms(9000);
  for (size_t i = 0; i < LENGTH(steps); i++) {
    *steps[i].fails = true;
    check_failure(steps[i].outcome, steps[i].reason);
    *steps[i].fails = false;
  }
}
