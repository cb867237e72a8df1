#include "aus-draft.h"

#include "aus-schema.h"
#include "aus-text.h"
#include "aus-zip.h"

#include <fcntl.h>

#define PAGES_A_STEP 1024
#define UNTRUSTED_VALUE_MAX_BYTES (10 * 1000 * 1000)
#define MOST_PROBLEMS_TOLD 5

/* Its user removes the name once SQLite has opened it. */
static AusOutput *
begin_clear (const char *near, GError **error)
{
  g_autofree char *folder = g_path_get_dirname (near);
  g_autofree char *elsewhere = g_build_filename (g_get_tmp_dir (), "library", NULL);

  return aus_output_begin (
      g_access (folder, W_OK) == 0 && aus_connection_get_hazard (near) == NULL ? near : elsewhere,
      TRUE, error);
}

static gboolean
check_destination (const AusLibrary *source, const AusDestination *destination, GError **error)
{
  g_autofree char *name = g_filename_display_name (destination->path);
  g_autofree char *whole = g_canonicalize_filename (destination->path, NULL);
  gboolean beside = source != NULL && g_str_has_prefix (whole, source->path) &&
                    g_strv_contains ((const char *const[]){ "-wal", "-shm", NULL },
                                     whole + strlen (source->path));

  if (source != NULL &&
      (beside || aus_connection_is_file (source, whole) || aus_connection_look (whole).has_wal))
    g_set_error (error, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_BUSY,
                 _ ("%s belongs to a library that is in use. Choose another name."), name);
  else if (destination->password != NULL &&
           g_utf8_strlen (destination->password, -1) < AUS_PASSWORD_LEAST)
    g_set_error (error, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_PASSWORD,
                 _ ("The password is too short to be safe. Use a phrase of several words, with at "
                    "least %d characters."),
                 AUS_PASSWORD_LEAST);
  else
    return TRUE;
  return FALSE;
}

AusDraft *
aus_draft_new (const AusLibrary *source, const AusDestination *destination, GError **error)
{
  g_autoptr (AusDraft) draft = g_new0 (AusDraft, 1);
  g_autofree char *folder = g_path_get_dirname (destination->path);

  if (!check_destination (source, destination, error))
    return NULL;
  aus_output_sweep (folder);
  draft->password = destination->password;
  draft->output = aus_output_begin (destination->path, destination->overwrite, error);
  if (draft->output == NULL ||
      (draft->password != NULL &&
       (draft->clear = begin_clear (source != NULL ? source->path : destination->path, error)) ==
           NULL))
    return NULL;

  const char *path = aus_output_get_path (draft->clear != NULL ? draft->clear : draft->output);

  draft->library = aus_connection_new (path, AUS_ACCESS_WRITE);
  draft->reader = aus_connection_new (path, AUS_ACCESS_PRIVATE);
  aus_connection_set_name (draft->library, destination->path);
  aus_connection_set_name (draft->reader, destination->path);
  aus_sql_script (draft->library, "PRAGMA journal_mode = MEMORY; PRAGMA synchronous = OFF; PRAGMA "
                                  "secure_delete = ON; PRAGMA temp_store = MEMORY");
  if (draft->clear != NULL)
    g_unlink (path);
  return g_steal_pointer (&draft);
}

void
aus_draft_free (AusDraft *draft)
{
  g_clear_pointer (&draft->library, aus_library_close);
  g_clear_pointer (&draft->reader, aus_library_close);
  g_clear_pointer (&draft->output, aus_output_free);
  g_clear_pointer (&draft->clear, aus_output_free);
  g_free (draft);
}

void
aus_draft_start_empty (AusDraft *draft)
{
  char uuid[AUS_UUID_SIZE];

  aus_uuid_generate (uuid);
  aus_schema_migrate (draft->library, aus_schema_steps);
  aus_sql_run (draft->library, "INSERT INTO library (id, uuid) VALUES (1, ?)", "s", uuid);
}

/* A copy uses no WAL, so any that is later found beside it is known to be stale. */
static gboolean
mark_as_copy (int fd)
{
  return pwrite (fd, "\1\1", 2, 18) == 2;
}

static void
copy_pages (AusLibrary *copy, AusLibrary *source, const AusProgress *progress)
{
  sqlite3_backup *backup =
      aus_sql_ok (copy) ? sqlite3_backup_init (copy->db, "main", source->db, "main") : NULL;
  int code = backup != NULL ? SQLITE_OK : SQLITE_ERROR;

  aus_sql_check (copy, code);
  while (code == SQLITE_OK) {
    double left =
        (double) sqlite3_backup_remaining (backup) / MAX (sqlite3_backup_pagecount (backup), 1);
    if (!aus_progress_report (progress, left > 0 ? 1 - left : 0, NULL, AUS_SQL_KEEP (copy)))
      break;
    code = sqlite3_backup_step (backup, PAGES_A_STEP);
    aus_sql_check (code == SQLITE_CORRUPT || code == SQLITE_NOTADB ? source : copy, code);
    /* What piles up unwritten would hold up the next edit's sync. */
    sync_file_range (copy->fd, 0, 0, SYNC_FILE_RANGE_WAIT_BEFORE | SYNC_FILE_RANGE_WRITE);
  }
  sqlite3_backup_finish (backup);
}

void
aus_draft_start_as_copy (AusDraft *draft, AusLibrary *source, const AusProgress *progress)
{
  AusLibrary *copy = draft->library;

  /* Without one read around all steps, each change by another program would start it anew. */
  aus_sql_begin_read (source);
  aus_sql_int (source, "PRAGMA schema_version", "");

  if (aus_sql_ok (source))
    copy_pages (copy, source, progress);
  if (source->frozen != NULL)
    aus_connection_vouch (source);
  aus_sql_end (source, aus_sql_ok (copy) ? AUS_SQL_KEEP (copy) : NULL);

  if (aus_sql_ok (copy) && !mark_as_copy (copy->fd))
    aus_sql_check (copy, SQLITE_FULL);
  sqlite3_db_release_memory (copy->db);
}

static gboolean
close_library (AusDraft *draft, GError **error)
{
  if (draft->library != NULL && !aus_sql_finish (draft->library, error))
    return FALSE;
  g_clear_pointer (&draft->library, aus_library_close);
  return TRUE;
}

AusCheck *
aus_draft_check (AusDraft *draft, const AusProgress *progress, GError **error)
{
  return close_library (draft, error) ? aus_library_check (draft->reader, progress, error) : NULL;
}

gboolean
aus_draft_require_whole (AusDraft *draft, const AusLibrary *source, const AusProgress *progress,
                         GError **error)
{
  aus_connection_set_name (draft->reader, source->display_name);

  g_autoptr (AusCheck) check = aus_draft_check (draft, progress, error);

  if (check == NULL || check->problems->len == 0)
    return check != NULL;

  g_autofree char *text = aus_check_dup_problems (check, MOST_PROBLEMS_TOLD);

  g_set_error (error, AUS_LIBRARY_ERROR,
               check->only_sounds ? AUS_LIBRARY_ERROR_DAMAGED_SOUND : AUS_LIBRARY_ERROR_DAMAGED,
               _ ("%s is damaged, so nothing was written.\n%s"), source->display_name, text);
  return FALSE;
}

gboolean
aus_draft_commit (AusDraft *draft, const AusProgress *progress, GError **error)
{
  return close_library (draft, error) &&
         (draft->clear == NULL ||
          aus_zip_pack (aus_output_get_fd (draft->clear), aus_output_get_fd (draft->output),
                        draft->password, draft->reader->display_name, progress, error)) &&
         aus_output_commit (draft->output, error);
}

gboolean
aus_library_is_locked (const char *path)
{
  return aus_connection_look (path).is_locked;
}

static AusLibrary *
unlock (const char *path, const char *password, const char *near, const AusProgress *progress,
        GError **error)
{
  g_autoptr (AusOutput) clear = begin_clear (near, error);

  if (clear == NULL)
    return NULL;

  g_autoptr (AusLibrary) library =
      aus_connection_new (aus_output_get_path (clear), AUS_ACCESS_PRIVATE);
  int fd = open (path, O_RDONLY | O_CLOEXEC);

  g_unlink (aus_output_get_path (clear));
  aus_connection_set_name (library, path);

  gboolean unpacked = aus_zip_unpack (fd, aus_output_get_fd (clear), password,
                                      library->display_name, progress, error);

  close (fd);
  mark_as_copy (aus_output_get_fd (clear));
  return unpacked ? g_steal_pointer (&library) : NULL;
}

AusLibrary *
aus_library_open_untrusted (const char *path, const char *password, const char *near,
                            const AusProgress *progress, GError **error)
{
  AusLibrary *library = password != NULL && aus_library_is_locked (path)
                            ? unlock (path, password, near, progress, error)
                        : aus_library_check_start (path, error)
                            ? aus_connection_new (path, AUS_ACCESS_READ)
                            : NULL;

  if (library == NULL)
    return NULL;
  aus_connection_prepare (library);
  if (aus_sql_int (library, "PRAGMA application_id", "") != AUS_APPLICATION_ID)
    aus_sql_fail (library, AUS_LIBRARY_ERROR_FOREIGN, _ ("%s is not an Auscult library."),
                  library->display_name);
  aus_library_verify (library, TRUE);
  sqlite3_limit (library->db, SQLITE_LIMIT_LENGTH, UNTRUSTED_VALUE_MAX_BYTES);
  return aus_sql_return (library, library, (GDestroyNotify) aus_library_close, error);
}
