// The machine's IEEE 802 address. A node is 48 bits, with the first octet highest.
#pragma once

#include "seat.h"

#define MAX_NODE (UINT64_MAX >> 16)

// The best address of any interface, or 0. Universal comes before local and, among those, the
// machine's own before a common one; then up comes before down, and then the system's order.
uint64_t node_of_hardware(void);

// Whether other machines may well have this address too, although it is marked as universal.
bool node_is_common(uint64_t node);

enum { STATE_ID_BITS = 42 };

// Tells the whole machine, for as long as the seat lasts, that the state `state_id` uses `node`.
// Returns whether no other state does. With `only_if_free`, it says nothing when one already does.
bool node_announce(seat *seat, uint64_t node, uint64_t state_id, bool only_if_free);
