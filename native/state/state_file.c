#include "state_file.h"

#include <string.h>

static uint32_t checksum(const state_format *format, const uint8_t *content) {
  uint32_t crc = UINT32_MAX;
  for (size_t i = offsetof(state_header, origin); i < format->sealed_size; i++) {
    crc ^= content[i];
    for (int bit = 0; bit < 8; bit++) crc = crc >> 1 ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc;
}

// A sandbox may hide birth times from the process that made the file, or from this one. A durable
// file outlasts a boot, so where devices are renumbered its inode and birth time must do.
static bool same_origin(const state_format *format, os_origin a, os_origin b) {
  bool has_births = a.birth_ns && b.birth_ns;
  bool may_be_renumbered = OS_RENUMBERS_DEVICES && format->durable && has_births;
  return (a.device == b.device || may_be_renumbered) && a.inode == b.inode &&
         (!has_births || a.birth_ns == b.birth_ns);
}

static state_verdict judge(const os_file *file, const state_format *format, void *content,
                           failure *why) {
  // All that later formats promise is to start with the magic and the version.
  const state_header *header = content;
  if (!os_file_read(file, content, offsetof(state_header, checksum))) return STATE_MISSING;
  if (memcmp(header->magic, format->magic, sizeof header->magic) != 0) return STATE_MISSING;
  if (header->version > format->version) {
    fail(why, "%s has the newer format version %u", format->name, header->version);
    return STATE_REFUSED;
  }

  bool whole = header->version == format->version && file->size == format->size &&
               os_file_read(file, content, format->size) &&
               header->checksum == checksum(format, content);
  if (!whole) return STATE_MISSING;
  return same_origin(format, header->origin, file->origin) ? STATE_VALID : STATE_COPIED;
}

state_verdict state_file_read(os_file *file, const os_folder *folder, const state_format *format,
                              void *content, failure *why) {
  os_outcome outcome = os_file_open(file, folder, format->name, why);
  if (outcome != OS_OPENED) return outcome == OS_MISSING ? STATE_MISSING : STATE_REFUSED;
  state_verdict verdict = judge(file, format, content, why);
  if (verdict != STATE_VALID) os_file_close(file);
  return verdict;
}

bool state_file_write(const os_folder *folder, const state_format *format, void *content,
                      failure *why) {
  os_file file;
  if (!os_file_draft(&file, folder, why)) return false;
  state_header *header = content;
  memcpy(header->magic, format->magic, sizeof header->magic);
  header->version = format->version;
  header->origin = file.origin;
  header->checksum = checksum(format, content);
  bool ok =
      os_file_publish(&file, folder, format->name, content, format->size, format->durable, why);
  os_file_close(&file);
  return ok;
}
