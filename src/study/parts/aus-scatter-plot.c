/* Any values against another, coloured by group. */

#include "aus-scatter.h"
#include "aus-subgroups.h"

/* Adds the correlation within one group, or for −1 within all, and returns it in words. */
static const char *
add_row (AusRun *run, AusResultTable *table, const AusLevels *levels, int group, const char *value,
         const double *x, const double *y)
{
  AusTest test = aus_correlate_within (x, y, levels->n_rows, group >= 0 ? levels->of_row : NULL,
                                       group, NULL, 0);
  AusInterval rho = aus_effect_rho (test.statistic, test.n);

  AUS_ADD_CELLS (table, { value, aus_column_get_name (value) },
                 { group >= 0 ? levels->keys[group] : "all",
                   group >= 0 ? levels->names[group] : C_ ("group", "All") },
                 AUS_NUMBER (test.n));
  aus_run_add_interval (run, table, AUS_CELL_STATISTIC, rho);
  AUS_ADD_CELLS (table, AUS_NUMBER (test.p), { test.reason });
  if (test.reason != NULL)
    return _ (test.reason);
  return aus_run_printf (run, "Spearman %s, %s, n\u00a0=\u00a0%u", aus_run_effect (run, "ρ", rho),
                         aus_run_p (run, test.p), test.n);
}

gboolean
aus_run_scatter (AusRun *run, GError **error)
{
  g_auto (AusGrouping) grouping = { NULL };
  g_autoptr (GPtrArray) panels = g_ptr_array_new ();
  g_autoptr (AusResultTable) table = aus_result_table_new ();

  aus_run_drop_empty_grouping (run);
  if (!aus_grouping_init (&grouping, run, error))
    return FALSE;

  AusLevels *levels = grouping.levels;
  guint n_lacking = 0;
  const char *across = aus_column_get_name (run->with[0]);
  g_autofree double *x = aus_column_dup_numbers (grouping.units, run->with[0]);

  for (guint row = 0; row < levels->n_rows; row++) {
    if (levels->of_row[row] >= 0 && isnan (x[row])) {
      levels->counts[levels->of_row[row]]--;
      levels->of_row[row] = -1;
      n_lacking++;
    }
    x[row] = levels->of_row[row] >= 0 ? x[row] : NAN;
  }
  if (n_lacking > 0)
    aus_run_warn (run, _ ("Left out for want of a value of “%s”: %s."), across,
                  aus_run_count_units (run, n_lacking));
  aus_run_note_units (run, grouping.units, levels);
  AUS_ADD_COLUMNS (table, { "value", _ ("Value") }, { "group", _ ("Group") },
                   { "n", "n", AUS_CELL_COUNT });
  aus_run_add_interval_columns (run, table, "rho", "ρ");
  AUS_ADD_COLUMNS (table, { "p", "p", AUS_CELL_P }, { "reason", _ ("Note"), AUS_CELL_REASON });
  for (guint v = 0; run->values[v] != NULL; v++) {
    g_autofree double *y = aus_column_dup_numbers (grouping.units, run->values[v]);
    const char *name = aus_column_get_name (run->values[v]),
               *overall = add_row (run, table, levels, -1, run->values[v], x, y);
    gboolean any = FALSE;
    for (int g = 0; levels->n > 1 && g < (int) levels->n; g++)
      add_row (run, table, levels, g, run->values[v], x, y);
    aus_run_find (run, _ ("%s against %s: %s."), name, across, overall);
    for (guint row = 0; row < levels->n_rows; row++)
      any |= isfinite (x[row] + y[row]) != 0;
    if (!any)
      continue;
    g_ptr_array_add (panels,
                     aus_scatter_figure_new ((AusScatter){ grouping.points, x, y,
                                                           aus_run_title (run, run->with[0]),
                                                           aus_run_title (run, run->values[v]) },
                                             name));
    aus_figure_describe (panels->pdata[panels->len - 1], overall);
  }
  aus_run_add_panels (run, "scatter", _ ("Scatter plots"), panels, panels->len > 1 ? 2 : 1,
                      panels->len > 1 ? 26 : 40, NULL);

  AusBlock *block = aus_run_add_table (
      run, "correlations", aus_run_printf (run, _ ("Correlations with %s"), across), NULL);

  aus_result_table_free (block->table);
  block->table = g_steal_pointer (&table);
  run->outcome->main_table = block;
  aus_run_nest_values (run, "correlations", "correlations", NULL);
  aus_run_explain (run, _ ("Spearman’s ρ was computed over all groups and within each, with an "
                           "uncorrected p from the t distribution."));
  aus_run_explain (
      run, _ ("The interval of ρ comes from Fisher’s z, with the variance of Bonett and Wright."));
  return TRUE;
}
