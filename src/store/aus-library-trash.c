#include "aus-backups.h"
#include "aus-blobs.h"
#include "aus-connection.h"
#include "aus-file.h"
#include "aus-rows.h"
#include "aus-scratch.h"

/* A row (?1) and what belongs to it go from the mark ?2 to the mark ?3. */
#define MARK(table, condition)                                                                     \
  ("UPDATE " table " SET trashed_us = ?3 WHERE trashed_us IS ?2 AND " condition)

static const char *const marks[][3] = {
  [AUS_ITEM_PATIENT] = { MARK ("patients", "id = ?1"), MARK ("sessions", "patient = ?1"),
                         MARK ("recordings",
                               "session IN (SELECT id FROM sessions WHERE patient = ?1)") },
  [AUS_ITEM_SESSION] = { MARK ("sessions", "id = ?1"), MARK ("recordings", "session = ?1") },
  [AUS_ITEM_RECORDING] = { MARK ("recordings", "id = ?1") },
};

static void
move_mark (AusLibrary *library, AusItemKind kind, AusId id, gint64 from_us, gint64 to_us)
{
  for (guint i = 0; i < G_N_ELEMENTS (marks[kind]) && marks[kind][i] != NULL; i++)
    aus_sql_run (library, marks[kind][i], "lrr", id, from_us, to_us);
}

gboolean
aus_library_trash (AusLibrary *library, AusItemKind kind, AusId id, GError **error)
{
  g_return_val_if_fail (kind >= AUS_ITEM_PATIENT && kind <= AUS_ITEM_RECORDING, FALSE);

  aus_sql_begin (library);
  aus_rows_require (library, kind, id);
  move_mark (library, kind, id, 0, g_get_real_time ());
  aus_journal_note_trashed (library, kind, id);
  aus_rows_log (library, AUS_ACTION_TRASH, kind, id, AUS_CHANGE_CATALOG);
  return aus_sql_end (library, error);
}

static void
restore_patient_alone (AusLibrary *library, AusId patient)
{
  g_autofree char *taken =
      aus_sql_dup_text (library,
                        "SELECT identifier FROM patients WHERE trashed_us IS NULL AND id != ?1"
                        " AND sort_key = (SELECT sort_key FROM patients WHERE id = ?1)",
                        "l", patient);

  if (taken != NULL)
    aus_sql_fail (library, AUS_LIBRARY_ERROR_EXISTS,
                  _ ("Another patient has the identifier “%s” now. Change that identifier first, "
                     "then restore."),
                  taken);
  aus_sql_run (library, "UPDATE patients SET trashed_us = NULL WHERE id = ?", "l", patient);
}

gboolean
aus_library_restore (AusLibrary *library, AusItemKind kind, AusId id, GError **error)
{
  static const char *const places[] = {
    [AUS_ITEM_PATIENT] = "SELECT trashed_us, id, 0 FROM patients WHERE id = ?",
    [AUS_ITEM_SESSION] = "SELECT trashed_us, patient, id FROM sessions WHERE id = ?",
    [AUS_ITEM_RECORDING] = ("SELECT r.trashed_us, patient, session FROM recordings r"
                            " JOIN sessions s ON s.id = session WHERE r.id = ?"),
  };

  g_return_val_if_fail (kind >= AUS_ITEM_PATIENT && kind <= AUS_ITEM_RECORDING, FALSE);

  aus_sql_begin (library);

  AusQuery query = aus_sql_query (library, places[kind], "l", id);
  gboolean found = aus_query_step (&query);
  gint64 trashed_us = found ? aus_query_int (&query) : 0;
  AusId patient = found ? aus_query_int (&query) : 0;
  AusId session = found ? aus_query_int (&query) : 0;
  aus_query_clear (&query);

  if (!found)
    aus_sql_fail (library, AUS_LIBRARY_ERROR_NOT_FOUND,
                  _ ("It cannot be restored: the trash was emptied."));
  if (trashed_us != 0) {
    restore_patient_alone (library, patient);
    aus_sql_run (library, "UPDATE sessions SET trashed_us = NULL WHERE id = ?", "l", session);
    move_mark (library, kind, id, trashed_us, 0);
    aus_rows_log (library, AUS_ACTION_RESTORE, kind, id, AUS_CHANGE_CATALOG);
  }
  return aus_sql_end (library, error);
}

static void
free_entry (gpointer data)
{
  AusTrashEntry *entry = data;

  g_free (entry->patient);
  g_free (entry->detail);
  g_free (entry->name);
  g_free (entry);
}

GPtrArray *
aus_library_list_trash (AusLibrary *library, GError **error)
{
  GPtrArray *entries = g_ptr_array_new_with_free_func (free_entry);

  /* An entry is a row that did not go together with the row that it belongs to. */
  g_auto (AusQuery) query = aus_sql_query (
      library,
      "SELECT ?1, p.id, p.uuid, identifier, p.name, (SELECT count (*) FROM sessions s"
      "  JOIN recordings r ON session = s.id WHERE patient = p.id AND r.trashed_us = p.trashed_us),"
      " p.trashed_us, p.name, NULL FROM patients p WHERE p.trashed_us IS NOT NULL"
      " UNION ALL SELECT ?2, s.id, s.uuid, identifier, date, (SELECT count (*) FROM recordings"
      "  WHERE session = s.id AND trashed_us = s.trashed_us),"
      " s.trashed_us, p.name, NULL FROM sessions s CROSS JOIN patients p ON p.id = patient"
      " WHERE s.trashed_us IS NOT NULL AND s.trashed_us IS NOT p.trashed_us"
      " UNION ALL SELECT ?3, r.id, r.uuid, identifier, r.name, 1, r.trashed_us, p.name, r.sites"
      " FROM recordings r"
      " CROSS JOIN sessions s ON s.id = session CROSS JOIN patients p ON p.id = patient"
      " WHERE r.trashed_us IS NOT NULL AND r.trashed_us IS NOT s.trashed_us"
      " ORDER BY 7 DESC, 2",
      "iii", AUS_ITEM_PATIENT, AUS_ITEM_SESSION, AUS_ITEM_RECORDING);

  while (aus_query_step (&query)) {
    AusTrashEntry *entry = g_new0 (AusTrashEntry, 1);

    entry->kind = aus_query_int (&query);
    entry->id = aus_query_int (&query);
    aus_query_copy_text (&query, entry->uuid, sizeof entry->uuid);
    entry->patient = g_utf8_make_valid (aus_query_key (&query), -1);
    entry->detail = aus_query_dup_text (&query);
    entry->n_recordings = aus_query_int (&query);
    entry->time_us = aus_query_int (&query);
    entry->name = aus_query_dup_text (&query);
    aus_site_parse (aus_query_key (&query), &entry->site);
    g_ptr_array_add (entries, entry);
  }
  return aus_sql_return_list (library, entries, error);
}

void
aus_rows_rewrite (AusLibrary *library)
{
  /* The working copy is as large as the library, and must not leave its disk. */
  aus_scratch_keep_beside (library->path);
  aus_sql_script (library, "PRAGMA temp_store = FILE; VACUUM");
  aus_scratch_keep_beside (NULL);
  sqlite3_exec (library->db, "PRAGMA temp_store = MEMORY", NULL, NULL, NULL);
}

/* Where it is @old, or whatever it is if that is 0. */
static void
set_scrub_lease (AusLibrary *library, gint64 lease, gint64 old)
{
  aus_sql_begin (library);
  aus_sql_run (library,
               "UPDATE library SET scrub_lease = ?1 WHERE coalesce(scrub_lease = ?2, ?2 IS NULL)",
               "rr", lease, old);
  aus_sql_end (library, AUS_SQL_KEEP (library));
}

/* secure_delete zeroes a row where it lies, but not the copies that moving it between pages left
 * behind, nor older pages in the WAL. The library remembers that this is due until it is done. */
static void
scrub (AusLibrary *library)
{
  g_autofree char *folder = g_path_get_dirname (library->path),
                  *stale = g_strconcat (library->path, AUS_STALE_WAL, NULL);

  aus_connection_take_turn (library);
  aus_rows_rewrite (library);
  if (aus_sql_int (library, "PRAGMA wal_checkpoint (TRUNCATE)", "") != 0)
    aus_sql_check (library, SQLITE_BUSY);
  aus_connection_end_turn (library);
  aus_output_sweep (folder);
  g_unlink (stale);
  set_scrub_lease (library, 0, aus_blobs_get_lease (library));
}

void
aus_rows_resume_scrub (AusLibrary *library)
{
  gint64 lease = aus_sql_int (library, "SELECT scrub_lease FROM library", "");

  if (lease != 0 && !aus_lease_is_held (library->path, lease)) {
    set_scrub_lease (library, aus_blobs_get_lease (library), 0);
    scrub (library);
  }
}

void
aus_rows_erase_trash (AusLibrary *library, gint64 until_us)
{
  static const char *const steps[] = {
    "INSERT OR IGNORE INTO erased SELECT uuid FROM patients WHERE trashed_us <= ?1 UNION ALL "
    "SELECT uuid FROM sessions WHERE trashed_us <= ?1 UNION ALL SELECT uuid FROM recordings WHERE "
    "trashed_us <= ?1",
    "DELETE FROM recordings WHERE trashed_us <= ?", "DELETE FROM sessions WHERE trashed_us <= ?",
    "DELETE FROM patients WHERE trashed_us <= ?"
  };

  for (guint i = 0; i < G_N_ELEMENTS (steps); i++)
    aus_sql_run (library, steps[i], "l", until_us);
  aus_sql_script (
      library,
      "DELETE FROM journal; DELETE FROM imported WHERE uuid IN erased;"
      "DELETE FROM blobs WHERE id NOT IN (SELECT blob FROM holds UNION SELECT blob FROM takes)"
      " AND NOT EXISTS (SELECT 1 FROM recordings WHERE sha256 = blobs.sha256)");
}

static gboolean
empty_trash (AusLibrary *library, GError **error)
{

  aus_blobs_sweep (library);
  aus_sql_begin (library);

  g_autoptr (GPtrArray) entries = aus_library_list_trash (library, AUS_SQL_KEEP (library));
  for (guint i = 0; entries != NULL && i < entries->len; i++) {
    const AusTrashEntry *entry = entries->pdata[i];
    aus_rows_log (library, AUS_ACTION_ERASE, entry->kind, entry->id, AUS_CHANGE_CATALOG);
  }
  aus_rows_erase_trash (library, G_MAXINT64);
  set_scrub_lease (library, aus_blobs_get_lease (library), 0);
  if (!aus_sql_end (library, error))
    return FALSE;

  scrub (library);
  if (aus_sql_finish (library, error))
    return TRUE;
  g_prefix_error (error, "%s ",
                  _ ("The trash is empty, but traces of it may stay in the file until the library "
                     "is next opened."));
  return FALSE;
}

gboolean
aus_library_empty_trash (AusLibrary *library, GError **error)
{
  g_return_val_if_fail (library->levels->len == 0, FALSE);

  g_autoptr (AusBackupsLock) lock = aus_backups_lock (library->path);

  return empty_trash (library, error) && aus_backups_erase (library, NULL, error);
}
