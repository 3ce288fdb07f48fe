// Preloaded, this gives every file system the magic number FAKE_MAGIC. It stands in for those
// that need a server, or a driver that the kernel may lack.
#define _GNU_SOURCE
#include <stdlib.h>
#include <sys/syscall.h>
#include <sys/vfs.h>
#include <unistd.h>

int fstatfs(int file, struct statfs *system) {
  int result = syscall(SYS_fstatfs, file, system);
  system->f_type = strtol(getenv("FAKE_MAGIC"), NULL, 0);
  return result;
}

int fstatfs64(int file, struct statfs64 *system) {
  return fstatfs(file, (struct statfs *)system);
}
