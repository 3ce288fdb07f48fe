// The page that processes share: the time lines, and the identities that go with them.
#pragma once

#include "os.h"

typedef struct segment segment; // Opaque here, because C++ cannot read C11 atomics.

// Maps the segment of a folder, making a new one if there is none to trust. NULL on failure.
segment *segment_map(os_location location, failure *why);
void segment_unmap(segment *segment);

// The same in plain memory, for a thread that does not share. Release it with free().
segment *segment_private(failure *why);

// Also tells one segment from another.
uint64_t segment_random_node(const segment *segment);
