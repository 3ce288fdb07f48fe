// Opens and vets a state folder on Windows.
#include "common.h"

// Paths are kept in the form \\?\C:\folder, which lifts the limit of 260 characters.
static const wchar_t VERBATIM[] = L"\\\\?\\";
enum { VERBATIM_LENGTH = 4, ROOT_LENGTH = VERBATIM_LENGTH + 3 };

static const char NOT_LOCAL[] = "the folder is not on a local file system";

static bool to_verbatim(windows_path *path, const char *utf8, failure *why) {
  wchar_t given[WINDOWS_PATH_SIZE], *full = path->text + VERBATIM_LENGTH;
  if (!MultiByteToWideChar(CP_UTF8, 0, utf8, -1, given, ARRAYSIZE(given))) {
    return fail(why, "the path is too long");
  }
  bool is_verbatim = wcsncmp(given, VERBATIM, VERBATIM_LENGTH) == 0;
  const DWORD room = WINDOWS_PATH_SIZE - VERBATIM_LENGTH;
  DWORD length = GetFullPathNameW(given + (is_verbatim ? VERBATIM_LENGTH : 0), room, full, NULL);
  if (length == 0) return fail_windows(why, "resolve", "the path");
  if (length >= room) return fail(why, "the path is too long");
  if (full[1] != L':' || (is_verbatim && given[VERBATIM_LENGTH + 1] != L':')) {
    return fail(why, "%s", NOT_LOCAL); // It names a server or a device, and no drive.
  }
  if (length > 3 && full[length - 1] == L'\\') full[length - 1] = L'\0';
  memcpy(path->text, VERBATIM, VERBATIM_LENGTH * sizeof(wchar_t));
  return true;
}

static UINT drive_type(const windows_path *path) {
  return GetDriveTypeW((wchar_t[]){path->text[VERBATIM_LENGTH], L':', L'\\', L'\0'});
}

// The walk down a path.

// A folder that cannot be examined is taken for another's, which anyone may write to.
static windows_access access_at(const wchar_t *path, DWORD flags) {
  windows_access access = {.owned = false, .writers = WRITERS_WORLD};
  HANDLE handle = CreateFileW(path, READ_CONTROL, WINDOWS_SHARE_ALL, NULL, OPEN_EXISTING,
                              FILE_FLAG_BACKUP_SEMANTICS | flags, NULL);
  if (handle == INVALID_HANDLE_VALUE) return access;
  windows_access_of(handle, &access);
  CloseHandle(handle);
  return access;
}

static windows_access access_of_parent(const windows_path *child) {
  windows_path parent = *child;
  wcsrchr(parent.text, L'\\')[1] = L'\0';
  return access_at(parent.text, 0);
}

// True also if another process has just made it.
static bool make_folder(const windows_path *path, bool owner_only, failure *why) {
  windows_access above = access_of_parent(path);
  if (owner_only && !above.owned && above.writers != WRITERS_WORLD) {
    return fail(why, "the folder would be made inside another user's");
  }
  SECURITY_ATTRIBUTES attributes;
  bool made = windows_attributes(&attributes, !owner_only && above.writers == WRITERS_GROUP) &&
              (CreateDirectoryW(path->text, &attributes) || GetLastError() == ERROR_ALREADY_EXISTS);
  if (!made) fail_windows(why, "make", "the folder");
  LocalFree(attributes.lpSecurityDescriptor);
  return made;
}

// Anyone may add to C:\, where volumes and profiles are often linked; so the link's owner counts.
static bool is_planted_link(const windows_path *path) {
  DWORD attributes = GetFileAttributesW(path->text);
  return attributes != INVALID_FILE_ATTRIBUTES && attributes & FILE_ATTRIBUTE_REPARSE_POINT &&
         access_of_parent(path).writers == WRITERS_WORLD &&
         !access_at(path->text, FILE_FLAG_OPEN_REPARSE_POINT).owned;
}

static bool descend(const windows_path *path, os_location location, failure *why) {
  bool missing = GetFileAttributesW(path->text) == INVALID_FILE_ATTRIBUTES &&
                 GetLastError() == ERROR_FILE_NOT_FOUND;
  if (missing && !location.must_exist && !make_folder(path, location.owner_only, why)) return false;
  return !is_planted_link(path) ||
         fail(why, "the path leads through another user's link in a world-writable folder");
}

static bool walk(const windows_path *path, os_location location, failure *why) {
  windows_path part = *path;
  for (wchar_t *end = part.text + ROOT_LENGTH; (end = wcschr(end, L'\\')); *end++ = L'\\') {
    *end = L'\0';
    if (!descend(&part, location, why)) return false;
  }
  return descend(path, location, why);
}

// The folder itself.

static bool vet_folder(windows_folder *folder, bool owner_only, failure *why) {
  HANDLE held = folder->held;
  FILE_REMOTE_PROTOCOL_INFO remote; // A link on a local drive may lead to a server.
  if (GetFileInformationByHandleEx(held, FileRemoteProtocolInfo, &remote, sizeof remote)) {
    return fail(why, "%s", NOT_LOCAL);
  }
  FILE_STANDARD_INFO about;
  DWORD features;
  if (!GetFileInformationByHandleEx(held, FileStandardInfo, &about, sizeof about) ||
      !GetVolumeInformationByHandleW(held, NULL, 0, NULL, NULL, &features, NULL, 0)) {
    return fail_windows(why, "examine", "the folder");
  }
  if (!about.Directory) return fail(why, "the path leads to a file");
  // That is FAT, where anyone may write, and where a file may get another ID when it is renamed.
  if (!(features & FILE_PERSISTENT_ACLS)) return fail(why, "the file system has no access lists");

  windows_access access;
  if (!windows_access_of(held, &access)) return fail_windows(why, "examine", "the folder");
  if (owner_only && !access.owned) return fail(why, "the folder belongs to another user");
  if (owner_only && access.writers != WRITERS_USER) {
    return fail(why, "other users may write to the folder");
  }
  folder->for_group = access.writers == WRITERS_GROUP;
  return true;
}

static bool open_folder(windows_folder *own, os_location location, failure *why) {
  if (!to_verbatim(&own->path, location.path, why)) return false;
  if (drive_type(&own->path) == DRIVE_REMOTE) return fail(why, "%s", NOT_LOCAL);
  if (!walk(&own->path, location, why)) return false;
  own->held = CreateFileW(own->path.text, GENERIC_READ, FILE_SHARE_READ | FILE_SHARE_WRITE, NULL,
                          OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, NULL);
  if (own->held == INVALID_HANDLE_VALUE) return fail_windows(why, "open", "the folder");
  return vet_folder(own, location.owner_only, why);
}

bool os_folder_open(os_folder *folder, os_location location, failure *why) {
  windows_folder *own = malloc(sizeof *own);
  if (!own) return fail(why, "out of memory");
  own->held = own->lock = INVALID_HANDLE_VALUE;
  own->may_make = !location.must_exist;
  *folder = (os_folder){.handle = (intptr_t)own};
  if (open_folder(own, location, why)) return true;
  os_folder_close(folder);
  return false;
}

void os_folder_close(const os_folder *folder) {
  windows_folder *own = windows_folder_of(folder);
  if (own->lock != INVALID_HANDLE_VALUE) windows_unlock_and_close(own->lock);
  if (own->held != INVALID_HANDLE_VALUE) CloseHandle(own->held);
  free(own);
}

bool os_survives_reboot(const char *path) {
  windows_path full;
  if (!to_verbatim(&full, path, &(failure){0})) return false;
  return drive_type(&full) == DRIVE_FIXED || drive_type(&full) == DRIVE_REMOVABLE;
}
