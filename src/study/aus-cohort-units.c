/* From a cohort's recordings to the units that are compared. */
#include "aus-cohort.h"

#include "aus-columns.h"
#include "aus-sample.h"
#include "aus-words.h"

typedef struct {
  int patient, level;
  guint row;
} Member;

static int
compare_members (const void *first, const void *second)
{
  const Member *a = first, *b = second;

  if (a->patient != b->patient)
    return a->patient - b->patient;
  return a->level != b->level ? a->level - b->level : (int) a->row - (int) b->row;
}

static void
reduce_cell (const AusTable *from, const Member *members, guint n, guint column, double *scratch,
             AusTable *to, guint unit)
{
  const char *text = NULL;
  gboolean agree = TRUE;

  for (guint i = 0; i < n; i++) {
    const char *other = aus_table_get_text (from, members[i].row, column);

    scratch[i] = aus_table_get_number (from, members[i].row, column);
    text = text != NULL ? text : other;
    agree = agree && (other == NULL || aus_words_same_but_case (text, other));
  }
  aus_table_set (to, unit, column, agree ? text : NULL,
                 n > 1 ? aus_sample_summarize (scratch, n).median : scratch[0]);
}

AusTable *
aus_cohort_dup_units (const AusCohort *cohort, const char *const *apart)
{
  const AusTable *table = cohort->recordings;

  if (cohort->filter->unit == AUS_UNIT_RECORDING || cohort->filter->patient_column == NULL)
    return aus_table_ref (table);

  guint n_rows = aus_table_get_n_rows (table), n_columns = aus_table_get_n_columns (table);
  int recording = aus_table_find_column (table, "recording_id");
  int channel = aus_table_find_column (table, "channel");
  g_autoptr (AusLevels) levels = aus_levels_new_crossed (table, apart);
  g_autofree Member *members = g_new (Member, n_rows + 1);
  g_autofree double *scratch = g_new0 (double, n_rows + 1);
  AusTable *units = aus_table_new ();

  for (guint column = 0; column < n_columns; column++)
    aus_table_add_column (units, aus_table_get_column_name (table, column));
  for (guint row = 0; row < n_rows; row++)
    members[row] = (Member){ cohort->patients[row], levels->of_row[row], row };
  qsort (members, n_rows, sizeof (Member), compare_members);
  for (guint first = 0, end = 0; first < n_rows; first = end) {
    guint unit = aus_table_add_row (units);

    while (end < n_rows && members[end].patient == members[first].patient &&
           members[end].level == members[first].level)
      end++;
    for (int column = 0; column < (int) n_columns; column++)
      reduce_cell (table, &members[first],
                   column == recording || column == channel ? 1 : end - first, column, scratch,
                   units, unit);
    /* Rows that lack one of the columns @apart must not join a group through their fellows. */
    for (guint i = 0; members[first].level < 0 && apart != NULL && apart[i] != NULL; i++)
      if (aus_table_find_column (units, apart[i]) >= 0)
        aus_table_set_text (units, unit, aus_table_find_column (units, apart[i]), NULL);
  }
  return units;
}
