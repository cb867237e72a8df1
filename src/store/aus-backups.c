#include "aus-backups.h"

#include "aus-blobs.h"
#include "aus-draft.h"
#include "aus-library-settings.h"
#include "aus-rows.h"
#include "aus-schema.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/statvfs.h>

#define ENDING "-backups"
#define PATTERN                                                                                    \
  "????"                                                                                           \
  "-??"                                                                                            \
  "-??"                                                                                            \
  "-????????" AUS_LIBRARY_EXTENSION /* the day, and the library */
#define OFF_SETTING "backups.off"
#define BYTES_AN_HOUR 1e9               /* a large library is copied less often */
#define SPARE_BYTES (500 * 1000 * 1000) /* that a backup leaves free */

struct _AusBackupsLock {
  int fd;
};

static char *
dup_link (const char *library_path)
{
  g_autofree char *real = realpath (library_path, NULL);
  g_autofree char *whole = g_canonicalize_filename (real != NULL ? real : library_path, NULL);

  return g_strconcat (whole, ENDING, NULL);
}

char *
aus_backups_dup_folder (const char *library_path)
{
  g_autofree char *link = dup_link (library_path), *target = g_file_read_link (link, NULL),
                  *folder = g_path_get_dirname (link);

  return g_canonicalize_filename (target != NULL ? target : link, folder);
}

static void
backup_free (gpointer backup)
{
  g_free (((AusBackup *) backup)->path);
  g_free (backup);
}

static int
by_age (gconstpointer a, gconstpointer b)
{
  gint64 first = (*(AusBackup **) a)->time_us, second = (*(AusBackup **) b)->time_us;

  return (first < second) - (first > second);
}

static GPtrArray *
list (const char *folder, const char *pattern)
{
  GPtrArray *backups = g_ptr_array_new_with_free_func (backup_free);
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);

  for (const char *name; dir != NULL && (name = g_dir_read_name (dir)) != NULL;) {
    g_autofree char *path = g_build_filename (folder, name, NULL);
    GStatBuf status;

    if (g_pattern_match_simple (pattern, name) && g_stat (path, &status) == 0)
      g_ptr_array_add (backups, g_memdup2 (&(AusBackup){ g_steal_pointer (&path),
                                                         status.st_mtim.tv_sec * G_USEC_PER_SEC +
                                                             status.st_mtim.tv_nsec / 1000,
                                                         status.st_size },
                                           sizeof (AusBackup)));
  }
  g_ptr_array_sort (backups, by_age);
  return backups;
}

GPtrArray *
aus_backups_list (const char *library_path)
{
  g_autofree char *folder = aus_backups_dup_folder (library_path);

  return list (folder, PATTERN);
}

static char *
dup_replaced_start (const char *library_path)
{
  gsize length =
      strlen (library_path) -
      (g_str_has_suffix (library_path, AUS_LIBRARY_EXTENSION) ? strlen (AUS_LIBRARY_EXTENSION) : 0);

  return g_strdup_printf ("%.*s-replaced-", (int) length, library_path);
}

char *
aus_backups_dup_replaced_path (const char *library_path)
{
  g_autofree char *start = dup_replaced_start (library_path);
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();

  for (guint n = 1;; n++) {
    g_autofree char *path = g_strdup_printf (
        "%s%04d-%02d-%02d-%u" AUS_LIBRARY_EXTENSION, start, g_date_time_get_year (now),
        g_date_time_get_month (now), g_date_time_get_day_of_month (now), n);

    if (!g_file_test (path, G_FILE_TEST_EXISTS) && !aus_connection_look (path).has_wal)
      return g_steal_pointer (&path);
  }
}

AusBackupsLock *
aus_backups_lock (const char *library_path)
{
  g_autofree char *link = dup_link (library_path);
  AusBackupsLock lock = { open (link, O_RDONLY | O_CLOEXEC) };

  if (lock.fd >= 0)
    flock (lock.fd, LOCK_EX);
  return g_memdup2 (&lock, sizeof lock);
}

void
aus_backups_unlock (AusBackupsLock *lock)
{
  if (lock->fd >= 0)
    close (lock->fd);
  g_free (lock);
}

gboolean
aus_backups_are_on (AusLibrary *library)
{
  g_autofree char *off = aus_library_find_setting (library, OFF_SETTING, NULL);

  return off == NULL;
}

gboolean
aus_backups_set_on (AusLibrary *library, gboolean on, GError **error)
{
  return aus_library_set_setting (library, OFF_SETTING, on ? NULL : "yes", error);
}

static gboolean
fail (const char *folder, int code, GError **error)
{
  g_autofree char *name = g_filename_display_name (folder);

  g_set_error (error, G_IO_ERROR, g_io_error_from_errno (code),
               _ ("Cannot use the backups’ folder %s: %s"), name, g_strerror (code));
  return FALSE;
}

static char *
dup_tag (AusLibrary *library)
{
  g_autofree char *uuid = aus_sql_dup_text (library, "SELECT uuid FROM library", "");

  return g_strcanon (g_strdup_printf ("%-8.8s", uuid != NULL ? uuid : ""), "0123456789abcdef", '0');
}

gboolean
aus_backups_move (AusLibrary *library, const char *parent, const AusProgress *progress,
                  GError **error)
{
  g_autoptr (AusBackupsLock) lock = aus_backups_lock (library->path);
  g_autofree char *link = dup_link (library->path), *old = aus_backups_dup_folder (library->path),
                  *tag = dup_tag (library), *home = g_path_get_dirname (link),
                  *name = g_strconcat (strrchr (link, '/') + 1, "-", tag, NULL),
                  *whole = g_canonicalize_filename (parent, NULL);
  gboolean back_home = g_str_equal (whole, home);
  g_autofree char *folder = g_build_filename (whole, name, NULL);
  g_autoptr (GPtrArray) backups = list (old, PATTERN);

  if (g_str_equal (old, back_home ? link : folder) || g_str_equal (old, whole))
    return aus_sql_finish (library, error);
  if (g_mkdir (folder, 0700) != 0 && errno != EEXIST)
    return fail (folder, errno, error);
  for (guint i = 0; i < backups->len; i++) {
    g_autoptr (GFile) from = g_file_new_for_path (((AusBackup *) backups->pdata[i])->path);
    g_autoptr (GFile) to =
        g_file_new_build_filename (folder, strrchr (g_file_peek_path (from), '/'), NULL);

    /* Not cancelled midway, which would leave some where no erasing finds them. */
    aus_progress_report (progress, (double) i / backups->len, NULL, NULL);
    if (!g_file_move (from, to, G_FILE_COPY_OVERWRITE, NULL, NULL, NULL, error))
      return FALSE;
  }
  aus_output_sweep (old);
  g_rmdir (old);
  g_unlink (link);
  if ((back_home ? g_rename (folder, link) : symlink (folder, link)) != 0)
    return fail (link, errno, error);
  aus_file_sync_folder (link);
  return aus_sql_finish (library, error);
}

/* Those that cannot be opened are passed over. */
static guint
mend (AusLibrary *library, const AusProgress *progress)
{
  g_autoptr (GPtrArray) backups = aus_backups_list (library->path);
  guint n_mended = 0;

  for (guint i = 0; i < backups->len; i++) {
    g_autoptr (AusLibrary) backup = aus_library_open_untrusted (
        ((AusBackup *) backups->pdata[i])->path, NULL, NULL, NULL, NULL);
    AusProgress part =
        aus_progress_part (progress, (double) i / backups->len, (i + 1.0) / backups->len);

    n_mended += backup != NULL ? aus_blobs_mend_from (library, backup, &part) : 0;
  }
  return n_mended;
}

gboolean
aus_backups_mend (AusLibrary *library, const AusProgress *progress, GError **error)
{
  mend (library, progress);
  return aus_sql_finish (library, error);
}

/* Whether @backup holds what @library has erased; or, with @trash, marks that as trashed at time 0.
 */
static gboolean
find_erased (AusLibrary *library, AusLibrary *backup, gboolean trash)
{
  static const char *const marks[] = { "UPDATE patients SET trashed_us = 0 WHERE uuid = ?",
                                       "UPDATE sessions SET trashed_us = 0 WHERE uuid = ?",
                                       "UPDATE recordings SET trashed_us = 0 WHERE uuid = ?" };
  g_auto (AusQuery) erased = aus_sql_query (library, "SELECT uuid FROM erased", "");

  while (aus_query_step (&erased)) {
    const char *uuid = aus_query_key (&erased);

    for (guint i = 0; trash && i < G_N_ELEMENTS (marks); i++)
      aus_sql_run (backup, marks[i], "s", uuid);
    if (!trash &&
        aus_sql_int (backup,
                     "SELECT 1 FROM patients WHERE uuid = ?1 UNION ALL SELECT 1 FROM sessions "
                     "WHERE uuid = ?1 UNION ALL SELECT 1 FROM recordings WHERE uuid = ?1",
                     "s", uuid))
      return TRUE;
  }
  return !aus_sql_ok (backup);
}

static gboolean
erase_in (AusLibrary *library, const AusBackup *file, const AusProgress *progress, GError **error)
{
  g_autoptr (AusLibrary) backup = aus_connection_new (file->path, AUS_ACCESS_READ);

  if (aus_connection_is_file (library, file->path) || !find_erased (library, backup, FALSE))
    return aus_sql_finish (library, error);

  g_autoptr (AusDraft) draft = aus_draft_new (NULL, &(AusDestination){ file->path, TRUE }, error);

  if (draft == NULL)
    return FALSE;
  aus_draft_start_as_copy (draft, backup, progress);

  aus_schema_migrate (draft->library, aus_schema_steps);
  aus_sql_begin (draft->library);
  find_erased (library, draft->library, TRUE);
  aus_sql_script (draft->library, "DELETE FROM holds");
  aus_rows_erase_trash (draft->library, 0);
  aus_sql_end (draft->library, AUS_SQL_KEEP (draft->library));
  aus_rows_rewrite (draft->library);
  g_clear_pointer (&backup, aus_library_close);
  if (!aus_sql_finish (library, error) || !aus_draft_commit (draft, NULL, error))
    return FALSE;

  struct timespec time = { file->time_us / G_USEC_PER_SEC, file->time_us % G_USEC_PER_SEC * 1000 };
  g_autofree char *wal = g_strconcat (file->path, "-wal", NULL);

  utimensat (AT_FDCWD, file->path, (struct timespec[]){ time, time }, 0);
  g_unlink (wal);
  return TRUE;
}

gboolean
aus_backups_erase (AusLibrary *library, const AusProgress *progress, GError **error)
{
  g_autofree char *folder = aus_backups_dup_folder (library->path),
                  *link = dup_link (library->path), *home = g_path_get_dirname (library->path),
                  *start = dup_replaced_start (library->path),
                  *pattern =
                      g_strconcat (strrchr (start, '/') + 1, "*" AUS_LIBRARY_EXTENSION, NULL);
  g_autoptr (GPtrArray) files = list (folder, PATTERN);
  g_autoptr (GError) first = NULL;
  guint n_backups = files->len;

  if (!aus_sql_int (library, "SELECT count(*) FROM erased", ""))
    return aus_sql_finish (library, error);
  if (g_file_test (link, G_FILE_TEST_IS_SYMLINK) && g_access (folder, W_OK) != 0)
    fail (folder, errno, &first);
  aus_output_sweep (folder);
  g_ptr_array_extend_and_steal (files, list (home, pattern));
  for (guint i = 0; i < files->len; i++) {
    const AusBackup *file = files->pdata[i];
    g_autoptr (GError) failure = NULL;

    if (erase_in (library, file, progress, &failure))
      continue;
    if (i < n_backups && g_error_matches (failure, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_DAMAGED))
      g_unlink (file->path);
    else if (g_error_matches (failure, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_DAMAGED) &&
             first == NULL) {
      g_autofree char *name = g_filename_display_name (file->path);

      first = g_error_new (AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_FAILED,
                           _ ("%s is damaged. Delete it yourself."), name);
    } else if (first == NULL)
      first = g_steal_pointer (&failure);
  }
  if (first == NULL)
    return TRUE;
  g_propagate_prefixed_error (
      error, g_steal_pointer (&first), "%s ",
      _ ("What was erased from the library is not yet erased from all its backups."));
  return FALSE;
}

static gint64
count_changes (AusLibrary *library)
{
  return aus_sql_int (library, "SELECT total(count) FROM changes WHERE 1 << area != ?", "i",
                      AUS_CHANGE_RESULTS);
}

static gboolean
is_due (AusLibrary *library, const AusBackup *newest, gboolean now)
{
  if (newest == NULL)
    return TRUE;

  g_autoptr (AusLibrary) backup = aus_connection_new (newest->path, AUS_ACCESS_READ);
  gint64 age_us = ABS (g_get_real_time () - newest->time_us);

  return (now || age_us >= CLAMP (newest->size / BYTES_AN_HOUR, 1, 24) * G_TIME_SPAN_HOUR) &&
         count_changes (library) != count_changes (backup);
}

static gboolean
has_room (const char *folder, gint64 size)
{
  struct statvfs disk;

  return statvfs (folder, &disk) != 0 ||
         (gint64) (disk.f_bavail * disk.f_frsize) >= size + SPARE_BYTES;
}

/* Where the earlier backups cannot mend a sound, they do not have it either, so this one is no
 * worse than they. */
static gboolean
write_backup (AusLibrary *library, const char *path, gboolean may_mend, const AusProgress *progress,
              GError **error)
{
  g_autoptr (AusDraft) draft = aus_draft_new (library, &(AusDestination){ path, TRUE }, error);
  AusProgress copying = aus_progress_part (progress, 0, 0.4),
              checking = aus_progress_part (progress, 0.4, 1);
  g_autoptr (GError) damage = NULL;

  if (draft == NULL)
    return FALSE;
  aus_draft_start_as_copy (draft, library, &copying);
  if (aus_draft_require_whole (draft, library, &checking, &damage))
    return aus_draft_commit (draft, NULL, error);
  if (!g_error_matches (damage, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_DAMAGED_SOUND)) {
    g_propagate_error (error, g_steal_pointer (&damage));
    return FALSE;
  }
  if (may_mend && mend (library, progress) > 0) {
    g_clear_pointer (&draft, aus_draft_free);
    return write_backup (library, path, FALSE, progress, error);
  }
  if (aus_sql_finish (library, error) && aus_draft_commit (draft, NULL, error))
    g_set_error_literal (error, damage->domain, damage->code, strchr (damage->message, '\n') + 1);
  return FALSE;
}

static void
drop_oldest (const char *folder, const char *pattern, gint64 size)
{
  g_autoptr (GPtrArray) backups = list (folder, pattern);
  gint64 total = 0;

  for (guint i = 0; i < backups->len; i++) {
    const AusBackup *backup = backups->pdata[i];

    total += backup->size;
    if (i >= AUS_BACKUPS_MOST || (i > 0 && total > MAX (AUS_BACKUPS_MOST_BYTES, 2 * size)))
      g_unlink (backup->path);
  }
}

/* A backup that is opened as a library gets none of its own, nor does the demo. */
static gboolean
wants_backups (AusLibrary *library)
{
  return !library->read_only && !g_pattern_match_simple ("*" ENDING "*/" PATTERN, library->path) &&
         aus_backups_are_on (library) &&
         aus_sql_int (library, "SELECT 1 FROM patients WHERE NOT synthetic", "");
}

gboolean
aus_backups_keep_up (AusLibrary *library, gboolean now, const AusProgress *progress, GError **error)
{
  g_autofree char *folder = aus_backups_dup_folder (library->path),
                  *link = dup_link (library->path);
  gboolean wanted = wants_backups (library);

  if (wanted)
    g_mkdir (link, 0700);
  if (wanted && g_access (folder, W_OK) != 0)
    return fail (folder, errno, error);

  /* Another library may have had this name. Its backups are not this one's to drop. */
  g_autoptr (AusBackupsLock) lock = aus_backups_lock (library->path);
  g_autoptr (GDateTime) time = g_date_time_new_now_local ();
  g_autofree char *tag = dup_tag (library), *day = g_date_time_format (time, "%F"),
                  *pattern = g_strconcat ("*-", tag, AUS_LIBRARY_EXTENSION, NULL),
                  *path = g_strconcat (folder, "/", day, pattern + 1, NULL);
  g_autoptr (GPtrArray) backups = list (folder, pattern);
  gint64 size = aus_sql_int (library, "PRAGMA page_count", "") * AUS_PAGE_BYTES;

  if (wanted && is_due (library, backups->len > 0 ? backups->pdata[0] : NULL, now)) {
    while (backups->len > 1 && !has_room (folder, size)) {
      g_unlink (((AusBackup *) backups->pdata[backups->len - 1])->path);
      g_ptr_array_set_size (backups, (int) backups->len - 1);
    }
    gboolean written = has_room (folder, size) ? write_backup (library, path, TRUE, progress, error)
                                               : fail (folder, ENOSPC, error);
    drop_oldest (folder, pattern, size);
    if (!written)
      return FALSE;
  }
  return library->read_only || aus_backups_erase (library, progress, error);
}
