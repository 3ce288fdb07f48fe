// Preloaded, this acts as a crash reporter: it handles SIGBUS once, and returns. On SIGUSR2 it
// causes a true bus error, in a mapping of an empty file.
#define _GNU_SOURCE
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

// Writes a line to the file REPORTS, which says whether its mask was honoured.
static void report(int number) {
  static int count;
  sigset_t blocked;
  sigprocmask(SIG_BLOCK, NULL, &blocked);
  int file = open(getenv("REPORTS"), O_WRONLY | O_APPEND | O_CREAT, 0600);
  write(file, sigismember(&blocked, SIGTERM) ? "masked\n" : "missed\n", 7);
  if (++count == 3) _exit(number); // It would never end.
}

static void fault(int number) {
  volatile char *page = mmap(NULL, 1, PROT_WRITE, MAP_SHARED, memfd_create("empty", 0), 0);
  *page = (char)number;
}

// Node resets every handler as it starts, so they are set on `process.chdir`.
int chdir(const char *path) {
  struct sigaction once = {.sa_handler = report, .sa_flags = SA_RESETHAND};
  sigaddset(&once.sa_mask, SIGTERM);
  sigaction(SIGBUS, &once, NULL);
  signal(SIGUSR2, fault);
  return fchdir(open(path, O_RDONLY));
}
