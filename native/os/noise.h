// The processor's own random numbers. They come from its hardware, so no snapshot holds them.
#pragma once

#include <stdbool.h>
#include <stdint.h>

bool noise_exists(void); // Slow in a virtual machine, so ask once.

// Only where it exists. False if it has nothing to give just now, or is broken.
bool noise_read(uint64_t words[2]);
