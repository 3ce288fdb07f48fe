// What Linux does in a way of its own. The posix_ files have the rest.
#include "posix.h"

#include <linux/magic.h>
#include <net/if_arp.h>
#include <netpacket/packet.h>
#include <sys/syscall.h>
#include <sys/vfs.h>

static const char PID_NAMESPACE[] = "/proc/self/ns/pid";

// The machine.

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
bool os_board_of_machine(os_board *board) {
  board->handle = open(PID_NAMESPACE, O_RDONLY | O_CLOEXEC);
  return board->open = board->handle >= 0;
}

const uint8_t *posix_link_octets(const struct sockaddr *address) {
  if (address->sa_family != AF_PACKET) return NULL;
  const struct sockaddr_ll *link = (const void *)address;
  return link->sll_hatype == ARPHRD_ETHER && link->sll_halen == 6 ? link->sll_addr : NULL;
}

// File systems.

// Machines that map one remote file do not see each other's compare-and-swap.
bool posix_is_remote(int handle) {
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

bool os_survives_reboot(const char *path) {
  struct statfs system;
  return statfs(path, &system) == 0 && system.f_type != TMPFS_MAGIC && system.f_type != RAMFS_MAGIC;
}

// Files.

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
