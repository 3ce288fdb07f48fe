// libgcc picks the faster atomics of newer processors at load, and asks for them under a name that
// only glibc has. This definition stays inside the addon, and gives way in a static program.
#include <sys/auxv.h>

__attribute__((used, weak)) unsigned long __getauxval(unsigned long type) {
  return getauxval(type);
}
