#include "aus-index-cells.h"

#include "aus-columns.h"
#include "aus-text.h"

char *
aus_index_dup_note (const AusIndex *index)
{
  return g_strjoin (" ", aus_translate (index->explanation), aus_translate (index->caveat), NULL);
}

void
aus_result_table_add_index (AusResultTable *table, const AusIndex *index)
{
  g_autofree char *heading = aus_column_dup_title (index->key);
  g_autofree char *note = aus_index_dup_note (index);

  aus_result_table_add_column (table, heading, note);
}

static int
count_digits (const AusIndex *index, double value)
{
  return index->flags & AUS_INDEX_COUNT ? 1 : fabs (value) < 1 ? 2 : 3;
}

char *
aus_index_format_bare (const AusIndex *index, double value)
{
  return aus_format_number (value, count_digits (index, value));
}

char *
aus_index_format_change (const AusIndex *index, double from, double to)
{
  double size = fmax (fabs (from), fabs (to));

  if (isnan (to - from) || from == to)
    return aus_format_number (to - from, 1);

  double step = fmin (pow (10, floor (log10 (size)) + 1 - count_digits (index, size)), 1);
  double steps = round ((to - from) / step);
  g_autofree char *number =
      aus_format_number (steps * step, steps == 0 ? 1 : (int) log10 (fabs (steps)) + 1);
  return g_strconcat (steps > 0 ? "+" : "", number, NULL);
}

void
aus_result_table_add_value (AusResultTable *table, const AusIndex *index, const AusValue *value,
                            int flag, const char *note)
{
  if (value == NULL || isnan (value->value)) {
    aus_result_table_add (table, "–",
                          value != NULL ? aus_translate (value->missing) : _ ("Not analysed yet"));
    return;
  }

  g_autofree char *number = aus_index_format_bare (index, value->value);
  const char *arrow = flag == 0 ? "" : flag > 0 ? "▲ " : "▼ ";
  g_autofree char *text = g_strconcat (arrow, number, value->provisional ? "*" : "", NULL);

  AUS_ADD_CELLS (table,
                 { text, .note = note, .mark = flag != 0 ? AUS_MARK_WARNING : AUS_MARK_NONE });
  if (value->provisional)
    aus_result_table_remark (table, _ ("* Rests on suggestions that nobody has accepted."));
  if (flag != 0)
    aus_result_table_remark (table, _ ("▲ ▼ Over or under the reference range."));
}
