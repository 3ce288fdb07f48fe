// The lock of a folder, and its lock table. Windows cannot lock a folder, so both are locks on
// bytes of an empty file in it. They belong to a handle, so threads exclude each other as processes
// do.
#include "common.h"

static const char LOCK_FILE[] = "idmint.lock";

// A reservation is a shared lock on the byte of its number. The bytes of the other locks lie above
// those.
static const uint64_t FOLDER_BYTE = 1ull << 62, TABLE_BYTE = (1ull << 62) + 1;

enum { SHARED = 0, EXCLUSIVE = LOCKFILE_EXCLUSIVE_LOCK };

static bool try_lock(HANDLE file, DWORD kind, uint64_t first, uint64_t count) {
  OVERLAPPED at = {.Offset = (DWORD)first, .OffsetHigh = (DWORD)(first >> 32)};
  return LockFileEx(file, kind | LOCKFILE_FAIL_IMMEDIATELY, 0, (DWORD)count, (DWORD)(count >> 32),
                    &at);
}

static void unlock(HANDLE file, uint64_t first, uint64_t count) {
  UnlockFile(file, (DWORD)first, (DWORD)(first >> 32), (DWORD)count, (DWORD)(count >> 32));
}

// On failure GetLastError() is ERROR_LOCK_VIOLATION if the wait ran out.
static bool wait_for_lock(HANDLE file, uint64_t byte) {
  for (uint64_t start = GetTickCount64(); !try_lock(file, EXCLUSIVE, byte, 1);) {
    if (GetLastError() != ERROR_LOCK_VIOLATION || !windows_nap(start, WINDOWS_TIMEOUT_MS))
      return false;
  }
  return true;
}

static HANDLE open_lock_file(const os_folder *folder, DWORD sharing) {
  DWORD creation = windows_folder_of(folder)->may_make ? OPEN_ALWAYS : OPEN_EXISTING;
  return windows_open_in(folder, LOCK_FILE, sharing, creation);
}

// The folder's lock.

bool os_folder_lock(const os_folder *folder, failure *why) {
  // Nobody may delete the file meanwhile, for the next to come would lock a new one.
  HANDLE file = open_lock_file(folder, FILE_SHARE_READ | FILE_SHARE_WRITE);
  if (file == INVALID_HANDLE_VALUE) return fail_windows(why, "open", LOCK_FILE);
  if (wait_for_lock(file, FOLDER_BYTE)) {
    windows_folder_of(folder)->lock = file;
    return true;
  }
  if (GetLastError() == ERROR_LOCK_VIOLATION) {
    fail(why, OS_FOLDER_IS_LOCKED);
  } else {
    fail_windows(why, "lock", "the folder");
  }
  CloseHandle(file);
  return false;
}

// Closing alone would release the lock only when Windows gets round to it.
void windows_unlock_and_close(HANDLE file) {
  unlock(file, FOLDER_BYTE, 1);
  CloseHandle(file);
}

// The lock table. The only way to see a lock is to try for one that conflicts with it, which would
// in turn look like a reservation to others, and refuse theirs. So reservations and looks take
// turns, at TABLE_BYTE.

typedef struct {
  HANDLE file;
  uint64_t *reserved_numbers; // One's own conflict too, so a look lifts them.
  size_t count;
} windows_lock_table;

bool os_lock_table_of_folder(os_lock_table *table, const os_folder *folder) {
  windows_lock_table *own = calloc(1, sizeof *own);
  if (own) own->file = open_lock_file(folder, WINDOWS_SHARE_ALL);
  *table =
      (os_lock_table){.handle = (intptr_t)own, .open = own && own->file != INVALID_HANDLE_VALUE};
  if (!table->open) free(own);
  return table->open;
}

// No file of Windows is both open to every user and ours to lock.
bool os_lock_table_of_machine(os_lock_table *table) {
  return table->open = false;
}

bool os_lock_table_reserve(const os_lock_table *table, uint64_t number) {
  if (!table->open) return false;
  windows_lock_table *own = (windows_lock_table *)table->handle;
  for (size_t i = 0; i < own->count; i++) {
    if (own->reserved_numbers[i] == number) return true;
  }
  uint64_t *reserved_numbers =
      realloc(own->reserved_numbers, (own->count + 1) * sizeof *reserved_numbers);
  if (!reserved_numbers) return false;
  own->reserved_numbers = reserved_numbers;

  bool has_turn = wait_for_lock(own->file, TABLE_BYTE);
  bool reserved = try_lock(own->file, SHARED, number, 1);
  if (has_turn) unlock(own->file, TABLE_BYTE, 1);
  if (reserved) reserved_numbers[own->count++] = number;
  return reserved;
}

bool os_lock_table_is_reserved(const os_lock_table *table, uint64_t first, uint64_t count) {
  if (!table->open || count == 0) return false;
  const windows_lock_table *own = (windows_lock_table *)table->handle;
  // A process that was stopped in its turn may have lifted any reservation.
  if (!wait_for_lock(own->file, TABLE_BYTE)) return true;
  for (size_t i = 0; i < own->count; i++) unlock(own->file, own->reserved_numbers[i], 1);
  bool clear = try_lock(own->file, EXCLUSIVE, first, count);
  if (clear) unlock(own->file, first, count);
  for (size_t i = 0; i < own->count; i++) try_lock(own->file, SHARED, own->reserved_numbers[i], 1);
  unlock(own->file, TABLE_BYTE, 1);
  return !clear;
}

void os_lock_table_close(os_lock_table *table) {
  if (!table->open) return;
  windows_lock_table *own = (windows_lock_table *)table->handle;
  for (size_t i = 0; i < own->count; i++) unlock(own->file, own->reserved_numbers[i], 1);
  CloseHandle(own->file);
  free(own->reserved_numbers);
  free(own);
  table->open = false;
}
