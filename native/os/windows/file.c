// Opens, vets and writes a state file on Windows.
#include "common.h"

static const char DRAFT[] = "idmint.draft";
#define RETIRED "idmint.retired-"

// The path of the file `name`, which is ASCII and shorter than WINDOWS_NAME_SIZE.
static const wchar_t *path_in(windows_path *path, const os_folder *folder, const char *name) {
  wchar_t *end = wcschr(wcscpy(path->text, windows_folder_of(folder)->path.text), L'\0');
  if (end[-1] != L'\\') *end++ = L'\\';
  while ((*end++ = (wchar_t)*name++)) continue;
  return path->text;
}

// Virus scanners and indexers open each new file for a moment, and keep others out meanwhile.
static bool waited_for_scanner(uint64_t start) {
  return GetLastError() == ERROR_SHARING_VIOLATION && windows_nap(start, WINDOWS_TIMEOUT_MS);
}

// A file denies access in the moment that it is replaced. Most denials last, so the wait is short.
static bool waited_for_successor(uint64_t start) {
  return GetLastError() == ERROR_ACCESS_DENIED && windows_nap(start, 100);
}

HANDLE windows_open_in(const os_folder *folder, const char *name, DWORD sharing, DWORD creation) {
  SECURITY_ATTRIBUTES attributes;
  if (!windows_attributes(&attributes, windows_folder_of(folder)->for_group))
    return INVALID_HANDLE_VALUE;
  windows_path path;
  path_in(&path, folder, name);
  HANDLE handle;
  uint64_t start = GetTickCount64();
  do {
    handle = CreateFileW(path.text, GENERIC_READ | GENERIC_WRITE, sharing, &attributes, creation,
                         FILE_FLAG_OPEN_REPARSE_POINT, NULL);
  } while (handle == INVALID_HANDLE_VALUE &&
           (waited_for_scanner(start) || waited_for_successor(start)));
  LocalFree(attributes.lpSecurityDescriptor);
  return handle;
}

// NTFS does not reuse a file's ID as POSIX systems do an inode number, so the ID takes the birth
// time's place too. That time would not do: a file gets it from the last one that had its name.
static bool measure(os_file *file, BY_HANDLE_FILE_INFORMATION *about) {
  HANDLE handle = (HANDLE)file->handle;
  FILE_ID_INFO id;
  if (!GetFileInformationByHandle(handle, about) ||
      !GetFileInformationByHandleEx(handle, FileIdInfo, &id, sizeof id)) {
    return false;
  }
  uint64_t halves[2];
  memcpy(halves, &id.FileId, sizeof halves);
  file->size = (uint64_t)about->nFileSizeHigh << 32 | about->nFileSizeLow;
  file->links = about->nNumberOfLinks;
  file->origin = (os_origin){id.VolumeSerialNumber, halves[0], halves[1]};
  return true;
}

static bool vet_file(os_file *file, const os_folder *folder, const char *name, failure *why) {
  BY_HANDLE_FILE_INFORMATION about;
  windows_access access;
  if (!measure(file, &about) || !windows_access_of((HANDLE)file->handle, &access)) {
    return fail_windows(why, "examine", name);
  }
  if (about.dwFileAttributes & FILE_ATTRIBUTE_REPARSE_POINT) {
    return fail(why, "%s is a link, or another kind of reparse point", name);
  }
  if (!access.owned && !windows_folder_of(folder)->for_group)
    return fail(why, "%s belongs to another user", name);
  if (access.writers == WRITERS_WORLD) return fail(why, "%s is world-writable", name);
  return true;
}

os_outcome os_file_open(os_file *file, const os_folder *folder, const char *name, failure *why) {
  HANDLE handle = windows_open_in(folder, name, WINDOWS_SHARE_ALL, OPEN_EXISTING);
  file->handle = (intptr_t)handle;
  if (handle != INVALID_HANDLE_VALUE) {
    if (vet_file(file, folder, name, why)) return OS_OPENED;
    os_file_close(file);
  } else if (GetLastError() == ERROR_FILE_NOT_FOUND) {
    return OS_MISSING;
  } else {
    fail_windows(why, "open", name);
  }
  return OS_REFUSED;
}

bool os_file_read(const os_file *file, void *out, size_t size) {
  DWORD count;
  OVERLAPPED start = {0};
  return ReadFile((HANDLE)file->handle, out, (DWORD)size, &count, &start) && count == size;
}

// Replacing a file.

static bool delete_in(const os_folder *folder, const char *name) {
  windows_path path;
  return DeleteFileW(path_in(&path, folder, name));
}

static bool rename_in(const os_folder *folder, const char *from, const char *to) {
  windows_path old_path, new_path;
  path_in(&old_path, folder, from);
  path_in(&new_path, folder, to);
  for (uint64_t start = GetTickCount64();;) {
    if (MoveFileExW(old_path.text, new_path.text, MOVEFILE_REPLACE_EXISTING)) return true;
    if (!waited_for_scanner(start)) return false;
  }
}

// Nothing can be renamed over a file that is open or mapped, but the file itself can be renamed.
// Meanwhile others find no file, and so wait for the folder's lock.
static bool retire(const os_folder *folder, const char *name) {
  char retired[WINDOWS_NAME_SIZE];
  snprintf(retired, sizeof retired, RETIRED "%llu", (unsigned long long)os_steady_ns());
  if (!rename_in(folder, name, retired)) return false;
  delete_in(folder, retired);
  return true;
}

// A retired file that was still mapped may have outlived its deletion.
static void delete_retired(const os_folder *folder) {
  windows_path path;
  WIN32_FIND_DATAW found;
  HANDLE search = FindFirstFileW(path_in(&path, folder, RETIRED "*"), &found);
  if (search == INVALID_HANDLE_VALUE) return;
  do {
    char name[WINDOWS_NAME_SIZE];
    if (WideCharToMultiByte(CP_UTF8, 0, found.cFileName, -1, name, sizeof name, NULL, NULL)) {
      delete_in(folder, name);
    }
  } while (FindNextFileW(search, &found));
  FindClose(search);
}

bool os_file_draft(os_file *file, const os_folder *folder, failure *why) {
  delete_retired(folder);
  delete_in(folder, DRAFT); // Left by a process that was killed, if it exists.
  HANDLE handle = windows_open_in(folder, DRAFT, WINDOWS_SHARE_ALL, CREATE_NEW);
  file->handle = (intptr_t)handle;
  if (handle == INVALID_HANDLE_VALUE) return fail_windows(why, "create", "a file");
  BY_HANDLE_FILE_INFORMATION about;
  if (measure(file, &about)) return true;
  fail_windows(why, "examine", DRAFT);
  os_file_close(file);
  return false;
}

static bool put_draft_in_place(const os_folder *folder, const char *name) {
  if (rename_in(folder, DRAFT, name)) return true;
  return GetLastError() == ERROR_ACCESS_DENIED && retire(folder, name) &&
         rename_in(folder, DRAFT, name);
}

// The second flush writes out the file system's log, and with it the new name.
bool os_file_publish(const os_file *file, const os_folder *folder, const char *name,
                     const void *data, size_t size, bool durably, failure *why) {
  HANDLE handle = (HANDLE)file->handle;
  DWORD count;
  OVERLAPPED start = {0};
  if (WriteFile(handle, data, (DWORD)size, &count, &start) &&
      (!durably || FlushFileBuffers(handle)) && put_draft_in_place(folder, name) &&
      (!durably || FlushFileBuffers(handle))) {
    return true;
  }
  fail_windows(why, "write", name);
  delete_in(folder, DRAFT);
  return false;
}

void os_file_close(const os_file *file) {
  CloseHandle((HANDLE)file->handle);
}
