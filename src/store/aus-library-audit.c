#include "aus-rows.h"

typedef struct {
  const char *key, *name;
} Term;

static const Term actions[] = {
  [AUS_ACTION_CREATE] = { "create", NC_ ("audit log", "Created") },
  [AUS_ACTION_CHANGE] = { "change", NC_ ("audit log", "Changed") },
  [AUS_ACTION_LABEL] = { "label", NC_ ("audit log", "Labelled") },
  [AUS_ACTION_TRASH] = { "trash", NC_ ("audit log", "Moved to the trash") },
  [AUS_ACTION_RESTORE] = { "restore", NC_ ("audit log", "Restored") },
  [AUS_ACTION_ERASE] = { "erase", NC_ ("audit log", "Erased") },
  [AUS_ACTION_EXPORT] = { "export", NC_ ("audit log", "Exported") },
  [AUS_ACTION_REPORT] = { "report", NC_ ("audit log", "Wrote a report") },
  [AUS_ACTION_BACKUP] = { "backup", NC_ ("audit log", "Backed up") },
  [AUS_ACTION_SHARE] = { "share", NC_ ("audit log", "Shared") },
  [AUS_ACTION_MERGE] = { "merge", NC_ ("audit log", "Merged") },
};

static const Term kinds[] = {
  [AUS_ITEM_LIBRARY] = { "library", N_ ("Library") },
  [AUS_ITEM_PATIENT] = { "patient", N_ ("Patient") },
  [AUS_ITEM_SESSION] = { "session", N_ ("Visit") },
  [AUS_ITEM_RECORDING] = { "recording", N_ ("Recording") },
  [AUS_ITEM_AUTHOR] = { "author", N_ ("Author") },
  [AUS_ITEM_DOCUMENT] = { "document", N_ ("Study or model") },
};

static const char *const uuid_queries[] = {
  [AUS_ITEM_LIBRARY] = "SELECT uuid FROM library WHERE ? = 0",
  [AUS_ITEM_PATIENT] = "SELECT uuid FROM patients WHERE id = ?",
  [AUS_ITEM_SESSION] = "SELECT uuid FROM sessions WHERE id = ?",
  [AUS_ITEM_RECORDING] = "SELECT uuid FROM recordings WHERE id = ?",
  [AUS_ITEM_AUTHOR] = "SELECT uuid FROM authors WHERE id = ?",
  [AUS_ITEM_DOCUMENT] = "SELECT uuid FROM documents WHERE id = ?",
};

static const char *const subject_queries[] = {
  [AUS_ITEM_PATIENT] = "SELECT identifier FROM patients WHERE uuid = ?",
  [AUS_ITEM_SESSION] = ("SELECT identifier || coalesce (' · ' || substr (date, 1, 10), '')"
                        " FROM sessions s JOIN patients p ON p.id = patient WHERE s.uuid = ?"),
  [AUS_ITEM_RECORDING] = ("SELECT identifier || ' · ' || r.name FROM recordings r"
                          " JOIN sessions s ON s.id = session JOIN patients p ON p.id = patient"
                          " WHERE r.uuid = ?"),
  [AUS_ITEM_AUTHOR] = "SELECT name FROM authors WHERE uuid = ?",
  [AUS_ITEM_DOCUMENT] = "SELECT name FROM documents WHERE uuid = ?",
};

const char *
aus_action_get_key (AusAction action)
{
  return actions[action].key;
}

const char *
aus_action_get_name (AusAction action)
{
  return g_dpgettext2 (GETTEXT_PACKAGE, "audit log", actions[action].name);
}

const char *
aus_item_kind_get_key (AusItemKind kind)
{
  return kinds[kind].key;
}

const char *
aus_item_kind_get_name (AusItemKind kind)
{
  return _ (kinds[kind].name);
}

static guint
find_term (const Term *terms, guint n, const char *key, guint fallback)
{
  for (guint i = 0; i < n; i++)
    if (g_str_equal (terms[i].key, key))
      return i;
  return fallback;
}

void
aus_rows_log (AusLibrary *library, AusAction action, AusItemKind kind, AusId id, AusChange changes)
{
  AusId author = aus_library_ensure_current_author (library, AUS_SQL_KEEP (library));
  g_autofree char *uuid = aus_sql_dup_text (library, uuid_queries[kind], "l", id);

  /* What was erased during its own export has a line of its own already. */
  if (uuid != NULL)
    aus_sql_run (library, "INSERT INTO audit VALUES (NULL, ?, ?, ?, ?, ?)", "llsss",
                 g_get_real_time (), author, actions[action].key, kinds[kind].key, uuid);
  library->pending |= changes;
}

gboolean
aus_library_log (AusLibrary *library, AusAction action, AusItemKind kind, AusId id, GError **error)
{
  if (library->read_only)
    return TRUE;
  aus_sql_begin (library);
  aus_rows_log (library, action, kind, id, 0);
  return aus_sql_end (library, error);
}

static void
free_entry (gpointer data)
{
  AusAuditEntry *entry = data;

  g_free (entry->author);
  g_free (entry->subject);
  g_free (entry);
}

GPtrArray *
aus_library_list_audit (AusLibrary *library, AusId before, guint limit, GError **error)
{
  GPtrArray *entries = g_ptr_array_new_with_free_func (free_entry);
  g_auto (AusQuery) query = aus_sql_query (
      library,
      "SELECT l.id, time_us, a.name, a.uuid, action, l.kind, l.uuid FROM audit l"
      " CROSS JOIN authors a ON a.id = author WHERE l.id < ? ORDER BY l.id DESC LIMIT ?",
      "ll", before != 0 ? before : G_MAXINT64, limit != 0 ? (gint64) limit : -1);

  while (aus_query_step (&query)) {
    AusAuditEntry *entry = g_new0 (AusAuditEntry, 1);

    entry->id = aus_query_int (&query);
    entry->time_us = aus_query_int (&query);
    entry->author = g_utf8_make_valid (aus_query_key (&query), -1);
    aus_query_copy_text (&query, entry->author_uuid, sizeof entry->author_uuid);
    entry->action =
        find_term (actions, G_N_ELEMENTS (actions), aus_query_key (&query), AUS_ACTION_CHANGE);
    entry->kind = find_term (kinds, G_N_ELEMENTS (kinds), aus_query_key (&query), AUS_ITEM_LIBRARY);
    aus_query_copy_text (&query, entry->uuid, sizeof entry->uuid);
    entry->subject =
        entry->kind == AUS_ITEM_LIBRARY
            ? g_filename_display_basename (library->path)
            : aus_sql_dup_text (library, subject_queries[entry->kind], "s", entry->uuid);
    g_ptr_array_add (entries, entry);
  }
  return aus_sql_return_list (library, entries, error);
}
