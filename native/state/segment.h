// The page that processes share: the time lines, and the identities that go with them.
#pragma once

#include "../os/os.h"

typedef struct segment segment; // Opaque here, because C++ cannot read C11 atomics.

// Maps the segment of a folder, making a new one if there is none to trust. NULL on failure.
segment *segment_map(os_location location, failure *why);
void segment_unmap(segment *segment);

// The same in plain memory, for a thread that does not share.
segment *segment_private(failure *why);
void segment_free(segment *segment);
