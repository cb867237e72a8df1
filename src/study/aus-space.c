#include "aus-space.h"

#include "aus-columns.h"
#include "aus-significance.h"

#define LEAST_UNITS 3

static void
sort_columns (AusSpace *space, const AusTable *units, const char *const *columns,
              const AusLevels *groups)
{
  g_autoptr (GStrvBuilder) used = g_strv_builder_new ();
  g_autoptr (GStrvBuilder) unused = g_strv_builder_new ();

  for (guint c = 0; columns[c] != NULL; c++) {
    g_autofree double *values = aus_column_dup_numbers (units, columns[c]);

    for (guint row = 0; row < groups->n_rows; row++)
      values[row] = groups->of_row[row] >= 0 ? values[row] : NAN;

    AusMoments summary = aus_sample_summarize (values, groups->n_rows);
    g_strv_builder_add (summary.n >= LEAST_UNITS && summary.max > summary.min ? used : unused,
                        columns[c]);
  }
  space->columns = g_strv_builder_end (used);
  space->unused = g_strv_builder_end (unused);
  space->n_columns = g_strv_length (space->columns);
}

static void
gather_complete (AusSpace *space, const AusTable *units, const AusLevels *groups)
{
  guint width = space->n_columns;
  g_autofree int *positions = g_new (int, width + 1);

  for (guint c = 0; c < width; c++)
    positions[c] = aus_table_find_column (units, space->columns[c]);
  for (guint row = 0; row < groups->n_rows; row++) {
    double *z = &space->z[(gsize) space->n * width];
    gboolean complete = groups->of_row[row] >= 0;

    for (guint c = 0; complete && c < width; c++) {
      z[c] = aus_column_get_number (units, row, positions[c]);
      complete = !isnan (z[c]);
    }
    if (complete) {
      space->rows[space->n] = row;
      space->groups[space->n++] = groups->of_row[row];
    }
  }
}

AusSpace *
aus_space_new (const AusTable *units, const char *const *columns, const AusLevels *groups)
{
  AusSpace *space = g_new0 (AusSpace, 1);

  sort_columns (space, units, columns, groups);
  space->rows = g_new (guint, groups->n_rows + 1);
  space->groups = g_new (int, groups->n_rows + 1);
  space->z = g_new0 (double, (gsize) groups->n_rows * space->n_columns + 1);
  space->means = g_new (double, space->n_columns + 1);
  space->deviations = g_new (double, space->n_columns + 1);
  gather_complete (space, units, groups);
  if (space->n < LEAST_UNITS || space->n_columns == 0) {
    space->reason = space->n < LEAST_UNITS ? AUS_REASON_FEW_VALUES
                                           : N_ ("no column has three values that differ");
    return space;
  }

  g_autofree double *column = g_new (double, space->n);
  for (guint c = 0; c < space->n_columns; c++) {
    for (guint i = 0; i < space->n; i++)
      column[i] = space->z[(gsize) i * space->n_columns + c];

    AusMoments summary = aus_sample_summarize (column, space->n);
    space->means[c] = summary.mean;
    space->deviations[c] = summary.sd * sqrt ((space->n - 1.0) / space->n);
  }
  if (aus_sample_standardize (space->z, space->n, space->n_columns) >= 0)
    space->reason = AUS_REASON_CONSTANT;
  else
    space->pca = aus_pca_new (space->z, space->n, space->n_columns);
  return space;
}

void
aus_space_free (AusSpace *space)
{
  g_strfreev (space->columns);
  g_strfreev (space->unused);
  g_free (space->rows);
  g_free (space->groups);
  g_free (space->z);
  g_free (space->means);
  g_free (space->deviations);
  g_clear_pointer (&space->pca, aus_pca_free);
  g_free (space);
}

gboolean
aus_space_locate (const AusSpace *space, const AusTable *table, guint row, double *z)
{
  for (guint c = 0; c < space->n_columns; c++) {
    z[c] = (aus_column_get_number (table, row, aus_table_find_column (table, space->columns[c])) -
            space->means[c]) /
           space->deviations[c];
    if (!isfinite (z[c]))
      return FALSE;
  }
  return TRUE;
}

static double *
dup_scores (const AusSpace *space, guint n_rows, guint component)
{
  double *scores = g_new (double, n_rows + 1);

  for (guint row = 0; row < n_rows; row++)
    scores[row] = NAN;
  for (guint i = 0; i < space->n; i++)
    scores[space->rows[i]] =
        aus_pca_score (space->pca, &space->z[(gsize) i * space->n_columns], component);
  return scores;
}

static char *
dup_axis_title (const AusSpace *space, guint component)
{
  return g_strdup_printf (_ ("Component %u (%.1f %% of the variance)"), component + 1,
                          100 * space->pca->explained[component]);
}

AusFigure *
aus_space_figure_new (const AusSpace *space, const AusPoints *points, const char *mark,
                      const double *mark_z, const char *title)
{
  g_return_val_if_fail (space->pca != NULL && space->n_columns >= 2, NULL);

  g_autofree double *x = dup_scores (space, points->n, 0);
  g_autofree double *y = dup_scores (space, points->n, 1);
  g_autofree char *x_title = dup_axis_title (space, 0);
  g_autofree char *y_title = dup_axis_title (space, 1);
  AusScatter scatter = { points, x, y, x_title, y_title, TRUE, mark };

  if (mark != NULL) {
    scatter.mark_x = aus_pca_score (space->pca, mark_z, 0);
    scatter.mark_y = aus_pca_score (space->pca, mark_z, 1);
  }
  return aus_scatter_figure_new (scatter, title);
}
