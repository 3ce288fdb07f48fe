// Text forms. Hex and base 32 each have a portable encoder, and one that uses the processor's own
// instructions.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { TEXT_SIZE = 36, LINE_SIZE = TEXT_SIZE + 1, BASE32_SIZE = 26 };

// Encodes `count` UUIDs of 16 bytes as lines of LINE_SIZE.
typedef void hex_encoder(uint8_t *lines, const uint8_t *uuids, size_t count);

// Encodes `count` UUIDs in the BASE32_SIZE digits of a ULID or, with `lower_case`, of a TypeID.
// They start LINE_SIZE apart.
typedef void base32_encoder(uint8_t *lines, const uint8_t *uuids, size_t count, bool lower_case);

hex_encoder hex_portable;
base32_encoder base32_portable;

// The best that this processor runs.
hex_encoder *hex_best(void);
base32_encoder *base32_best(void);

// Writes the 1 to 20 digits of a number above 0 so that they stop at `end`. Returns the first.
char *decimal_before(char *end, uint64_t number);
