// The clocks, the random bytes, the boot and the interfaces of Windows.
#include "common.h"

#include <winsock2.h>

#include <bcrypt.h>
#include <iphlpapi.h>
#include <shlobj.h>

// A FILETIME counts ticks of 100 ns since 1601.
enum { TICKS_PER_SECOND = 10000000 };
static const uint64_t TICKS_BEFORE_1970 = 116444736000000000;

static uint64_t ticks_of(FILETIME time) {
  return (uint64_t)time.dwHighDateTime << 32 | time.dwLowDateTime;
}

os_time os_now(void) {
  FILETIME now;
  GetSystemTimePreciseAsFileTime(&now); // The plain clock moves in steps of up to 15.6 ms.
  if (ticks_of(now) < TICKS_BEFORE_1970) return (os_time){0};
  uint64_t ticks = ticks_of(now) - TICKS_BEFORE_1970;
  return (os_time){ticks / TICKS_PER_SECOND, ticks % TICKS_PER_SECOND * 100};
}

// Windows preloads no libraries, so there is no other way to go round.
os_time os_kernel_now(void) {
  return os_now();
}

uint64_t os_steady_ns(void) {
  LARGE_INTEGER count, rate;
  QueryPerformanceCounter(&count);
  QueryPerformanceFrequency(&rate);
  uint64_t seconds = count.QuadPart / rate.QuadPart, rest = count.QuadPart % rate.QuadPart;
  return seconds * 1000000000 + rest * 1000000000 / rate.QuadPart;
}

bool os_random(void *out, size_t size, failure *why) {
  NTSTATUS status = BCryptGenRandom(NULL, out, (ULONG)size, BCRYPT_USE_SYSTEM_PREFERRED_RNG);
  return status >= 0 || fail(why, "cannot read random bytes: status 0x%08lx", status);
}

// A number under HKLM\SYSTEM\CurrentControlSet, or 0 if there is none.
static DWORD system_setting(const wchar_t *key, const wchar_t *name) {
  DWORD value, size = sizeof value;
  LSTATUS status =
      RegGetValueW(HKEY_LOCAL_MACHINE, key, name, RRF_RT_REG_DWORD, NULL, &value, &size);
  return status == ERROR_SUCCESS ? value : 0;
}

#define CONTROL L"SYSTEM\\CurrentControlSet\\Control"

// Windows documents no ID for a boot. But the kernel makes the registry's HARDWARE branch anew at
// each, and the time of that stays put when the clock is set. The count of boots tells two apart
// on a machine whose clock always starts from the same time.
bool os_boot_id(char id[OS_BOOT_ID_SIZE], failure *why) {
  HKEY key;
  FILETIME made;
  LSTATUS status =
      RegOpenKeyExW(HKEY_LOCAL_MACHINE, L"HARDWARE\\DESCRIPTION", 0, KEY_QUERY_VALUE, &key);
  if (status == ERROR_SUCCESS) {
    status =
        RegQueryInfoKeyW(key, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, &made);
    RegCloseKey(key);
  }
  if (status != ERROR_SUCCESS) {
    SetLastError(status);
    return fail_windows(why, "read", "the time of the boot");
  }
  DWORD count = system_setting(CONTROL L"\\Session Manager\\Memory Management\\PrefetchParameters",
                               L"BootId");
  char text[OS_BOOT_ID_SIZE + 1];
  snprintf(text, sizeof text, "boot %010lu at %08lx-%08lx", count, made.dwHighDateTime,
           made.dwLowDateTime);
  memcpy(id, text, OS_BOOT_ID_SIZE);
  return true;
}

bool os_in_container(void) {
  return system_setting(CONTROL, L"ContainerType") != 0;
}

bool os_user_folder(char *path, size_t size) {
  wchar_t wide[MAX_PATH];
  return SHGetFolderPathW(NULL, CSIDL_LOCAL_APPDATA, NULL, SHGFP_TYPE_CURRENT, wide) == S_OK &&
         WideCharToMultiByte(CP_UTF8, 0, wide, -1, path, (int)size, NULL, NULL);
}

// NULL on failure. The list may grow between the call that measures it and the next.
static IP_ADAPTER_ADDRESSES *list_adapters(void) {
  const ULONG flags = GAA_FLAG_SKIP_UNICAST | GAA_FLAG_SKIP_ANYCAST | GAA_FLAG_SKIP_MULTICAST |
                      GAA_FLAG_SKIP_DNS_SERVER;
  for (ULONG size = 16384;;) {
    IP_ADAPTER_ADDRESSES *all = malloc(size);
    if (!all) return NULL;
    ULONG status = GetAdaptersAddresses(AF_UNSPEC, flags, NULL, all, &size);
    if (status == ERROR_SUCCESS) return all;
    free(all);
    if (status != ERROR_BUFFER_OVERFLOW) return NULL;
  }
}

void os_each_interface(void (*visit)(os_interface, void *), void *context) {
  IP_ADAPTER_ADDRESSES *all = list_adapters();
  for (const IP_ADAPTER_ADDRESSES *each = all; each; each = each->Next) {
    bool is_802 = each->IfType == IF_TYPE_ETHERNET_CSMACD || each->IfType == IF_TYPE_IEEE80211;
    if (!is_802 || each->PhysicalAddressLength != 6) continue;
    os_interface found = {.up = each->OperStatus == IfOperStatusUp};
    for (int i = 0; i < 6; i++) found.address = found.address << 8 | each->PhysicalAddress[i];
    visit(found, context);
  }
  free(all);
}
