/* The file: who may read it, what is refused, a full disk, several connections, backups. */
#include "aus-fixture.h"
#include "aus-library-check.h"
#include "aus-library-copies.h"
#include "aus-schema.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>

static GBytes *
read_file (const char *path)
{
  char *data = NULL;
  gsize size = 0;

  SURELY (g_file_get_contents, path, &data, &size);
  return g_bytes_new_take (data, size);
}

static void
write_file (const char *path, gconstpointer data, gsize size)
{
  SURELY (g_file_set_contents, path, data, (gssize) size);
}

static char *
make_library (const char *name)
{
  g_autoptr (AusLibrary) library = aus_fixture_open (name);

  aus_fixture_mark (library, aus_fixture_add_case (library, "P"), 0, AUS_LABEL_WHEEZE);
  return g_strdup (aus_library_get_path (library));
}

static void
assert_alone (const char *path)
{
  g_autofree char *wal = g_strconcat (path, "-wal", NULL);
  g_assert_false (g_file_test (wal, G_FILE_TEST_EXISTS));
}

static void
assert_refused_untouched (const char *path, AusLibraryError code)
{
  g_autoptr (GBytes) before = read_file (path);
  g_autoptr (GError) error = NULL;

  g_assert_null (aus_library_open (path, AUS_OPEN_CREATE, &error));
  g_assert_error (error, AUS_LIBRARY_ERROR, (int) code);
  g_assert_nonnull (strstr (error->message, path));

  g_autoptr (GBytes) after = read_file (path);
  g_assert_true (g_bytes_equal (before, after));
  assert_alone (path);
}

static void
test_refusals (void)
{
  g_autofree char *good = make_library ("good.auscult");
  g_autofree char *path = aus_test_scratch_path ("bad.auscult");
  g_autoptr (GBytes) whole = read_file (good);
  gsize size = g_bytes_get_size (whole);
  g_autofree char *bytes = g_memdup2 (g_bytes_get_data (whole, NULL), size);

  REFUSED (NOT_FOUND, aus_library_open, path, AUS_OPEN_EXISTING);
  REFUSED (FOREIGN, aus_library_open, g_get_user_cache_dir (), AUS_OPEN_CREATE);
  aus_fixture_sql (path, "PRAGMA journal_mode = WAL; CREATE TABLE patients (name)");
  assert_refused_untouched (path, AUS_LIBRARY_ERROR_FOREIGN);
  write_file (path, "a letter", 8);
  assert_refused_untouched (path, AUS_LIBRARY_ERROR_FOREIGN);

  write_file (path, bytes, size);
  aus_fixture_sql (path, "PRAGMA user_version = 99");
  assert_refused_untouched (path, AUS_LIBRARY_ERROR_NEWER);

  write_file (path, bytes, size);
  aus_fixture_sql (path, "DROP TABLE labels");
  assert_refused_untouched (path, AUS_LIBRARY_ERROR_DAMAGED);
  write_file (path, bytes, size / 2);
  assert_refused_untouched (path, AUS_LIBRARY_ERROR_DAMAGED);
  memset (bytes + size / 2, 0x55, 8192);
  write_file (path, bytes, size);
  assert_refused_untouched (path, AUS_LIBRARY_ERROR_DAMAGED);
}

static void
assert_private (const char *path, const char *ending)
{
  g_autofree char *whole = g_strconcat (path, ending, NULL);
  GStatBuf status;

  g_assert_cmpint (g_stat (whole, &status), ==, 0);
  g_assert_cmpint (status.st_mode & 077, ==, 0);
}

static void
test_private (void)
{
  mode_t mask = umask (0);
  g_autoptr (AusLibrary) library = aus_fixture_open ("new/a.auscult");
  g_autofree char *folder = aus_test_scratch_path ("new");

  aus_fixture_add_case (library, "P");
  umask (mask);
  assert_private (folder, "");
  assert_private (aus_library_get_path (library), "");
  assert_private (aus_library_get_path (library), "-wal");
  assert_private (aus_library_get_path (library), "-shm");
}

static void
test_read_only (void)
{
  g_autofree char *path = make_library ("a.auscult");
  g_autofree char *copy = aus_test_scratch_path ("copy.auscult");
  g_autoptr (GBytes) before = read_file (path);

  g_assert_cmpint (g_chmod (path, 0400), ==, 0);
  AusLibrary *library = aus_fixture_open ("a.auscult");
  g_assert_true (aus_library_is_read_only (library));
  g_bytes_unref (aus_fixture_read_sound (library, 1));
  REFUSED (READ_ONLY, aus_library_set_status, library, 1, AUS_STATUS_DONE);
  REFUSED (READ_ONLY, aus_library_empty_trash, library);
  SURELY (aus_library_backup, library, (&(AusDestination){ copy, FALSE }), NULL);
  aus_fixture_assert_whole (library);
  aus_library_close (library);

  g_autoptr (GBytes) after = read_file (path);
  g_assert_true (g_bytes_equal (before, after));
  assert_alone (path);
}

static void
limit_files (rlim_t size)
{
  struct rlimit limit;

  signal (SIGXFSZ, SIG_IGN);
  getrlimit (RLIMIT_FSIZE, &limit);
  limit.rlim_cur = MIN (size, limit.rlim_max);
  g_assert_cmpint (setrlimit (RLIMIT_FSIZE, &limit), ==, 0);
}

/* Labels until the disk is full, and returns how many were acknowledged. */
static guint
label_until_full (AusLibrary *library, AusId recording)
{
  for (guint n = 0;; n++) {
    g_autoptr (AusLabels) labels = aus_fixture_label (n, AUS_LABEL_WHEEZE, NULL);
    g_autoptr (GError) error = NULL;

    if (!aus_library_edit_labels (library, recording, FALSE, NULL, labels, &error)) {
      g_assert_error (error, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_FULL);
      return n;
    }
  }
}

static void
test_full_disk (void)
{
  if (!g_test_subprocess ()) { /* the limit would hit this test's own log too */
    g_test_trap_subprocess (NULL, 0, 0);
    g_test_trap_assert_passed ();
    return;
  }

  g_autofree char *path = make_library ("a.auscult");
  g_autofree char *copy = aus_test_scratch_path ("copy.auscult");
  g_autoptr (AusLibrary) library = aus_fixture_open ("a.auscult");
  g_autofree char *zeros = g_malloc0 (20 << 20);
  g_autoptr (GInputStream) stream = g_memory_input_stream_new_from_data (zeros, 20 << 20, NULL);
  char hash[65];

  limit_files (1500 << 10);
  REFUSED (FULL, aus_library_add_original, library, stream, hash, NULL);
  guint n_acknowledged = label_until_full (library, 1);
  g_assert_cmpuint (aus_fixture_count_labels (library, 1, 0), ==, 1 + n_acknowledged);

  /* When SQLite gives up a transaction by itself, no later part of it may be stored alone. */
  g_autoptr (AusTransaction) transaction = SURELY (aus_library_begin, library);
  aus_fixture_add_patient (library, "before", NULL);
  REFUSED (FULL, aus_library_add_original, library, stream, hash, NULL);
  limit_files (RLIM_INFINITY);
  aus_library_put_patient (library, &(AusPatient){ .identifier = (char *) "after" }, NULL);
  gboolean stored = aus_transaction_commit (transaction, NULL);
  g_assert_cmpuint (aus_fixture_count (library).n_patients, ==, stored ? 3 : 1);

  limit_files (50 << 10);
  REFUSED (FULL, aus_library_backup, library, (&(AusDestination){ copy, FALSE }), NULL);
  g_assert_false (g_file_test (copy, G_FILE_TEST_EXISTS));

  limit_files (RLIM_INFINITY);
  aus_fixture_mark (library, 1, 0.25, AUS_LABEL_RUB);
  g_clear_pointer (&transaction, aus_transaction_free);
  g_clear_pointer (&library, aus_library_close);
  library = aus_fixture_open ("a.auscult");
  aus_fixture_assert_whole (library);
  g_assert_cmpuint (aus_fixture_count_labels (library, 1, 0), ==, 2 + n_acknowledged);
  g_assert_cmpint (aus_fixture_sql (path, "SELECT count (*) FROM blobs"), ==, 1);
}

static void
test_transactions (void)
{
  g_autoptr (AusLibrary) library = aus_fixture_open ("a.auscult");
  g_autoptr (AusLibrary) other = SURELY (aus_library_connect, aus_library_get_path (library));
  g_autoptr (AusTransaction) outer = SURELY (aus_library_begin, library);

  aus_fixture_add_patient (library, "kept", NULL);
  AusTransaction *inner = SURELY (aus_library_begin, library);
  aus_fixture_add_patient (library, "undone", NULL);
  aus_transaction_free (inner);
  g_assert_cmpint (aus_library_poll_changes (other), ==, 0);

  g_autoptr (AusTransaction) read = SURELY (aus_library_begin_read, other);
  SURELY (aus_transaction_commit, outer);
  g_assert_cmpuint (aus_fixture_count (other).n_patients, ==, 0);
  REFUSED (READ_ONLY, aus_library_set_setting, other, "a.b", "c");
  g_clear_pointer (&read, aus_transaction_free);
  g_assert_cmpuint (aus_fixture_count (other).n_patients, ==, 1);
  g_assert_cmpint (aus_library_poll_changes (other), ==, AUS_CHANGE_CATALOG | AUS_CHANGE_AUTHORS);
  g_assert_cmpint (aus_library_poll_changes (other), ==, 0);
}

static void
test_migration_is_atomic (void)
{
  g_autofree char *path = make_library ("a.auscult");
  g_autoptr (AusLibrary) library = aus_fixture_open ("a.auscult");
  g_autoptr (GPtrArray) steps = g_ptr_array_new_null_terminated (0, NULL, TRUE);
  int version = aus_schema_get_version ();

  for (int i = 0; i < version; i++)
    g_ptr_array_add (steps, (char *) aus_schema_steps[i]);
  g_ptr_array_add (steps, (char *) "DELETE FROM labels");
  g_ptr_array_add (steps, (char *) "DROP TABLE missing");
  aus_schema_migrate (library, (const char *const *) steps->pdata);
  REFUSED (FAILED, aus_sql_finish, library);
  g_assert_cmpint (aus_fixture_sql (path, "PRAGMA user_version"), ==, version);
  g_assert_cmpuint (aus_fixture_count_labels (library, 1, 0), ==, 1);

  g_ptr_array_set_size (steps, version + 1);
  aus_schema_migrate (library, (const char *const *) steps->pdata);
  SURELY (aus_sql_finish, library);
  g_assert_cmpint (aus_fixture_sql (path, "PRAGMA user_version"), ==, version + 1);
  g_assert_cmpuint (aus_fixture_count_labels (library, 1, 0), ==, 0);
}

static void
add_patient_meanwhile (double fraction, const char *text, gpointer library)
{
  g_autofree char *identifier = g_uuid_string_random ();
  aus_fixture_add_patient (library, identifier, NULL);
}

static void
test_backup (void)
{
  g_autoptr (AusLibrary) library = aus_fixture_open ("a.auscult");
  g_autoptr (AusLibrary) other = aus_fixture_open ("a.auscult");
  g_autofree char *path = aus_test_scratch_path ("copy.auscult");
  AusProgress busy = { .func = add_patient_meanwhile, .data = other };
  AusId recording = aus_fixture_add_case (library, "P");
  g_autoptr (GError) error = NULL;

  aus_fixture_mark (library, recording, 0, AUS_LABEL_WHEEZE);
  SURELY (aus_library_backup, library, (&(AusDestination){ path, FALSE }), &busy);
  assert_private (path, "");
  assert_alone (path);
  g_assert_false (aus_library_backup (library, (&(AusDestination){ path, FALSE }), NULL, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_EXISTS);
  REFUSED (BUSY, aus_library_backup, library,
           (&(AusDestination){ aus_library_get_path (library), TRUE }), NULL);

  g_autoptr (AusLibrary) copy = SURELY (aus_library_open, path, AUS_OPEN_EXISTING);
  aus_fixture_assert_whole (copy);
  g_assert_cmpuint (aus_fixture_count (library).n_patients, >, 1);
  g_assert_cmpuint (aus_fixture_count (copy).n_patients, ==, 1);
  g_assert_cmpuint (aus_fixture_count_labels (copy, recording, 0), ==, 1);
  REFUSED (BUSY, aus_library_backup, library, (&(AusDestination){ path, TRUE }), NULL);
}

static void
test_check_finds_faults (void)
{
  static const char *const faults[][2] = {
    { "UPDATE chunks SET data = zeroblob (length (data))", "“P.wav” (patient P)" },
    { "DELETE FROM chunks", "“P.wav” (patient P)" },
    { "DELETE FROM sessions", "“recordings” refers to a missing row of “sessions”" },
    { "PRAGMA writable_schema = ON; UPDATE sqlite_schema SET rootpage = (SELECT sum (rootpage)"
      " FROM sqlite_schema WHERE name IN ('recordings_by_hash', 'recordings_by_status')) - rootpage"
      " WHERE name IN ('recordings_by_hash', 'recordings_by_status')",
      "The file is damaged" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (faults); i++) {
    g_autofree char *name = g_strdup_printf ("%u.auscult", i);
    g_autofree char *path = make_library (name);

    aus_fixture_sql (path, faults[i][0]);
    g_autoptr (AusLibrary) library = SURELY (aus_library_connect, path);
    g_autoptr (AusCheck) check = SURELY (aus_library_check, library, NULL);
    g_assert_cmpuint (check->problems->len, >, 0);
    g_assert_nonnull (strstr (check->problems->pdata[0], faults[i][1]));
  }
}

int
main (int argc, char **argv)
{
  aus_test_init (&argc, &argv);
  g_test_add_func ("/store/file/refusals", test_refusals);
  g_test_add_func ("/store/file/private", test_private);
  g_test_add_func ("/store/file/read-only", test_read_only);
  g_test_add_func ("/store/file/full-disk", test_full_disk);
  g_test_add_func ("/store/file/transactions", test_transactions);
  g_test_add_func ("/store/file/migration-is-atomic", test_migration_is_atomic);
  g_test_add_func ("/store/file/backup", test_backup);
  g_test_add_func ("/store/file/check-finds-faults", test_check_finds_faults);
  return g_test_run ();
}
