// What a file is kept on. The file system's magic number says, except for FUSE and overlays, which
// can stand for anything: for those, the mount table has to be read.
#include "../posix/posix.h"

#include <stdlib.h>
#include <sys/sysmacros.h>
#include <sys/vfs.h>

enum { FUSE = 0x65735546, OVERLAY = 0x794c7630 };

static posix_storage by_magic(const struct statfs *system) {
  switch ((uint32_t)system->f_type) {
  case 0x01021994: // tmpfs
  case 0x858458f6: // ramfs
    return POSIX_MEMORY;
  case FUSE:
  case OVERLAY:
    return POSIX_LAYERED;
  case 0x00006969: // NFS
  case 0xff534d42: // CIFS
  case 0xfe534d42: // SMB 2
  case 0x01021997: // 9p
  case 0x6b414653: // The kernel's AFS
  case 0x5346414f: // OpenAFS
  case 0x00c36400: // Ceph
  case 0x73757245: // Coda
  case 0x01161970: // GFS2
  case 0x7461636f: // OCFS2
  case 0x0bd00bd0: // Lustre
  case 0x47504653: // GPFS
  case 0x19830326: // BeeGFS
  case 0x786f4256: // VirtualBox's shared folders
    return POSIX_REMOTE;
  default:
    return POSIX_DISK;
  }
}

// The mount table.

typedef struct {
  char *line; // To be freed. The fields point into it.
  char *type, *source, *options;
} mount;

// A line is "ID PARENT MAJOR:MINOR ... - TYPE SOURCE OPTIONS", with no space inside a field.
static bool split_if_of(const char *device, mount *entry) {
  char *rest = entry->line, *field = NULL;
  for (int i = 0; i < 3; i++) field = strsep(&rest, " ");
  if (!rest || strcmp(field, device) != 0 || !(rest = strstr(rest, " - "))) return false;
  rest += strlen(" - ");
  entry->type = strsep(&rest, " ");
  entry->source = strsep(&rest, " ");
  entry->options = strsep(&rest, "\n");
  return entry->options;
}

static bool find_mount(int handle, mount *entry) {
  struct stat about;
  if (!posix_describe(handle, &about)) return false;
  char device[24];
  snprintf(device, sizeof device, "%u:%u", major(about.st_dev), minor(about.st_dev));
  FILE *table = fopen("/proc/self/mountinfo", "re");
  if (!table) return false;
  bool found = false;
  for (size_t room = 0; !found && getdelim(&entry->line, &room, '\n', table) > 0;)
    found = split_if_of(device, entry);
  fclose(table);
  return found;
}

// The table writes a space, a comma or a backslash as a backslash and three octal digits.
static char *unescape(char *text) {
  char *out = text;
  for (const char *in = text; *in; in++) {
    if (*in == '\\' && strspn(in + 1, "01234567") >= 3) {
      *out++ = (char)((in[1] & 7) << 6 | (in[2] & 7) << 3 | (in[3] & 7));
      in += 3;
    } else {
      *out++ = *in;
    }
  }
  *out = '\0';
  return text;
}

static const char *after(const char *prefix, const char *text) {
  return strncmp(text, prefix, strlen(prefix)) == 0 ? text + strlen(prefix) : NULL;
}

// Most FUSE file systems are remote, so one is local only if it shows that: by a block device, by a
// path as its source, or by its name.
static posix_storage of_fuse(const mount *entry) {
  static const char *const local[] = {
      "fuse.fuse-overlayfs", "fuse.bindfs", "fuse.mergerfs", "fuse.unionfs", "fuse.unionfs-fuse",
      "fuse.gocryptfs",      "fuse.encfs",  "fuse.cryfs",    "fuse.shfs",
  };
  if (after("fuseblk", entry->type)) return POSIX_DISK;
  for (size_t i = 0; i < sizeof local / sizeof *local; i++) {
    if (strcmp(entry->type, local[i]) == 0) return POSIX_LAYERED;
  }
  const char *source = entry->source;
  bool is_path = after("/", source) && !after("//", source) && !after("/dev/fuse", source);
  return is_path ? POSIX_LAYERED : POSIX_REMOTE;
}

// An overlay lasts if its upper folder does. The path may by now lead elsewhere, as in a container,
// so the size that both report must agree.
static posix_storage of_overlay(mount *entry, const struct statfs *overlay) {
  bool on_disk = false;
  for (char *option; (option = strsep(&entry->options, ","));) {
    bool never_synced = strcmp(option, "volatile") == 0 || strcmp(option, "fsync=volatile") == 0;
    if (never_synced) return POSIX_LAYERED;
    const char *path = after("upperdir=", unescape(option));
    struct statfs upper;
    if (path && after("/", path) && statfs(path, &upper) == 0)
      on_disk = by_magic(&upper) == POSIX_DISK && upper.f_blocks == overlay->f_blocks;
  }
  return on_disk ? POSIX_DISK : POSIX_LAYERED;
}

posix_storage posix_storage_of(int handle) {
  struct statfs system;
  if (fstatfs(handle, &system) != 0) return POSIX_LAYERED;
  posix_storage storage = by_magic(&system);
  mount entry = {0};
  if (storage == POSIX_LAYERED && find_mount(handle, &entry))
    storage = system.f_type == FUSE ? of_fuse(&entry) : of_overlay(&entry, &system);
  free(entry.line);
  return storage;
}
