// What the segment and the stable store have in common: a header that says what a file is, whether
// it is whole and where it was made, and replacement as a whole.
// docs/internals.md has the format.
#pragma once

#include "../os/os.h"

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "The state files are little-endian");

typedef struct {
  char magic[8];
  uint32_t version;
  uint32_t checksum; // CRC-32 of the rest of the sealed part.
  os_origin origin;
} state_header;

typedef struct {
  const char *name;
  const char *magic;
  uint32_t version;
  size_t size;
  size_t sealed_size; // The start of the file, which never changes once it is written.
  bool durable;
} state_format;

typedef enum {
  STATE_VALID,   // Only now is `file` left open.
  STATE_COPIED,  // Whole, but made elsewhere.
  STATE_MISSING, // Or damaged.
  STATE_REFUSED, // Not ours to use or to replace.
} state_verdict;

// `content` has `format->size` bytes, of which the first are a state_header.
state_verdict state_file_read(os_file *file, const os_folder *folder, const state_format *format,
                              void *content, failure *why);

// Fills in the header. The folder must be locked.
bool state_file_write(const os_folder *folder, const state_format *format, void *content,
                      failure *why);
