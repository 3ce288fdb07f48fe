// What native/os/ reports of Linux, also where only a stand-in can make the kernel say it.
// Link with --wrap=fstatfs,--wrap=readlink,--wrap=clock_gettime, and run with an empty folder.
#define _GNU_SOURCE
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <time.h>
#include <unistd.h>

#include "../../ports/guest/check.h"
#include "os.h"

enum { EXT4 = 0xef53, TMPFS = 0x01021994, NFS = 0x6969 };

static uint32_t file_system = EXT4;
static const char *pid_namespace;
static time_t clock_error;

int __wrap_fstatfs(int handle, struct statfs *about) {
  (void)handle;
  *about = (struct statfs){.f_type = file_system};
  return 0;
}

ssize_t __wrap_readlink(const char *path, char *out, size_t size) {
  if (!pid_namespace || strcmp(path, "/proc/self/ns/pid") != 0) return -1;
  size_t length = strnlen(pid_namespace, size);
  memcpy(out, pid_namespace, length);
  return (ssize_t)length;
}

int __real_clock_gettime(clockid_t clock, struct timespec *now);

int __wrap_clock_gettime(clockid_t clock, struct timespec *now) {
  int result = __real_clock_gettime(clock, now);
  now->tv_sec += clock_error;
  return result;
}

static void check_boot_id(void) {
  char id[OS_BOOT_ID_SIZE], line[64] = "";
  FILE *kernel = fopen("/proc/sys/kernel/random/boot_id", "r");
  CHECK(kernel && fgets(line, sizeof line, kernel) && fclose(kernel) == 0);
  CHECK(os_boot_id(id, &why) && memcmp(id, line, sizeof id) == 0);
}

static void check_container(void) {
  pid_namespace = "pid:[4026531836]";
  CHECK(!os_in_container());
  pid_namespace = "pid:[4026532201]";
  CHECK(os_in_container());
  pid_namespace = NULL; // There is no /proc to tell.
  CHECK(os_in_container());
}

static void check_faked_clock(void) {
  clock_error = 86400;
  CHECK(llabs((long long)(os_now().seconds - os_kernel_now().seconds) - clock_error) < 3600);
  clock_error = 0;
}

static void check_file_systems(const char *path) {
  const uint32_t remote[] = {NFS, 0xff534d42, 0xfe534d42, 0x01021997, 0x00c36400, 0x786f4256};
  os_folder folder;
  for (size_t i = 0; i < sizeof remote / sizeof *remote; i++) {
    file_system = remote[i];
    CHECK(!os_folder_open(&folder, (os_location){.path = path}, &why) && strstr(why.text, "local"));
    CHECK(!os_survives_reboot(path));
  }
  const uint32_t local[] = {TMPFS, EXT4};
  for (size_t i = 0; i < sizeof local / sizeof *local; i++) {
    file_system = local[i];
    CHECK(os_folder_open(&folder, (os_location){.path = path}, &why));
    CHECK(folder.in_memory == (file_system == TMPFS));
    CHECK(os_survives_reboot(path) == (file_system == EXT4));
    os_folder_close(&folder);
  }
}

static void check_file(void) {
  os_folder folder;
  os_file file;
  CHECK(os_folder_open(&folder, (os_location){.path = "."}, &why));
  CHECK(os_file_draft(&file, &folder, &why));
  CHECK(os_file_publish(&file, &folder, "file", "text", 4, false, &why));
  os_file_close(&file);

  CHECK(link("file", "second name") == 0);
  CHECK(os_file_open(&file, &folder, "file", &why) == OS_OPENED && file.links == 2);
  os_file_close(&file);
  printf("born at %llu\n", (unsigned long long)file.origin.birth_ns);

  CHECK(symlink("file", "link") == 0);
  CHECK(os_file_open(&file, &folder, "link", &why) == OS_REFUSED);
  CHECK(chmod("file", 0602) == 0);
  CHECK(os_file_open(&file, &folder, "file", &why) == OS_REFUSED);
  os_folder_close(&folder);
}

int main(int count, char **arguments) {
  if (count != 2 || chdir(arguments[1]) != 0) return 2;
  check_boot_id();
  check_container();
  check_faked_clock();
  check_file_systems(arguments[1]);
  check_file();
  return failures > 0;
}
