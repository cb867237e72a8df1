#include "aus-frozen.h"

#include "aus-catalog.h"
#include "aus-columns.h"
#include "aus-pack.h"
#include "aus-text.h"

/* A table is its key, its columns and its cells; a result its analysis, finding, JSON and tables.
 */
#define TABLE_FORM "(sa(msmsu)a(msmsd))"
#define RESULTS_FORM "a(sssa" TABLE_FORM ")"

gboolean
aus_numbers_agree (double a, double b)
{
  return a == b || (isnan (a) && isnan (b)) || fabs (a - b) <= 1e-9 * fmax (fabs (a), fabs (b));
}

/* Choosing and pairing visits needs only their order, so a patient's days become the years 1, 2, …
 */
static void
hide_dates (AusTable *table)
{
  int date = aus_table_find_column (table, "date"),
      patient = aus_table_find_column (table, AUS_PATIENT_UUID_COLUMN);
  guint n = aus_table_get_n_rows (table);
  g_autoptr (GHashTable) days =
      g_hash_table_new_full (g_str_hash, g_str_equal, NULL, (GDestroyNotify) g_hash_table_unref);
  g_autofree GHashTable **of_row = g_new (GHashTable *, n + 1);

  for (guint row = 0; row < n; row++) {
    const char *who = aus_column_get_text (table, row, patient);
    if (!g_hash_table_contains (days, who))
      g_hash_table_insert (days, (char *) who,
                           g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL));
    of_row[row] = g_hash_table_lookup (days, who);
    g_hash_table_add (of_row[row], g_strndup (aus_column_get_text (table, row, date), 10));
  }
  for (guint row = 0; row < n; row++) {
    const char *text = aus_column_get_text (table, row, date);
    GHashTableIter iter;
    gpointer day;
    guint rank = 0;
    if (*text == '\0')
      continue;
    for (g_hash_table_iter_init (&iter, of_row[row]); g_hash_table_iter_next (&iter, &day, NULL);)
      rank += strncmp (day, text, 10) <= 0;

    g_autofree char *hidden =
        g_strdup_printf ("%04u-01-01%s", rank, text + MIN (strlen (text), 10));
    aus_table_set_text (table, row, date, hidden);
  }
}

GBytes *
aus_frozen_pack_values (const AusTable *table, const AusCohortFilter *filter,
                        const char *const *columns)
{
  g_autoptr (AusTable) kept = aus_cohort_narrow_table (table, filter, columns);
  g_autoptr (AusCohortFilter) widest = aus_cohort_filter_copy (filter);

  widest->visit = AUS_VISIT_ALL;
  widest->unit = AUS_UNIT_RECORDING;

  g_autoptr (AusCohort) cohort = aus_cohort_new (kept, widest);

  for (guint c = 0; c < aus_table_get_n_columns (kept); c++) {
    const char *name = aus_table_get_column_name (kept, c);
    gboolean naming =
        g_strv_contains ((const char *[]){ "patient", "recording", "recording_id", NULL }, name);
    gboolean index = aus_catalog_lookup (name) != NULL &&
                     aus_cohort_filter_find_criterion (filter, name) == NULL;
    for (guint row = 0; row < aus_table_get_n_rows (kept); row++)
      if (naming || (index && cohort->step_of_row[row] >= 0))
        aus_table_set (kept, row, c, NULL, NAN);
  }
  if (!g_strv_contains (columns, "date") &&
      aus_cohort_filter_find_criterion (filter, "date") == NULL)
    hide_dates (kept);
  return aus_pack_table (kept);
}

static gboolean
fail_damaged (GError **error)
{
  g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                       _ ("The record of this frozen study is damaged"));
  return FALSE;
}

AusTable *
aus_frozen_dup_values (const AusFrozen *frozen, GError **error)
{
  g_autoptr (AusTable) table = aus_unpack_table (frozen->values);
  int patient = table != NULL ? aus_table_find_column (table, "patient") : -1;

  if (patient < 0) {
    fail_damaged (error);
    return NULL;
  }

  int uuid = aus_table_find_column (table, AUS_PATIENT_UUID_COLUMN);

  for (guint row = 0; row < aus_table_get_n_rows (table); row++)
    aus_table_set_text (table, row, patient, aus_column_get_text (table, row, uuid));
  return g_steal_pointer (&table);
}

static GVariant *
pack_table (const AusBlock *block)
{
  GVariantBuilder columns, cells;

  g_variant_builder_init (&columns, G_VARIANT_TYPE ("a(msmsu)"));
  g_variant_builder_init (&cells, G_VARIANT_TYPE ("a(msmsd)"));
  for (guint c = 0; c < block->table->columns->len; c++) {
    const AusResultColumn *column = aus_result_table_get_column (block->table, c);
    g_variant_builder_add (&columns, "(msmsu)", column->key, column->title, column->kind);
  }
  for (guint i = 0; i < block->table->cells->len; i++) {
    const AusResultCell *cell = &g_array_index (block->table->cells, AusResultCell, i);
    g_variant_builder_add (&cells, "(msmsd)", cell->text, cell->shown, cell->number);
  }
  return g_variant_new (TABLE_FORM, block->key, &columns, &cells);
}

GBytes *
aus_frozen_pack_results (const GPtrArray *outcomes)
{
  GVariantBuilder results, tables;

  g_variant_builder_init (&results, G_VARIANT_TYPE (RESULTS_FORM));
  for (guint i = 0; i < outcomes->len; i++) {
    const AusOutcome *outcome = outcomes->pdata[i];
    g_autofree char *json = json_to_string (outcome->json, FALSE);
    g_autoptr (JsonNode) copy = json_from_string (json, NULL);
    /* Warnings may name patients. */
    if (JSON_NODE_HOLDS_OBJECT (copy))
      json_object_remove_member (json_node_get_object (copy), "warnings");

    g_autofree char *nameless = json_to_string (copy, FALSE);
    g_variant_builder_init (&tables, G_VARIANT_TYPE ("a" TABLE_FORM));
    for (guint k = 0; k < outcome->blocks->len; k++) {
      const AusBlock *block = outcome->blocks->pdata[k];
      if (block->table != NULL && !block->personal)
        g_variant_builder_add_value (&tables, pack_table (block));
    }
    g_variant_builder_add (&results, "(sssa" TABLE_FORM ")", aus_part_get_info (outcome->kind)->key,
                           outcome->finding->str, nameless, &tables);
  }
  return aus_pack (g_variant_builder_end (&results));
}

/* NULL where it is damaged. */
static AusResultTable *
unpack_table (GVariant *packed, const char **key)
{
  g_autoptr (AusResultTable) table = aus_result_table_new ();
  g_autoptr (GVariantIter) columns = NULL, cells = NULL;
  AusResultColumn column = { NULL };
  AusResultCell cell = { NULL };
  guint32 kind;

  g_variant_get (packed, "(&sa(msmsu)a(msmsd))", key, &columns, &cells);
  while (g_variant_iter_next (columns, "(m&sm&su)", &column.key, &column.title, &kind)) {
    column.kind = MIN (kind, AUS_CELL_REASON);
    aus_result_table_add_columns (table, &column, 1);
  }
  while (g_variant_iter_next (cells, "(m&sm&sd)", &cell.text, &cell.shown, &cell.number))
    aus_result_table_add_cells (table, &cell, 1);
  return table->columns->len > 0 && table->cells->len % table->columns->len == 0
             ? g_steal_pointer (&table)
             : NULL;
}

static gboolean
column_agrees (const AusTable *then, const AusTable *now, const char *name)
{
  guint n = aus_table_get_n_rows (then);
  g_autofree double *a = aus_column_dup_numbers (then, name),
                    *b = aus_column_dup_numbers (now, name);

  for (guint row = 0; row < n; row++)
    if (!aus_numbers_agree (a[row], b[row]))
      return FALSE;
  return TRUE;
}

/* Columns that were added since do not count, nor does a table that is only shown. */
static gboolean
table_agrees (const AusResultTable *stored, const AusBlock *block)
{
  g_autoptr (AusTable) then = aus_result_table_dup_data (stored);
  g_autoptr (AusTable) now = block != NULL ? aus_result_table_dup_data (block->table) : NULL;

  for (guint c = 0; c < stored->columns->len; c++) {
    const char *key = aus_result_table_get_column (stored, c)->key;
    if (key != NULL && (now == NULL || aus_table_get_n_rows (now) != aus_table_get_n_rows (then) ||
                        !column_agrees (then, now, key)))
      return FALSE;
  }
  return TRUE;
}

/* Counts the stored @tables that disagree; with @restore, puts all of them in place. −1 is damage.
 */
static int
match_tables (GVariant *tables, AusOutcome *outcome, gboolean restore)
{
  int n_others = 0;

  for (gsize i = 0; i < g_variant_n_children (tables); i++) {
    g_autoptr (GVariant) packed = g_variant_get_child_value (tables, i);
    const char *key;
    g_autoptr (AusResultTable) stored = unpack_table (packed, &key);
    AusBlock *block = (AusBlock *) aus_outcome_find_table (outcome, key);
    if (stored == NULL)
      return -1;
    n_others += !table_agrees (stored, block);
    if (restore && block == NULL) {
      block = g_new0 (AusBlock, 1);
      *block = (AusBlock){ g_strdup (key), g_strdup (key) };
      g_ptr_array_add (outcome->blocks, block);
    }
    if (restore) {
      g_clear_pointer (&block->table, aus_result_table_free);
      block->table = g_steal_pointer (&stored);
    }
  }
  return n_others;
}

gboolean
aus_frozen_hold (const AusFrozen *frozen, AusOutcome *outcome, GError **error)
{
  g_autoptr (GVariant) results = aus_unpack (frozen->results, RESULTS_FORM);

  if (results == NULL)
    return frozen->day == NULL || fail_damaged (error);
  for (gsize i = 0; i < g_variant_n_children (results); i++) {
    g_autoptr (GVariant) tables = NULL;
    const char *key, *finding, *text;
    g_variant_get_child (results, i, "(&s&s&s@*)", &key, &finding, &text, &tables);

    int n_others = g_str_equal (key, aus_part_get_info (outcome->kind)->key)
                       ? match_tables (tables, outcome, FALSE)
                       : 0;
    if (n_others == 0)
      continue;

    JsonNode *json =
        n_others > 0 && aus_json_is_shallow (text) ? json_from_string (text, NULL) : NULL;
    if (json == NULL)
      return fail_damaged (error);
    match_tables (tables, outcome, TRUE);
    g_string_assign (outcome->finding, finding);
    json_node_unref (outcome->json);
    outcome->json = json;
    g_ptr_array_add (
        outcome->warnings,
        g_strdup_printf (_ ("This version of Auscult computes some of these numbers otherwise. The "
                            "finding and the tables are as version %s froze them; the figures are "
                            "drawn anew from the frozen values."),
                         frozen->program));
  }
  return TRUE;
}

char *
aus_method_dup_text (const char *method)
{
  g_auto (GStrv) words = g_strsplit (method, " ", 3);

  return g_strv_length (words) == 3 ? g_strdup_printf (_ ("version %s (notch %s, smoother %s)"),
                                                       words[0], words[1], words[2])
                                    : g_strdup (method);
}

char *
aus_frozen_dup_text (const AusFrozen *frozen)
{
  if (frozen->day == NULL)
    return NULL;

  g_autofree char *day = aus_format_date (frozen->day),
                  *method = aus_method_dup_text (frozen->method);

  return g_strdup_printf (_ ("Frozen on %s by Auscult %s, with the method in %s."), day,
                          frozen->program, method);
}
