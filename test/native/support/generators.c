#include "generators.h"

#include <stdlib.h>

generator *attach(thread *thread, const char *folder, bool machine_order) {
  generator *g = generator_new(thread, machine_order, false);
  CHECK(generator_attach(g, (os_location){folder}, &(failure){0}));
  return g;
}

generator *new_process(void) {
  return attach(thread_new(), FOLDER, true);
}

void refill(thread *thread) {
  static uint8_t bytes[POOL_SIZE];
  fill_with_random(bytes, sizeof bytes);
  thread_refill(thread, bytes, sizeof bytes);
}

void leave_line_ahead(line *line, scale scale) {
  for (unsigned epoch = 0; epoch < EPOCHS; epoch++)
    line->next[epoch] = (START_MS + HOUR_MS) * scale.ticks_per_ms << scale.lane_bits;
}

fields fields_of(const uint8_t *uuid) {
  __uint128_t all = 0;
  for (int i = 0; i < 16; i++) all = all << 8 | uuid[i];
#define BITS(first, count) ((uint64_t)(all << (first) >> (128 - (count))))
  fields f = {.version = BITS(48, 4), .variant = BITS(64, 2)};
  uint64_t time = f.version == 1 ? BITS(52, 12) << 48 | BITS(32, 16) << 32 | BITS(0, 32)
                                 : BITS(0, 48) << 12 | BITS(52, 12);
  uint64_t ticks_before_1970 = UINT64_C(141427) * 86400 * 10000000; // 141,427 days.
  f.tick = f.version == 7 ? time : time - ticks_before_1970;
  f.sequence = BITS(66, 14), f.node = BITS(80, 48);
  f.lane = BITS(66, 6), f.epoch = BITS(72, 6), f.random = BITS(78, 50);
  return f;
}

fields next_uuid(generator *generator, series series) {
  uint8_t uuid[16];
  CHECK_EQUAL(generate(generator, series, uuid, 1), 1);
  return fields_of(uuid);
}

bool can_generate(generator *generator, series series) {
  return generate(generator, series, (uint8_t[16]){0}, 1) > 0;
}

const char *text_of(const uint8_t *uuid) {
  static char text[37];
  char *end = text;
  for (int i = 0; i < 16; i++)
    end += snprintf(end, 4, i == 4 || i == 6 || i == 8 || i == 10 ? "-%02x" : "%02x", uuid[i]);
  return text;
}

static size_t item_size;

static int compare(const void *a, const void *b) {
  return memcmp(a, b, item_size);
}

bool has_duplicate(void *items, size_t count, size_t size) {
  item_size = size;
  qsort(items, count, size, compare);
  for (uint8_t *item = items; count-- > 1; item += size)
    if (compare(item, item + size) == 0) return true;
  return false;
}
