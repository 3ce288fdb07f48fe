// The controls of the fakes that stand in for native/os/. Each is reset before every test.
#pragma once

#include "interrupts.h"
#include "os/os.h"
#include "test.h"

// Time. The real-time clock starts at START_MS, and stands still unless a test moves it.

#define MS UINT64_C(1000000)             // In nanoseconds.
#define START_MS UINT64_C(1645557742000) // The time of the examples in RFC 9562, appendix A.

extern struct fake_clock {
  uint64_t ns, step_ns;               // Each reading adds the step afterwards.
  int64_t faked_by_ms;                // How far the process's clock is ahead of the kernel's.
  uint64_t steady_ns, steady_step_ns; // The clock that is never set.
  uint64_t cycles, cycle_step;        // The cycle counter, which claims to count nanoseconds.
  unsigned pauses;                    // Calls of `cycles_relax`.
} fake_clock;

// Each also moves the cycle counter on, so that no cached reading stays fresh.
void set_time_ns(uint64_t ns);
void move_time_ms(int64_t ms);

// Randomness. It is seeded, so every run draws the same.

extern struct fake_random {
  bool kernel_fails, has_noise, noise_fails;
  const void *next_bytes; // If set, what the kernel gives at the next call.
  size_t kernel_bytes;    // How many the kernel has given.
  uint64_t seed;          // Of the kernel.
  uint64_t noise[2];      // What the processor gave last.
} fake_random;

void fill_with_random(void *out, size_t size); // From a series apart from the kernel's.

// The heap. A block starts as garbage, and a write beyond either end fails the test.

extern struct fake_heap {
  unsigned fails_at; // If set, which allocation from now fails, counting from 1.
  unsigned blocks;   // In use.
} fake_heap;

// The machine.

extern struct fake_machine {
  const char *boot_id; // NULL if it is hidden.
  bool lacks_lock_table, refuses_reservations;
  bool renumbers_devices; // As macOS does.
  unsigned open_lock_tables;
} fake_machine;

void reboot(void); // Gives a new boot ID. Files stay.

// Lock tables, seen from another process. The folder NULL is the machine's table.
void reserve_elsewhere(const char *folder, uint64_t number);
bool is_reserved(const char *folder, uint64_t first, uint64_t count);

// Files. A test fails if it leaves a file or a folder open, or writes without the folder's lock.

typedef struct {
  const char *path;
  bool exists, in_memory;
  bool refuses_open, refuses_lock, refuses_draft, refuses_write, refuses_map;
  unsigned writes, mappings;
} fake_folder;

typedef struct {
  uint8_t *bytes; // 4,096 of them. Once the file is mapped, they are somewhere else.
  uint64_t size, links;
  os_origin origin;
  bool is_durable, is_refused;
} fake_file;

fake_folder *folder_at(const char *path);
fake_folder *folder_of(const os_folder *open_folder);
fake_file *file_at(const char *folder, const char *name); // NULL if there is none.
void delete_file(const char *folder, const char *name);
void replace_mapping_with_zeros(void *mapping); // As a full disk does.

uint64_t read_number(const fake_file *file, size_t offset, size_t size);
void write_number(fake_file *file, size_t offset, size_t size, uint64_t value);

// The CRC-32 of a state file's bytes from 16 up to `end`, which its header should have.
uint32_t checksum_of(const fake_file *file, size_t end);
