// Why something could not be done, in words for the user.
#pragma once

#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>

typedef struct {
  char text[160];
} failure;

// Always false, so that a caller can `return fail(...)`.
__attribute__((format(printf, 2, 3))) static inline bool fail(failure *why, const char *format,
                                                              ...) {
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(why->text, sizeof why->text, format, arguments);
  va_end(arguments);
  return false;
}
