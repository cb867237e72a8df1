#include "aus-span-table.h"

#include "aus-columns.h"
#include "aus-equalizing.h"
#include "aus-filtered-rows.h"

/* Copies all that is no result. */
static guint
add_row (AusTable *table, const AusTable *recordings, guint from, const gboolean *results)
{
  guint row = aus_table_add_row (table);

  for (guint c = 0; c < aus_table_get_n_columns (recordings); c++)
    if (!results[c])
      aus_table_set (table, row, c, aus_table_get_text (recordings, from, c),
                     aus_table_get_number (recordings, from, c));
  aus_table_set_number (table, row, aus_table_ensure_column (table, AUS_SPAN_COLUMN), from);
  return row;
}

static void
add_spans (AusTable *table, const AusTable *recordings, guint from, const gboolean *results,
           const GArray *measured)
{
  g_autoptr (AusTable) spans = aus_rows_to_table (measured);
  guint first = aus_table_get_n_rows (table);

  for (guint row = 0; row < measured->len; row++)
    add_row (table, recordings, from, results);
  for (guint c = 0; c < aus_table_get_n_columns (spans); c++) {
    guint column = aus_table_ensure_column (table, aus_table_get_column_name (spans, c));
    for (guint row = 0; row < measured->len; row++)
      aus_table_set (table, first + row, column, aus_table_get_text (spans, row, c),
                     aus_table_get_number (spans, row, c));
  }
}

AusTable *
aus_span_table_new (AusLibrary *library, const AusStudy *study, const AusTable *recordings,
                    const AusProgress *progress, GError **error)
{
  g_autoptr (GArray) rows = aus_filtered_rows_new ();
  g_autofree gint64 *tags = aus_column_dup_tags (recordings);
  g_autofree gboolean *results = g_new (gboolean, aus_table_get_n_columns (recordings) + 1);
  int excluded = aus_table_find_column (recordings, "excluded");

  for (guint row = 0; row < aus_table_get_n_rows (recordings); row++) {
    const AusEqualizer *equalizer = aus_equalizers_find (study->equalizers, recordings, row);
    g_array_append_vals (rows,
                         &(AusFilteredRow){ row, tags[row],
                                            study->filter->unit == AUS_UNIT_BREATH ? AUS_ASK_BREATHS
                                                                                   : AUS_ASK_LABELS,
                                            equalizer != NULL ? equalizer->gains_db : NULL,
                                            study->filter->provisional },
                         1);
  }
  if (!aus_filtered_rows_measure (library, rows, AUS_SELECTION_GROUPS, progress, error))
    return NULL;

  AusTable *table = aus_table_new ();

  for (guint c = 0; c < aus_table_get_n_columns (recordings); c++) {
    const char *name = aus_table_get_column_name (recordings, c);
    aus_table_add_column (table, name);
    results[c] = aus_catalog_lookup (name) != NULL || g_str_has_prefix (name, "class_") ||
                 g_str_has_prefix (name, "p_");
  }
  aus_table_ensure_column (table, "kind");
  aus_table_ensure_column (table, "sound");
  for (guint row = 0; row < rows->len; row++) {
    const GArray *spans = g_array_index (rows, AusFilteredRow, row).spans;
    if (spans != NULL && spans->len > 0) {
      add_spans (table, recordings, row, results, spans);
    } else {
      guint added = add_row (table, recordings, row, results);
      if (*aus_column_get_text (recordings, row, excluded) == '\0')
        aus_table_set_text (table, added, excluded, "no labels");
    }
  }
  return table;
}
