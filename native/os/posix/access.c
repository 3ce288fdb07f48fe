// Who may use what is made in a folder: always its owner, and its group if they share it.
#include "posix.h"

// Its group, but not the world, may write to it: they share on purpose.
bool posix_is_for_group(const struct stat *folder) {
  return (folder->st_mode & (S_IWGRP | S_IWOTH)) == S_IWGRP;
}

// Root can make things in any user's folder, and would shut that user out of them.
bool posix_needs_handover(const struct stat *folder) {
  return geteuid() == 0 && folder->st_uid != 0;
}

// Gives a new file or folder `mode`, whatever the umask, and the group and the owner of the folder
// that it was made in. The owner comes last, since only an owner is sure to be allowed the rest.
bool posix_give_access(int made, mode_t mode, const struct stat *folder, failure *why) {
  bool with_group = mode & S_IRWXG && fchown(made, (uid_t)-1, folder->st_gid) == 0;
  fchmod(made, with_group ? mode : mode & S_IRWXU);
  if (!posix_needs_handover(folder) || fchown(made, folder->st_uid, folder->st_gid) == 0)
    return true;
  // A container's root may lack that right. It is then a guest like any other, if guests may write.
  return with_group || folder->st_mode & S_IWOTH ||
         fail_errno(why, "hand what root makes to", "the folder's owner");
}

// Adds the way out to the reason of a user whom another has shut out.
void posix_advise_on_sharing(failure *why) {
  failure cause = *why;
  fail(why, "%.80s (to share, use a new folder with mode 2770 and a group of all its users)",
       cause.text);
}
