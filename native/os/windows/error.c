#include "common.h"

bool fail_windows(failure *why, const char *action, const char *object) {
  DWORD code = GetLastError();
  wchar_t wide[256];
  DWORD length = FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS |
                                    FORMAT_MESSAGE_MAX_WIDTH_MASK,
                                NULL, code, 0, wide, ARRAYSIZE(wide), NULL);
  while (length > 0 && wcschr(L". \r\n", wide[length - 1])) length--;
  char words[3 * ARRAYSIZE(wide)];
  int size = WideCharToMultiByte(CP_UTF8, 0, wide, (int)length, words, sizeof words, NULL, NULL);
  if (size == 0) return fail(why, "cannot %s %s: error %lu", action, object, code);
  return fail(why, "cannot %s %s: %.*s", action, object, size, words);
}
