// A reservation is a read lock on one byte, far past the end of a file or a folder. It belongs to
// the open file rather than the process, so threads see each other's.
#include "posix.h"

// The kernel of macOS has these locks, but its headers name them only from SDK 14 on.
#if defined(__APPLE__) && !defined(F_OFD_SETLK)
#define F_OFD_SETLK 90
#define F_OFD_GETLK 92
#endif

static struct flock range(short type, uint64_t first, uint64_t count) {
  return (struct flock){
      .l_type = type, .l_whence = SEEK_SET, .l_start = (off_t)first, .l_len = (off_t)count};
}

bool os_lock_table_of_folder(os_lock_table *table, const os_folder *folder) {
  table->handle = posix_open_lock_table((int)folder->handle);
  return table->open = table->handle >= 0;
}

bool os_lock_table_reserve(const os_lock_table *table, uint64_t number) {
  struct flock lock = range(F_RDLCK, number, 1);
  return table->open && fcntl((int)table->handle, F_OFD_SETLK, &lock) == 0;
}

bool os_lock_table_is_reserved(const os_lock_table *table, uint64_t first, uint64_t count) {
  struct flock lock = range(F_WRLCK, first, count);
  return table->open && count > 0 && fcntl((int)table->handle, F_OFD_GETLK, &lock) == 0 &&
         lock.l_type != F_UNLCK;
}

void os_lock_table_close(os_lock_table *table) {
  if (table->open) close((int)table->handle);
  table->open = false;
}
