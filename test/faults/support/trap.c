// Preloaded, this sends its process the signal TRAP_SIGNAL right after the TRAP_AT-th of the calls
// by which the addon locks a folder and writes a state file.
#define _GNU_SOURCE
#include <dlfcn.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/types.h>

static long trap(long result) {
  static int calls;
  if (++calls == atoi(getenv("TRAP_AT"))) raise(atoi(getenv("TRAP_SIGNAL")));
  return result;
}

#define REAL(name) ((__typeof__(&name))dlsym(RTLD_NEXT, #name))

int flock(int file, int operation) {
  return trap(REAL(flock)(file, operation));
}

int fchmod(int file, mode_t mode) {
  return trap(REAL(fchmod)(file, mode));
}

ssize_t pwrite(int file, const void *data, size_t size, off_t offset) {
  return trap(REAL(pwrite)(file, data, size, offset));
}

int fsync(int file) {
  return trap(REAL(fsync)(file));
}

int renameat(int from_folder, const char *from, int to_folder, const char *to) {
  return trap(REAL(renameat)(from_folder, from, to_folder, to));
}
