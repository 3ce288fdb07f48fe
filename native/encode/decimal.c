#include "encode.h"

// Not inlined, since the binding is optimised for size, and there each digit would cost a division.
__attribute__((noinline)) char *decimal_before(char *end, uint64_t number) {
  for (; number; number /= 10) *--end = (char)('0' + number % 10);
  return end;
}
