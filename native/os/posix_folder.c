// Opens, vets and locks a state folder on a POSIX system.
#include "posix.h"

#include <limits.h>
#include <sys/file.h>
#include <time.h>

// One step down a path. Closes `parent`.
static int descend(int parent, const char *name, bool may_make, failure *why) {
  struct stat about;
  bool hostile = !posix_describe(parent, &about) || about.st_mode & S_IWOTH;
  int flags = POSIX_SEARCH | O_DIRECTORY | O_CLOEXEC | (hostile ? O_NOFOLLOW : 0);
  int child = openat(parent, name, flags);
  if (child < 0 && errno == ENOENT && may_make &&
      (mkdirat(parent, name, 0700) == 0 || errno == EEXIST)) {
    child = openat(parent, name, flags);
  }
  if (child < 0 && errno == ENOTDIR && hostile) {
    fail(why, "the path leads through a file, or a symbolic link in a world-writable folder");
  } else if (child < 0) {
    fail_errno(why, "open or make", "the folder");
  }
  close(parent);
  return child;
}

static int walk(os_location location, failure *why) {
  const char *path = location.path;
  char names[PATH_MAX], *rest;
  if (strlen(path) >= sizeof names) return fail(why, "the path is too long"), -1;
  strcpy(names, path);
  int at = open(path[0] == '/' ? "/" : ".", POSIX_SEARCH | O_DIRECTORY | O_CLOEXEC);
  if (at < 0) return fail_errno(why, "open", "the folder"), -1;
  for (char *name = strtok_r(names, "/", &rest); name; name = strtok_r(NULL, "/", &rest)) {
    if ((at = descend(at, name, !location.must_exist, why)) < 0) return -1;
  }
  int handle =
      openat(at, ".", O_RDONLY | O_DIRECTORY | O_CLOEXEC); // flock needs more than a search.
  if (handle < 0) fail_errno(why, "open", "the folder");
  close(at);
  return handle;
}

static bool vet_folder(os_folder *folder, bool personal, failure *why) {
  struct stat about;
  if (!posix_describe((int)folder->handle, &about)) return fail_errno(why, "examine", "the folder");
  mode_t writers = about.st_mode & (S_IWGRP | S_IWOTH);
  if (personal && about.st_uid != geteuid()) return fail(why, "the folder belongs to another user");
  if (personal && writers) return fail(why, "other users may write to the folder");
  if (posix_is_remote((int)folder->handle))
    return fail(why, "the folder is not on a local file system");
  folder->for_group = writers == S_IWGRP;
  folder->group = about.st_gid;
  return true;
}

bool os_folder_open(os_folder *folder, os_location location, failure *why) {
  if ((folder->handle = walk(location, why)) < 0) return false;
  if (vet_folder(folder, location.personal, why)) return true;
  close((int)folder->handle);
  return false;
}

// Counts naps rather than reading a clock, which may stand still.
bool os_folder_lock(const os_folder *folder, failure *why) {
  for (int naps = 0; naps < 1000; naps++) {
    if (flock((int)folder->handle, LOCK_EX | LOCK_NB) == 0) return true;
    if (errno != EWOULDBLOCK && errno != EINTR) return fail_errno(why, "lock", "the folder");
    nanosleep(&(struct timespec){.tv_nsec = 2000000}, NULL);
  }
  return fail(why, "another process has held the folder's lock for two seconds");
}

void os_folder_close(const os_folder *folder) {
  flock((int)folder->handle,
        LOCK_UN); // A child between fork and exec would keep the lock past close.
  close((int)folder->handle);
}
