// The machine's IEEE 802 address. A node is 48 bits, with the first octet highest.
#pragma once

#include <stdint.h>

#define NODE_MULTICAST (UINT64_C(0x01) << 40)
#define NODE_LOCAL (UINT64_C(0x02) << 40) // Locally administered, so perhaps not unique.

// Universal before local, then up before down, then the system's order. 0 if there is none.
uint64_t node_of_hardware(void);
