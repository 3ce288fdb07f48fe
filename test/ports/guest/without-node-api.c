// A Windows program that loads the addon in its argument, and has no Node-API to give it. It ends
// with 0 if the addon declines.
#include <windows.h>

int main(int count, char **arguments) {
  HMODULE addon = count == 2 ? LoadLibraryA(arguments[1]) : NULL;
  if (!addon) return 2;
  void *(*load)(void *, void *) = (void *)GetProcAddress(addon, "napi_register_module_v1");
  return !load ? 3 : load(&addon, &addon) != NULL;
}
