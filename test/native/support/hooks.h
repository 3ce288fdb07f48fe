// The compiler includes this before each file of the core. It redirects to the fakes what the
// linker cannot: the cycle counter, which is inline, a constant of the system, the heap, and the
// atomic operations.
#pragma once

#include <stdatomic.h>
#include <stdlib.h>

#include "interrupts.h"
#include "os/cycles.h"
#include "os/os.h"

uint64_t fake_cycles_now(void);
void fake_cycles_relax(void);
#define cycles_now fake_cycles_now
#define cycles_relax fake_cycles_relax

bool fake_renumbers_devices(void);
#define OS_RENUMBERS_DEVICES fake_renumbers_devices()

void *fake_malloc(size_t size);
void *fake_calloc(size_t count, size_t size);
void fake_free(void *memory);
#define malloc fake_malloc
#define calloc fake_calloc
#define free fake_free

#undef atomic_load
#undef atomic_compare_exchange_strong
#undef atomic_compare_exchange_weak
#define atomic_load(word) (reach(LOAD), atomic_load_explicit(word, memory_order_seq_cst))
#define atomic_compare_exchange_strong(word, expected, desired)                                    \
  (reach(SWAP), atomic_compare_exchange_strong_explicit(                                           \
                    word, expected, desired, memory_order_seq_cst, memory_order_seq_cst))
#define atomic_compare_exchange_weak atomic_compare_exchange_strong
