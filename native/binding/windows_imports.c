// On Windows an import names the file that it comes from, but Node-API comes from whichever program
// is running: node.exe under any name, Electron or Bun. So the addon imports none of it, and looks
// it up when it is loaded. The build defines NODE_API_FUNCTIONS as X(name) for each function.
#define WIN32_LEAN_AND_MEAN
#include <stdbool.h>
#include <windows.h>

// The compiler calls an imported function through a pointer of this name.
#define X(name) __attribute__((used)) FARPROC __imp_##name;
NODE_API_FUNCTIONS
#undef X

static bool is_complete;

static bool look_up_in(HMODULE host) {
  bool has_all = host;
#define X(name) has_all = has_all && (__imp_##name = GetProcAddress(host, #name));
  NODE_API_FUNCTIONS
  return has_all;
}

// A program that embeds Node has it in libnode.dll.
__attribute__((constructor)) static void look_up_node_api(void) {
  is_complete = look_up_in(GetModuleHandleW(L"libnode.dll")) || look_up_in(GetModuleHandleW(NULL));
}

bool has_node_api(void) {
  return is_complete;
}
