// Makes, opens, vets and locks a state folder on a POSIX system.
#include "posix.h"

#include <dirent.h>
#include <limits.h>
#include <sys/file.h>
#include <time.h>

static bool is_empty(int folder) {
  DIR *listing = fdopendir(fcntl(folder, F_DUPFD_CLOEXEC, 0));
  if (!listing) return false;
  int entries = 0;
  while (entries <= 2 && readdir(listing)) entries++;
  closedir(listing);
  return entries <= 2; // "." and ".."
}

// A folder appears with its final owner and mode, or not at all: a process that starts at the same
// moment could not use it half made, and one that is killed would leave it so.
static bool make_for_others(int parent, const struct stat *above, const char *name, mode_t mode,
                            failure *why) {
  unsigned long long random;
  if (!os_random(&random, sizeof random, why)) return false;
  char draft[32];
  snprintf(draft, sizeof draft, "idmint.draft-%016llx", random);
  if (mkdirat(parent, draft, 0700) != 0) return fail_errno(why, "make", "the folder");

  int made = openat(parent, draft, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
  bool ok = (made >= 0 || fail_errno(why, "open", "the folder")) &&
            // The parent's owner could have renamed another of root's folders to the draft's name.
            (is_empty(made) || fail(why, "the new folder was tampered with")) &&
            posix_give_access(made, mode, above, why) &&
            (posix_rename_new(parent, draft, name) || errno == EEXIST || errno == ENOTEMPTY ||
             fail_errno(why, "make", "the folder"));
  if (made >= 0) close(made);
  unlinkat(parent, draft, AT_REMOVEDIR); // Still there if that failed, or another came first.
  return ok;
}

// A default place may start in a folder of one's own, one of root's, or one like /tmp. Anywhere
// else it would be in the way of the user whose HOME or TMPDIR was passed on to this process.
static bool welcomes_owner_only_folder(const struct stat *above) {
  bool like_tmp = above->st_mode & S_IWOTH && above->st_mode & S_ISVTX;
  return above->st_uid == geteuid() || above->st_uid == 0 || like_tmp;
}

// True also if another process has just made it.
static bool make(int parent, const struct stat *above, const char *name, bool owner_only,
                 failure *why) {
  if (owner_only) {
    if (!welcomes_owner_only_folder(above))
      return fail(why, "the folder would be made inside another user's");
  } else {
    // A volume that hands its group down is the group's, even if the world may write to it too.
    bool hands_group_down = above->st_mode & S_ISGID && above->st_mode & S_IWGRP;
    if (hands_group_down || posix_is_for_group(above))
      return make_for_others(parent, above, name, 02770, why);
    if (posix_needs_handover(above)) return make_for_others(parent, above, name, 0700, why);
  }
  return mkdirat(parent, name, 0700) == 0 || errno == EEXIST ||
         fail_errno(why, "make", "the folder");
}

static void fail_to_open(os_location location, failure *why) {
  bool shut_out = errno == EACCES;
  fail_errno(why, "open", "the folder");
  if (shut_out && !location.owner_only) posix_advise_on_sharing(why);
}

// One step down a path.
static int descend(int parent, const char *name, os_location location, failure *why) {
  struct stat above;
  if (!posix_describe(parent, &above)) return fail_errno(why, "examine", "the folder"), -1;
  bool hostile = above.st_mode & S_IWOTH;
  int flags = POSIX_SEARCH | O_DIRECTORY | O_CLOEXEC | (hostile ? O_NOFOLLOW : 0);
  int child = openat(parent, name, flags);
  if (child < 0 && errno == ENOENT && !location.must_exist) {
    if (!make(parent, &above, name, location.owner_only, why)) return -1;
    child = openat(parent, name, flags);
  }
  if (child < 0 && errno == ENOTDIR && hostile) {
    fail(why, "the path leads through a file, or a symbolic link in a world-writable folder");
  } else if (child < 0) {
    fail_to_open(location, why);
  }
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
    int child = descend(at, name, location, why);
    close(at);
    if ((at = child) < 0) return -1;
  }
  // A lock needs more than a search.
  int handle = openat(at, ".", O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (handle < 0) fail_to_open(location, why);
  close(at);
  return handle;
}

static bool vet_folder(os_folder *folder, bool owner_only, failure *why) {
  struct stat about;
  if (!posix_describe((int)folder->handle, &about)) return fail_errno(why, "examine", "the folder");
  if (owner_only && about.st_uid != geteuid())
    return fail(why, "the folder belongs to another user");
  if (owner_only && about.st_mode & (S_IWGRP | S_IWOTH))
    return fail(why, "other users may write to the folder");
  posix_storage storage = posix_storage_of((int)folder->handle);
  if (storage == POSIX_REMOTE) return fail(why, "the folder is not on a local file system");
  folder->in_memory = storage == POSIX_MEMORY;
  return true;
}

bool os_folder_open(os_folder *folder, os_location location, failure *why) {
  if ((folder->handle = walk(location, why)) < 0) return false;
  if (vet_folder(folder, location.owner_only, why)) return true;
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
  return fail(why, OS_FOLDER_IS_LOCKED);
}

void os_folder_close(const os_folder *folder) {
  // A child between fork and exec would keep the lock past close.
  flock((int)folder->handle, LOCK_UN);
  close((int)folder->handle);
}

bool os_survives_reboot(const char *path) {
  int handle = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (handle < 0) return false;
  bool on_disk = posix_storage_of(handle) == POSIX_DISK;
  close(handle);
  return on_disk;
}
