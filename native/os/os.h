// All that the core asks of the operating system. A port implements this file; a POSIX system
// gets most of it from posix/.
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "failure.h"

// The machine.

enum { OS_BOOT_ID_SIZE = 36 };

typedef struct {
  uint64_t seconds, nanoseconds; // Since 1970.
} os_time;

#define NODE_MULTICAST (UINT64_C(0x01) << 40) // A bit of an IEEE 802 address.

typedef struct {
  uint64_t address; // 48 bits, the first octet highest
  bool up;
} os_interface;

os_time os_now(void);        // The real-time clock. Times before 1970 read as 0.
os_time os_kernel_now(void); // The same, by a way that libraries which fake the time do not reach.
uint64_t os_steady_ns(void); // A clock that is never set.
bool os_random(void *out, size_t size, failure *why); // At most 256 bytes, from the kernel itself.
bool os_boot_id(char id[OS_BOOT_ID_SIZE], failure *why);
bool os_in_container(void);

// Visits each IEEE 802 interface but loopback, in the system's order.
void os_each_interface(void (*visit)(os_interface, void *context), void *context);

// Folders.

typedef struct {
  const char *path;
  bool owner_only; // A default place, which must be the user's alone. Otherwise the user chose it.
  bool must_exist; // Make nothing: the caller only looks.
} os_location;

typedef struct {
  intptr_t handle;
  bool in_memory; // Nothing in it can be from an earlier boot. False where that is not certain.
} os_folder;

// Where the system keeps what is this user's and this machine's alone, whatever the environment
// says. False where it has no such folder.
bool os_user_folder(char *path, size_t size);

// Makes what is missing of the path, but nothing that the owner of the folder above could not use.
// Follows no link that another user may have put in a world-writable folder.
bool os_folder_open(os_folder *folder, os_location location, failure *why);

// Excludes threads as well as processes, and gives up after two seconds: the holder may be stopped.
bool os_folder_lock(const os_folder *folder, failure *why);
#define OS_FOLDER_IS_LOCKED                                                                        \
  "another process has held the folder's lock for two seconds. It may be stopped, and it holds "   \
  "up every Snowflake worker and file in the folder"

void os_folder_close(const os_folder *folder); // Unlocks it too.
bool os_survives_reboot(const char *path);     // False where that is not certain.

// Files.

// Distinguishes a file from a copy of it.
typedef struct {
  uint64_t device, inode;
  uint64_t birth_ns; // 0 if this process cannot learn it.
} os_origin;

// On macOS a volume may get another device number at each boot.
#ifdef __APPLE__
enum { OS_RENUMBERS_DEVICES = true };
#else
enum { OS_RENUMBERS_DEVICES = false };
#endif

typedef struct {
  intptr_t handle;
  uint64_t size, links;
  os_origin origin;
} os_file;

typedef enum { OS_OPENED, OS_MISSING, OS_REFUSED } os_outcome;

// Refuses all but a regular file that only this user, or the folder's owner or group, can have
// written.
os_outcome os_file_open(os_file *file, const os_folder *folder, const char *name, failure *why);
bool os_file_read(const os_file *file, void *out, size_t size);

// With the folder locked: `draft` starts a file, which `publish` writes and renames over `name`.
bool os_file_draft(os_file *file, const os_folder *folder, failure *why);
bool os_file_publish(const os_file *file, const os_folder *folder, const char *name,
                     const void *data, size_t size, bool durably, failure *why);

void os_file_close(const os_file *file);

// A mapping outlives the file's handle. If its disk refuses a write, as a full one may, it turns
// into private zeros, and the process carries on. Fails if the disk refuses already.
void *os_file_map(const os_file *file, size_t size, failure *why);
void os_unmap(void *mapping, size_t size);

// Lock tables. A thread reserves numbers below 2^62 in a table, and all others see that until it
// closes the table or dies. Nothing is written. All zeros is a table that is not open: it takes and
// shows no reservation.

typedef struct {
  intptr_t handle;
  bool open;
} os_lock_table;

bool os_lock_table_of_folder(os_lock_table *table, const os_folder *folder); // Outlives `folder`.

// One for all users. False where the system has none.
bool os_lock_table_of_machine(os_lock_table *table);

bool os_lock_table_reserve(const os_lock_table *table, uint64_t number); // Many may share one.

// Whether another has reserved one of `count` numbers from `first` on.
bool os_lock_table_is_reserved(const os_lock_table *table, uint64_t first, uint64_t count);
void os_lock_table_close(os_lock_table *table);
