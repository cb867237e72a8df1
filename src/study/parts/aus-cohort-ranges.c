/* The reference ranges of a cohort's healthy patients. */

#include "aus-range-tables.h"
#include "aus-run.h"

/* The cohort's rows under the diagnoses that they had before pooling: only those tell health. */
static AusTable *
dup_unpooled (const AusRun *run)
{
  AusTable *rows = aus_columns_select (run->cohort->recordings, NULL, NULL);
  int column = aus_table_find_column (rows, "diagnosis");

  for (guint row = 0, n = 0; column >= 0 && row < aus_table_get_n_rows (run->table); row++)
    if (run->cohort->step_of_row[row] < 0)
      aus_table_set_text (rows, n++, column, aus_table_get_text (run->table, row, column));
  return rows;
}

gboolean
aus_run_ranges (AusRun *run, GError **error)
{
  g_autoptr (AusTable) rows = dup_unpooled (run);
  g_autoptr (GPtrArray) sets = aus_range_sets_new (rows);
  AusBlock *census = aus_run_add_table (run, "census", _ ("Healthy Patients by Device"), NULL);
  JsonArray *all = json_array_new ();

  aus_result_table_free (census->table);
  census->table = aus_range_sets_dup_census (rows);
  run->outcome->main_table = census;
  json_object_set_array_member (run->json, "sets", all);
  for (guint i = 0; i < sets->len; i++) {
    AusBlock *block =
        aus_run_add_table (run, aus_run_printf (run, "set-%u", i + 1),
                           aus_run_keep (run, aus_range_set_dup_name (sets->pdata[i])), NULL);
    JsonObject *set = json_object_new ();
    aus_result_table_free (block->table);
    block->table = aus_range_set_dup_table (sets->pdata[i]);
    json_object_set_string_member (set, "name", block->title);
    json_object_set_array_member (set, "ranges", aus_result_table_to_json (block->table, NULL));
    json_array_add_object_element (all, set);
  }
  if (sets->len > 0)
    aus_run_find (run, _ ("Sets of ranges, by device, mode and age: %u."), sets->len);
  else
    aus_run_find (run, _ ("A range needs %d healthy patients on one device and mode."),
                  AUS_REFERENCE_MIN_PATIENTS);
  aus_run_explain (run, _ ("Ranges are the 5th to 95th percentiles over the recordings of the "
                           "cohort’s healthy patients, weighted to give each patient the same say, "
                           "without recordings of poor quality or over the trachea."));
  return TRUE;
}
