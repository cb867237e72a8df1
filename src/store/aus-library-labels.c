#include "aus-label-edit.h"
#include "aus-rows.h"
#include "aus-text.h"

#define MAX_TIME_S 1e7

#define COUNTING "coalesce (picked_author, default_author)"

static AusId
find_counting_author (AusLibrary *library, AusId recording)
{
  return aus_sql_int (library, "SELECT " COUNTING " FROM recordings WHERE id = ?", "l", recording);
}

AusId
aus_rows_find_set (AusLibrary *library, AusId recording, AusId author)
{
  return aus_sql_int (library, "SELECT id FROM label_sets WHERE recording = ? AND author = ?", "ll",
                      recording, author);
}

AusId
aus_rows_insert_set (AusLibrary *library, AusId recording, AusId author, AusId based_on)
{
  aus_sql_run (library,
               "UPDATE recordings SET default_author = ? WHERE id = ? AND default_author IS NULL",
               "ll", author, recording);
  return aus_sql_int (library,
                      "INSERT INTO label_sets (recording, author, based_on) VALUES (?, ?, ?)"
                      " RETURNING id",
                      "llr", recording, author, based_on);
}

static double
finite_or_zero (double value)
{
  return isfinite (value) ? value : 0;
}

AusLabels *
aus_rows_load_set (AusLibrary *library, AusId set)
{
  g_autoptr (GPtrArray) kinds = aus_rows_list_kinds (library);
  g_autoptr (GArray) rows = g_array_new (FALSE, FALSE, sizeof (AusLabel));
  g_autoptr (GPtrArray) notes = g_ptr_array_new_with_free_func (g_free);
  AusId author = aus_sql_int (library, "SELECT author FROM label_sets WHERE id = ?", "l", set);
  g_auto (AusQuery) query =
      aus_sql_query (library,
                     "SELECT uuid, start_s, end_s, kind, rejected, note, channel, confidence,"
                     " low_hz, high_hz, source FROM labels WHERE label_set = ?",
                     "l", set);

  while (aus_query_step (&query)) {
    AusLabel label = { .author = author };

    aus_query_copy_text (&query, label.uuid, sizeof label.uuid);
    label.start_s = aus_query_double (&query);
    label.end_s = aus_query_double (&query);
    if (!aus_label_kind_from_key (aus_query_key (&query), &label.kind))
      label.kind = AUS_LABEL_OTHER;
    label.state = aus_query_int (&query) ? AUS_LABEL_REJECTED : AUS_LABEL_ACCEPTED;
    g_ptr_array_add (notes, aus_query_dup_text (&query));
    label.note = notes->pdata[notes->len - 1];
    label.channel = aus_query_int (&query);
    label.confidence = finite_or_zero (aus_query_double (&query));
    label.low_hz = finite_or_zero (aus_query_double (&query));
    label.high_hz = finite_or_zero (aus_query_double (&query));
    label.source = aus_label_source_from_key (aus_query_key (&query));
    g_array_append_val (rows, label);
  }
  return aus_labels_apply_kinds (&(AusLabels){ (AusLabel *) rows->data, rows->len }, kinds);
}

static void
put_label (AusLibrary *library, AusId set, const AusLabel *label, const char *uuid)
{
  if (!(label->start_s >= 0 && label->end_s >= label->start_s && label->end_s <= MAX_TIME_S) ||
      label->channel > AUS_MAX_CHANNELS)
    aus_sql_fail (library, AUS_LIBRARY_ERROR_INVALID,
                  _ ("A label has impossible times or an impossible channel."));
  if (label->state == AUS_LABEL_SUGGESTED)
    aus_sql_fail (library, AUS_LIBRARY_ERROR_INVALID,
                  _ ("A suggestion must be accepted or rejected before it is stored."));
  aus_rows_check_uuid (library, uuid);
  aus_sql_run (library, "REPLACE INTO labels VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
               "lsddsisiddds", set, uuid, label->start_s, label->end_s,
               aus_label_kind_get_key (label->kind), label->state == AUS_LABEL_REJECTED,
               label->note, label->channel, label->confidence, label->low_hz, label->high_hz,
               aus_label_source_get_key (label->source));
}

void
aus_rows_fill_set (AusLibrary *library, AusId set, const AusLabels *labels)
{
  g_autoptr (GHashTable) used = g_hash_table_new (g_str_hash, g_str_equal);

  aus_sql_run (library, "DELETE FROM labels WHERE label_set = ?", "l", set);
  for (guint i = 0; labels != NULL && i < labels->n; i++) {
    const char *uuid = labels->items[i].uuid;
    char fresh[AUS_UUID_SIZE];

    if (*uuid == '\0' || !g_hash_table_add (used, (gpointer) uuid)) {
      aus_uuid_generate (fresh);
      uuid = fresh;
    }
    put_label (library, set, &labels->items[i], uuid);
  }
}

void
aus_rows_stamp_set (AusLibrary *library, AusId set, gint64 version, gint64 n_edits,
                    const char *origin)
{
  aus_sql_run (library,
               "UPDATE label_sets SET version = ?, n_edits = ?, origin = ?, changed_us = ?"
               " WHERE id = ?",
               "llsll", version, n_edits, origin, g_get_real_time (), set);
  aus_sql_run (library, "INSERT OR IGNORE INTO label_versions VALUES (?, ?)", "ll", set, version);
  aus_sql_run (library,
               "UPDATE recordings SET revision = revision + 1"
               " WHERE id = (SELECT recording FROM label_sets WHERE id = ?1)"
               " AND " COUNTING " = (SELECT author FROM label_sets WHERE id = ?1)",
               "l", set);
  library->pending |= AUS_CHANGE_LABELS;
}

static void
finish_change (AusLibrary *library, AusId recording, AusId set)
{
  gint64 n_edits = aus_sql_int (library, "SELECT n_edits FROM label_sets WHERE id = ?", "l", set);

  aus_rows_stamp_set (library, set, aus_token_generate (), MIN (n_edits, G_MAXINT) + 1, NULL);
  aus_rows_log (library, AUS_ACTION_LABEL, AUS_ITEM_RECORDING, recording, 0);
}

static char *
dup_meaning (const AusLabel *label)
{
  return g_strdup_printf ("%a %a %d %d %u %a %a %s", label->start_s + 0.0, label->end_s + 0.0,
                          label->kind, label->state, label->channel, finite_or_zero (label->low_hz),
                          finite_or_zero (label->high_hz), label->note != NULL ? label->note : "");
}

gboolean
aus_rows_labels_equal (const AusLabels *a, const AusLabels *b)
{
  /* Labels with the same times and kind have no fixed order, so they are counted instead. */
  g_autoptr (GHashTable) counts = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  if (a->n != b->n)
    return FALSE;
  for (guint i = 0; i < a->n + b->n; i++) {
    char *meaning = dup_meaning (i < a->n ? &a->items[i] : &b->items[i - a->n]);
    int count = GPOINTER_TO_INT (g_hash_table_lookup (counts, meaning)) + (i < a->n ? 1 : -1);

    g_hash_table_insert (counts, meaning, GINT_TO_POINTER (count));
    if (count < 0)
      return FALSE;
  }
  return TRUE;
}

/* Ends the read that found @set. */
static AusLabels *
return_set (AusLibrary *library, AusId set, GError **error)
{
  g_autoptr (AusLabels) labels = aus_rows_load_set (library, set);
  return aus_sql_end (library, error) ? g_steal_pointer (&labels) : NULL;
}

AusLabels *
aus_library_load_labels (AusLibrary *library, AusId recording, AusId author, GError **error)
{
  aus_sql_begin_read (library);
  aus_rows_require (library, AUS_ITEM_RECORDING, recording);
  if (author == AUS_COUNTING_AUTHOR)
    author = find_counting_author (library, recording);
  return return_set (library, aus_rows_find_set (library, recording, author), error);
}

AusLabels *
aus_library_load_working_labels (AusLibrary *library, AusId recording, gboolean blind,
                                 GError **error)
{
  aus_sql_begin_read (library);
  aus_rows_require (library, AUS_ITEM_RECORDING, recording);

  AusId set = aus_rows_find_set (library, recording, aus_rows_find_current_author (library));
  if (set == 0 && !blind)
    set = aus_rows_find_set (library, recording, find_counting_author (library, recording));
  return return_set (library, set, error);
}

static AusId
begin_own_set (AusLibrary *library, AusId recording, AusId author, gboolean blind)
{
  AusId based_on = blind ? 0 : find_counting_author (library, recording);
  AusId set = aus_rows_insert_set (library, recording, author, based_on);

  if (based_on != 0) {
    g_autoptr (AusLabels) labels =
        aus_rows_load_set (library, aus_rows_find_set (library, recording, based_on));

    for (guint i = 0; i < labels->n; i++)
      labels->items[i].source = aus_label_source_copy (labels->items[i].source);
    aus_rows_fill_set (library, set, labels);
    aus_sql_run (library, "UPDATE recordings SET default_author = ? WHERE id = ?", "ll", author,
                 recording);
  }
  return set;
}

static void
edit_set (AusLibrary *library, AusId recording, AusId author, gboolean blind,
          const AusLabels *remove, const AusLabels *put)
{
  aus_rows_require (library, AUS_ITEM_RECORDING, recording);

  AusId set = aus_rows_find_set (library, recording, author);

  if (set == 0)
    set = begin_own_set (library, recording, author, blind);
  for (guint i = 0; remove != NULL && i < remove->n; i++)
    aus_sql_run (library, "DELETE FROM labels WHERE label_set = ? AND uuid = ?", "ls", set,
                 remove->items[i].uuid);
  for (guint i = 0; put != NULL && i < put->n; i++)
    put_label (library, set, &put->items[i], put->items[i].uuid);
  aus_rows_begin_task (library, recording, author);
  finish_change (library, recording, set);
}

gboolean
aus_library_edit_labels (AusLibrary *library, AusId recording, gboolean blind,
                         const AusLabels *remove, const AusLabels *put, GError **error)
{
  aus_sql_begin (library);
  edit_set (library, recording, aus_library_ensure_current_author (library, AUS_SQL_KEEP (library)),
            blind, remove, put);
  return aus_sql_end (library, error);
}

gboolean
aus_library_edit_labels_as (AusLibrary *library, AusId recording, AusId author,
                            const AusLabels *remove, const AusLabels *put, GError **error)
{
  aus_sql_begin (library);
  aus_rows_require (library, AUS_ITEM_AUTHOR, author);
  edit_set (library, recording, author, TRUE, remove, put);
  return aus_sql_end (library, error);
}

gboolean
aus_library_replace_labels (AusLibrary *library, AusId recording, AusId author,
                            const AusLabels *labels, gboolean *changed, GError **error)
{
  aus_sql_begin (library);
  aus_rows_require (library, AUS_ITEM_RECORDING, recording);
  aus_rows_require (library, AUS_ITEM_AUTHOR, author);

  AusId set = aus_rows_find_set (library, recording, author);
  g_autoptr (AusLabels) old = aus_rows_load_set (library, set);
  g_autoptr (GPtrArray) kinds = aus_rows_list_kinds (library);
  g_autoptr (AusLabels) typed =
      labels != NULL ? aus_labels_apply_kinds (labels, kinds) : aus_labels_new ();
  gboolean differs = !aus_rows_labels_equal (old, typed);
  if (differs) {
    aus_journal_note_labels (library, recording, author, old);
    if (set == 0)
      set = aus_rows_insert_set (library, recording, author, 0);
    aus_rows_fill_set (library, set, typed);
    finish_change (library, recording, set);
  }

  gboolean stored = aus_sql_end (library, error);
  if (changed != NULL)
    *changed = stored && differs;
  return stored;
}

#define SELECT_SETS                                                                                \
  "SELECT r.id, author, based_on,"                                                                 \
  " (SELECT count (*) FROM labels WHERE label_set = l.id AND NOT rejected), author = " COUNTING    \
  " FROM recordings r JOIN label_sets l ON l.recording = r.id WHERE r.trashed_us IS NULL"

GArray *
aus_library_list_label_sets (AusLibrary *library, AusId recording, GError **error)
{
  GArray *sets = g_array_new (FALSE, FALSE, sizeof (AusLabelSet));
  g_auto (AusQuery) query =
      recording != 0
          ? aus_sql_query (library, SELECT_SETS " AND r.id = ? ORDER BY l.id", "l", recording)
          : aus_sql_query (library, SELECT_SETS " ORDER BY r.id, l.id", "");

  while (aus_query_step (&query)) {
    AusLabelSet set;

    set.recording = aus_query_int (&query);
    set.author = aus_query_int (&query);
    set.based_on = aus_query_int (&query);
    set.n_labels = aus_query_int (&query);
    set.counts = aus_query_int (&query) != 0;
    g_array_append_val (sets, set);
  }
  return aus_sql_return (library, sets, (GDestroyNotify) g_array_unref, error);
}

gboolean
aus_library_set_counting_author (AusLibrary *library, AusId recording, AusId author, GError **error)
{
  aus_sql_begin (library);
  aus_rows_require (library, AUS_ITEM_RECORDING, recording);
  if (author != 0 && aus_rows_find_set (library, recording, author) == 0)
    aus_sql_fail (library, AUS_LIBRARY_ERROR_NOT_FOUND,
                  _ ("That author has not labelled this recording."));
  if (aus_sql_run (library,
                   "UPDATE recordings SET picked_author = ?2, changed_us = ?3, revision = revision"
                   " + (" COUNTING " IS NOT coalesce (?2, default_author))"
                   " WHERE id = ?1 AND picked_author IS NOT ?2",
                   "lrl", recording, author, g_get_real_time ()))
    aus_rows_log (library, AUS_ACTION_CHANGE, AUS_ITEM_RECORDING, recording,
                  AUS_CHANGE_CATALOG | AUS_CHANGE_LABELS);
  return aus_sql_end (library, error);
}
