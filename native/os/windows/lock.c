// The lock of a folder, and its board. Windows cannot lock a folder, so both are locks on bytes of
// an empty file in it. They belong to a handle, so threads exclude each other as processes do.
#include "common.h"

static const char LOCK_FILE[] = "idmint.lock";

// A pin is a shared lock on the byte of its number. The bytes of the other locks lie above those.
static const uint64_t FOLDER_BYTE = 1ull << 62, BOARD_BYTE = (1ull << 62) + 1;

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
    if (GetLastError() != ERROR_LOCK_VIOLATION || !windows_nap(start, WINDOWS_PATIENCE_MS))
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
    fail(why, "another process has held the folder's lock for two seconds");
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

// The board. The only way to see a lock is to try for one that conflicts with it, which would in
// turn look like a pin to others, and refuse theirs. So pins and looks take turns, at BOARD_BYTE.

typedef struct {
  HANDLE file;
  uint64_t *pins; // One's own conflict too, so a look lifts them.
  size_t count;
} windows_board;

bool os_board_of_folder(os_board *board, const os_folder *folder) {
  windows_board *own = calloc(1, sizeof *own);
  if (own) own->file = open_lock_file(folder, WINDOWS_SHARE_ALL);
  *board = (os_board){.handle = (intptr_t)own, .open = own && own->file != INVALID_HANDLE_VALUE};
  if (!board->open) free(own);
  return board->open;
}

// No file of Windows is both open to every user and ours to lock.
bool os_board_of_machine(os_board *board) {
  return board->open = false;
}

bool os_board_pin(const os_board *board, uint64_t number) {
  if (!board->open) return false;
  windows_board *own = (windows_board *)board->handle;
  for (size_t i = 0; i < own->count; i++) {
    if (own->pins[i] == number) return true;
  }
  uint64_t *pins = realloc(own->pins, (own->count + 1) * sizeof *pins);
  if (!pins) return false;
  own->pins = pins;

  bool has_turn = wait_for_lock(own->file, BOARD_BYTE);
  bool pinned = try_lock(own->file, SHARED, number, 1);
  if (has_turn) unlock(own->file, BOARD_BYTE, 1);
  if (pinned) pins[own->count++] = number;
  return pinned;
}

bool os_board_shows(const os_board *board, uint64_t first, uint64_t count) {
  if (!board->open || count == 0) return false;
  const windows_board *own = (windows_board *)board->handle;
  // A process that was stopped in its turn may have lifted any pin.
  if (!wait_for_lock(own->file, BOARD_BYTE)) return true;
  for (size_t i = 0; i < own->count; i++) unlock(own->file, own->pins[i], 1);
  bool clear = try_lock(own->file, EXCLUSIVE, first, count);
  if (clear) unlock(own->file, first, count);
  for (size_t i = 0; i < own->count; i++) try_lock(own->file, SHARED, own->pins[i], 1);
  unlock(own->file, BOARD_BYTE, 1);
  return !clear;
}

void os_board_close(os_board *board) {
  if (!board->open) return;
  windows_board *own = (windows_board *)board->handle;
  for (size_t i = 0; i < own->count; i++) unlock(own->file, own->pins[i], 1);
  CloseHandle(own->file);
  free(own->pins);
  free(own);
  board->open = false;
}
