/* Norms as in Ellington et al. (2014): percentiles by site, and regressions on age and size. */
#include "aus-contrast.h"
#include "aus-reference.h"
#include "aus-regress.h"

static void
add_anovas (AusRun *run, const AusGrouping *grouping, const GPtrArray *contrasts)
{
  AusResultTable *table =
      aus_run_add_table (run, "tests", _ ("All groups together, and ANOVA between them"), NULL)
          ->table;
  g_autofree AusTest *tests = g_new (AusTest, contrasts->len);

  AUS_ADD_COLUMNS (table, { "value", _ ("Value") }, { "n", "n", AUS_CELL_COUNT },
                   { "mean", _ ("Mean"), AUS_CELL_NUMBER },
                   { "p5", _ ("5th percentile"), AUS_CELL_NUMBER },
                   { "p95", _ ("95th percentile"), AUS_CELL_NUMBER },
                   { "anova_f", "F", AUS_CELL_STATISTIC }, { "anova_p", "p", AUS_CELL_P });
  aus_run_add_interval_columns (run, table, "eta2", "η²");
  AUS_ADD_COLUMNS (table, { "reason", _ ("Note"), AUS_CELL_REASON });
  for (guint v = 0; v < contrasts->len; v++) {
    const AusContrast *contrast = g_ptr_array_index (contrasts, v);
    g_autofree double *values = aus_column_dup_numbers (grouping->units, contrast->key);
    AusMoments all = aus_sample_summarize (values, grouping->levels->n_rows);

    if (all.n < run->study->min_group)
      all.mean = all.p5 = all.p95 = NAN;
    tests[v] = contrast->anova;
    AUS_ADD_CELLS (table, { contrast->key, aus_run_title (run, contrast->key) }, AUS_NUMBER (all.n),
                   AUS_NUMBER (all.mean), AUS_NUMBER (all.p5), AUS_NUMBER (all.p95),
                   AUS_NUMBER (tests[v].statistic), AUS_NUMBER (tests[v].p));
    aus_run_add_interval (run, table, AUS_CELL_STATISTIC, contrast->eta2);
    AUS_ADD_CELLS (table, { tests[v].reason });
  }
  aus_run_find_differences (run, run->values, tests);
}

static void
add_percentiles (AusRun *run, const AusGrouping *grouping)
{
  g_autoptr (GPtrArray) contrasts = aus_contrasts_new (run, grouping);
  g_autoptr (GPtrArray) panels = g_ptr_array_new ();
  gboolean small = FALSE;

  for (guint v = 0; grouping->levels->n > 0 && v < contrasts->len; v++) {
    const AusContrast *contrast = g_ptr_array_index (contrasts, v);

    g_ptr_array_add (
        panels, aus_contrast_new_figure (run, grouping, contrast, _ ("ANOVA"), &contrast->anova,
                                         aus_run_effect (run, "η²", contrast->eta2), TRUE));
  }
  aus_contrasts_add_panels (
      run, grouping, "percentiles", _ ("Means and percentiles"), panels,
      _ ("The mean with the 5th and 95th percentiles, over one point a unit."));
  run->outcome->main_table = aus_contrasts_add_summary (run, grouping, contrasts);
  add_anovas (run, grouping, contrasts);
  for (guint g = 0; g < grouping->levels->n; g++)
    small |= grouping->levels->counts[g] < AUS_REFERENCE_MIN_PATIENTS;
  if (small)
    aus_run_warn (run,
                  _ ("In a group of fewer than %d, the 5th and 95th percentiles are little more "
                     "than the extremes."),
                  AUS_REFERENCE_MIN_PATIENTS);
  aus_run_explain (run, _ ("Percentiles are interpolated linearly. The groups’ means were compared "
                           "by one-way ANOVA."));
}

gboolean
aus_run_norms (AusRun *run, GError **error)
{
  g_auto (AusGrouping) grouping = { NULL };
  g_autofree const char **known = g_new0 (const char *, aus_names_count (run->on) + 1);
  g_autofree const char **unknown = g_new0 (const char *, aus_names_count (run->on) + 1);

  if (!aus_grouping_init (&grouping, run, error))
    return FALSE;
  add_percentiles (run, &grouping);

  /* Few libraries know every height and weight; the other predictors are still of use. */
  for (guint i = 0; run->on[i] != NULL; i++) {
    int column = aus_table_find_column (grouping.units, run->on[i]);
    const char **list =
        aus_column_get_content (grouping.units, column) != AUS_CONTENT_EMPTY ? known : unknown;

    list[aus_names_count (list)] = run->on[i];
  }
  if (unknown[0] != NULL)
    aus_run_warn (run, _ ("Not known for anyone, and left out of the regressions: %s."),
                  aus_run_list_columns (run, unknown));
  if (known[0] != NULL) {
    if (!aus_run_add_regressions (run, known, error))
      return FALSE;
    aus_run_add_trends (run, known);
    aus_run_nest_values (run, "tests", "summary", "fits", "coefficients", "predictions", "trends",
                         NULL);
  } else {
    aus_run_nest_values (run, "tests", "summary", NULL);
  }
  return TRUE;
}
