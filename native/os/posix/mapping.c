// Maps a state file on a POSIX system, and survives a disk that refuses a write to it.
//
// A file system that copies on write needs a free block for a write through a mapping, and has
// only one way to say that there is none: SIGBUS. No flag on the file rules that out, since a
// snapshot or a reflink can come at any time. So a handler puts private zeros in the mapping's
// place. The write then goes through, and the caller finds a segment that was overwritten.
#include "posix.h"

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/mman.h>

// The handler may read this list at any moment, so an entry is used again but never freed.
typedef struct guard {
  char *_Atomic mapping; // NULL while the entry is not in use.
  _Atomic size_t size;
  _Atomic bool zeroed;
  struct guard *next;
} guard;

static guard *_Atomic guards;
static pthread_mutex_t claiming = PTHREAD_MUTEX_INITIALIZER;
static struct sigaction earlier;

static guard *guard_of(const void *address) {
  for (guard *each = guards; each; each = each->next) {
    char *mapping = each->mapping;
    if (mapping && (uintptr_t)address - (uintptr_t)mapping < each->size) return each;
  }
  return NULL;
}

static bool replace_with_zeros(guard *hit) {
  int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED;
  hit->zeroed = true;
  return mmap(hit->mapping, hit->size, PROT_READ | PROT_WRITE, flags, -1, 0) != MAP_FAILED;
}

// A handler with SA_RESETHAND, as crash reporters have, is called once, and the default follows.
static bool is_earlier_handler_due(void) {
  static atomic_flag was_called = ATOMIC_FLAG_INIT;
  if (earlier.sa_handler == SIG_DFL || earlier.sa_handler == SIG_IGN) return false;
  return !(earlier.sa_flags & SA_RESETHAND) || !atomic_flag_test_and_set(&was_called);
}

// Any other bus error goes where it would have gone without this handler.
static void on_bus_error(int number, siginfo_t *info, void *context) {
  bool was_sent = info->si_code <= 0 || info->si_code == SI_USER; // Then it has no address.
  guard *hit = was_sent ? NULL : guard_of(info->si_addr);
  if (hit && replace_with_zeros(hit)) return;
  if (was_sent && earlier.sa_handler == SIG_IGN) return; // A true fault cannot be ignored.
  if (!is_earlier_handler_due()) {
    sigaction(number, &(struct sigaction){.sa_handler = SIG_DFL}, NULL);
    raise(number);
  } else if (earlier.sa_flags & SA_SIGINFO) {
    earlier.sa_sigaction(number, info, context);
  } else {
    earlier.sa_handler(number);
  }
}

// The handler stays for good, so the addon must be linked never to be unloaded. It blocks the
// signals that the earlier one expects to be blocked.
static void install_handler(void) {
  sigaction(SIGBUS, NULL, &earlier); // First, for a thread that faults during the next call.
  int flags = SA_SIGINFO | SA_ONSTACK | SA_RESTART | (earlier.sa_flags & SA_NODEFER);
  struct sigaction own = {
      .sa_sigaction = on_bus_error, .sa_mask = earlier.sa_mask, .sa_flags = flags};
  sigaction(SIGBUS, &own, NULL);
}

// NULL if there is no memory.
static guard *start_guarding(void *mapping, size_t size) {
  pthread_mutex_lock(&claiming);
  guard *entry = guards;
  while (entry && entry->mapping) entry = entry->next;
  if (!entry && (entry = calloc(1, sizeof *entry))) {
    if (!guards) install_handler();
    entry->next = guards;
    guards = entry;
  }
  if (entry) {
    entry->zeroed = false;
    entry->size = size;
    entry->mapping = mapping;
  }
  pthread_mutex_unlock(&claiming);
  return entry;
}

// Guards a mapping, and tries it with a write that changes nothing.
static bool guard_and_try(void *mapping, size_t size, failure *why) {
  guard *entry = start_guarding(mapping, size);
  if (!entry) return fail(why, "out of memory");
  atomic_fetch_add((volatile _Atomic uint32_t *)mapping, 0);
  return !entry->zeroed ||
         fail(why, "the disk refuses writes to the segment: it is full or faulty");
}

// Memory refuses no write to a page that it has, so the default place needs no handler.
void *os_file_map(const os_file *file, size_t size, failure *why) {
  void *mapping = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, (int)file->handle, 0);
  if (mapping == MAP_FAILED) return fail_errno(why, "map", "the file"), NULL;
  if (posix_storage_of((int)file->handle) == POSIX_MEMORY || guard_and_try(mapping, size, why))
    return mapping;
  os_unmap(mapping, size);
  return NULL;
}

void os_unmap(void *mapping, size_t size) {
  guard *entry = guard_of(mapping);
  if (entry) entry->mapping = NULL;
  munmap(mapping, size);
}
