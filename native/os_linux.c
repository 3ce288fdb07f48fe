#define _GNU_SOURCE
#include "os.h"

#include <errno.h>
#include <fcntl.h>
#include <ifaddrs.h>
#include <limits.h>
#include <linux/magic.h>
#include <net/if.h>
#include <net/if_arp.h>
#include <netpacket/packet.h>
#include <string.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <sys/random.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/vfs.h>
#include <time.h>
#include <unistd.h>

static const char DRAFT[] = "idmint.draft";

static bool fail_errno(failure *why, const char *action, const char *object) {
  return fail(why, "cannot %s %s: %s", action, object, strerror(errno));
}

// The C library's own fstat would tie the binary to glibc 2.33.
static bool describe(int handle, struct stat *out) {
  return syscall(SYS_fstat, handle, out) == 0;
}

// The machine.

os_time os_now(void) {
  struct timespec now;
  clock_gettime(CLOCK_REALTIME, &now);
  if (now.tv_sec < 0) return (os_time){0};
  return (os_time){now.tv_sec, now.tv_nsec};
}

bool os_random(void *out, size_t size, failure *why) {
  return getentropy(out, size) == 0 || fail_errno(why, "read", "random bytes");
}

bool os_boot_id(char id[OS_BOOT_ID_SIZE], failure *why) {
  const char *path = "/proc/sys/kernel/random/boot_id";
  os_file file = {.handle = open(path, O_RDONLY | O_CLOEXEC)};
  if (file.handle < 0) return fail_errno(why, "open", path);
  bool ok = os_file_read(&file, id, OS_BOOT_ID_SIZE) || fail(why, "cannot read %s", path);
  os_file_close(&file);
  return ok;
}

bool os_in_container(void) {
  static const char first[] = "pid:[4026531836]"; // The kernel's PROC_PID_INIT_INO.
  char link[sizeof first] = "";
  return readlink("/proc/self/ns/pid", link, sizeof link - 1) < 0 || strcmp(link, first) != 0;
}

void os_each_interface(void (*visit)(os_interface, void *), void *context) {
  struct ifaddrs *all;
  if (getifaddrs(&all) != 0) return;
  for (const struct ifaddrs *each = all; each; each = each->ifa_next) {
    if (!each->ifa_addr || each->ifa_addr->sa_family != AF_PACKET) continue;
    const struct sockaddr_ll *link = (const void *)each->ifa_addr;
    if (link->sll_hatype != ARPHRD_ETHER || link->sll_halen != 6) continue;
    os_interface found = {.up = each->ifa_flags & IFF_UP};
    for (int i = 0; i < 6; i++) found.address = found.address << 8 | link->sll_addr[i];
    visit(found, context);
  }
  freeifaddrs(all);
}

// Folders.

// One step down a path. Closes `parent`.
static int descend(int parent, const char *name, failure *why) {
  struct stat about;
  bool hostile = !describe(parent, &about) || about.st_mode & S_IWOTH;
  int flags = O_PATH | O_DIRECTORY | O_CLOEXEC | (hostile ? O_NOFOLLOW : 0);
  int child = openat(parent, name, flags);
  if (child < 0 && errno == ENOENT && (mkdirat(parent, name, 0700) == 0 || errno == EEXIST)) {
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

static int walk(const char *path, failure *why) {
  char names[PATH_MAX], *rest;
  if (strlen(path) >= sizeof names) return fail(why, "the path is too long"), -1;
  strcpy(names, path);
  int at = open(path[0] == '/' ? "/" : ".", O_PATH | O_DIRECTORY | O_CLOEXEC);
  if (at < 0) return fail_errno(why, "open", "the folder"), -1;
  for (char *name = strtok_r(names, "/", &rest); name; name = strtok_r(NULL, "/", &rest)) {
    if ((at = descend(at, name, why)) < 0) return -1;
  }
  int handle = openat(at, ".", O_RDONLY | O_DIRECTORY | O_CLOEXEC); // flock needs more than O_PATH.
  if (handle < 0) fail_errno(why, "open", "the folder");
  close(at);
  return handle;
}

// Machines that map one remote file do not see each other's compare-and-swap.
static bool is_remote(int handle) {
  static const uint32_t remote[] = {
      NFS_SUPER_MAGIC, AFS_SUPER_MAGIC, V9FS_MAGIC,
      0xff534d42, // CIFS
      0xfe534d42, // SMB 2
      0x00c36400, // Ceph
  };
  struct statfs system;
  if (fstatfs(handle, &system) != 0) return false;
  for (size_t i = 0; i < sizeof remote / sizeof *remote; i++) {
    if ((uint32_t)system.f_type == remote[i]) return true;
  }
  return false;
}

static bool vet_folder(os_folder *folder, bool personal, failure *why) {
  struct stat about;
  if (!describe(folder->handle, &about)) return fail_errno(why, "examine", "the folder");
  mode_t writers = about.st_mode & (S_IWGRP | S_IWOTH);
  if (personal && about.st_uid != geteuid()) return fail(why, "the folder belongs to another user");
  if (personal && writers) return fail(why, "other users may write to the folder");
  if (is_remote(folder->handle)) return fail(why, "the folder is not on a local file system");
  folder->for_group = writers == S_IWGRP;
  folder->group = about.st_gid;
  return true;
}

bool os_folder_open(os_folder *folder, os_location location, failure *why) {
  if ((folder->handle = walk(location.path, why)) < 0) return false;
  if (vet_folder(folder, location.personal, why)) return true;
  close(folder->handle);
  return false;
}

// Counts naps rather than reading a clock, which may stand still.
bool os_folder_lock(const os_folder *folder, failure *why) {
  for (int naps = 0; naps < 1000; naps++) {
    if (flock(folder->handle, LOCK_EX | LOCK_NB) == 0) return true;
    if (errno != EWOULDBLOCK && errno != EINTR) return fail_errno(why, "lock", "the folder");
    nanosleep(&(struct timespec){.tv_nsec = 2000000}, NULL);
  }
  return fail(why, "another process has held the folder's lock for two seconds");
}

void os_folder_close(const os_folder *folder) {
  flock(folder->handle, LOCK_UN); // A child between fork and exec would keep the lock past close.
  close(folder->handle);
}

bool os_survives_reboot(const char *path) {
  struct statfs system;
  return statfs(path, &system) == 0 && system.f_type != TMPFS_MAGIC && system.f_type != RAMFS_MAGIC;
}

// Files.

// File systems reuse inode numbers, so a restored backup can get its old one. The birth time,
// where there is one, tells them apart.
static bool measure(os_file *file, struct stat *about) {
  if (!describe(file->handle, about)) return false;
  file->size = (uint64_t)about->st_size;
  file->links = about->st_nlink;
  file->origin = (os_origin){.device = about->st_dev, .inode = about->st_ino};
  struct statx more;
  if (statx(file->handle, "", AT_EMPTY_PATH, STATX_BTIME, &more) == 0 &&
      more.stx_mask & STATX_BTIME) {
    file->origin.birth_ns = (uint64_t)more.stx_btime.tv_sec * 1000000000 + more.stx_btime.tv_nsec;
  }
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
  file->handle = openat(folder->handle, name, O_RDWR | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
  if (file->handle >= 0) {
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
  return pread(file->handle, out, size, 0) == (ssize_t)size;
}

bool os_file_draft(os_file *file, const os_folder *folder, failure *why) {
  unlinkat(folder->handle, DRAFT, 0); // Left by a process that was killed, if it exists.
  file->handle = openat(folder->handle, DRAFT, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
  if (file->handle < 0) return fail_errno(why, "create", "a file");
  bool joined = folder->for_group && fchown(file->handle, (uid_t)-1, folder->group) == 0;
  fchmod(file->handle, joined ? 0660 : 0600); // Whatever the umask.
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
  if (pwrite(file->handle, data, size, 0) == (ssize_t)size &&
      (!durably || fsync(file->handle) == 0) &&
      renameat(folder->handle, DRAFT, folder->handle, name) == 0 &&
      (!durably || fsync(folder->handle) == 0)) {
    return true;
  }
  fail_errno(why, "write", name);
  unlinkat(folder->handle, DRAFT, 0);
  return false;
}

void *os_file_map(const os_file *file, size_t size, failure *why) {
  void *mapping = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, file->handle, 0);
  if (mapping != MAP_FAILED) return mapping;
  fail_errno(why, "map", "the file");
  return NULL;
}

void os_unmap(void *mapping, size_t size) {
  munmap(mapping, size);
}

void os_file_close(const os_file *file) {
  close(file->handle);
}
