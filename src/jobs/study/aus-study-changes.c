#include "aus-study-changes.h"

#include "aus-frozen.h"
#include "aus-local-ranges.h"
#include "aus-study-library.h"
#include "aus-text.h"

#define MOST_NAMED 4

/* The study as it was frozen, or as it is today. */
typedef struct {
  const AusStudy *study;
  const AusTable *table;
  AusCohort *cohort;
  GHashTable *rows; /* a recording's UUID and channel → its row, from 1 */
} Version;

static char *
dup_key (const AusTable *table, guint row)
{
  return g_strdup_printf (
      "%s %g",
      aus_column_get_text (table, row, aus_table_find_column (table, AUS_RECORDING_UUID_COLUMN)),
      aus_column_get_number (table, row, aus_table_find_column (table, "channel")));
}

static Version
version_of (const AusStudy *study, const AusTable *table)
{
  g_autoptr (AusTable) narrow = aus_cohort_narrow_table (table, study->filter, NULL);
  Version version = { study, table, aus_cohort_new (narrow, study->filter),
                      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL) };

  for (guint row = 0; row < aus_table_get_n_rows (table); row++)
    g_hash_table_insert (version.rows, dup_key (table, row), GUINT_TO_POINTER (row + 1));
  return version;
}

static void
version_clear (Version *version)
{
  aus_cohort_free (version->cohort);
  g_hash_table_unref (version->rows);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Version, version_clear)

/* The row of @other that is @row of @version, or −1. */
static int
find_row (const Version *version, guint row, const Version *other)
{
  g_autofree char *key = dup_key (version->table, row);

  return GPOINTER_TO_INT (g_hash_table_lookup (other->rows, key)) - 1;
}

/* The names of the columns in which a recording differs, or NULL. @columns maps then to now. */
static char *
dup_changed (const Version *then, guint row, const Version *now, guint new_row, const int *columns)
{
  GString *names = g_string_new (NULL);
  guint n = 0;

  for (guint c = 0; c < aus_table_get_n_columns (then->table); c++) {
    if (columns[c] >= 0 &&
        !(aus_numbers_agree (aus_table_get_number (then->table, row, c),
                             aus_table_get_number (now->table, new_row, columns[c])) &&
          g_str_equal (aus_column_get_text (then->table, row, (int) c),
                       aus_column_get_text (now->table, new_row, columns[c]))) &&
        n++ <= MOST_NAMED)
      g_string_append_printf (
          names, "%s%s", n > 1 ? "; " : "",
          n > MOST_NAMED ? "…" : aus_column_get_name (aus_table_get_column_name (then->table, c)));
  }
  return g_string_free (names, n == 0);
}

static void
add_change (AusResultTable *table, const Version *version, guint row, AusResultCell change,
            const char *detail)
{
  AUS_ADD_CELLS (table,
                 { aus_column_get_text (version->table, row,
                                        aus_table_find_column (version->table, "patient")) },
                 { aus_column_get_text (version->table, row,
                                        aus_table_find_column (version->table, "recording")) },
                 change, { detail });
}

static void
add_recordings (AusRun *run, const Version *then, const Version *now)
{
  AusBlock *block = aus_run_add_table (run, "recordings", _ ("Recordings that differ"), NULL);
  g_autofree int *columns = g_new0 (int, aus_table_get_n_columns (then->table) + 1);
  guint n_left = 0, n_joined = 0, n_changed = 0;

  AUS_ADD_COLUMNS (block->table, { "patient", _ ("Patient") }, { "recording", _ ("Recording") },
                   { "change", _ ("Change") }, { "detail", _ ("Note") });
  for (guint c = 0; c < aus_table_get_n_columns (then->table); c++) {
    const char *name = aus_table_get_column_name (then->table, c);
    columns[c] = aus_column_is_bookkeeping (name) || g_str_equal (name, "date")
                     ? -1
                     : aus_table_find_column (now->table, name);
  }
  for (guint row = 0; row < aus_table_get_n_rows (then->table); row++) {
    if (then->cohort->step_of_row[row] >= 0)
      continue;

    int today = find_row (then, row, now), step = today >= 0 ? now->cohort->step_of_row[today] : -1;
    g_autofree char *changed =
        today >= 0 && step < 0 ? dup_changed (then, row, now, today, columns) : NULL;
    if (today < 0 || step >= 0)
      add_change (block->table, then, row, (AusResultCell){ "left", _ ("Would be left out") },
                  today < 0 ? _ ("No longer in the library")
                            : g_array_index (now->cohort->steps, AusCohortStep, step).reason);
    else if (changed != NULL)
      add_change (block->table, then, row, (AusResultCell){ "changed", _ ("Has other values") },
                  changed);
    n_left += today < 0 || step >= 0;
    n_changed += changed != NULL;
  }
  for (guint row = 0; row < aus_table_get_n_rows (now->table); row++) {
    int before = find_row (now, row, then);
    if (now->cohort->step_of_row[row] < 0 &&
        (before < 0 || then->cohort->step_of_row[before] >= 0)) {
      add_change (block->table, now, row, (AusResultCell){ "joined", _ ("Would join") }, NULL);
      n_joined++;
    }
  }
  if (n_left + n_joined + n_changed == 0)
    aus_run_find (run, _ ("Today’s library gives the same cohort, with the same values."));
  else
    aus_run_find (run,
                  _ ("Recordings that would join the cohort today: %u. That would be left out: %u. "
                     "That have other values: %u."),
                  n_joined, n_left, n_changed);
  json_object_set_array_member (run->json, "recordings",
                                aus_result_table_to_json (block->table, NULL));
}

/* What tells a row of results from the others: its leading texts. */
static char *
dup_label (const AusResultTable *table, guint row, gboolean shown)
{
  GString *label = g_string_new (NULL);

  for (guint c = 0;
       c < table->columns->len && aus_result_table_get_column (table, c)->kind == AUS_CELL_TEXT;
       c++) {
    const AusResultCell *cell = aus_result_table_get_cell (table, row, c);
    const char *text = shown && cell->shown != NULL ? cell->shown : cell->text;
    if (text != NULL && (!shown || aus_result_table_get_column (table, c)->title != NULL))
      g_string_append_printf (label, "%s%s", label->len > 0 ? " · " : "", text);
  }
  return g_string_free (label, FALSE);
}

/* The title of a column of n, of p or of an effect; NULL for any other. */
static const char *
get_telling_title (const AusResultTable *table, guint c)
{
  const AusResultColumn *column = aus_result_table_get_column (table, c);

  if (column->key == NULL)
    return NULL;
  if (c + 3 < table->columns->len && column[1].key != NULL &&
      g_str_has_suffix (column[1].key, "_low"))
    return column[3].title;
  return column->kind == AUS_CELL_P ||
                 (column->kind == AUS_CELL_COUNT && !g_str_equal (column->key, "df"))
             ? column->title
             : NULL;
}

static const char *
show (AusRun *run, const AusResultTable *table, int row, guint c)
{
  const AusResultColumn *column = aus_result_table_get_column (table, c);

  if (row < 0)
    return "–";
  return column->title == NULL ? aus_result_table_get_cell (table, row, c + 3)->text
                               : aus_run_number (run, column->kind,
                                                 aus_result_table_get_cell (table, row, c)->number);
}

static void
compare_tables (AusRun *run, AusResultTable *changes, const AusPartInfo *info,
                const AusResultTable *then, const AusResultTable *now)
{
  g_autoptr (GHashTable) rows = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint row = 0; row < aus_result_table_count_rows (now); row++)
    g_hash_table_insert (rows, dup_label (now, row, FALSE), GUINT_TO_POINTER (row + 1));
  for (guint row = 0; row < aus_result_table_count_rows (then); row++) {
    g_autofree char *key = dup_label (then, row, FALSE), *label = dup_label (then, row, TRUE);
    int today = GPOINTER_TO_INT (g_hash_table_lookup (rows, key)) - 1;
    for (guint c = 0; c < then->columns->len; c++) {
      const char *title = get_telling_title (then, c),
                 *name = aus_result_table_get_column (then, c)->key;
      guint same = 0;
      while (title != NULL && same < now->columns->len &&
             g_strcmp0 (aus_result_table_get_column (now, same)->key, name) != 0)
        same++;
      if (title == NULL || same == now->columns->len)
        continue;

      double before = aus_result_table_get_cell (then, row, c)->number,
             after = today >= 0 ? aus_result_table_get_cell (now, today, same)->number : NAN;
      if (!aus_numbers_agree (before, after))
        AUS_ADD_CELLS (changes, { info->key, aus_translate (info->name) }, { key, label },
                       { name, title }, { NULL, show (run, then, (int) row, c), before },
                       { NULL, show (run, now, today, same), after });
    }
  }
}

static const AusResultTable *
get_tests (const AusOutcome *outcome)
{
  const AusBlock *tests = aus_outcome_find_table (outcome, "tests");

  return (tests != NULL ? tests : outcome->main_table)->table;
}

static gboolean
add_results (AusRun *run, const Version *then, const Version *now, GError **error)
{
  AusBlock *block = aus_run_add_table (run, "results", _ ("Results that differ"),
                                       _ ("The counts, p-values and effects of each analysis’s "
                                          "main table. Models are not trained anew."));
  AusProgress quiet = { run->progress != NULL ? run->progress->cancellable : NULL };

  AUS_ADD_COLUMNS (block->table, { "analysis", _ ("Analysis") }, { "row", _ ("Value") },
                   { "statistic", _ ("Statistic") }, { "frozen", _ ("Frozen"), AUS_CELL_NUMBER },
                   { "today", _ ("Today"), AUS_CELL_NUMBER });
  run->outcome->main_table = block;
  for (AusPartKind kind = 0; kind < AUS_PART_MODELS; kind++) {
    g_autoptr (GError) failure = NULL;
    if (!then->study->parts[kind].included)
      continue;

    g_autoptr (AusOutcome) before =
        aus_study_run (then->study, kind, then->table, &quiet, &failure);
    g_autoptr (AusOutcome) after =
        before != NULL ? aus_study_run (now->study, kind, now->table, &quiet, &failure) : NULL;
    if (!aus_progress_check (run->progress, error))
      return FALSE;
    if (after == NULL)
      aus_run_warn (run, "%s: %s", aus_translate (aus_part_get_info (kind)->name),
                    failure->message);
    else
      compare_tables (run, block->table, aus_part_get_info (kind), get_tests (before),
                      get_tests (after));
  }
  aus_run_find (run, _ ("Results that would differ: %u."),
                aus_result_table_count_rows (block->table));
  json_object_set_array_member (run->json, "results",
                                aus_result_table_to_json (block->table, NULL));
  return TRUE;
}

static void
add_versions (AusRun *run, const Version *then, const Version *now, const char *method)
{
  AusResultTable *table = aus_run_add_table (run, "versions", _ ("Then and now"), NULL)->table;
  const AusFrozen *frozen = &then->study->frozen;

  AUS_ADD_COLUMNS (table, { "what", _ ("Value") }, { "frozen", _ ("Frozen"), AUS_CELL_FIGURES },
                   { "today", _ ("Today"), AUS_CELL_FIGURES });
  AUS_ADD_CELLS (table, { "program", "Auscult" }, { frozen->program }, { AUS_VERSION });
  AUS_ADD_CELLS (table, { "method", _ ("Method") },
                 { frozen->method, aus_run_keep (run, aus_method_dup_text (frozen->method)) },
                 { method, aus_run_keep (run, aus_method_dup_text (method)) });
  AUS_ADD_CELLS (table, { "patients", _ ("Patients") },
                 { aus_run_printf (run, "%u", then->cohort->n_patients) },
                 { aus_run_printf (run, "%u", now->cohort->n_patients) });
  AUS_ADD_CELLS (table, { "recordings", _ ("Recordings") },
                 { aus_run_printf (run, "%u", aus_table_get_n_rows (then->cohort->recordings)) },
                 { aus_run_printf (run, "%u", aus_table_get_n_rows (now->cohort->recordings)) });
  if (!g_str_equal (frozen->method, method))
    aus_run_warn (
        run,
        _ ("The method or the settings of the analysis have changed since the study was frozen."));
  json_object_set_array_member (run->json, "versions", aus_result_table_to_json (table, NULL));
}

gboolean
aus_run_changes (AusRun *run, GError **error)
{
  if (run->study->frozen.day == NULL) {
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT,
                         _ ("The study is not frozen"));
    return FALSE;
  }

  g_autoptr (AusStudy) live = aus_study_copy (run->study);

  aus_study_thaw (live);

  g_autoptr (AusTable) today = aus_study_load_values (run->data, live, run->progress, error);
  g_autofree char *method = today != NULL ? aus_indices_dup_method (run->data, error) : NULL;

  if (method == NULL)
    return FALSE;

  g_auto (Version) then = version_of (run->study, run->table), now = version_of (live, today);

  add_versions (run, &then, &now, method);
  add_recordings (run, &then, &now);
  aus_run_explain (run, _ ("The frozen settings were run on the library as it is today, and "
                           "compared with the frozen record."));
  return add_results (run, &then, &now, error);
}
