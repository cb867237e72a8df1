/* Finding, making and opening the file, and refusing one that is not ours to touch. */
#include "aus-blobs.h"
#include "aus-connection.h"
#include "aus-draft.h"
#include "aus-file.h"
#include "aus-rows.h"
#include "aus-schema.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>
#include <unistd.h>

/* Up to this size, reading every page at the start costs too little to notice. */
#define FULL_CHECK_MAX_BYTES (64 << 20)

G_DEFINE_QUARK (aus - library - error - quark, aus_library_error)

static const char *const companions[] = { "-wal", "-shm", "-journal" };

char *
aus_library_resolve_path (const char *option)
{
  const char *named = option != NULL ? option : g_getenv ("AUSCULT_LIBRARY");

  if (named != NULL && *named != '\0')
    return g_canonicalize_filename (named, NULL);
  return g_build_filename (g_get_user_data_dir (), "auscult", "library" AUS_LIBRARY_EXTENSION,
                           NULL);
}

const char *
aus_library_get_path (const AusLibrary *library)
{
  return library->path;
}

gboolean
aus_library_is_read_only (const AusLibrary *library)
{
  return library->read_only;
}

gboolean
aus_library_is_own_file (const char *path)
{
  for (guint i = 0; i < G_N_ELEMENTS (companions); i++) {
    g_autofree char *ending = g_strconcat (AUS_LIBRARY_EXTENSION, companions[i], NULL);
    if (aus_file_has_extension (path, ending))
      return TRUE;
  }
  return aus_file_has_extension (path, AUS_LIBRARY_EXTENSION);
}

static gboolean
is_vacant (const char *path)
{
  GStatBuf status;

  if (g_stat (path, &status) != 0)
    return errno == ENOENT && !g_file_test (path, G_FILE_TEST_IS_SYMLINK);
  return S_ISREG (status.st_mode) && status.st_size == 0 && (status.st_mode & 0222) != 0;
}

static gboolean
write_empty_library (const char *path, GError **error)
{
  g_autoptr (AusDraft) draft = aus_draft_new (NULL, &(AusDestination){ path, TRUE }, error);
  if (draft == NULL)
    return FALSE;

  aus_draft_start_empty (draft);
  aus_sql_script (draft->library, "PRAGMA journal_mode = WAL");

  /* The WAL of a deleted namesake would be played into the new file. */
  for (guint i = 0; i < G_N_ELEMENTS (companions); i++) {
    g_autofree char *stale = g_strconcat (path, companions[i], NULL);
    g_unlink (stale);
  }
  return aus_draft_commit (draft, NULL, error);
}

/* The file appears whole or not at all, and of two programs that start at once, one makes it. */
static gboolean
create (const char *path, GError **error)
{
  g_autofree char *folder = g_path_get_dirname (path);
  const char *hazard = aus_connection_get_hazard (path);
  int fd = hazard == NULL && g_mkdir_with_parents (folder, 0700) == 0
               ? open (folder, O_RDONLY | O_CLOEXEC)
               : -1;

  if (fd < 0) {
    const char *cause = hazard != NULL ? hazard : g_strerror (errno);
    g_autofree char *name = g_filename_display_name (path);
    g_set_error (error, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_FAILED,
                 _ ("Cannot create the library %s: %s"), name, cause);
    return FALSE;
  }

  flock (fd, LOCK_EX);
  gboolean made = !is_vacant (path) || write_empty_library (path, error);
  close (fd);
  return made;
}

static void
refuse_newer (const char *name, gint64 version, GError **error)
{
  if (version > aus_schema_get_version () && (error == NULL || *error == NULL))
    g_set_error (
        error, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_NEWER,
        _ ("The library %s was written by a newer version of Auscult. Update Auscult to open it."),
        name);
}

gboolean
aus_library_check_start (const char *path, GError **error)
{
  g_autofree char *name = g_filename_display_name (path);
  int code = g_access (path, R_OK) != 0 ? errno : 0;
  AusFileStart start = aus_connection_look (path);

  if (code != 0)
    g_set_error (error, AUS_LIBRARY_ERROR,
                 code == ENOENT ? AUS_LIBRARY_ERROR_NOT_FOUND : AUS_LIBRARY_ERROR_FAILED,
                 _ ("Cannot open the library %s: %s"), name, g_strerror (code));
  else if (start.is_locked)
    g_set_error (error, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_PASSWORD,
                 _ ("%s is locked with a password. Restore or merge it, giving the password."),
                 name);
  else if (!start.is_sqlite && start.has_pages)
    g_set_error (error, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_DAMAGED,
                 _ ("The library %s is damaged (%s). Restore a backup, or salvage it."), name,
                 _ ("its first page cannot be read"));
  else if (!start.is_ours)
    g_set_error (error, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_FOREIGN,
                 _ ("%s is not an Auscult library."), name);
  else
    refuse_newer (name, start.version, error);
  return start.is_ours && start.version <= (guint32) aus_schema_get_version ();
}

/* A backup was copied into the place of a library whose WAL stayed. SQLite would play that into it.
 */
static void
set_stale_wal_aside (const char *path)
{
  g_autofree char *real = realpath (path, NULL);
  g_autofree char *wal = g_strconcat (real, "-wal", NULL),
                  *aside = g_strconcat (real, AUS_STALE_WAL, NULL);

  g_rename (wal, aside);
}

char *
aus_library_dup_why_read_only (const AusLibrary *library)
{
  const char *hazard = aus_connection_get_hazard (library->path);
  g_autofree char *text = g_strdup_printf (
      _ ("The library %s is read-only, so nothing can be changed in it."), library->display_name);

  return g_strjoin (" ", text, hazard, NULL);
}

static AusAccess
choose_access (const char *path)
{
  return aus_connection_may_write (path) ? AUS_ACCESS_WRITE : AUS_ACCESS_READ;
}

int
aus_library_verify (AusLibrary *library, gboolean every_page)
{
  aus_sql_begin_read (library);

  gint64 version = aus_sql_int (library, "PRAGMA user_version", "");
  refuse_newer (library->display_name, version, AUS_SQL_KEEP (library));
  if (version < 1)
    aus_sql_fail_damaged (library, _ ("it has no format version"));
  if (aus_sql_ok (library))
    aus_schema_verify (library, (int) version);
  if (!aus_sql_int (library, "SELECT id FROM library", ""))
    aus_sql_fail_damaged (library, _ ("it has no identity"));

  gint64 size = aus_sql_int (library, "PRAGMA page_count", "") *
                aus_sql_int (library, "PRAGMA page_size", "");
  if (every_page || size <= FULL_CHECK_MAX_BYTES) {
    g_autofree char *verdict = aus_sql_dup_text (library, "PRAGMA quick_check (1)", "");
    if (g_strcmp0 (verdict, "ok") != 0)
      aus_sql_fail_damaged (library, _ ("some of its pages cannot be read"));
  }
  aus_sql_end (library, AUS_SQL_KEEP (library));
  return (int) version;
}

static AusLibrary *
return_library (AusLibrary *library, GError **error)
{
  if (aus_sql_ok (library))
    aus_library_poll_changes (library);
  return aus_sql_return (library, library, (GDestroyNotify) aus_library_close, error);
}

AusLibrary *
aus_library_open (const char *path, AusOpenMode mode, GError **error)
{
  if (mode == AUS_OPEN_CREATE && is_vacant (path) && !create (path, error))
    return NULL;
  if (!aus_library_check_start (path, error))
    return NULL;

  AusFileStart start = aus_connection_look (path);
  if (start.has_wal && !start.uses_wal && aus_connection_may_write (path))
    set_stale_wal_aside (path);

  AusLibrary *library = aus_connection_new (path, choose_access (path));
  aus_connection_prepare (library);

  int version = aus_library_verify (library, FALSE);
  if (!aus_sql_ok (library)) {
    /* Closing would otherwise move the WAL into the file that was refused. */
    sqlite3_db_config (library->db, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, start.has_wal, NULL);
  } else if (!library->read_only) {
    aus_sql_script (library, "PRAGMA journal_mode = WAL");
    if (version < aus_schema_get_version ())
      aus_schema_migrate (library, aus_schema_steps);
    if (aus_sql_ok (library)) {
      aus_blobs_sweep (library);
      aus_rows_resume_scrub (library);
      /* Tidying can wait for a day with room on the disk. */
      aus_sql_finish (library, NULL);
    }
  }
  return return_library (library, error);
}

AusLibrary *
aus_library_connect (const char *path, GError **error)
{
  AusLibrary *library = aus_connection_new (path, choose_access (path));

  aus_connection_prepare (library);
  refuse_newer (library->display_name, aus_sql_int (library, "PRAGMA user_version", ""),
                AUS_SQL_KEEP (library));
  return return_library (library, error);
}
