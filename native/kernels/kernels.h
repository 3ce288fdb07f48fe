// The loops that a processor's own instructions speed up. Each has a portable twin.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { TEXT_SIZE = 36, LINE_SIZE = TEXT_SIZE + 1 };

// Spells `count` UUIDs of 16 bytes as lines of LINE_SIZE.
typedef void hex_kernel(uint8_t *lines, const uint8_t *uuids, size_t count);

// Takes `count` blocks of 64 bytes into the state of a hash.
typedef void hash_kernel(uint32_t *state, const uint8_t *blocks, size_t count);

hex_kernel hex_portable;
hash_kernel md5_portable, sha1_portable;

enum { BASE32_SIZE = 26 };

// Spells `count` UUIDs in the BASE32_SIZE digits of a ULID or, with `lower_case`, of a TypeID. They
// start LINE_SIZE apart.
typedef void base32_kernel(uint8_t *lines, const uint8_t *uuids, size_t count, bool lower_case);

base32_kernel base32_portable;

// The best that this processor runs.
hex_kernel *hex_best(void);
base32_kernel *base32_best(void);
hash_kernel *sha1_best(void);
