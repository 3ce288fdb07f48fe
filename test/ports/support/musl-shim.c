// What Debian's libstdc++ and libgcc_s take from glibc and musl lacks. It is there for Bun to
// start: scripts/check-symbols.ts makes sure that the addon needs none of it.
#include <locale.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/random.h>
#include <time.h>

char __libc_single_threaded;
unsigned __cpu_model[4];

int __cpu_indicator_init(void) {
  return 0;
}

uint32_t arc4random(void) {
  uint32_t value;
  if (getrandom(&value, sizeof value, 0) != sizeof value) abort();
  return value;
}

size_t __strftime_l(char *out, size_t size, const char *format, const struct tm *time,
                    locale_t locale) {
  return strftime_l(out, size, format, time, locale);
}

// The destructors of a thread's variables never run.
int __cxa_thread_atexit_impl(void (*destroy)(void *), void *object, void *library) {
  return 0;
}

// No C++ exception finds its handler.
int _dl_find_object(void *address, void *result) {
  return -1;
}
