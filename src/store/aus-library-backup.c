/* Backing up, and putting a backup in a library's place. */
#include "aus-backups.h"
#include "aus-draft.h"
#include "aus-library-audit.h"
#include "aus-locks.h"

#include <fcntl.h>

#define CLOSING_MS 3000 /* that a window may take to let go of its library */

gboolean
aus_library_backup (AusLibrary *library, const AusDestination *destination,
                    const AusProgress *progress, GError **error)
{
  g_autoptr (AusDraft) draft = aus_draft_new (library, destination, error);
  double end = destination->password != NULL ? 0.6 : 1;
  AusProgress copying = aus_progress_part (progress, 0, 0.4 * end),
              checking = aus_progress_part (progress, 0.4 * end, end),
              locking = aus_progress_part (progress, end, 1);

  if (draft == NULL)
    return FALSE;
  aus_draft_start_as_copy (draft, library, &copying);
  if (!aus_draft_require_whole (draft, library, &checking, error) ||
      !aus_draft_commit (draft, &locking, error))
    return FALSE;
  /* A backup to another disk is the remedy for a full one, so it must not fail for its log. */
  aus_library_log (library, AUS_ACTION_BACKUP, AUS_ITEM_LIBRARY, 0, NULL);
  return TRUE;
}

static gboolean
is_of_no_use (const char *path, const AusProgress *progress)
{
  g_autoptr (GError) failure = NULL;
  g_autoptr (AusLibrary) library = aus_library_open_untrusted (path, NULL, NULL, NULL, &failure);

  if (library == NULL)
    return g_error_matches (failure, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_DAMAGED);

  g_autoptr (AusCheck) check = aus_library_check (library, progress, NULL);

  return check != NULL &&
         (check->problems->len > 0 || !aus_sql_int (library, "SELECT count(*) FROM patients", ""));
}

static gboolean
check_place (const char *path, gboolean force, const AusProgress *progress, GError **error)
{
  g_autofree char *name = g_filename_display_name (path), *folder = g_path_get_dirname (path);
  const char *hazard = aus_connection_get_hazard (path);
  GStatBuf status;
  gboolean taken = g_stat (path, &status) == 0;

  if (hazard != NULL || (taken && !S_ISREG (status.st_mode)) ||
      g_mkdir_with_parents (folder, 0700) != 0)
    g_set_error (error, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_FAILED,
                 _ ("Cannot create the library %s: %s"), name,
                 hazard != NULL ? hazard
                 : taken        ? _ ("this is not a regular file")
                                : g_strerror (errno));
  else if (taken && status.st_size > 0 && !force && !is_of_no_use (path, progress))
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_EXISTS, _ ("%s exists already"), name);
  else
    return TRUE;
  return FALSE;
}

/* Waits until nobody uses the file, and keeps it so until @fd is closed. */
static gboolean
claim (const char *path, int *fd, GError **error)
{
  g_autofree char *name = g_filename_display_name (path);

  *fd = open (path, O_RDWR | O_CLOEXEC);
  for (int waited_ms = 0; !aus_locks_try (*fd, AUS_LOCK_ALONE); waited_ms++) {
    if (waited_ms == CLOSING_MS) {
      g_set_error (error, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_BUSY,
                   _ ("The library %s is in use. Close its windows, and try again."), name);
      return FALSE;
    }
    g_usleep (1000);
  }
  return TRUE;
}

/* Its WAL and journal go with it. It keeps its own name too, where the disk allows, so that there
 * is a library at @path at every moment. */
static gboolean
keep (const char *path, char **kept, GError **error)
{
  static const char *const endings[] = { "", "-wal", "-journal" };
  g_autofree char *new_path = aus_backups_dup_replaced_path (path),
                  *index = g_strconcat (path, "-shm", NULL);

  for (guint i = 0; i < G_N_ELEMENTS (endings); i++) {
    g_autofree char *from = g_strconcat (path, endings[i], NULL),
                    *to = g_strconcat (new_path, endings[i], NULL);
    if ((i > 0 || link (from, to) != 0) && g_rename (from, to) != 0 && errno != ENOENT) {
      int code = errno;
      g_autofree char *name = g_filename_display_name (to);

      g_set_error (error, G_IO_ERROR, g_io_error_from_errno (code), _ ("Cannot write %s: %s"), name,
                   g_strerror (code));
      return FALSE;
    }
  }
  g_unlink (index);
  aus_file_sync_folder (path);
  *kept = g_file_test (new_path, G_FILE_TEST_EXISTS) ? g_steal_pointer (&new_path) : NULL;
  return TRUE;
}

gboolean
aus_library_replace (const char *path, const char *backup, const char *password, gboolean force,
                     char **kept, const AusProgress *progress, GError **error)
{
  g_autofree char *real = realpath (path, NULL);
  const char *place = real != NULL ? real : path;
  AusProgress looking = aus_progress_part (progress, 0, 0.1),
              opening = aus_progress_part (progress, 0.1, 0.3),
              copying = aus_progress_part (progress, 0.3, 0.6),
              checking = aus_progress_part (progress, 0.6, 1);
  g_autoptr (AusLibrary) source =
      check_place (place, force, &looking, error)
          ? aus_library_open_untrusted (backup, password, place, &opening, error)
          : NULL;
  g_autoptr (AusDraft) draft =
      source != NULL ? aus_draft_new (NULL, &(AusDestination){ place, TRUE }, error) : NULL;

  if (draft == NULL)
    return FALSE;
  if (aus_connection_is_file (source, place))
    aus_sql_fail (source, AUS_LIBRARY_ERROR_INVALID,
                  _ ("A library cannot be restored from itself."));
  aus_draft_start_as_copy (draft, source, &copying);
  if (!aus_draft_require_whole (draft, source, &checking, error))
    return FALSE;
  fsync (aus_output_get_fd (draft->output));

  int fd = -1;
  gboolean done = claim (place, &fd, error) && keep (place, kept, error) &&
                  aus_draft_commit (draft, NULL, error);

  if (fd >= 0)
    close (fd);
  return done;
}
