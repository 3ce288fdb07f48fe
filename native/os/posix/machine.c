// The clocks, the random bytes and the interfaces of a POSIX system.
#include "posix.h"

#include <ifaddrs.h>
#include <net/if.h>
#include <sys/random.h>
#include <time.h>

os_time os_now(void) {
  struct timespec now;
  clock_gettime(CLOCK_REALTIME, &now);
  if (now.tv_sec < 0) return (os_time){0};
  return (os_time){now.tv_sec, now.tv_nsec};
}

uint64_t os_steady_ns(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (uint64_t)now.tv_sec * 1000000000 + now.tv_nsec;
}

bool os_random(void *out, size_t size, failure *why) {
  return getentropy(out, size) == 0 || fail_errno(why, "read", "random bytes");
}

void os_each_interface(void (*visit)(os_interface, void *), void *context) {
  struct ifaddrs *all;
  if (getifaddrs(&all) != 0) return;
  for (const struct ifaddrs *each = all; each; each = each->ifa_next) {
    const uint8_t *octets = each->ifa_addr ? posix_link_octets(each->ifa_addr) : NULL;
    if (!octets) continue;
    os_interface found = {.up = each->ifa_flags & IFF_UP};
    for (int i = 0; i < 6; i++) found.address = found.address << 8 | octets[i];
    visit(found, context);
  }
  freeifaddrs(all);
}
