#include "aus-rows.h"
#include "aus-text.h"

static void
load_fields (AusLibrary *library, AusSession *session)
{
  g_auto (AusQuery) query = aus_sql_query (
      library, "SELECT name, value FROM session_fields WHERE session = ?", "l", session->id);

  while (aus_query_step (&query)) {
    g_autofree char *name = aus_query_dup_text (&query);
    g_autofree char *value = aus_query_dup_text (&query);

    if (name != NULL && value != NULL)
      g_hash_table_insert (session->fields, g_steal_pointer (&name), g_steal_pointer (&value));
  }
}

static AusSession *
read_session (AusQuery *query)
{
  AusSession *session = aus_session_new (0);

  session->id = aus_query_int (query);
  session->patient = aus_query_int (query);
  aus_query_copy_text (query, session->uuid, sizeof session->uuid);
  aus_rows_read_fields (query, AUS_OF_VISIT, session);
  load_fields (query->library, session);
  return session;
}

GPtrArray *
aus_rows_read_sessions (AusQuery *query)
{
  GPtrArray *sessions = g_ptr_array_new_with_free_func ((GDestroyNotify) aus_session_free);

  while (aus_query_step (query))
    g_ptr_array_add (sessions, read_session (query));
  return sessions;
}

#define EDITABLE                                                                                   \
  "patient, search_text, changed_us" AUS_VISIT_FIELDS (AUS_COLUMN)                                 \
  AUS_MEASURES (AUS_COLUMN)
#define EDITED                                                                                     \
  "?3, ?4, ?5" AUS_VISIT_FIELDS (AUS_PARAMETER)                                                    \
  AUS_MEASURES (AUS_PARAMETER)

/* Returns the id. */
static AusId
write_session (AusLibrary *library, const AusSession *session)
{
  g_autofree char *text = aus_rows_dup_search_text (AUS_OF_VISIT, session);
  GHashTableIter iter;
  gpointer name, value;

  aus_rows_check_uuid (library, session->uuid);

  AusQuery query = aus_sql_query (
      library,
      "INSERT INTO sessions (id, uuid, " EDITABLE ") VALUES (?1, ?2, " EDITED ")"
      " ON CONFLICT (id) DO UPDATE SET (" EDITABLE ") = (" EDITED ") RETURNING id",
      "rslsl", session->id, session->uuid, session->patient, text, g_get_real_time ());
  aus_rows_bind_fields (&query, AUS_OF_VISIT, session);

  AusId id = aus_query_step (&query) ? aus_query_int (&query) : 0;
  aus_query_clear (&query);
  aus_sql_run (library, "DELETE FROM session_fields WHERE session = ?", "l", id);
  g_hash_table_iter_init (&iter, session->fields);
  while (g_hash_table_iter_next (&iter, &name, &value))
    if (*(char *) name != '\0' && value != NULL && *(char *) value != '\0')
      aus_sql_run (library, "REPLACE INTO session_fields VALUES (?, ?, ?)", "lss", id, name, value);
  return id;
}

void
aus_rows_insert_session (AusLibrary *library, AusSession *session)
{
  aus_rows_require (library, AUS_ITEM_PATIENT, session->patient);
  session->id = 0;
  session->id = write_session (library, session);
  aus_journal_note_added (library, AUS_ITEM_SESSION, session->id);
}

/* @old may be NULL, after a failure. */
static void
update_session (AusLibrary *library, const AusSession *old, const AusSession *session)
{
  g_autoptr (GPtrArray) differences = aus_row_compare (AUS_OF_VISIT, old, session);

  if (old == NULL || (differences->len == 0 && old->patient == session->patient))
    return;
  if (old->patient != session->patient) {
    aus_rows_require (library, AUS_ITEM_PATIENT, session->patient);
    aus_sql_run (library, "UPDATE recordings SET revision = revision + 1 WHERE session = ?", "l",
                 session->id);
    aus_journal_note_moved (library, AUS_ITEM_SESSION, session->id, old->patient, session->patient);
  }
  write_session (library, session);
  aus_rows_note_update (library, AUS_ITEM_SESSION, session->id, differences);
}

gboolean
aus_library_put_session (AusLibrary *library, AusSession *session, GError **error)
{
  AusSession row = *session;

  /* An update ignores the UUID, and a new row must not take one over from a copy. */
  aus_uuid_generate (row.uuid);
  aus_sql_begin (library);
  if (session->id != 0) {
    g_autoptr (AusSession) old =
        aus_library_load_session (library, session->id, AUS_SQL_KEEP (library));

    update_session (library, old, &row);
    return aus_sql_end (library, error);
  }
  aus_rows_insert_session (library, &row);
  aus_rows_log (library, AUS_ACTION_CREATE, AUS_ITEM_SESSION, row.id, AUS_CHANGE_CATALOG);
  if (!aus_sql_end (library, error))
    return FALSE;
  *session = row;
  return TRUE;
}

gboolean
aus_library_set_impression (AusLibrary *library, AusId session, const char *text, GError **error)
{
  aus_sql_begin (library);

  AusQuery query = aus_sql_query (
      library, "SELECT " AUS_SESSION_COLUMNS " FROM sessions s WHERE id = ?", "l", session);
  g_autoptr (AusSession) old = aus_query_step (&query) ? read_session (&query) : NULL;
  aus_query_clear (&query);

  g_autoptr (AusSession) row = old != NULL ? aus_session_copy (old) : NULL;
  if (row != NULL) {
    aus_set_text (&row->impression, text);
    update_session (library, old, row);
  } else {
    aus_rows_fail_missing (library, AUS_ITEM_SESSION);
  }
  return aus_sql_end (library, error);
}

AusSession *
aus_library_load_session (AusLibrary *library, AusId id, GError **error)
{
  g_auto (AusQuery) query = aus_sql_query (
      library, "SELECT " AUS_SESSION_COLUMNS " FROM sessions s WHERE id = ? AND trashed_us IS NULL",
      "l", id);
  AusSession *session = aus_query_step (&query) ? read_session (&query) : NULL;

  if (session == NULL)
    aus_rows_fail_missing (library, AUS_ITEM_SESSION);
  return aus_sql_return (library, session, (GDestroyNotify) aus_session_free, error);
}

GPtrArray *
aus_library_list_sessions (AusLibrary *library, AusId patient, GError **error)
{
  g_auto (AusQuery) query =
      patient != 0
          ? aus_sql_query (library,
                           "SELECT " AUS_SESSION_COLUMNS " FROM sessions s"
                           " WHERE patient = ? AND trashed_us IS NULL ORDER BY " AUS_SESSION_ORDER,
                           "l", patient)
          : aus_sql_query (library,
                           "SELECT " AUS_SESSION_COLUMNS " FROM patients p CROSS JOIN sessions s"
                           " ON s.patient = p.id AND s.trashed_us IS NULL"
                           " WHERE p.trashed_us IS NULL ORDER BY p.sort_key, " AUS_SESSION_ORDER,
                           "");

  return aus_sql_return_list (library, aus_rows_read_sessions (&query), error);
}

GStrv
aus_library_list_diagnoses (AusLibrary *library, GError **error)
{
  return aus_sql_list_texts (library, error,
                             "SELECT diagnosis FROM sessions WHERE trashed_us IS NULL"
                             " GROUP BY diagnosis ORDER BY count (*) DESC, diagnosis",
                             "");
}

GStrv
aus_library_list_field_names (AusLibrary *library, GError **error)
{
  return aus_sql_list_texts (library, error,
                             "SELECT name FROM session_fields JOIN sessions s ON s.id = session"
                             " WHERE trashed_us IS NULL GROUP BY name"
                             " ORDER BY count (*) DESC, name",
                             "");
}
