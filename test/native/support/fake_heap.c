#include <stdlib.h>

#include "fakes.h"

enum { GARBAGE = 0xa5, MARGIN = 64 };

struct fake_heap fake_heap;

// Each block lies between two margins, in an allocation that lasts until the test ends.
static struct block {
  uint8_t *allocation, *start;
  size_t size;
  bool is_freed;
} blocks[1024];
static size_t block_count;

void *fake_malloc(size_t size) {
  if (fake_heap.fails_at && --fake_heap.fails_at == 0) return NULL;
  CHECK(block_count < LENGTH(blocks));
  uint8_t *allocation = memset(malloc(size + 4 * MARGIN), GARBAGE, size + 4 * MARGIN);
  // Blocks take turns at each place within a cache line that `malloc` may give.
  uint8_t *start = allocation + 2 * MARGIN - (uintptr_t)allocation % 64 + block_count % 4 * 16;
  blocks[block_count++] = (struct block){allocation, start, size, false};
  fake_heap.blocks++;
  return start;
}

void *fake_calloc(size_t count, size_t size) {
  void *memory = fake_malloc(count * size);
  return memory ? memset(memory, 0, count * size) : NULL;
}

void fake_free(void *memory) {
  if (!memory) return;
  struct block *block = blocks;
  while (block < blocks + block_count && block->start != memory) block++;
  CHECK(block < blocks + block_count && !block->is_freed);
  block->is_freed = true;
  memset(memory, GARBAGE, block->size);
  fake_heap.blocks--;
}

AFTER_EACH {
  uint8_t margin[MARGIN];
  memset(margin, GARBAGE, MARGIN);
  for (struct block *block = blocks; block < blocks + block_count; block++) {
    CHECK(memcmp(block->start - MARGIN, margin, MARGIN) == 0);
    CHECK(memcmp(block->start + block->size, margin, MARGIN) == 0);
    free(block->allocation);
  }
  block_count = 0;
  fake_heap = (struct fake_heap){0};
}
