/* The journal has a line for each change of a step. Undoing walks it backwards. */
#include "aus-rows.h"

#define MOST_STEPS 20
#define LABELS_TYPE "a(ddsmsudd)"

static const char *const purposes[] = { [AUS_UNDO_IMPORT] = "import", [AUS_UNDO_MERGE] = "merge" };

AusUndoStep
aus_undo_step_new (AusUndoPurpose purpose)
{
  return (AusUndoStep){ aus_token_generate (), purpose, g_get_real_time () };
}

void
aus_library_set_step (AusLibrary *library, const AusUndoStep *step)
{
  library->step = step != NULL ? *step : (AusUndoStep){ 0 };
}

/* A row that the step added goes as a whole, so its later changes need no lines. */
static gboolean
is_wanted (AusLibrary *library, AusItemKind kind, AusId id)
{
  gint64 token = library->step.token;

  if (token != 0 && !aus_sql_int (library, "SELECT 1 FROM journal WHERE step = ?", "l", token))
    aus_sql_run (library,
                 "DELETE FROM journal WHERE step IN (SELECT step FROM journal GROUP BY step"
                 " ORDER BY max (id) DESC LIMIT -1 OFFSET ?)",
                 "i", MOST_STEPS - 1);
  return token != 0 && !aus_sql_int (library,
                                     "SELECT 1 FROM journal WHERE step = ? AND change = 'added'"
                                     " AND kind = ? AND row = ?",
                                     "lil", token, kind, id);
}

/* The arguments after @types are the key, the old and the new. */
#define NOTE(library, change, kind, id, types, ...)                                                \
  if (is_wanted (library, kind, id))                                                               \
  aus_sql_run (library, "INSERT INTO journal VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?)",            \
               "lslsil" types, (library)->step.token, purposes[(library)->step.purpose],           \
               (library)->step.time_us, change, kind, id, __VA_ARGS__)

void
aus_journal_note_added (AusLibrary *library, AusItemKind kind, AusId id)
{
  NOTE (library, "added", kind, id, "sss", NULL, NULL, NULL);
}

void
aus_journal_note_trashed (AusLibrary *library, AusItemKind kind, AusId id)
{
  NOTE (library, "trashed", kind, id, "sss", NULL, NULL, NULL);
}

void
aus_journal_note_moved (AusLibrary *library, AusItemKind kind, AusId id, AusId from, AusId to)
{
  NOTE (library, "moved", kind, id, "sll", NULL, from, to);
}

void
aus_journal_note_value (AusLibrary *library, AusItemKind kind, AusId id,
                        const AusDifference *difference)
{
  NOTE (library, "value", kind, id, "sss", difference->key, difference->old, difference->new);
}

void
aus_journal_note_origin (AusLibrary *library, AusId patient, const char *origin)
{
  NOTE (library, "origin", AUS_ITEM_PATIENT, patient, "sss", origin, NULL, NULL);
}

void
aus_journal_note_labels (AusLibrary *library, AusId recording, AusId author, const AusLabels *old)
{
  g_auto (GVariantBuilder) builder = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE (LABELS_TYPE));

  for (const AusLabel *it = old->items; it != NULL && it < old->items + old->n; it++)
    g_variant_builder_add (&builder, "(ddsmsudd)", it->start_s, it->end_s,
                           aus_label_kind_get_key (it->kind), it->note, it->channel, it->low_hz,
                           it->high_hz);

  g_autoptr (GVariant) labels = g_variant_ref_sink (g_variant_builder_end (&builder));
  g_autofree char *text = g_variant_print (labels, FALSE);
  NOTE (library, "labels", AUS_ITEM_RECORDING, recording, "ssl", NULL, text, author);
}

gboolean
aus_library_find_last_step (AusLibrary *library, AusUndoStep *step, GError **error)
{
  *step = (AusUndoStep){ 0 };
  if (library->read_only)
    return TRUE;

  g_auto (AusQuery) query = aus_sql_query (
      library, "SELECT step, purpose = ?, time_us FROM journal ORDER BY id DESC LIMIT 1", "s",
      purposes[AUS_UNDO_MERGE]);
  if (aus_query_step (&query)) {
    step->token = aus_query_int (&query);
    step->purpose = aus_query_int (&query) ? AUS_UNDO_MERGE : AUS_UNDO_IMPORT;
    step->time_us = aus_query_int (&query);
  }
  return aus_sql_finish (library, error);
}

typedef struct {
  AusLibrary *library;
  gint64 now_us;
  AusItemKind kind;
  AusId id;
  const char *key, *old, *new;
} Line;

/* Each returns whether it took its line back. */

static gboolean
undo_added (const Line *line)
{
  /* One time for all, so that the trash shows them as one entry. */
  static const char *const statements[] = {
    [AUS_ITEM_PATIENT] = ("UPDATE patients SET trashed_us = ?2 WHERE id = ?1 AND NOT EXISTS"
                          " (SELECT 1 FROM sessions WHERE patient = ?1 AND trashed_us IS NULL)"),
    [AUS_ITEM_SESSION] = ("UPDATE sessions SET trashed_us = ?2 WHERE id = ?1 AND NOT EXISTS"
                          " (SELECT 1 FROM recordings WHERE session = ?1 AND trashed_us IS NULL)"),
    [AUS_ITEM_RECORDING] = "UPDATE recordings SET trashed_us = ?2 WHERE id = ?1",
  };

  if (!aus_sql_run (line->library, statements[line->kind], "ll", line->id, line->now_us))
    return FALSE;
  aus_rows_log (line->library, AUS_ACTION_TRASH, line->kind, line->id, AUS_CHANGE_CATALOG);
  return TRUE;
}

static gboolean
undo_trashed (const Line *line)
{
  return aus_library_restore (line->library, line->kind, line->id, AUS_SQL_KEEP (line->library));
}

static gboolean
undo_moved (const Line *line)
{
  AusLibrary *library = line->library;
  AusId from = g_ascii_strtoll (line->old, NULL, 10), to = g_ascii_strtoll (line->new, NULL, 10);

  if (!aus_rows_is_live (library, line->kind - 1, from))
    return FALSE;
  if (line->kind == AUS_ITEM_RECORDING)
    return aus_sql_int (library, "SELECT session FROM recordings WHERE id = ?", "l", line->id) ==
               to &&
           aus_library_move_recording (library, line->id, from, AUS_SQL_KEEP (library));

  g_autoptr (AusSession) session =
      aus_library_load_session (library, line->id, AUS_SQL_KEEP (library));
  if (session == NULL || session->patient != to)
    return FALSE;
  session->patient = from;
  return aus_library_put_session (library, session, AUS_SQL_KEEP (library));
}

static gboolean
restore_value (const Line *line, gpointer row, const char *uuid)
{
  g_autofree char *present = aus_row_dup_value (row, line->key);

  if (g_strcmp0 (present, line->new) != 0)
    return FALSE;
  aus_row_set_value (row, line->key, line->old);
  aus_sql_run (line->library, "DELETE FROM imported WHERE uuid = ? AND key = ?", "ss", uuid,
               line->key);
  return TRUE;
}

static gboolean
undo_value (const Line *line)
{
  AusLibrary *library = line->library;
  GError **keep = AUS_SQL_KEEP (library);

  if (line->kind == AUS_ITEM_PATIENT) {
    g_autoptr (AusPatient) patient = aus_library_load_patient (library, line->id, keep);
    return patient != NULL && restore_value (line, patient, patient->uuid) &&
           aus_library_put_patient (library, patient, keep);
  }

  g_autoptr (AusSession) session = aus_library_load_session (library, line->id, keep);
  return session != NULL && restore_value (line, session, session->uuid) &&
         aus_library_put_session (library, session, keep);
}

static gboolean
undo_labels (const Line *line)
{
  g_autoptr (GVariant) packed =
      g_variant_parse (G_VARIANT_TYPE (LABELS_TYPE), line->old, NULL, NULL, NULL);
  g_autoptr (AusLabels) labels = aus_labels_new ();
  AusLabel it = { 0 };
  const char *kind;

  for (gsize i = 0; packed != NULL && i < g_variant_n_children (packed); i++) {
    g_variant_get_child (packed, i, "(dd&sm&sudd)", &it.start_s, &it.end_s, &kind, &it.note,
                         &it.channel, &it.low_hz, &it.high_hz);
    if (aus_label_kind_from_key (kind, &it.kind))
      aus_labels_add (labels, &it);
  }
  return packed != NULL &&
         aus_library_replace_labels (line->library, line->id, g_ascii_strtoll (line->new, NULL, 10),
                                     labels, NULL, AUS_SQL_KEEP (line->library));
}

static void
undo_line (const Line *line, const char *change, AusUndoSummary *summary)
{
  gboolean done;

  if (line->kind < AUS_ITEM_PATIENT || line->kind > AUS_ITEM_RECORDING)
    return;
  if (g_str_equal (change, "origin")) {
    aus_sql_run (line->library, "DELETE FROM origins WHERE patient = ? AND origin = ?", "ls",
                 line->id, line->key);
    return;
  }
  if (g_str_equal (change, "trashed"))
    done = undo_trashed (line);
  else if (!aus_rows_is_live (line->library, line->kind, line->id))
    return;
  else if (g_str_equal (change, "added"))
    done = undo_added (line);
  else if (g_str_equal (change, "moved"))
    done = undo_moved (line);
  else
    done = g_str_equal (change, "value") ? undo_value (line) : undo_labels (line);
  *(!done                           ? &summary->n_kept
    : g_str_equal (change, "added") ? &summary->n_trashed
                                    : &summary->n_restored) += 1;
}

gboolean
aus_library_undo (AusLibrary *library, gint64 token, AusUndoSummary *summary, GError **error)
{
  Line line = { library, g_get_real_time () };

  *summary = (AusUndoSummary){ 0 };
  aus_sql_begin (library);

  AusQuery query = aus_sql_query (
      library,
      "SELECT change, kind, row, key, old, new FROM journal WHERE step = ? ORDER BY id DESC", "l",
      token);
  while (aus_query_step (&query)) {
    const char *change = aus_query_key (&query);

    line.kind = aus_query_int (&query);
    line.id = aus_query_int (&query);

    g_autofree char *key = aus_query_dup_text (&query);
    g_autofree char *old = aus_query_dup_text (&query);
    g_autofree char *new = aus_query_dup_text (&query);
    line.key = key;
    line.old = old;
    line.new = new;
    undo_line (&line, change, summary);
  }
  aus_query_clear (&query);
  if (!aus_sql_run (library, "DELETE FROM journal WHERE step = ?", "l", token))
    aus_sql_fail (library, AUS_LIBRARY_ERROR_NOT_FOUND, _ ("There is no import or merge to undo."));
  return aus_sql_end (library, error);
}

char *
aus_undo_summary_dup_text (const AusUndoSummary *summary, AusUndoPurpose purpose)
{
  GString *text = g_string_new (purpose == AUS_UNDO_MERGE ? _ ("The merge is undone.")
                                                          : _ ("The import is undone."));

  if (summary->n_trashed > 0)
    g_string_append_printf (text, " %s", _ ("What it added is in the trash."));
  if (summary->n_kept > 0) {
    g_string_append_c (text, ' ');
    g_string_append_printf (text,
                            ngettext ("%u thing was changed again since, and stays so.",
                                      "%u things were changed again since, and stay so.",
                                      summary->n_kept),
                            summary->n_kept);
  }
  return g_string_free (text, FALSE);
}
