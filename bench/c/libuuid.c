// Makes v1 strings with libuuid for a second. Prints the rate, and how far the timestamps strayed
// behind the start of their call and ahead of its end.
#include <stdint.h>
#include <stdio.h>
#include <time.h>
#include <uuid/uuid.h>

static int64_t now_ticks(void) {
  struct timespec now;
  clock_gettime(CLOCK_REALTIME, &now);
  return now.tv_sec * INT64_C(10000000) + now.tv_nsec / 100 + INT64_C(122192928000000000);
}

static int64_t make(void) {
  static const int by_significance[] = {7, 4, 5, 0, 1, 2, 3};
  uuid_t uuid;
  char text[37];
  uuid_generate_time(uuid);
  uuid_unparse(uuid, text);
  int64_t ticks = uuid[6] & 0x0f;
  for (int i = 0; i < 7; i++) ticks = ticks << 8 | uuid[by_significance[i]];
  return ticks;
}

int main(void) {
  int64_t start = now_ticks(), count = 0, behind = 0, ahead = 0;
  while (now_ticks() - start < 10000000) {
    for (int i = 0; i < 1000; i++, count++) make();
  }
  double rate = count * 1e7 / (now_ticks() - start);

  for (int64_t before = start = now_ticks(), after; before - start < 10000000; before = after) {
    int64_t ticks = make();
    after = now_ticks();
    if (before - ticks > behind) behind = before - ticks;
    if (ticks - after > ahead) ahead = ticks - after;
  }
  printf("{\"rate\":%f,\"behindMs\":%f,\"aheadMs\":%f}\n", rate, behind / 1e4, ahead / 1e4);
}
