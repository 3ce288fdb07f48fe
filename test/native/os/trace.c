// Prints the calls that make a file durable. Link with --wrap=fsync,--wrap=renameat.
#include <stdio.h>
#include <sys/stat.h>

int __real_fsync(int handle);
int __real_renameat(int from_folder, const char *from, int to_folder, const char *to);

int __wrap_fsync(int handle) {
  struct stat about;
  fstat(handle, &about);
  fputs(S_ISDIR(about.st_mode) ? "sync the folder\n" : "sync the file\n", stderr);
  return __real_fsync(handle);
}

int __wrap_renameat(int from_folder, const char *from, int to_folder, const char *to) {
  fputs("rename\n", stderr);
  return __real_renameat(from_folder, from, to_folder, to);
}
