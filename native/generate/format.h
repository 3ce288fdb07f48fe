// One new identifier, formatted. Its data is NULL where `generate` would make none. Otherwise it
// lies in the thread or the generator, and lasts until the next call.
#pragma once

#include "generator.h"

span format_v4(thread *thread);
span format_series(generator *generator, series series, form form);
span format_type_id(generator *generator); // After the prefix in `generator->type_id`.
