// A library of Windows 10 that wine 8.0 lacks. Programs in Go and Rust, such as tsc, esbuild and
// Rolldown, take their random bytes from it. The addon does not.
#include <windows.h>

#include <ntsecapi.h>

__declspec(dllexport) BOOL WINAPI ProcessPrng(BYTE *out, SIZE_T size) {
  return RtlGenRandom(out, (ULONG)size);
}
