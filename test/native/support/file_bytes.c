// Reads and writes the fields of a state file as docs/internals.md describes them.
#include "fakes.h"

uint64_t read_number(const fake_file *file, size_t offset, size_t size) {
  uint64_t value = 0;
  while (size-- > 0) value = value << 8 | file->bytes[offset + size];
  return value;
}

void write_number(fake_file *file, size_t offset, size_t size, uint64_t value) {
  for (size_t i = 0; i < size; i++, value >>= 8) file->bytes[offset + i] = (uint8_t)value;
}

// As ISO 3309 defines it, with the highest power first, where the core works on reflected bits.
uint32_t checksum_of(const fake_file *file, size_t end) {
  uint32_t remainder = UINT32_MAX, reflected = 0;
  for (size_t bit = 16 * 8; bit < end * 8; bit++) {
    bool carries = (remainder >> 31) != (file->bytes[bit / 8] >> bit % 8 & 1u);
    remainder = remainder << 1 ^ (carries ? 0x04c11db7 : 0);
  }
  for (int bit = 0; bit < 32; bit++) reflected = reflected << 1 | (remainder >> bit & 1);
  return ~reflected;
}
