// The machine's IEEE 802 address. A node is 48 bits, with the first octet highest.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define MAX_NODE (UINT64_MAX >> 16)

enum { STATE_ID_BITS = 42 }; // Of the name under which a state announces its node.

// The best address of any interface, or 0. Universal comes before local and, among those, the
// machine's own before a common one; then up comes before down, and then the system's order.
uint64_t node_of_hardware(void);

// Whether other machines may well have this address too, although it is marked as universal.
bool node_is_common(uint64_t node);
