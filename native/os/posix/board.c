// A pin is a read lock on one byte, far past the end of a file or a folder. It belongs to the open
// file rather than the process, so threads see each other's.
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

bool os_board_of_folder(os_board *board, const os_folder *folder) {
  board->handle = posix_open_board((int)folder->handle);
  return board->open = board->handle >= 0;
}

bool os_board_pin(const os_board *board, uint64_t number) {
  struct flock lock = range(F_RDLCK, number, 1);
  return board->open && fcntl((int)board->handle, F_OFD_SETLK, &lock) == 0;
}

bool os_board_shows(const os_board *board, uint64_t first, uint64_t count) {
  struct flock lock = range(F_WRLCK, first, count);
  return board->open && count > 0 && fcntl((int)board->handle, F_OFD_GETLK, &lock) == 0 &&
         lock.l_type != F_UNLCK;
}

void os_board_close(os_board *board) {
  if (board->open) close((int)board->handle);
  board->open = false;
}
