// Between the files that all POSIX systems share, and the one that each has of its own. Include it
// first: it asks the C library for its extensions.
#pragma once

#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#include "../os.h"

// Opens a folder only to look names up in it, which needs no right to list it.
#ifdef O_PATH
#define POSIX_SEARCH O_PATH
#else
#define POSIX_SEARCH O_RDONLY
#endif

static inline bool fail_errno(failure *why, const char *action, const char *object) {
  return fail(why, "cannot %s %s: %s", action, object, strerror(errno));
}

// From access.c: who may use what is in a folder.

bool posix_is_for_group(const struct stat *folder);
bool posix_needs_handover(const struct stat *folder);
bool posix_give_access(int made, mode_t mode, const struct stat *folder, failure *why);
void posix_advise_on_sharing(failure *why);

// Each system supplies the rest.

typedef enum {
  POSIX_MEMORY,
  POSIX_DISK,
  POSIX_LAYERED, // Local, but on top of something that may not last.
  POSIX_REMOTE,  // Machines that map one such file do not see each other's compare-and-swap.
} posix_storage;

posix_storage posix_storage_of(int handle);
bool posix_describe(int handle, struct stat *out);
uint64_t posix_birth_ns(int handle); // 0 if it is not known.
bool posix_sync(int handle);         // Returns once the disk itself has the file.

// Asks that writing to an empty file's first `size` bytes never need more room. It may do nothing.
void posix_reserve(int handle, size_t size);

// Renames within a folder, but fails with EEXIST rather than replace anything.
bool posix_rename_new(int folder, const char *from, const char *to);

// Opens whatever holds the reservations of a folder's lock table. -1 on failure.
int posix_open_lock_table(int folder);

// The 6 octets of an interface's IEEE 802 address, or NULL if `address` is something else.
const uint8_t *posix_link_octets(const struct sockaddr *address);
