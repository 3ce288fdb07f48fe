// MD5 and SHA-1 of a namespace and a name. They are ours because OpenSSL in FIPS mode has no MD5.
#pragma once

#include "kernels.h"

enum { DIGEST_SIZE = 20 }; // MD5 fills the first 16.

typedef struct {
  const uint8_t *data; // Never NULL.
  size_t size;
} span;

// Hashes `head`, which is shorter than 64 bytes, and then `body`. Any kernel but md5_portable is
// taken for SHA-1.
void digest(uint8_t out[DIGEST_SIZE], hash_kernel *kernel, span head, span body);
