// Reads from an access list who may write, and makes the list of a new file or folder.
#include "common.h"

#include <aclapi.h>
#include <sddl.h>

// Each of these lets its holder change the content, or give themselves the right to.
static const ACCESS_MASK WRITING = FILE_WRITE_DATA | FILE_APPEND_DATA | FILE_DELETE_CHILD |
                                   WRITE_DAC | WRITE_OWNER | GENERIC_WRITE | GENERIC_ALL;

typedef union {
  TOKEN_USER token;
  char room[sizeof(TOKEN_USER) + SECURITY_MAX_SID_SIZE];
} user_buffer;

// The user of this process, or NULL. It points into `buffer`.
static PSID current_user(user_buffer *buffer) {
  HANDLE token;
  DWORD size;
  if (!OpenProcessToken(GetCurrentProcess(), TOKEN_QUERY, &token)) return NULL;
  bool known = GetTokenInformation(token, TokenUser, buffer, sizeof *buffer, &size);
  CloseHandle(token);
  return known ? buffer->token.User.Sid : NULL;
}

static windows_writers classify(PSID who, PSID user) {
  static const struct {
    WELL_KNOWN_SID_TYPE type;
    windows_writers writers;
  } known[] = {
      {WinLocalSystemSid, WRITERS_USER},
      {WinBuiltinAdministratorsSid, WRITERS_USER},
      {WinCreatorOwnerSid, WRITERS_USER},
      {WinCreatorOwnerRightsSid, WRITERS_USER},
      {WinWorldSid, WRITERS_WORLD},
      {WinAuthenticatedUserSid, WRITERS_WORLD},
      {WinBuiltinUsersSid, WRITERS_WORLD},
      {WinBuiltinGuestsSid, WRITERS_WORLD},
      {WinInteractiveSid, WRITERS_WORLD},
      {WinAnonymousSid, WRITERS_WORLD},
      {WinAccountDomainUsersSid, WRITERS_WORLD},
  };
  if (EqualSid(who, user)) return WRITERS_USER;
  for (size_t i = 0; i < ARRAYSIZE(known); i++) {
    if (IsWellKnownSid(who, known[i].type)) return known[i].writers;
  }
  return WRITERS_GROUP;
}

// Entries that deny are not counted, so the answer errs towards more writers.
static windows_writers widest_writers(ACL *list, PSID user) {
  if (!list) return WRITERS_WORLD; // No list allows everything.
  windows_writers widest = WRITERS_USER;
  void *found;
  for (DWORD i = 0; GetAce(list, i, &found); i++) {
    ACCESS_ALLOWED_ACE *entry = found;
    bool allows = entry->Header.AceType == ACCESS_ALLOWED_ACE_TYPE ||
                  entry->Header.AceType == ACCESS_ALLOWED_CALLBACK_ACE_TYPE;
    if (!allows || entry->Header.AceFlags & INHERIT_ONLY_ACE || !(entry->Mask & WRITING)) continue;
    windows_writers writers = classify(&entry->SidStart, user);
    if (writers > widest) widest = writers;
  }
  return widest;
}

bool windows_access_of(HANDLE handle, windows_access *access) {
  user_buffer buffer;
  PSID user = current_user(&buffer), owner;
  if (!user) return false;
  ACL *list;
  PSECURITY_DESCRIPTOR descriptor;
  DWORD status = GetSecurityInfo(handle, SE_FILE_OBJECT,
                                 OWNER_SECURITY_INFORMATION | DACL_SECURITY_INFORMATION, &owner,
                                 NULL, &list, NULL, &descriptor);
  if (status != ERROR_SUCCESS) return SetLastError(status), false;
  access->owned = owner && classify(owner, user) == WRITERS_USER;
  access->writers = widest_writers(list, user);
  LocalFree(descriptor);
  return true;
}

bool windows_attributes(SECURITY_ATTRIBUTES *attributes, bool inherit) {
  *attributes = (SECURITY_ATTRIBUTES){.nLength = sizeof *attributes};
  if (inherit) return true;
  user_buffer buffer;
  PSID user = current_user(&buffer);
  char *name, text[512];
  if (!user || !ConvertSidToStringSidA(user, &name)) return false;
  // The user owns it. Nothing is inherited, and the user, the system and administrators may do all.
  snprintf(text, sizeof text, "O:%sD:P(A;OICI;FA;;;%s)(A;OICI;FA;;;SY)(A;OICI;FA;;;BA)", name,
           name);
  LocalFree(name);
  return ConvertStringSecurityDescriptorToSecurityDescriptorA(
      text, SDDL_REVISION_1, &attributes->lpSecurityDescriptor, NULL);
}
