// MD5 and SHA-1 of a namespace and a name. They are ours because OpenSSL in FIPS mode has no MD5.
#pragma once

#include <stddef.h>
#include <stdint.h>

enum { DIGEST_SIZE = 20 }; // MD5 fills the first 16.

// Takes `count` blocks of 64 bytes into the state of a hash.
typedef void compression_function(uint32_t *state, const uint8_t *blocks, size_t count);

compression_function md5_portable, sha1_portable;
compression_function *sha1_best(void); // The best that this processor runs.

typedef struct {
  const uint8_t *data;
  size_t size;
} span;

// Hashes `head`, which is shorter than 64 bytes, and then `body`. Neither has NULL as its data. Any
// function but md5_portable is taken for SHA-1.
void digest(uint8_t out[DIGEST_SIZE], compression_function *compress, span head, span body);
