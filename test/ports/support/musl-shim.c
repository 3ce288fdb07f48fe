// What Debian's libstdc++ and libgcc_s lack on musl, compared with Alpine's. It is there for Node
// to start: scripts/check-symbols.ts makes sure that the addon needs none of it.
#include <locale.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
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

// std::string::_M_replace_cold, from GCC 13 on: replaces `old_size` characters at `place` with a
// part of the same string. The `tail` characters after them move.
void _ZNSt7__cxx1112basic_stringIcSt11char_traitsIcESaIcEE15_M_replace_coldEPcmPKcmm(
    void *string, char *place, size_t old_size, const char *part, size_t size, size_t tail) {
  char *copy = memcpy(malloc(size + 1), part, size);
  memmove(place + size, place + old_size, tail);
  memcpy(place, copy, size);
  free(copy);
}
