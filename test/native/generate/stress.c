// Threads draw every series from one segment while the clock steps at random.
// Usage: stress FOLDER SEED. Link with --wrap=os_now.
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

#include "../../../native/generate/format.h"
#include "../../../native/generate/layout.h"
#include "../../../native/os/cycles.h"

enum { THREADS = 4, EACH = 100000 };

static _Atomic uint64_t clock_ns = UINT64_C(1800000000000000000);
static _Thread_local uint64_t seed;
static os_location folder;
static uint8_t uuids[THREADS][EACH][UUID_SIZE];

static uint64_t below(uint64_t limit) {
  seed = seed * UINT64_C(6364136223846793005) + 1442695040888963407;
  return (seed >> 33) % limit;
}

// Mostly it creeps. Now and then it steps by 1 us, 1 ms, 5 s or 1 h, or stands still for a while.
static uint64_t read_clock(void) {
  static const uint64_t steps[] = {1000, 1000000, 5000000000, 3600000000000};
  static _Thread_local uint64_t stands_for;
  if (below(20000) == 0) stands_for = 3000;
  if (stands_for && stands_for--) return clock_ns;
  uint64_t step = below(1000) ? below(60) : steps[below(4)] * (below(2) ? 1 : -1);
  return clock_ns += step;
}

os_time __wrap_os_now(void) {
  uint64_t ns = read_clock();
  return (os_time){ns / 1000000000, ns % 1000000000};
}

static void *draw(void *argument) {
  uintptr_t number = (uintptr_t)argument % THREADS;
  seed = (uintptr_t)argument;
  thread *own = calloc(1, sizeof *own);
  own->clock.cycles_per_ms = number < 2 ? cycles_per_ms() : 0;
  failure why;
  attachment *attachment =
      attachment_open_shared(&own->shared_attachments, folder, &own->clock, &why);
  if (!attachment) puts(why.text), exit(2);
  generator *g = &(generator){.thread = own,
                              .attachment = attachment,
                              .machine_order = number % 2,
                              .node_kind = number < 3 ? NODE_FIXED : NODE_RANDOM,
                              .fixed_node = 0x5e005301};
  generator_use_store(g, folder);
  for (size_t done = 0; done < EACH;) {
    size_t count = below(20) ? 1 : 1 + below(100);
    own->pool.left = POOL_SIZE;
    if (below(50) == 0) { // A run of v7, which are formatted in batches.
      for (size_t left = below(100); left-- && done < EACH; done++)
        memcpy(uuids[number][done], format_series(g, V7, AS_BYTES).data, UUID_SIZE);
      continue;
    }
    done += generate(g, below(SERIES_COUNT), uuids[number][done],
                     count < EACH - done ? count : EACH - done);
  }
  if (*generator_store_failure(g)) printf("store: %s\n", generator_store_failure(g));
  attachment_close(attachment);
  free(own);
  return NULL;
}

// A v7 must be unique with no help from chance.
static void clear_random_bits(uint8_t *uuid) {
  if (uuid[6] >> 4 != 7) return;
  uuid[9] &= 0xfc;
  memset(uuid + 10, 0, 6);
}

static int compare(const void *a, const void *b) {
  return memcmp(a, b, UUID_SIZE);
}

int main(int argc, char **argv) {
  if (argc != 3) return 2;
  folder.path = argv[1];

  pthread_t threads[THREADS];
  for (uintptr_t i = 0; i < THREADS; i++) {
    pthread_create(&threads[i], NULL, draw, (void *)(strtoul(argv[2], NULL, 10) * THREADS + i));
  }
  for (int i = 0; i < THREADS; i++) pthread_join(threads[i], NULL);

  uint8_t *all = (uint8_t *)uuids;
  size_t duplicates = 0;
  for (size_t at = 0; at < sizeof uuids; at += UUID_SIZE) clear_random_bits(all + at);
  qsort(all, THREADS * EACH, UUID_SIZE, compare);
  for (size_t at = UUID_SIZE; at < sizeof uuids; at += UUID_SIZE) {
    duplicates += !compare(all + at - UUID_SIZE, all + at);
  }
  printf("%d UUIDs, %zu duplicates\n", THREADS * EACH, duplicates);
  return duplicates > 0;
}
