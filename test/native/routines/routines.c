// Compares each tuned routine with its portable twin, and the hashes with their known answers.
// Buffers have their exact size, so that AddressSanitizer sees a step past the end.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../../../native/encode/encode.h"
#include "../../../native/hash/digest.h"

static void expect(int holds, const char *what, size_t size) {
  if (!holds) printf("%s differs at size %zu\n", what, size), exit(1);
}

static uint8_t *noise(size_t size) {
  uint8_t *bytes = malloc(size);
  for (size_t i = 0; i < size; i++) bytes[i] = (uint8_t)(rand() >> 8);
  return bytes;
}

static void expect_abc(compression_function *compress, const char *answer) {
  uint8_t hash[DIGEST_SIZE];
  char text[2 * DIGEST_SIZE + 1];
  digest(hash, compress, (span){(const uint8_t *)"a", 1}, (span){(const uint8_t *)"bc", 2});
  for (int i = 0; i < DIGEST_SIZE; i++) sprintf(text + 2 * i, "%02x", hash[i]);
  expect(!memcmp(text, answer, strlen(answer)), answer, 3);
}

static void expect_same_base32(const uint8_t *uuids, size_t count) {
  size_t size = (count - 1) * LINE_SIZE + BASE32_SIZE;
  for (int lower_case = 0; lower_case < 2; lower_case++) {
    uint8_t *tuned = noise(size), *plain = memcpy(noise(size), tuned, size);
    base32_best()(tuned, uuids, count, lower_case);
    base32_portable(plain, uuids, count, lower_case);
    expect(!memcmp(tuned, plain, size), "base 32", count);
    free(tuned), free(plain);
  }
}

int main(void) {
  expect_abc(md5_portable, "900150983cd24fb0d6963f7d28e17f72");          // RFC 1321, A.5
  expect_abc(sha1_portable, "a9993e364706816aba3e25717850c26c9cd0d89d"); // RFC 3174, 7.3

  for (size_t size = 1; size <= 300; size++) {
    uint8_t *input = noise(size * 16), *tuned = noise(size * LINE_SIZE),
            *plain = noise(size * LINE_SIZE);
    hex_best()(tuned, input, size);
    hex_portable(plain, input, size);
    expect(!memcmp(tuned, plain, size * LINE_SIZE), "hex", size);
    expect_same_base32(input, size);

    span head = {input, 16}, body = {input + size * 15, size};
    digest(tuned, sha1_best(), head, body);
    digest(plain, sha1_portable, head, body);
    expect(!memcmp(tuned, plain, DIGEST_SIZE), "SHA-1", size);
    free(input), free(tuned), free(plain);
  }
  // Both need the same instructions, so what is printed for hex holds for base 32.
  expect((base32_best() == base32_portable) == (hex_best() == hex_portable), "the choice", 16);
  printf("hex %s, SHA-1 %s: same\n", hex_best() == hex_portable ? "portable" : "tuned",
         sha1_best() == sha1_portable ? "portable" : "tuned");
}
