#include "aus-merge.h"

#define MAX_LABELS 100000

typedef struct {
  AusLabels *labels;
  AusId based_on; /* our id */
  gint64 version, n_edits;
} Incoming;

static AusId
find_author (AusMerge *merge, const char *uuid)
{
  return aus_sql_int (merge->ours, "SELECT id FROM authors WHERE uuid = ?", "s", uuid);
}

/* People are known by UUID, since two may have one name; sources such as a data set, by name. */
static AusId
take_author (AusMerge *merge, const AusAuthor *author)
{
  AusId id = find_author (merge, author->uuid);

  if (id == 0 && author->kind == AUS_AUTHOR_IMPORTED)
    id = aus_sql_int (merge->ours, "SELECT id FROM authors WHERE name = ? AND kind = 'imported'",
                      "s", author->name);
  return id != 0 ? id
                 : aus_rows_insert_author (merge->ours, author->uuid, author->name, author->kind);
}

/* The author under whom a set is kept apart: the same at each merge from one library. */
static AusId
take_second_author (AusMerge *merge, const AusAuthor *author, guint attempt)
{
  g_autofree char *seed = g_strdup_printf ("%s %s %u", author->uuid, merge->origin, attempt);
  g_autofree char *hash = g_compute_checksum_for_string (G_CHECKSUM_SHA256, seed, -1);
  g_autofree char *uuid = g_strdup_printf ("%.8s-%.4s-8%.3s-8%.3s-%.12s", hash, hash + 8, hash + 12,
                                           hash + 16, hash + 20);
  g_autofree char *name = g_strdup_printf (_ ("%s (merged)"), author->name);
  AusId id = find_author (merge, uuid);

  return id != 0 ? id : aus_rows_insert_author (merge->ours, uuid, name, author->kind);
}

static void
write_set (AusMerge *merge, AusId recording, AusId set, const Incoming *incoming)
{
  aus_rows_fill_set (merge->ours, set, incoming->labels);
  aus_rows_stamp_set (merge->ours, set, incoming->version, incoming->n_edits, merge->origin);
  aus_rows_log (merge->ours, AUS_ACTION_MERGE, AUS_ITEM_RECORDING, recording, 0);
}

/* FALSE where @author has a set here that must not be replaced. */
static gboolean
place_set (AusMerge *merge, AusId recording, AusId author, const Incoming *incoming)
{
  AusId set = aus_rows_find_set (merge->ours, recording, author);

  if (set == 0) {
    set = aus_rows_insert_set (merge->ours, recording, author, incoming->based_on);
    write_set (merge, recording, set, incoming);
    merge->summary.n_sets_added++;
    return TRUE;
  }

  g_autoptr (AusLabels) present = aus_rows_load_set (merge->ours, set);
  if (aus_rows_labels_equal (present, incoming->labels))
    return TRUE;
  if (!aus_sql_int (merge->ours, "SELECT origin = ? FROM label_sets WHERE id = ?", "sl",
                    merge->origin, set))
    return FALSE;

  /* Ours is an untouched copy of theirs, so the later of the two stands. */
  if (aus_sql_int (merge->ours, "SELECT n_edits < ? FROM label_sets WHERE id = ?", "ll",
                   incoming->n_edits, set)) {
    write_set (merge, recording, set, incoming);
    merge->summary.n_sets_updated++;
  }
  return TRUE;
}

static AusAuthor *
load_their_author (AusMerge *merge, AusId id)
{
  return id != 0 ? aus_library_load_author (merge->theirs, id, AUS_SQL_KEEP (merge->theirs)) : NULL;
}

static void
take_set (AusMerge *merge, AusId recording, AusQuery *row)
{
  AusId set = aus_query_int (row);
  g_autoptr (AusAuthor) author = load_their_author (merge, aus_query_int (row));
  g_autoptr (AusAuthor) based_on = load_their_author (merge, aus_query_int (row));
  Incoming incoming = { 0 };

  incoming.version = aus_query_int (row);
  incoming.n_edits = aus_query_int (row);
  if (aus_query_int (row) > MAX_LABELS)
    aus_sql_fail (merge->ours, AUS_LIBRARY_ERROR_INVALID,
                  _ ("A recording has more than 100,000 labels by one author."));
  if (author == NULL || !aus_merge_is_going (merge) ||
      aus_sql_int (merge->ours,
                   "SELECT 1 FROM label_sets s JOIN label_versions v ON v.label_set = s.id"
                   " WHERE recording = ? AND v.version = ?",
                   "ll", recording, incoming.version))
    return;

  g_autoptr (AusLabels) labels = aus_rows_load_set (merge->theirs, set);
  incoming.labels = labels;
  incoming.based_on = based_on != NULL ? take_author (merge, based_on) : 0;
  if (place_set (merge, recording, take_author (merge, author), &incoming))
    return;

  guint n_added = merge->summary.n_sets_added;
  for (guint attempt = 0; aus_merge_is_going (merge); attempt++)
    if (place_set (merge, recording, take_second_author (merge, author, attempt), &incoming))
      break;
  merge->summary.n_sets_apart += merge->summary.n_sets_added - n_added;
}

/* Of two states of one author's task, the later stands. Returns whether there was any task. */
static gboolean
take_tasks (AusMerge *merge, AusId theirs, AusId ours)
{
  g_auto (AusQuery) query = aus_sql_query (
      merge->theirs,
      "SELECT author, status & 3, dealt != 0, substr (note, 1, 2000), changed_us, blank != 0"
      " FROM tasks WHERE recording = ?",
      "l", theirs);
  gboolean any = FALSE, changed = FALSE;

  while (aus_merge_is_going (merge) && aus_query_step (&query)) {
    g_autoptr (AusAuthor) author = load_their_author (merge, aus_query_int (&query));
    gint64 status = aus_query_int (&query);
    gint64 dealt = aus_query_int (&query);
    g_autofree char *note = aus_query_dup_text (&query);
    gint64 changed_us = aus_query_int (&query);

    any = TRUE;
    /* What they have not begun may have been taken back here. */
    if (author != NULL && changed_us != 0)
      changed |=
          aus_sql_run (
              merge->ours,
              "INSERT INTO tasks VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7) ON CONFLICT DO UPDATE"
              " SET status = ?3, note = ?5, changed_us = ?6, blank = ?7 WHERE changed_us < ?6",
              "llllsll", ours, take_author (merge, author), status, dealt, note, changed_us,
              aus_query_int (&query)) > 0;
  }
  if (changed) {
    aus_rows_sum_up_tasks (merge->ours, ours);
    aus_rows_log (merge->ours, AUS_ACTION_MERGE, AUS_ITEM_RECORDING, ours, 0);
    merge->summary.n_statuses++;
  }
  return any;
}

/* A status that is nobody's stands where nobody here has begun to work. */
static void
take_status (AusMerge *merge, AusStatus status, AusId recording)
{
  if (status != AUS_STATUS_TO_DO &&
      aus_sql_run (
          merge->ours,
          "UPDATE recordings SET status = ?2, changed_us = ?3 WHERE id = ?1 AND status != ?2"
          " AND status <= ?4 AND NOT EXISTS (SELECT 1 FROM tasks WHERE recording = ?1)",
          "lili", recording, status, g_get_real_time (), AUS_STATUS_IN_PROGRESS)) {
    aus_rows_log (merge->ours, AUS_ACTION_MERGE, AUS_ITEM_RECORDING, recording, AUS_CHANGE_CATALOG);
    merge->summary.n_statuses++;
  }
}

void
aus_merge_labels (AusMerge *merge, const AusRecording *theirs, AusId ours)
{
  /* The set that counts goes first, and so counts here too where none does yet. */
  g_auto (AusQuery) query =
      aus_sql_query (merge->theirs,
                     "SELECT l.id, author, based_on, version, n_edits,"
                     " (SELECT count (*) FROM labels WHERE label_set = l.id) FROM label_sets l"
                     " JOIN recordings r ON r.id = recording WHERE r.id = ?"
                     " ORDER BY author IS NOT coalesce (picked_author, default_author), l.id",
                     "l", theirs->id);

  while (aus_merge_is_going (merge) && aus_query_step (&query))
    take_set (merge, ours, &query);
  if (!take_tasks (merge, theirs->id, ours))
    take_status (merge, theirs->status, ours);
}
