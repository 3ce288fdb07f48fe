// Opens, vets and writes a state file on a POSIX system.
#include "posix.h"

static const char DRAFT[] = "idmint.draft";

// File systems reuse inode numbers, so a restored backup can get its old one. The birth time,
// where there is one, distinguishes them.
static bool measure(os_file *file, struct stat *about) {
  int handle = (int)file->handle;
  if (!posix_describe(handle, about)) return false;
  file->size = (uint64_t)about->st_size;
  file->links = about->st_nlink;
  file->origin = (os_origin){about->st_dev, about->st_ino, posix_birth_ns(handle)};
  return true;
}

static bool describe_folder(const os_folder *folder, struct stat *about, failure *why) {
  return posix_describe((int)folder->handle, about) || fail_errno(why, "examine", "the folder");
}

static bool vet_file(os_file *file, const struct stat *folder, const char *name, failure *why) {
  struct stat about;
  if (!measure(file, &about)) return fail_errno(why, "examine", name);
  if (!S_ISREG(about.st_mode)) return fail(why, "%s is not a regular file", name);
  if (about.st_mode & S_IWOTH) return fail(why, "%s is world-writable", name);
  bool of_group =
      posix_is_for_group(folder) && about.st_gid == folder->st_gid && about.st_mode & S_IWGRP;
  if (about.st_uid == geteuid() || about.st_uid == folder->st_uid || of_group) return true;
  fail(why, "%s belongs to another user", name);
  posix_advise_on_sharing(why);
  return false;
}

os_outcome os_file_open(os_file *file, const os_folder *folder, const char *name, failure *why) {
  struct stat around;
  if (!describe_folder(folder, &around, why)) return OS_REFUSED;
  file->handle = openat((int)folder->handle, name, O_RDWR | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
  if ((int)file->handle >= 0) {
    if (vet_file(file, &around, name, why)) return OS_OPENED;
    os_file_close(file);
  } else if (errno == ENOENT) {
    return OS_MISSING;
  } else if (errno == ELOOP) {
    fail(why, "%s is a symbolic link", name);
  } else if (errno == EACCES && around.st_mode & S_IWOTH) {
    fail(why, "%s belongs to another user, in a world-writable folder", name);
    posix_advise_on_sharing(why);
  } else {
    fail_errno(why, "open", name);
  }
  return OS_REFUSED;
}

bool os_file_read(const os_file *file, void *out, size_t size) {
  return pread((int)file->handle, out, size, 0) == (ssize_t)size;
}

bool os_file_draft(os_file *file, const os_folder *folder, failure *why) {
  struct stat around, about;
  if (!describe_folder(folder, &around, why)) return false;
  unlinkat((int)folder->handle, DRAFT, 0); // Left by a process that was killed, if it exists.
  file->handle = openat((int)folder->handle, DRAFT, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
  if ((int)file->handle < 0) return fail_errno(why, "create", "a file");
  if (posix_give_access((int)file->handle, posix_is_for_group(&around) ? 0660 : 0600, &around,
                        why) &&
      (measure(file, &about) || fail_errno(why, "examine", DRAFT))) {
    return true;
  }
  os_file_close(file);
  unlinkat((int)folder->handle, DRAFT, 0);
  return false;
}

// Every byte is written for real. A hole would raise SIGBUS when mapped on a full file system.
bool os_file_publish(const os_file *file, const os_folder *folder, const char *name,
                     const void *data, size_t size, bool durably, failure *why) {
  if (!durably) posix_reserve((int)file->handle, size); // A durable file is never written again.
  errno = ENOSPC; // The cause of a short write, which sets none.
  if (pwrite((int)file->handle, data, size, 0) == (ssize_t)size &&
      (!durably || posix_sync((int)file->handle)) &&
      renameat((int)folder->handle, DRAFT, (int)folder->handle, name) == 0 &&
      (!durably || posix_sync((int)folder->handle))) {
    return true;
  }
  fail_errno(why, "write", name);
  unlinkat((int)folder->handle, DRAFT, 0);
  return false;
}

void os_file_close(const os_file *file) {
  close((int)file->handle);
}
