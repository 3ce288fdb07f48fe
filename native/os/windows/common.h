// What the files of this folder share. Include it first: it asks for the interface of Windows 10.
// Calls run one way: from folder.c to lock.c, to file.c, to access.c and error.c.
#pragma once

#define _WIN32_WINNT 0x0a00
#define WIN32_LEAN_AND_MEAN
#include <stdlib.h>
#include <string.h>
#include <windows.h>

#include "../os.h"

// Fails with the system's words for GetLastError().
bool fail_windows(failure *why, const char *action, const char *object);

// Waiting for something that another process holds.

enum { WINDOWS_TIMEOUT_MS = 2000 };

// False once `ms` have passed since `start`, a GetTickCount64(). Naps are not counted instead,
// since one may last 16 ms.
static inline bool windows_nap(uint64_t start, uint64_t ms) {
  if (GetTickCount64() - start >= ms) return false;
  Sleep(1);
  return true;
}

// Folders.

enum {
  WINDOWS_PATH_SIZE = 4096,
  WINDOWS_NAME_SIZE = 64,
  WINDOWS_SHARE_ALL = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
};

typedef struct {
  wchar_t text[WINDOWS_PATH_SIZE + WINDOWS_NAME_SIZE];
} windows_path;

// What the handle of an os_folder points to. Win32 opens files by their whole paths only.
typedef struct {
  HANDLE held; // While it is open, nobody can move the folder from under `path`.
  HANDLE lock; // The lock file, while the folder is locked.
  bool may_make;
  bool for_group; // Other users, but not all, may write to it: they share on purpose.
  windows_path path;
} windows_folder;

static inline windows_folder *windows_folder_of(const os_folder *folder) {
  return (windows_folder *)folder->handle;
}

// Opens a file of the folder for reading and writing, as CreateFileW does, but never through a
// link.
HANDLE windows_open_in(const os_folder *folder, const char *name, DWORD sharing, DWORD creation);

// Releases the lock that os_folder_lock took.
void windows_unlock_and_close(HANDLE file);

// Access lists. Administrators and the system count as the user: they can take any file anyway,
// and own what an elevated process makes.

typedef enum { WRITERS_USER, WRITERS_GROUP, WRITERS_WORLD } windows_writers;

typedef struct {
  bool owned; // By the user.
  windows_writers writers;
} windows_access;

bool windows_access_of(HANDLE handle, windows_access *access);

// Attributes for a new file or folder: the user's alone or, with `inherit`, those of its folder.
// Free their descriptor with LocalFree, which leaves GetLastError() alone.
bool windows_attributes(SECURITY_ATTRIBUTES *attributes, bool inherit);
