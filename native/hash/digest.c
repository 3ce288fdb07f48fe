#include "digest.h"

#include <stdbool.h>
#include <string.h>

enum { BLOCK = 64 };

// The two hashes start and pad alike, and differ only in their compression and their byte order.
// Not inlining this saves 7 to 19% with one v5 for each request.
__attribute__((noinline)) void digest(uint8_t out[DIGEST_SIZE], compression_function *compress,
                                      span head, span body) {
  bool big_endian = compress != md5_portable;
  uint32_t state[5] = {0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0};
  uint64_t bits = (head.size + body.size) * 8;
  uint8_t block[BLOCK] = {0};
  size_t used = head.size;
  memcpy(block, head.data, used);

  if (used + body.size >= BLOCK) {
    size_t joined = BLOCK - used, whole = (body.size - joined) / BLOCK;
    memcpy(block + used, body.data, joined);
    compress(state, block, 1);
    compress(state, body.data + joined, whole);
    body = (span){body.data + joined + whole * BLOCK, (body.size - joined) % BLOCK};
    memset(block, 0, BLOCK);
    used = 0;
  }

  memcpy(block + used, body.data, body.size);
  used += body.size;
  block[used] = 0x80;
  if (used >= BLOCK - sizeof bits) {
    compress(state, block, 1);
    memset(block, 0, BLOCK);
  }
  if (big_endian) bits = __builtin_bswap64(bits);
  memcpy(block + BLOCK - sizeof bits, &bits, sizeof bits);
  compress(state, block, 1);

  for (int i = 0; i < 5 && big_endian; i++) state[i] = __builtin_bswap32(state[i]);
  memcpy(out, state, DIGEST_SIZE);
}
