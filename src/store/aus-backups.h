/* A library's automatic backups. They lie in the folder LIBRARY-backups, which may be a link to one
 * on another disk: so they are found even when nothing of the library can be read. */
#pragma once

#include "aus-library.h"

#define AUS_BACKUPS_MOST 5
/* They take at most this, or twice the library's size if that is more. */
#define AUS_BACKUPS_MOST_BYTES (2 * 1000 * 1000 * G_GINT64_CONSTANT (1000))

typedef struct {
  char *path;
  gint64 time_us; /* of the state that it holds */
  goffset size;
} AusBackup;

/* Where they really lie, or will. */
char *aus_backups_dup_folder (const char *library_path);

/* The AusBackups, newest first. */
GPtrArray *aus_backups_list (const char *library_path);

gboolean aus_backups_are_on (AusLibrary *library);
gboolean aus_backups_set_on (AusLibrary *library, gboolean on, GError **error);

/* Moves them into a folder of their own under @parent. */
gboolean aus_backups_move (AusLibrary *library, const char *parent, const AusProgress *progress,
                           GError **error);

/* Writes a backup if they are on, the library has changed and one is due (or @now), and drops the
 * oldest. There is one for each day, which is renewed every hour. Damaged sounds are first mended
 * from the earlier ones. */
gboolean aus_backups_keep_up (AusLibrary *library, gboolean now, const AusProgress *progress,
                              GError **error);

/* Mends the damaged sounds of which they hold whole ones. */
gboolean aus_backups_mend (AusLibrary *library, const AusProgress *progress, GError **error);

/* For the store. One piece of work on the backups runs at a time; this waits for its turn. */
typedef struct _AusBackupsLock AusBackupsLock;
AusBackupsLock *aus_backups_lock (const char *library_path);
void aus_backups_unlock (AusBackupsLock *lock);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusBackupsLock, aus_backups_unlock)

/* For the store, under the lock: erases what the library has erased from them, and from what
 * restoring kept. */
gboolean aus_backups_erase (AusLibrary *library, const AusProgress *progress, GError **error);

/* For the store: a free name for the library that a restore replaces. */
char *aus_backups_dup_replaced_path (const char *library_path);
