#include "aus-connection.h"

#include "aus-blobs.h"
#include "aus-fold.h"
#include "aus-locks.h"
#include "aus-mounts.h"
#include "aus-schema.h"
#include "aus-scratch.h"
#include "aus-text.h"

#include <fcntl.h>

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

static void
wait_for (AusLibrary *library, AusLock lock)
{
  for (int n_tries = 0; aus_sql_ok (library) && !aus_locks_try (library->fd, lock); n_tries++)
    if (!wait_for_lock (library, n_tries))
      aus_sql_check (library, SQLITE_BUSY);
}

static guint32
read_big_endian (const guint8 *bytes)
{
  return (guint32) bytes[0] << 24 | bytes[1] << 16 | bytes[2] << 8 | bytes[3];
}

AusFileStart
aus_connection_look (const char *path)
{
  g_autofree char *real = realpath (path, NULL);
  g_autofree char *wal = g_strconcat (real != NULL ? real : path, "-wal", NULL);

  /* Asked first: a library is marked as using a WAL before it gets one. */
  AusFileStart start = { .has_wal = g_file_test (wal, G_FILE_TEST_EXISTS) };
  int fd = open (path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  guint8 bytes[3 * AUS_PAGE_BYTES] = { 0 };

  if (fd >= 0 && read (fd, bytes, sizeof bytes) > 0) {
    start.is_sqlite = memcmp (bytes, "SQLite format 3", 16) == 0;
    start.is_ours = start.is_sqlite && read_big_endian (bytes + 68) == AUS_APPLICATION_ID;
    start.is_locked = memcmp (bytes, "PK\3\4", 4) == 0 && (bytes[6] & 1);
    start.has_pages = lseek (fd, 0, SEEK_END) % AUS_PAGE_BYTES == 0 &&
                      (bytes[AUS_PAGE_BYTES] == 13 || bytes[2 * AUS_PAGE_BYTES] == 13);
    start.uses_wal = bytes[18] != 1;
    start.version = read_big_endian (bytes + 60);
  }
  if (fd >= 0)
    close (fd);
  return start;
}

const char *
aus_connection_get_hazard (const char *path)
{
  if (aus_path_is_lent (path))
    return _ ("The sandbox lends only this one file, and the library’s newest edits would be lost "
              "beside it. Keep libraries in your home folder, or let Auscult into theirs.");
  if (aus_path_is_remote (path))
    return _ ("It lies in a network folder, where changes can be lost and the file damaged. Keep "
              "it on a disk of this computer, and its backups on the network.");
  return NULL;
}

gboolean
aus_connection_may_write (const char *path)
{
  g_autofree char *real = realpath (path, NULL);
  g_autofree char *folder = g_path_get_dirname (real != NULL ? real : path);
  GStatBuf status;

  /* The mode is asked too, since access() lets the superuser write to anything. */
  return g_stat (path, &status) == 0 && (status.st_mode & 0222) != 0 &&
         g_access (path, W_OK) == 0 && g_access (folder, W_OK) == 0 &&
         aus_connection_get_hazard (real != NULL ? real : path) == NULL;
}

static void
open_file (AusLibrary *library, int flags, const char *options)
{
  g_autofree char *escaped = g_uri_escape_string (library->path, "/", FALSE);
  g_autofree char *uri = g_strconcat ("file://", escaped, options, NULL);
  int code = sqlite3_open_v2 (uri, &library->db,
                              flags | SQLITE_OPEN_URI | SQLITE_OPEN_NOMUTEX | SQLITE_OPEN_EXRESCODE,
                              aus_scratch_get_vfs ());

  aus_sql_check (library, code);
  if (code != SQLITE_OK)
    return;
  /* A file may come from anyone: it gets to run no SQL of its own. */
  sqlite3_db_config (library->db, SQLITE_DBCONFIG_TRUSTED_SCHEMA, 0, NULL);
  sqlite3_db_config (library->db, SQLITE_DBCONFIG_ENABLE_TRIGGER, 0, NULL);
  sqlite3_db_config (library->db, SQLITE_DBCONFIG_ENABLE_VIEW, 0, NULL);
  sqlite3_db_config (library->db, SQLITE_DBCONFIG_ENABLE_FKEY, 1, NULL);
  sqlite3_busy_handler (library->db, wait_for_lock, library);
  aus_sql_check (library, aus_fold_register (library->db));
}

/* SQLite reads a library only through a WAL, which it makes where there is none. A reader that may
 * not write could not remove that again, and it would block the next writer. So that reader, and
 * one that must pass over a stale WAL, is frozen: it reads the main file alone, and watches for
 * changes itself. */
static void
open_for_reading (AusLibrary *library)
{
  wait_for (library, AUS_LOCK_USING);

  AusFileStart start = aus_connection_look (library->path);
  gboolean tidies = start.uses_wal && !start.has_wal && aus_connection_may_write (library->path);

  g_clear_pointer (&library->frozen, g_free);
  if (start.uses_wal != start.has_wal && !tidies) {
    library->frozen = g_new0 (GStatBuf, 1);
    fstat (library->fd, library->frozen);
  } else if (!start.has_wal) {
    aus_locks_end (library->fd);
  }
  open_file (library, tidies ? SQLITE_OPEN_READWRITE : SQLITE_OPEN_READONLY,
             library->frozen != NULL ? "?immutable=1" : "");
}

AusLibrary *
aus_connection_new (const char *path, AusAccess access)
{
  AusLibrary *library = g_new0 (AusLibrary, 1);
  g_autofree char *real = realpath (path, NULL);

  library->path = real != NULL ? g_strdup (real) : g_canonicalize_filename (path, NULL);
  aus_connection_set_name (library, path);
  library->read_only = access != AUS_ACCESS_WRITE;
  library->statements = g_hash_table_new_full (NULL, NULL, NULL, finalize_statement);
  library->levels = g_byte_array_new ();
  aus_locks_protect ();
  library->fd =
      open (library->path, (library->read_only ? O_RDONLY : O_RDWR) | O_CLOEXEC | O_NONBLOCK);
  if (access == AUS_ACCESS_READ)
    open_for_reading (library);
  else
    open_file (library, library->read_only ? SQLITE_OPEN_READONLY : SQLITE_OPEN_READWRITE,
               library->read_only ? "?nolock=1" : "");
  return library;
}

void
aus_connection_set_name (AusLibrary *library, const char *path)
{
  g_free (library->display_name);
  library->display_name = g_filename_display_name (path);
}

static gboolean
has_changed (const AusLibrary *library)
{
  GStatBuf now;

  return fstat (library->fd, &now) != 0 || now.st_size != library->frozen->st_size ||
         memcmp (&now.st_mtim, &library->frozen->st_mtim, sizeof now.st_mtim) != 0;
}

void
aus_connection_catch_up (AusLibrary *library)
{
  AusFileStart start = aus_connection_look (library->path);

  if (start.uses_wal != start.has_wal && !has_changed (library))
    return;

  int longest = sqlite3_limit (library->db, SQLITE_LIMIT_LENGTH, -1);

  g_hash_table_remove_all (library->statements);
  sqlite3_close (library->db);
  open_for_reading (library);
  sqlite3_limit (library->db, SQLITE_LIMIT_LENGTH, longest);
  aus_connection_prepare (library);
}

void
aus_connection_vouch (AusLibrary *library)
{
  if (!has_changed (library))
    return;
  g_clear_error (&library->error);
  g_clear_error (&library->damage);
  aus_sql_fail (library, AUS_LIBRARY_ERROR_BUSY,
                _ ("Another program changed the library %s while it was read. Try again."),
                library->display_name);
}

void
aus_connection_take_turn (AusLibrary *library)
{
  wait_for (library, AUS_LOCK_TURN);
}

void
aus_connection_end_turn (AusLibrary *library)
{
  aus_locks_end (library->fd);
}

void
aus_connection_prepare (AusLibrary *library)
{
  sqlite3_db_config (library->db, SQLITE_DBCONFIG_DEFENSIVE, 1, NULL);
  aus_sql_script (library, "PRAGMA synchronous = FULL; PRAGMA secure_delete = ON;"
                           "PRAGMA temp_store = MEMORY; PRAGMA cell_size_check = ON;"
                           "PRAGMA cache_size = -8192; PRAGMA journal_size_limit = 16777216");
  if (library->read_only)
    aus_schema_stand_in (library);
}

gboolean
aus_connection_is_file (const AusLibrary *library, const char *path)
{
  GStatBuf ours, other;

  return g_stat (library->path, &ours) == 0 && g_stat (path, &other) == 0 &&
         ours.st_dev == other.st_dev && ours.st_ino == other.st_ino;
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
  if (library->fd >= 0) {
    aus_locks_end (library->fd);
    close (library->fd);
  }
  sqlite3_close (library->db);
  g_free (library->frozen);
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
