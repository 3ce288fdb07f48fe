// Which state uses the machine's address.
#pragma once

#include "attachment.h"
#include "hardware.h"

// Tells the whole machine, for as long as the attachment lasts, that the state `state_id` uses
// `node`. Returns whether no other state does. With `only_if_free`, it says nothing when one
// already does.
bool node_announce(attachment *attachment, uint64_t node, uint64_t state_id, bool only_if_free);
