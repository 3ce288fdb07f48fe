// Maps a state file on Windows, and survives a disk that fails under it.
//
// Windows raises an exception when it cannot bring a mapped page in, as from a disk that was
// unplugged. A handler then puts private zeros in the mapping's place. The access goes through,
// and the caller finds a segment that was overwritten.
#include "common.h"

typedef struct view {
  void *address;
  size_t size;
  bool zeroed;
  struct view *next;
} view;

// Nobody touches a mapping while holding the lock, so the handler may wait for it.
static SRWLOCK lock = SRWLOCK_INIT;
static view *views;
static void *handler;

// The link that points to the view around `address`, or to NULL.
static view **link_to(uintptr_t address) {
  view **link = &views;
  while (*link && address - (uintptr_t)(*link)->address >= (*link)->size) link = &(*link)->next;
  return link;
}

static bool replace_with_zeros(view *hit) {
  UnmapViewOfFile(hit->address);
  hit->zeroed = VirtualAlloc(hit->address, hit->size, MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE);
  return hit->zeroed;
}

// A thread that comes in the middle of a replacement finds no page at all, and only has to wait.
static LONG WINAPI on_exception(EXCEPTION_POINTERS *info) {
  const EXCEPTION_RECORD *record = info->ExceptionRecord;
  bool disk_failed = record->ExceptionCode == EXCEPTION_IN_PAGE_ERROR;
  if (!disk_failed && record->ExceptionCode != EXCEPTION_ACCESS_VIOLATION) {
    return EXCEPTION_CONTINUE_SEARCH;
  }
  AcquireSRWLockExclusive(&lock);
  view *hit = *link_to(record->ExceptionInformation[1]);
  bool handled = hit && (hit->zeroed || (disk_failed && replace_with_zeros(hit)));
  ReleaseSRWLockExclusive(&lock);
  return handled ? EXCEPTION_CONTINUE_EXECUTION : EXCEPTION_CONTINUE_SEARCH;
}

// The handler is there while any view is, so that the addon can be unloaded.
static void add_view(view *fresh) {
  AcquireSRWLockExclusive(&lock);
  if (!views) handler = AddVectoredExceptionHandler(false, on_exception);
  fresh->next = views;
  views = fresh;
  ReleaseSRWLockExclusive(&lock);
}

void *os_file_map(const os_file *file, size_t size, failure *why) {
  view *fresh = malloc(sizeof *fresh);
  if (!fresh) return fail(why, "out of memory"), NULL;
  HANDLE section = CreateFileMappingW((HANDLE)file->handle, NULL, PAGE_READWRITE, 0, 0, NULL);
  void *mapping = section ? MapViewOfFile(section, FILE_MAP_WRITE, 0, 0, size) : NULL;
  if (!mapping) fail_windows(why, "map", "the file");
  if (section) CloseHandle(section);
  if (!mapping) return free(fresh), NULL;

  *fresh = (view){.address = mapping, .size = size};
  add_view(fresh);
  InterlockedExchangeAdd((volatile LONG *)mapping, 0); // A write that changes nothing.
  if (!*(volatile bool *)&fresh->zeroed) return mapping;
  os_unmap(mapping, size);
  return fail(why, "the disk refuses writes to the segment: it is full or faulty"), NULL;
}

void os_unmap(void *mapping, size_t size) {
  (void)size;
  AcquireSRWLockExclusive(&lock);
  view **link = link_to((uintptr_t)mapping), *old = *link;
  *link = old->next;
  if (!views && handler) RemoveVectoredExceptionHandler(handler);
  ReleaseSRWLockExclusive(&lock);
  if (old->zeroed)
    VirtualFree(mapping, 0, MEM_RELEASE);
  else
    UnmapViewOfFile(mapping);
  free(old);
}
