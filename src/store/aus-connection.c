#include "aus-connection.h"

#include "aus-blobs.h"
#include "aus-fold.h"
#include "aus-locks.h"
#include "aus-schema.h"
#include "aus-scratch.h"
#include "aus-text.h"

#include <glib/gstdio.h>

#define BUSY_LIMIT_MS 30000

/* SQLite's own handler backs off to 100 ms, and so would miss every gap between an import's
 * transactions. */
static int
wait_for_lock (void *data, int n_tries)
{
  const AusLibrary *library = data;

  g_usleep (1000);
  return (library->waiting != NULL && library->waiting (n_tries, library->waiting_data)) ||
         n_tries < BUSY_LIMIT_MS;
}

static void
finalize_statement (gpointer statement)
{
  sqlite3_finalize (statement);
}

static char *
dup_uri (const char *path, AusAccess access)
{
  g_autofree char *escaped = g_uri_escape_string (path, "/", FALSE);
  return g_strconcat ("file://", escaped, access == AUS_ACCESS_FROZEN ? "?immutable=1" : "", NULL);
}

AusLibrary *
aus_connection_new (const char *path, AusAccess access)
{
  AusLibrary *library = g_new0 (AusLibrary, 1);
  g_autofree char *real = realpath (path, NULL);

  library->path = real != NULL ? g_strdup (real) : g_canonicalize_filename (path, NULL);
  library->display_name = g_filename_display_name (path);
  library->read_only = access != AUS_ACCESS_WRITE;
  library->statements = g_hash_table_new_full (NULL, NULL, NULL, finalize_statement);
  library->levels = g_byte_array_new ();

  aus_locks_protect ();

  g_autofree char *uri = dup_uri (library->path, access);
  int flags = SQLITE_OPEN_URI | SQLITE_OPEN_NOMUTEX | SQLITE_OPEN_EXRESCODE |
              (library->read_only ? SQLITE_OPEN_READONLY : SQLITE_OPEN_READWRITE);
  int code = sqlite3_open_v2 (uri, &library->db, flags, aus_scratch_get_vfs ());
  aus_sql_check (library, code);
  if (code != SQLITE_OK)
    return library;

  /* A file may come from anyone: it gets to run no SQL of its own. */
  sqlite3_db_config (library->db, SQLITE_DBCONFIG_TRUSTED_SCHEMA, 0, NULL);
  sqlite3_db_config (library->db, SQLITE_DBCONFIG_ENABLE_TRIGGER, 0, NULL);
  sqlite3_db_config (library->db, SQLITE_DBCONFIG_ENABLE_VIEW, 0, NULL);
  sqlite3_db_config (library->db, SQLITE_DBCONFIG_ENABLE_FKEY, 1, NULL);
  sqlite3_busy_handler (library->db, wait_for_lock, library);
  aus_sql_check (library, aus_fold_register (library->db));
  return library;
}

void
aus_connection_prepare (AusLibrary *library)
{
  sqlite3_db_config (library->db, SQLITE_DBCONFIG_DEFENSIVE, 1, NULL);
  aus_sql_script (library, "PRAGMA synchronous = FULL; PRAGMA secure_delete = ON;"
                           "PRAGMA temp_store = MEMORY; PRAGMA cell_size_check = ON;"
                           "PRAGMA cache_size = -8192; PRAGMA journal_size_limit = 16777216");
}

AusLibrary *
aus_connection_new_draft (const char *temporary, const char *destination)
{
  AusLibrary *library = aus_connection_new (temporary, AUS_ACCESS_WRITE);
  char uuid[AUS_UUID_SIZE];

  g_free (library->display_name);
  library->display_name = g_filename_display_name (destination);
  aus_uuid_generate (uuid);
  aus_sql_script (library, "PRAGMA journal_mode = MEMORY; PRAGMA synchronous = OFF;"
                           "PRAGMA secure_delete = ON; PRAGMA temp_store = MEMORY");
  aus_schema_migrate (library, aus_schema_steps);
  aus_sql_run (library, "INSERT INTO library (id, uuid) VALUES (1, ?)", "s", uuid);
  return library;
}

gboolean
aus_connection_has_wal (const char *path)
{
  g_autofree char *real = realpath (path, NULL);
  g_autofree char *wal = g_strconcat (real != NULL ? real : path, "-wal", NULL);

  return g_file_test (wal, G_FILE_TEST_EXISTS);
}

gboolean
aus_connection_is_file (const AusLibrary *library, const char *path)
{
  GStatBuf ours, other;

  return g_stat (library->path, &ours) == 0 && g_stat (path, &other) == 0 &&
         ours.st_dev == other.st_dev && ours.st_ino == other.st_ino;
}

AusOutput *
aus_connection_begin_copy (const AusLibrary *library, const char *path, gboolean overwrite,
                           GError **error)
{
  g_autofree char *name = g_filename_display_name (path);
  g_autofree char *whole = g_canonicalize_filename (path, NULL);
  gboolean beside = g_str_has_prefix (whole, library->path) &&
                    g_strv_contains ((const char *const[]){ "-wal", "-shm", NULL },
                                     whole + strlen (library->path));

  if (beside || aus_connection_is_file (library, path) || aus_connection_has_wal (path)) {
    g_set_error (error, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_BUSY,
                 _ ("%s belongs to a library that is in use. Choose another name."), name);
    return NULL;
  }
  return aus_output_begin (path, overwrite, error);
}

void
aus_library_close (AusLibrary *library)
{
  g_clear_error (&library->error);
  if (library->lease != NULL) {
    g_clear_pointer (&library->lease, aus_lease_free);
    aus_blobs_sweep (library);
  }
  g_hash_table_unref (library->statements);
  sqlite3_close (library->db);
  g_byte_array_unref (library->levels);
  g_clear_error (&library->error);
  g_clear_error (&library->damage);
  g_free (library->display_name);
  g_free (library->path);
  g_free (library);
}

void
aus_library_watch_waiting (AusLibrary *library, AusWaitingFunc func, gpointer data)
{
  library->waiting = func;
  library->waiting_data = data;
}
