// Works a port through os.h, for what the package's own behaviour does not show.
//
//   os.exe check FOLDER   prints each check that fails, and then how many did
//   os.exe hold FOLDER    holds the folder's lock until its input ends
#include <stdlib.h>
#include <string.h>
#include <time.h>
#ifdef _WIN32
#include <windows.h>
#endif

#include "check.h"
#include "noise.h"
#include "os.h"

static void check_machine(void) {
  os_time now = os_now();
  CHECK(llabs((long long)now.seconds - time(NULL)) < 60 && now.nanoseconds < 1000000000);

  // The allocator needs a clock that is finer than a millisecond. A pause can only widen a step.
  uint64_t finest = UINT64_MAX, start = os_steady_ns();
  for (int steps = 0; steps < 100;) {
    os_time next = os_now();
    uint64_t step = (next.seconds - now.seconds) * 1000000000 + next.nanoseconds - now.nanoseconds;
    if (step > 0) steps++, finest = step < finest ? step : finest;
    now = next;
  }
  CHECK(finest <= 100000);
  CHECK(os_steady_ns() > start);

  char first[256], second[256];
  CHECK(os_boot_id(first, &why) && os_boot_id(second, &why));
  CHECK(memcmp(first, second, OS_BOOT_ID_SIZE) == 0 && !memchr(first, 0, OS_BOOT_ID_SIZE));
}

// Of 16 draws, all have a zero in one place once in 2^120 times.
static void check_random_bytes(void) {
  uint8_t first[256], seen[256] = {0};
  CHECK(os_random(first, 256, &why));
  for (int draw = 0; draw < 16; draw++) {
    uint8_t bytes[256] = {0};
    CHECK(os_random(bytes, 256, &why) && memcmp(bytes + 240, first + 240, 16) != 0);
    for (int i = 0; i < 256; i++) seen[i] |= bytes[i];
  }
  CHECK(!memchr(seen, 0, 256));
}

static void check_noise(void) {
  uint64_t words[2][2] = {0};
  int draws = 0;
  for (int tries = 0; tries < 1000 && draws < 2; tries++) draws += noise_read(words[draws]);
  CHECK(draws == 2 && words[0][0] != words[0][1]);
  CHECK(words[0][0] != words[1][0] && words[0][1] != words[1][1]);
}

static os_origin publish(const os_folder *folder, const char *text) {
  os_file file;
  CHECK(os_file_draft(&file, folder, &why));
  CHECK(os_file_publish(&file, folder, "file", text, 4, true, &why));
  os_file_close(&file);
  return file.origin;
}

static void check_files(const os_folder *folder) {
  os_file file;
  char text[5];
  CHECK(os_file_open(&file, folder, "file", &why) == OS_MISSING);
  os_origin old_origin = publish(folder, "old");
  CHECK(os_file_open(&file, folder, "file", &why) == OS_OPENED);
  CHECK(file.size == 4 && file.links == 1);
  CHECK(memcmp(&file.origin, &old_origin, sizeof old_origin) == 0);
  CHECK(!os_file_read(&file, text, 5));
  char *mapping = os_file_map(&file, 4, &why);
  CHECK(mapping && (mapping[0] = 'O') && os_file_read(&file, text, 4) && !strcmp(text, "Old"));

  // It is replaced while it is open and mapped, and both go on as they were.
  os_origin new_origin = publish(folder, "new");
  CHECK(memcmp(&new_origin, &old_origin, sizeof old_origin) != 0);
  os_file_close(&file);
  CHECK(strcmp(mapping, "Old") == 0);
#ifdef _WIN32
  // No disk can be made to fail here, so this raises what a failed one would.
  RaiseException(EXCEPTION_IN_PAGE_ERROR, 0, 2, (ULONG_PTR[]){1, (ULONG_PTR)mapping + 1});
  CHECK(mapping[0] == 0 && (mapping[0] = 'x'));
#endif
  os_unmap(mapping, 4);
  CHECK(os_file_open(&file, folder, "file", &why) == OS_OPENED);
  CHECK(os_file_read(&file, text, 4) && strcmp(text, "new") == 0);
  CHECK(memcmp(&file.origin, &new_origin, sizeof new_origin) == 0);
  os_file_close(&file);
}

static void check_lock_tables(os_location location) {
  const uint64_t last = (UINT64_C(1) << 62) - 1;
  os_folder folder;
  os_lock_table mine = {0}, yours = {0};
  CHECK(!os_lock_table_reserve(&mine, 7) && !os_lock_table_is_reserved(&mine, 7, 1));
  CHECK(os_folder_open(&folder, location, &why));
  CHECK(os_lock_table_of_folder(&mine, &folder) && os_lock_table_of_folder(&yours, &folder));

  // A folder's lock and its reservations take no notice of each other.
  CHECK(os_lock_table_reserve(&mine, 7) && os_lock_table_reserve(&mine, 7) &&
        os_folder_lock(&folder, &why));
  CHECK(os_lock_table_reserve(&mine, last) && !os_lock_table_is_reserved(&mine, 0, last + 1));
  os_folder_close(&folder);

  CHECK(os_lock_table_is_reserved(&yours, 7, 1) && os_lock_table_is_reserved(&yours, 0, 8));
  CHECK(os_lock_table_is_reserved(&yours, last, 1));
  CHECK(!os_lock_table_is_reserved(&yours, 0, 7) &&
        !os_lock_table_is_reserved(&yours, 8, last - 8));
  CHECK(!os_lock_table_is_reserved(&yours, 7, 0));
  CHECK(os_lock_table_reserve(&yours, 7) && os_lock_table_is_reserved(&yours, 7, 1) &&
        os_lock_table_is_reserved(&mine, 7, 1));
  os_lock_table_close(&mine);
  CHECK(!os_lock_table_is_reserved(&yours, 0, last + 1));
  os_lock_table_close(&yours);
}

static int check(os_location location) {
  check_machine();
  check_random_bytes();
  if (noise_exists()) check_noise();
  os_folder folder, again;
  CHECK(!os_folder_open(&folder, (os_location){.path = location.path, .must_exist = true}, &why));
  CHECK(os_folder_open(&folder, location, &why) && os_folder_lock(&folder, &why));
  if (failures > 0) return 1;
  CHECK(os_folder_open(&again, location, &why) && !os_folder_lock(&again, &why));
  os_folder_close(&again);
  check_files(&folder);
  os_folder_close(&folder);
  check_lock_tables(location);
  printf("%d failed\n", failures);
  return failures > 0;
}

static int hold(os_location location) {
  os_folder folder;
  bool held = os_folder_open(&folder, location, &why) && os_folder_lock(&folder, &why);
  puts(held ? "held" : why.text);
  fflush(stdout);
  if (held) getchar();
  return !held;
}

int main(int count, char **arguments) {
  if (count != 3) return 2;
  os_location location = {.path = arguments[2], .owner_only = true};
  return strcmp(arguments[1], "hold") == 0 ? hold((os_location){.path = location.path})
                                           : check(location);
}
