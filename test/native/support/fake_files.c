// Folders and files in memory. Only a file that is mapped gets a real one, without a name, so that
// each of its mappings has an address of its own.
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "fakes.h"

enum { CAPACITY = 4096 };

typedef struct {
  fake_file file;
  fake_folder *folder;
  char name[64]; // Empty for a draft, and once the file is deleted or replaced.
  FILE *backing;
  int open_count;
} inode;

static fake_folder folders[8];
static inode inodes[1024];
static size_t folder_count, inode_count, mapping_count;

static struct {
  void *address;
  fake_folder *folder;
} mappings[1024];

// An open folder's handle is its index here, plus one.
static struct open_folder {
  fake_folder *folder;
  bool is_locked;
} open_folders[8];

fake_folder *folder_at(const char *path) {
  for (size_t i = 0; i < folder_count; i++)
    if (strcmp(folders[i].path, path) == 0) return &folders[i];
  CHECK(folder_count < LENGTH(folders));
  folders[folder_count] = (fake_folder){.path = path};
  return &folders[folder_count++];
}

static struct open_folder *open_folder_of(const os_folder *folder) {
  CHECK_BETWEEN(folder->handle, 1, LENGTH(open_folders));
  CHECK(open_folders[folder->handle - 1].folder);
  return &open_folders[folder->handle - 1];
}

fake_folder *folder_of(const os_folder *folder) {
  return open_folder_of(folder)->folder;
}

bool os_folder_open(os_folder *folder, os_location location, failure *why) {
  fake_folder *found = folder_at(location.path);
  *folder = (os_folder){0};
  if (found->refuses_open || (location.must_exist && !found->exists))
    return fail(why, "cannot open the folder");
  found->exists = true;
  size_t index = 0;
  while (open_folders[index].folder) CHECK(++index < LENGTH(open_folders));
  open_folders[index].folder = found;
  *folder = (os_folder){.handle = index + 1, .in_memory = found->in_memory};
  return true;
}

bool os_folder_lock(const os_folder *folder, failure *why) {
  reach(FOLDER_LOCK);
  if (folder_of(folder)->refuses_lock) return fail(why, "cannot lock the folder");
  return open_folder_of(folder)->is_locked = true;
}

void os_folder_close(const os_folder *folder) {
  reach(FOLDER_CLOSE);
  *open_folder_of(folder) = (struct open_folder){0};
}

static inode *find(const fake_folder *folder, const char *name) {
  for (size_t i = inode_count; i-- > 0;)
    if (inodes[i].folder == folder && strcmp(inodes[i].name, name) == 0) return &inodes[i];
  return NULL;
}

fake_file *file_at(const char *folder, const char *name) {
  return (fake_file *)find(folder_at(folder), name);
}

void delete_file(const char *folder, const char *name) {
  find(folder_at(folder), name)->name[0] = '\0';
}

static void open_inode(os_file *file, inode *node) {
  node->open_count++;
  *file = (os_file){.handle = node - inodes + 1,
                    .size = node->file.size,
                    .links = node->file.links,
                    .origin = node->file.origin};
}

static inode *inode_of(const os_file *file) {
  CHECK_BETWEEN(file->handle, 1, inode_count);
  CHECK(inodes[file->handle - 1].open_count > 0);
  return &inodes[file->handle - 1];
}

os_outcome os_file_open(os_file *file, const os_folder *folder, const char *name, failure *why) {
  reach(FILE_OPEN);
  *file = (os_file){0};
  inode *node = find(folder_of(folder), name);
  if (!node) return OS_MISSING;
  if (node->file.is_refused) return fail(why, "cannot open %s", name), OS_REFUSED;
  open_inode(file, node);
  return OS_OPENED;
}

bool os_file_read(const os_file *file, void *out, size_t size) {
  const fake_file *found = &inode_of(file)->file;
  memcpy(out, found->bytes, size < found->size ? size : found->size);
  return size <= found->size;
}

bool os_file_draft(os_file *file, const os_folder *folder, failure *why) {
  CHECK(open_folder_of(folder)->is_locked && inode_count < LENGTH(inodes));
  *file = (os_file){0};
  if (folder_of(folder)->refuses_draft) return fail(why, "cannot create a file");
  inode *node = &inodes[inode_count++];
  os_origin origin = {.device = 7, .inode = 100 + inode_count, .birth_ns = 9000 + inode_count};
  *node = (inode){.file = {.bytes = calloc(1, CAPACITY), .links = 1, .origin = origin},
                  .folder = folder_of(folder)};
  open_inode(file, node);
  return true;
}

bool os_file_publish(const os_file *file, const os_folder *folder, const char *name,
                     const void *data, size_t size, bool durably, failure *why) {
  reach(FILE_PUBLISH);
  inode *node = inode_of(file);
  CHECK(open_folder_of(folder)->is_locked && size <= CAPACITY);
  if (node->folder->refuses_write) return fail(why, "cannot write %s", name);
  if (find(node->folder, name)) delete_file(node->folder->path, name);
  snprintf(node->name, sizeof node->name, "%s", name);
  memcpy(node->file.bytes, data, size);
  node->file.size = size;
  node->file.is_durable = durably;
  node->folder->writes++;
  return true;
}

void os_file_close(const os_file *file) {
  inode_of(file)->open_count--;
}

static FILE *new_backing(const void *content) {
  FILE *backing = tmpfile();
  CHECK(backing && write(fileno(backing), content, CAPACITY) == CAPACITY);
  return backing;
}

static void *map(FILE *backing, void *at) {
  int flags = MAP_SHARED | (at ? MAP_FIXED : 0);
  void *mapping = mmap(at, CAPACITY, PROT_READ | PROT_WRITE, flags, fileno(backing), 0);
  CHECK(mapping != MAP_FAILED);
  return mapping;
}

void *os_file_map(const os_file *file, size_t size, failure *why) {
  inode *node = inode_of(file);
  CHECK(size == node->file.size && mapping_count < LENGTH(mappings));
  if (node->folder->refuses_map) return fail(why, "cannot map the file"), NULL;
  if (!node->backing) {
    node->backing = new_backing(node->file.bytes);
    free(node->file.bytes);
    node->file.bytes = map(node->backing, NULL);
  }
  node->folder->mappings++;
  mappings[mapping_count].folder = node->folder;
  return mappings[mapping_count++].address = map(node->backing, NULL);
}

void os_unmap(void *mapping, size_t size) {
  size_t i = 0;
  while (i < mapping_count && mappings[i].address != mapping) i++;
  CHECK(i < mapping_count && munmap(mapping, size) == 0);
  mappings[i].folder->mappings--;
  mappings[i] = mappings[--mapping_count];
}

void replace_mapping_with_zeros(void *mapping) {
  FILE *zeros = new_backing((char[CAPACITY]){0});
  map(zeros, mapping);
  fclose(zeros);
}

AFTER_EACH {
  for (size_t i = 0; i < LENGTH(open_folders); i++) CHECK(!open_folders[i].folder);
  while (mapping_count) os_unmap(mappings[0].address, CAPACITY);
  for (inode *node = inodes; node < inodes + inode_count; node++) {
    CHECK_EQUAL(node->open_count, 0);
    if (node->backing) {
      munmap(node->file.bytes, CAPACITY);
      fclose(node->backing);
    } else {
      free(node->file.bytes);
    }
  }
  folder_count = inode_count = 0;
}
