#include "aus-range-tables.h"

#include "aus-catalog.h"
#include "aus-columns.h"
#include "aus-text.h"

AusResultTable *
aus_range_set_dup_table (const AusRangeSet *set)
{
  AusResultTable *table = aus_result_table_new ();

  AUS_ADD_COLUMNS (table, { "index", _ ("Index") }, { "n", _ ("Patients"), AUS_CELL_COUNT },
                   { "p5", _ ("5th percentile"), AUS_CELL_NUMBER },
                   { "median", _ ("Median"), AUS_CELL_NUMBER },
                   { "p95", _ ("95th percentile"), AUS_CELL_NUMBER });
  for (guint i = 0; i < aus_catalog_get_count (); i++) {
    const char *key = aus_catalog_get (i)->key;
    const AusRange *range = g_hash_table_lookup (set->ranges, key);
    g_autofree char *title = aus_column_dup_title (key);

    if (range != NULL)
      AUS_ADD_CELLS (table, { key, title }, AUS_NUMBER (range->n_patients), AUS_NUMBER (range->low),
                     AUS_NUMBER (range->middle), AUS_NUMBER (range->high));
  }
  return table;
}

static void
add_row (AusTable *table, const AusRangeSet *set, const char *key, const AusRange *range)
{
  const AusResultCell cells[] = {
    { set->origin, NULL, NAN },     { set->device, NULL, NAN }, { set->filter_mode, NULL, NAN },
    AUS_NUMBER (set->from_age),     AUS_NUMBER (set->to_age),   { key, NULL, NAN },
    AUS_NUMBER (range->n_patients), AUS_NUMBER (range->low),    AUS_NUMBER (range->middle),
    AUS_NUMBER (range->high),
  };
  guint row = aus_table_add_row (table);

  for (guint column = 0; column < G_N_ELEMENTS (cells); column++)
    aus_table_set (table, row, column, cells[column].text, cells[column].number);
}

AusTable *
aus_range_sets_to_table (const GPtrArray *sets)
{
  static const char *const columns[] = { "origin", "device", "filter_mode", "from_age", "to_age",
                                         "index",  "n",      "p5",          "median",   "p95" };
  AusTable *table = aus_table_new ();

  for (guint i = 0; i < G_N_ELEMENTS (columns); i++)
    aus_table_add_column (table, columns[i]);
  for (guint s = 0; s < sets->len; s++) {
    const AusRangeSet *set = g_ptr_array_index (sets, s);

    for (guint i = 0; i < aus_catalog_get_count (); i++) {
      const AusRange *range = g_hash_table_lookup (set->ranges, aus_catalog_get (i)->key);

      if (range != NULL)
        add_row (table, set, aus_catalog_get (i)->key, range);
    }
  }
  return table;
}
