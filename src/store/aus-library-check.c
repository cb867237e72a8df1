#include "aus-library-check.h"

#include "aus-blobs.h"

void
aus_check_free (AusCheck *check)
{
  g_ptr_array_unref (check->problems);
  g_free (check);
}

static void
note_damage (AusLibrary *library, AusCheck *check)
{
  if (g_error_matches (library->error, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_DAMAGED)) {
    if (!g_ptr_array_find_with_equal_func (check->problems, library->error->message, g_str_equal,
                                           NULL))
      g_ptr_array_add (check->problems, g_strdup (library->error->message));
    g_clear_error (&library->error);
  }
}

static int
is_cancelled (void *progress)
{
  return !aus_progress_check (progress, NULL);
}

static void
check_pages (AusLibrary *library, AusCheck *check, const AusProgress *progress)
{
  g_auto (AusQuery) query = aus_sql_query (library, "PRAGMA integrity_check (20)", "");

  sqlite3_progress_handler (library->db, 10000, is_cancelled, (void *) progress);
  while (aus_query_step (&query)) {
    g_autofree char *line = aus_query_dup_text (&query);

    if (line != NULL && !g_str_equal (line, "ok"))
      g_ptr_array_add (check->problems, g_strdup_printf (_ ("The file is damaged: %s"),
                                                         g_strdelimit (line, "\n", ' ')));
  }
  sqlite3_progress_handler (library->db, 0, NULL, NULL);
  if (is_cancelled ((void *) progress)) {
    g_clear_error (&library->error);
    aus_progress_check (progress, AUS_SQL_KEEP (library));
  }
}

static void
check_references (AusLibrary *library, AusCheck *check)
{
  g_auto (AusQuery) query = aus_sql_query (
      library, "SELECT \"table\", parent, count (*) FROM pragma_foreign_key_check GROUP BY 1, 2",
      "");

  while (aus_query_step (&query)) {
    g_autofree char *table = aus_query_dup_text (&query);
    g_autofree char *parent = aus_query_dup_text (&query);
    guint n = aus_query_int (&query);

    g_ptr_array_add (
        check->problems,
        g_strdup_printf (ngettext ("%u row of “%s” refers to a missing row of “%s”.",
                                   "%u rows of “%s” refer to missing rows of “%s”.", n),
                         n, table, parent));
  }
}

static void
name_damaged_recordings (AusLibrary *library, AusCheck *check, const char *sha256)
{
  g_auto (AusQuery) query =
      aus_sql_query (library,
                     "SELECT r.name, identifier FROM recordings r JOIN sessions s ON s.id = session"
                     " JOIN patients p ON p.id = patient WHERE sha256 = ?",
                     "s", sha256);

  while (aus_query_step (&query)) {
    g_autofree char *name = aus_query_dup_text (&query);
    g_autofree char *patient = aus_query_dup_text (&query);

    g_ptr_array_add (check->problems,
                     g_strdup_printf (_ ("The sound of “%s” (patient %s) does not match its hash."),
                                      name, patient));
  }
}

static void
check_sounds (AusLibrary *library, AusCheck *check, const AusProgress *progress)
{
  double total = (double) aus_sql_int (library, "SELECT total (size) FROM blobs", "");
  g_auto (AusQuery) query = aus_sql_query (
      library,
      "SELECT size, sha256 FROM blobs NOT INDEXED WHERE sha256 IS NOT NULL AND (size > 0 OR EXISTS "
      "(SELECT 1 FROM recordings WHERE sha256 = blobs.sha256 AND trashed_us IS NULL))",
      "");

  while (aus_query_step (&query) &&
         aus_progress_report (progress, (double) check->n_bytes / fmax (total, 1), NULL,
                              AUS_SQL_KEEP (library))) {
    gint64 size = aus_query_int (&query);
    const char *sha256 = aus_query_key (&query);

    if (!aus_blobs_is_whole (library, sha256)) {
      note_damage (library, check);
      name_damaged_recordings (library, check, sha256);
    }
    check->n_sounds++;
    check->n_bytes += size;
  }
}

AusCheck *
aus_library_check (AusLibrary *library, const AusProgress *progress, GError **error)
{
  g_autoptr (AusCheck) check = g_new0 (AusCheck, 1);
  AusProgress sounds = aus_progress_part (progress, 0.2, 1);

  check->problems = g_ptr_array_new_with_free_func (g_free);
  aus_sql_begin_read (library);
  check_pages (library, check, progress);
  note_damage (library, check);
  check_references (library, check);
  note_damage (library, check);
  check->only_sounds = check->problems->len == 0;
  check_sounds (library, check, &sounds);
  note_damage (library, check);
  return aus_sql_end (library, error) ? g_steal_pointer (&check) : NULL;
}

char *
aus_check_dup_problems (const AusCheck *check, guint most)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < MIN (check->problems->len, most); i++)
    g_string_append_printf (text, "%s\n", (char *) check->problems->pdata[i]);
  if (check->problems->len > most)
    g_string_append (text, "…\n");
  g_string_append (text, check->only_sounds
                             ? _ ("To mend a sound, import its file again or merge a backup. If "
                                  "there is neither, salvage the library.")
                             : _ ("Restore a backup, or salvage the library."));
  return g_string_free (text, FALSE);
}
