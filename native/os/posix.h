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

#include "os.h"

// Opens a folder only to look names up in it, which needs no right to list it.
#ifdef O_PATH
#define POSIX_SEARCH O_PATH
#else
#define POSIX_SEARCH O_RDONLY
#endif

static inline bool fail_errno(failure *why, const char *action, const char *object) {
  return fail(why, "cannot %s %s: %s", action, object, strerror(errno));
}

// Each system supplies these.

bool posix_describe(int handle, struct stat *out);
uint64_t posix_birth_ns(int handle); // 0 if it is not known.
bool posix_is_remote(int handle);
bool posix_sync(int handle); // Returns once the disk itself has the file.

// The 6 octets of an interface's IEEE 802 address, or NULL if `address` is something else.
const uint8_t *posix_link_octets(const struct sockaddr *address);
