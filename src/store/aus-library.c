/* Finding, making and opening the file, and refusing one that is not ours to touch. */
#include "aus-blobs.h"
#include "aus-connection.h"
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
#define UNTRUSTED_VALUE_MAX_BYTES (10 * 1000 * 1000)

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
  g_autoptr (AusOutput) output = aus_output_begin (path, TRUE, error);

  if (output == NULL)
    return FALSE;

  g_autoptr (AusLibrary) draft = aus_connection_new_draft (aus_output_get_path (output), path);
  aus_sql_script (draft, "PRAGMA journal_mode = WAL");
  if (!aus_sql_finish (draft, error))
    return FALSE;
  g_clear_pointer (&draft, aus_library_close);

  /* The WAL of a deleted namesake would be played into the new file. */
  for (guint i = 0; i < G_N_ELEMENTS (companions); i++) {
    g_autofree char *stale = g_strconcat (path, companions[i], NULL);
    g_unlink (stale);
  }
  return aus_output_commit (output, error);
}

/* The file appears whole or not at all, and of two programs that start at once, one makes it. */
static gboolean
create (const char *path, GError **error)
{
  g_autofree char *folder = g_path_get_dirname (path);
  int fd = g_mkdir_with_parents (folder, 0700) == 0 ? open (folder, O_RDONLY | O_CLOEXEC) : -1;

  if (fd < 0) {
    const char *cause = g_strerror (errno);
    g_autofree char *name = g_filename_display_name (path);
    g_set_error (error, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_FAILED,
                 _ ("Cannot create the library %s: %s"), name, cause);
    return FALSE;
  }

  flock (fd, LOCK_EX);
  gboolean made = !is_vacant (path) || write_empty_library (path, error);
  fsync (fd);
  close (fd);
  return made;
}

static void
refuse_newer (AusLibrary *library, gint64 version)
{
  if (version > aus_schema_get_version ())
    aus_sql_fail (library, AUS_LIBRARY_ERROR_NEWER,
                  _ ("The library %s was written by a newer version of Auscult. Update Auscult to "
                     "open it."),
                  library->display_name);
}

static guint32
read_big_endian (const guint8 *bytes)
{
  return (guint32) bytes[0] << 24 | bytes[1] << 16 | bytes[2] << 8 | bytes[3];
}

/* Even reading through SQLite may change a database, by playing back its journal. So the header is
 * read as bytes; but through SQLite's descriptor, which it knows how to close safely. */
static gboolean
check_header (const char *path, GError **error)
{
  g_autofree char *name = g_filename_display_name (path);
  guint8 header[100] = { 0 };
  GStatBuf status;

  if (g_stat (path, &status) != 0) {
    int code = errno;
    g_set_error (error, AUS_LIBRARY_ERROR,
                 code == ENOENT ? AUS_LIBRARY_ERROR_NOT_FOUND : AUS_LIBRARY_ERROR_FAILED,
                 _ ("Cannot open the library %s: %s"), name, g_strerror (code));
    return FALSE;
  }

  g_autoptr (AusLibrary) probe = NULL;
  if (S_ISREG (status.st_mode)) {
    sqlite3_file *file = NULL;

    probe = aus_connection_new (path, AUS_ACCESS_FROZEN);
    if (!aus_sql_finish (probe, error))
      return FALSE;
    sqlite3_file_control (probe->db, "main", SQLITE_FCNTL_FILE_POINTER, (void *) &file);
    if (file != NULL && file->pMethods != NULL)
      file->pMethods->xRead (file, header, sizeof header, 0);
  }
  if (probe == NULL || memcmp (header, "SQLite format 3", 16) != 0 ||
      read_big_endian (header + 68) != AUS_APPLICATION_ID) {
    g_set_error (error, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_FOREIGN,
                 _ ("%s is not an Auscult library."), name);
    return FALSE;
  }
  refuse_newer (probe, read_big_endian (header + 60));
  return aus_sql_finish (probe, error);
}

/* A reader must not leave a WAL behind: it would be read-only too, and block the next writer. */
static AusAccess
choose_reading (const char *path)
{
  return aus_connection_has_wal (path) ? AUS_ACCESS_READ : AUS_ACCESS_FROZEN;
}

static AusAccess
choose_access (const char *path)
{
  g_autofree char *real = realpath (path, NULL);
  g_autofree char *folder = g_path_get_dirname (real != NULL ? real : path);
  GStatBuf status;

  /* The mode is asked too, since access() lets the superuser write to anything. */
  if (g_stat (path, &status) == 0 && (status.st_mode & 0222) != 0 && g_access (path, W_OK) == 0 &&
      g_access (folder, W_OK) == 0)
    return AUS_ACCESS_WRITE;
  return choose_reading (path);
}

/* Returns the format's version. */
static int
verify (AusLibrary *library, gboolean every_page)
{
  aus_sql_begin_read (library);

  gint64 version = aus_sql_int (library, "PRAGMA user_version", "");
  refuse_newer (library, version);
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
  if (!check_header (path, error))
    return NULL;

  gboolean had_wal = aus_connection_has_wal (path);
  AusLibrary *library = aus_connection_new (path, choose_access (path));
  aus_connection_prepare (library);

  int version = verify (library, FALSE);
  if (!aus_sql_ok (library)) {
    /* Closing would otherwise move the WAL into the file that was refused. */
    sqlite3_db_config (library->db, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, had_wal, NULL);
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
  refuse_newer (library, aus_sql_int (library, "PRAGMA user_version", ""));
  return return_library (library, error);
}

AusLibrary *
aus_library_open_untrusted (const char *path, GError **error)
{
  if (!check_header (path, error))
    return NULL;

  AusLibrary *library = aus_connection_new (path, choose_reading (path));
  aus_connection_prepare (library);
  verify (library, TRUE);
  if (aus_sql_ok (library))
    sqlite3_limit (library->db, SQLITE_LIMIT_LENGTH, UNTRUSTED_VALUE_MAX_BYTES);
  return return_library (library, error);
}
