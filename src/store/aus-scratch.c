#include "aus-scratch.h"

#include "aus-base.h"

#include <sqlite3.h>

static sqlite3_vfs *system_vfs;
static _Thread_local const char *beside;

/* A working file is unlinked as soon as it is open. SQLite keeps the pointer to its name, which
 * therefore lies in the same allocation. */
static int
open_file (sqlite3_vfs *vfs, const char *name, sqlite3_file *file, int flags, int *given_flags)
{
  if (name == NULL && beside != NULL) {
    char *own = (char *) file + system_vfs->szOsFile;

    memset (own, 0, vfs->mxPathname + 2);
    if (g_snprintf (own, vfs->mxPathname, "%s-%08x", beside, g_random_int ()) < vfs->mxPathname)
      name = own;
  }
  if (name != NULL)
    return system_vfs->xOpen (system_vfs, name, file, flags, given_flags);
  file->pMethods = NULL;
  return SQLITE_CANTOPEN;
}

const char *
aus_scratch_get_vfs (void)
{
  static sqlite3_vfs vfs;
  static gsize registered;

  if (g_once_init_enter (&registered)) {
    system_vfs = sqlite3_vfs_find (NULL);
    vfs = *system_vfs;
    vfs.zName = "auscult";
    vfs.szOsFile += vfs.mxPathname + 2;
    vfs.xOpen = open_file;
    sqlite3_vfs_register (&vfs, FALSE);
    g_once_init_leave (&registered, TRUE);
  }
  return vfs.zName;
}

void
aus_scratch_keep_beside (const char *library_path)
{
  beside = library_path;
}
