// The little of a C++ runtime that the binding needs. With it, one Linux addon serves glibc and
// musl, and the Windows addon carries no code for exceptions. scripts/check-symbols.ts fails if
// anything is missing here.
#include <cstdlib>
#include <string> // Declares the functions of `std` below.

// As in Node itself, there is no going on when an allocation of a few bytes fails.
void *operator new(std::size_t size) {
  void *memory = std::malloc(size ? size : 1);
  if (!memory) std::abort();
  return memory;
}

void operator delete(void *memory) noexcept {
  std::free(memory);
}

void operator delete(void *memory, std::size_t) noexcept {
  std::free(memory);
}

void *operator new[](std::size_t size) {
  return operator new(size);
}

void operator delete[](void *memory) noexcept {
  std::free(memory);
}

void operator delete[](void *memory, std::size_t) noexcept {
  std::free(memory);
}

#ifdef __GLIBCXX__

// What the standard library calls in place of `throw`.
namespace std {
void __throw_bad_alloc() {
  abort();
}
void __throw_length_error(const char *) {
  abort();
}
void __throw_logic_error(const char *) {
  abort();
}
void __throw_out_of_range_fmt(const char *, ...) {
  abort();
}
} // namespace std

// Depending on its version and on the standard, libstdc++ leaves these to its shared library. The
// addon would then borrow them from Node, and fail on a host that has none. On Windows the linker
// would refuse.
#ifdef __linux__
template class std::allocator<char>;
template class std::basic_string<char>;
#endif

#endif
#ifdef __GLIBC__

// std::shared_ptr reads this flag, which came with glibc 2.32. False is always safe.
extern "C" {
char __libc_single_threaded = false;
}

#endif
