// What Linux does in a way of its own. storage.c and ../posix/ have the rest.
#include "../posix/posix.h"

#include <net/if_arp.h>
#include <netpacket/packet.h>
#include <sys/syscall.h>
#include <time.h>
#ifndef STATX_BTIME // musl before 1.2.5
#include <linux/stat.h>
#endif

static const char PID_NAMESPACE[] = "/proc/self/ns/pid";

// The machine.

// libfaketime stands in for `syscall` too, so this asks without the C library where it can.
os_time os_kernel_now(void) {
  struct timespec now = {0};
#if defined(__x86_64__)
  long number = SYS_clock_gettime;
  __asm__ volatile("syscall"
                   : "+a"(number)
                   : "D"(CLOCK_REALTIME), "S"(&now)
                   : "rcx", "r11", "memory");
#elif defined(__aarch64__)
  register long number __asm__("x8") = SYS_clock_gettime, clock __asm__("x0") = CLOCK_REALTIME;
  register struct timespec *out __asm__("x1") = &now;
  __asm__ volatile("svc 0" : "+r"(clock) : "r"(number), "r"(out) : "memory");
#else
  syscall(SYS_clock_gettime, CLOCK_REALTIME, &now);
#endif
  return now.tv_sec > 0 ? (os_time){now.tv_sec, now.tv_nsec} : os_now();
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
  return readlink(PID_NAMESPACE, link, sizeof link - 1) < 0 || strcmp(link, first) != 0;
}

// Every user may open this file, and it is one file for all who are not in a container.
bool os_lock_table_of_machine(os_lock_table *table) {
  table->handle = open(PID_NAMESPACE, O_RDONLY | O_CLOEXEC);
  return table->open = table->handle >= 0;
}

// Linux leaves that to the environment.
bool os_user_folder(char *path, size_t size) {
  (void)path, (void)size;
  return false;
}

const uint8_t *posix_link_octets(const struct sockaddr *address) {
  if (address->sa_family != AF_PACKET) return NULL;
  const struct sockaddr_ll *link = (const void *)address;
  return link->sll_hatype == ARPHRD_ETHER && link->sll_halen == 6 ? link->sll_addr : NULL;
}

// Files.

// From <linux/fs.h>, which a musl system may lack.
static const unsigned long GET_FLAGS = 0x80086601, SET_FLAGS = 0x40086602;
enum { NO_COPY_ON_WRITE = 0x00800000, NO_REPLACE = 1 };

// The C library's own fstat would tie the binary to glibc 2.33.
bool posix_describe(int handle, struct stat *out) {
  return syscall(SYS_fstat, handle, out) == 0;
}

// Through `syscall`, because musl 1.2.3 has no statx.
uint64_t posix_birth_ns(int handle) {
  struct statx about;
  if (syscall(SYS_statx, handle, "", AT_EMPTY_PATH, STATX_BTIME, &about) != 0) return 0;
  if (!(about.stx_mask & STATX_BTIME)) return 0;
  return (uint64_t)about.stx_btime.tv_sec * 1000000000 + about.stx_btime.tv_nsec;
}

bool posix_sync(int handle) {
  return fsync(handle) == 0;
}

// Btrfs writes each change to a new block, unless told not to while the file is empty. It would
// also keep so small a file among its metadata, which it always copies; hence the allocation.
void posix_reserve(int handle, size_t size) {
  int flags;
  if (syscall(SYS_ioctl, handle, GET_FLAGS, &flags) != 0) return;
  flags |= NO_COPY_ON_WRITE;
  if (syscall(SYS_ioctl, handle, SET_FLAGS, &flags) != 0) return;
  syscall(SYS_fallocate, handle, 0, (off_t)0, (off_t)size);
}

// Where the flag is unknown, a plain rename can replace only a folder that is still empty.
bool posix_rename_new(int folder, const char *from, const char *to) {
  return syscall(SYS_renameat2, folder, from, folder, to, NO_REPLACE) == 0 ||
         (errno != EEXIST && renameat(folder, from, folder, to) == 0);
}

// Here flock and the locks on bytes take no notice of each other, so the folder itself will do.
int posix_open_lock_table(int folder) {
  return openat(folder, ".", O_RDONLY | O_DIRECTORY | O_CLOEXEC);
}
