// One new identifier, formatted. Each function returns NULL where `generate` would make none. What
// it returns lies in the thread, and lasts until the next call.
#pragma once

#include "generator.h"

const uint8_t *format_v4(thread *thread);

// TEXT_SIZE characters, BASE32_SIZE digits or UUID_SIZE bytes, by `form`.
const uint8_t *format_series(generator *generator, series series, form form);

// Returns the size of the TypeID, or 0. It lies in `generator->type_id`, after the prefix there.
size_t format_type_id(generator *generator);
