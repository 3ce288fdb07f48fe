// The boot ID and the lock tables.
#include "fakes.h"

struct fake_machine fake_machine;

// An open table's handle is its index here. Handle 0 is for `reserve_elsewhere`.
static const fake_folder *folder_of_table[256];
static intptr_t last_handle;

static struct reservation {
  const fake_folder *folder; // NULL in the machine's table.
  intptr_t owner;
  uint64_t number;
} reservations[1024];
static size_t reservation_count;

BEFORE_EACH {
  fake_machine = (struct fake_machine){.boot_id = "11111111-2222-4333-8444-555555555555"};
  last_handle = 0;
  reservation_count = 0;
}

void reboot(void) {
  fake_machine.boot_id = "11111111-2222-4333-8444-555555555556";
}

bool fake_renumbers_devices(void) {
  return fake_machine.renumbers_devices;
}

bool os_boot_id(char id[OS_BOOT_ID_SIZE], failure *why) {
  memset(id, '?', OS_BOOT_ID_SIZE); // A read that fails may leave anything.
  if (!fake_machine.boot_id) return fail(why, "no boot ID");
  memcpy(id, fake_machine.boot_id, OS_BOOT_ID_SIZE);
  return true;
}

static bool open_table(os_lock_table *table, const fake_folder *folder) {
  CHECK(last_handle + 1 < (intptr_t)LENGTH(folder_of_table));
  *table = (os_lock_table){.handle = ++last_handle, .open = true};
  folder_of_table[last_handle] = folder;
  fake_machine.open_lock_tables++;
  return true;
}

bool os_lock_table_of_folder(os_lock_table *table, const os_folder *folder) {
  return open_table(table, folder_of(folder));
}

bool os_lock_table_of_machine(os_lock_table *table) {
  return !fake_machine.lacks_lock_table && open_table(table, NULL);
}

static void reserve(const fake_folder *folder, intptr_t owner, uint64_t number) {
  CHECK(number < UINT64_C(1) << 62 && reservation_count < LENGTH(reservations));
  reservations[reservation_count++] = (struct reservation){folder, owner, number};
}

void reserve_elsewhere(const char *folder, uint64_t number) {
  reserve(folder ? folder_at(folder) : NULL, 0, number);
}

bool os_lock_table_reserve(const os_lock_table *table, uint64_t number) {
  reach(RESERVATION);
  if (!table->open || fake_machine.refuses_reservations) return false;
  reserve(folder_of_table[table->handle], table->handle, number);
  return true;
}

static bool find(const fake_folder *folder, intptr_t asker, uint64_t first, uint64_t count) {
  for (struct reservation *each = reservations; each < reservations + reservation_count; each++)
    if (each->folder == folder && each->owner != asker && each->number - first < count) return true;
  return false;
}

bool is_reserved(const char *folder, uint64_t first, uint64_t count) {
  return find(folder ? folder_at(folder) : NULL, -1, first, count);
}

bool os_lock_table_is_reserved(const os_lock_table *table, uint64_t first, uint64_t count) {
  return table->open && find(folder_of_table[table->handle], table->handle, first, count);
}

void os_lock_table_close(os_lock_table *table) {
  if (!table->open) return;
  table->open = false;
  fake_machine.open_lock_tables--;
  for (size_t i = reservation_count; i-- > 0;)
    if (reservations[i].owner == table->handle) reservations[i] = reservations[--reservation_count];
}
