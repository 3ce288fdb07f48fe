// What macOS does in a way of its own. ../posix/ has the rest.
#include "../posix/posix.h"

#include <dlfcn.h>
#include <net/if_dl.h>
#include <sys/mount.h>
#include <sys/sysctl.h>
#include <time.h>

// The machine.

os_time os_kernel_now(void) {
  uint64_t ns = clock_gettime_nsec_np(CLOCK_REALTIME);
  return (os_time){ns / 1000000000, ns % 1000000000};
}

// Not kern.boottime, which moves when the clock is set.
bool os_boot_id(char id[OS_BOOT_ID_SIZE], failure *why) {
  const char *name = "kern.bootsessionuuid";
  char text[OS_BOOT_ID_SIZE + 1] = "";
  size_t size = sizeof text;
  if (sysctlbyname(name, text, &size, NULL, 0) != 0) return fail_errno(why, "read", name);
  if (!text[OS_BOOT_ID_SIZE - 1]) return fail(why, "%s is no UUID", name);
  memcpy(id, text, OS_BOOT_ID_SIZE);
  return true;
}

// macOS has none. What is called one there is a virtual machine with Linux in it.
bool os_in_container(void) {
  return false;
}

// No file of macOS is both open to every user and ours to lock.
bool os_lock_table_of_machine(os_lock_table *table) {
  return table->open = false;
}

// The cache folder. The temporary one would do too, but loses files after three days.
bool os_user_folder(char *path, size_t size) {
  size_t needed = confstr(_CS_DARWIN_USER_CACHE_DIR, path, size);
  return needed > 0 && needed <= size;
}

const uint8_t *posix_link_octets(const struct sockaddr *address) {
  enum { ETHERNET = 6 }; // IANA's number for the type, which macOS gives to Wi-Fi too.
  if (address->sa_family != AF_LINK) return NULL;
  const struct sockaddr_dl *link = (const void *)address;
  if (link->sdl_type != ETHERNET || link->sdl_alen != 6) return NULL;
  return (const uint8_t *)link + offsetof(struct sockaddr_dl, sdl_data) + link->sdl_nlen;
}

// ../posix/mapping.c may leave a signal handler, and this linker has no flag against unloading.
__attribute__((constructor)) static void stay_loaded(void) {
  Dl_info self;
  if (dladdr((void *)stay_loaded, &self)) dlopen(self.dli_fname, RTLD_NOW | RTLD_NODELETE);
}

// Files.

posix_storage posix_storage_of(int handle) {
  struct statfs system;
  if (fstatfs(handle, &system) != 0) return POSIX_LAYERED;
  if (!(system.f_flags & MNT_LOCAL)) return POSIX_REMOTE;
  const char *type = system.f_fstypename;
  if (strcmp(type, "tmpfs") == 0) return POSIX_MEMORY;
  return strcmp(type, "apfs") == 0 || strcmp(type, "hfs") == 0 ? POSIX_DISK : POSIX_LAYERED;
}

bool posix_describe(int handle, struct stat *out) {
  return fstat(handle, out) == 0;
}

uint64_t posix_birth_ns(int handle) {
  struct stat about;
  if (fstat(handle, &about) != 0 || about.st_birthtimespec.tv_sec <= 0) return 0;
  return (uint64_t)about.st_birthtimespec.tv_sec * 1000000000 + about.st_birthtimespec.tv_nsec;
}

// fsync leaves the data in the disk's cache, but is all that some file systems have. After any
// other error, such as EIO, its success would hide a write that was lost.
bool posix_sync(int handle) {
  if (fcntl(handle, F_FULLFSYNC) == 0) return true;
  bool is_unsupported =
      errno == ENOTSUP || errno == EOPNOTSUPP || errno == ENOTTY || errno == EINVAL;
  return is_unsupported && fsync(handle) == 0;
}

void posix_reserve(int handle, size_t size) {
  fstore_t room = {.fst_flags = F_ALLOCATEALL, .fst_posmode = F_PEOFPOSMODE, .fst_length = size};
  fcntl(handle, F_PREALLOCATE, &room);
}

// Where the flag is unknown, a plain rename can replace only a folder that is still empty.
bool posix_rename_new(int folder, const char *from, const char *to) {
  return renameatx_np(folder, from, folder, to, RENAME_EXCL) == 0 ||
         (errno != EEXIST && renameat(folder, from, folder, to) == 0);
}

// Here flock and the locks on bytes exclude each other, so a reservation on the folder itself would
// keep everyone from its lock. The lock table is an empty file.
int posix_open_lock_table(int folder) {
  const char *name = "idmint.board";
  const int flags = O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC;
  int made = openat(folder, name, flags | O_CREAT | O_EXCL, 0600);
  if (made < 0) return openat(folder, name, flags);
  struct stat around;
  if (fstat(folder, &around) == 0)
    posix_give_access(made, posix_is_for_group(&around) ? 0660 : 0600, &around, &(failure){0});
  return made;
}
