// On Windows an import names the file that it comes from, but Node-API comes from whichever program
// is running: node.exe under any name, Electron or Bun. So the addon imports none of it, and looks
// it up when it is loaded. The build defines NODE_API_FUNCTIONS as X(name) for each function.
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

// The compiler calls an imported function through a pointer of this name.
#define X(name) __attribute__((used)) FARPROC __imp_##name;
NODE_API_FUNCTIONS
#undef X

__attribute__((constructor)) static void look_up_node_api(void) {
  HMODULE host = GetModuleHandleW(L"libnode.dll"); // Where a program embeds Node.
  if (!host) host = GetModuleHandleW(NULL);
#define X(name) __imp_##name = GetProcAddress(host, #name);
  NODE_API_FUNCTIONS
}
