// Opens, vets, writes and maps a state file on a POSIX system.
#include "posix.h"

#include <sys/mman.h>

static const char DRAFT[] = "idmint.draft";

// File systems reuse inode numbers, so a restored backup can get its old one. The birth time,
// where there is one, tells them apart.
static bool measure(os_file *file, struct stat *about) {
  int handle = (int)file->handle;
  if (!posix_describe(handle, about)) return false;
  file->size = (uint64_t)about->st_size;
  file->links = about->st_nlink;
  file->origin = (os_origin){about->st_dev, about->st_ino, posix_birth_ns(handle)};
  return true;
}

static bool vet_file(os_file *file, const os_folder *folder, const char *name, failure *why) {
  struct stat about;
  if (!measure(file, &about)) return fail_errno(why, "examine", name);
  if (!S_ISREG(about.st_mode)) return fail(why, "%s is not a regular file", name);
  bool of_group = folder->for_group && about.st_gid == folder->group && about.st_mode & S_IWGRP;
  if (about.st_uid != geteuid() && !of_group) return fail(why, "%s belongs to another user", name);
  if (about.st_mode & S_IWOTH) return fail(why, "%s is world-writable", name);
  return true;
}

os_outcome os_file_open(os_file *file, const os_folder *folder, const char *name, failure *why) {
  file->handle = openat((int)folder->handle, name, O_RDWR | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
  if ((int)file->handle >= 0) {
    if (vet_file(file, folder, name, why)) return OS_OPENED;
    os_file_close(file);
  } else if (errno == ENOENT) {
    return OS_MISSING;
  } else if (errno == ELOOP) {
    fail(why, "%s is a symbolic link", name);
  } else {
    fail_errno(why, "open", name);
  }
  return OS_REFUSED;
}

bool os_file_read(const os_file *file, void *out, size_t size) {
  return pread((int)file->handle, out, size, 0) == (ssize_t)size;
}

bool os_file_draft(os_file *file, const os_folder *folder, failure *why) {
  unlinkat((int)folder->handle, DRAFT, 0); // Left by a process that was killed, if it exists.
  file->handle = openat((int)folder->handle, DRAFT, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
  if ((int)file->handle < 0) return fail_errno(why, "create", "a file");
  bool joined = folder->for_group && fchown((int)file->handle, (uid_t)-1, folder->group) == 0;
  fchmod((int)file->handle, joined ? 0660 : 0600); // Whatever the umask.
  struct stat about;
  if (measure(file, &about)) return true;
  fail_errno(why, "examine", DRAFT);
  os_file_close(file);
  return false;
}

// Every byte is written for real. A hole would raise SIGBUS when mapped on a full file system.
bool os_file_publish(const os_file *file, const os_folder *folder, const char *name,
                     const void *data, size_t size, bool durably, failure *why) {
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

void *os_file_map(const os_file *file, size_t size, failure *why) {
  void *mapping = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, (int)file->handle, 0);
  if (mapping != MAP_FAILED) return mapping;
  fail_errno(why, "map", "the file");
  return NULL;
}

void os_unmap(void *mapping, size_t size) {
  munmap(mapping, size);
}

void os_file_close(const os_file *file) {
  close((int)file->handle);
}
