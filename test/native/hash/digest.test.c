// MD5 and SHA-1. The answers are those of Python's hashlib.
#include "hash/digest.h"

#include <stdio.h>

#include "support/test.h"

// Hashes a name of each size up to 200, each in the namespace that the hash before it gave. The
// first namespace and the names are cut from the bytes 1, 8, 15 and so on.
static const char *hash_every_size(compression_function *compress, size_t digest_size) {
  uint8_t data[216], hash[DIGEST_SIZE];
  for (size_t i = 0; i < sizeof data; i++) data[i] = 7 * i + 1;
  for (size_t size = 0; size <= 200; size++) {
    digest(hash, compress, (span){data, 16}, (span){data + 16, size});
    memcpy(data, hash, 16);
  }
  static char text[2 * DIGEST_SIZE + 1];
  for (size_t i = 0; i < digest_size; i++) snprintf(text + 2 * i, 3, "%02x", hash[i]);
  return text;
}

TEST("MD5 is right for names of every size") {
  CHECK_TEXT(hash_every_size(md5_portable, 16), "4efff2d078fa9ee5c68569461c897eae");
}

TEST("SHA-1 is right for names of every size, portable and tuned") {
  const char *answer = "5a99a215ce15e81999bf77432c3e0a73bd64ab16";
  CHECK_TEXT(hash_every_size(sha1_portable, 20), answer);
  CHECK_TEXT(hash_every_size(sha1_best(), 20), answer);
}
