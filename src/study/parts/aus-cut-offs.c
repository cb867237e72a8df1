/* ROC curves of single values, with their cut-offs. */

#include "aus-chart.h"
#include "aus-rank-tests.h"
#include "aus-roc.h"
#include "aus-run.h"
#include "aus-text.h"

static const char *
tell_cut_off (AusRun *run, const char *value, const AusRoc *roc)
{
  const char *unit = aus_column_get_unit (value);

  return aus_run_printf (run, "%s\u00a0%s%s%s", roc->lower ? "≤" : "≥",
                         aus_run_keep (run, aus_format_number (roc->cut_off, 4)),
                         *unit != '\0' ? "\u00a0" : "", unit);
}

static void
add_row (AusRun *run, AusResultTable *table, const char *value, const AusRoc *roc, AusTest test)
{
  AUS_ADD_CELLS (table, { value, aus_column_get_name (value) },
                 AUS_NUMBER (roc != NULL ? roc->n_cases : NAN),
                 AUS_NUMBER (roc != NULL ? roc->n_controls : NAN));
  aus_run_add_interval (run, table, AUS_CELL_STATISTIC, roc != NULL ? roc->area : AUS_NO_INTERVAL);
  AUS_ADD_CELLS (table, AUS_NUMBER (test.p),
                 { roc == NULL  ? NULL
                   : roc->lower ? "lower"
                                : "higher" },
                 { NULL, roc != NULL ? tell_cut_off (run, value, roc) : NULL,
                   roc != NULL ? roc->cut_off : NAN });
  aus_run_add_interval (run, table, AUS_CELL_STATISTIC,
                        roc != NULL ? roc->sensitivity : AUS_NO_INTERVAL);
  aus_run_add_interval (run, table, AUS_CELL_STATISTIC,
                        roc != NULL ? roc->specificity : AUS_NO_INTERVAL);
  AUS_ADD_CELLS (table, { test.reason });
}

static void
add_curve (AusRun *run, AusChart *chart, AusResultTable *points, guint series, const char *value,
           const AusRoc *roc)
{
  const char *name = aus_run_printf (run, "%s (%s)", aus_column_get_name (value),
                                     aus_run_number (run, AUS_CELL_STATISTIC, roc->area.value));
  double x = 1 - roc->specificity.value;

  aus_chart_add (chart, (AusSeries){ name, series, AUS_MARK_LINE, roc->false_positive,
                                     roc->true_positive, roc->n_points });
  if (run->values[1] == NULL)
    aus_chart_annotate (chart, x, roc->sensitivity.value, tell_cut_off (run, value, roc));
  else
    aus_chart_add (chart, (AusSeries){ NULL, series, AUS_MARK_POINTS, &x, &roc->sensitivity.value,
                                       1, .size = 1.4 });
  for (guint i = 0; i < roc->n_points; i++)
    AUS_ADD_CELLS (points, { value }, AUS_NUMBER (roc->thresholds[i]),
                   AUS_NUMBER (roc->true_positive[i]), AUS_NUMBER (1 - roc->false_positive[i]));
}

static void
begin_tables (AusRun *run, AusResultTable *table, AusResultTable *points)
{
  AUS_ADD_COLUMNS (table, { "value", _ ("Value") }, { "cases", _ ("Cases"), AUS_CELL_COUNT },
                   { "controls", _ ("Controls"), AUS_CELL_COUNT });
  aus_run_add_interval_columns (run, table, "auc", _ ("Area"));
  AUS_ADD_COLUMNS (table, { "p", "p", AUS_CELL_P }, { "cases_are" },
                   { "cut_off", _ ("Cut-off"), AUS_CELL_NUMBER });
  aus_run_add_interval_columns (run, table, "sensitivity", _ ("Sensitivity"));
  aus_run_add_interval_columns (run, table, "specificity", _ ("Specificity"));
  AUS_ADD_COLUMNS (table, { "reason", _ ("Note"), AUS_CELL_REASON });
  AUS_ADD_COLUMNS (points, { "value", _ ("Value") },
                   { "threshold", _ ("Cut-off"), AUS_CELL_NUMBER },
                   { "sensitivity", _ ("Sensitivity"), AUS_CELL_SHARE },
                   { "specificity", _ ("Specificity"), AUS_CELL_SHARE });
}

gboolean
aus_run_roc (AusRun *run, GError **error)
{
  g_auto (AusGrouping) grouping = { NULL };

  if (!aus_grouping_init (&grouping, run, error))
    return FALSE;

  const AusLevels *levels = grouping.levels;
  const char *sides =
      levels->n >= 2 ? aus_run_printf (run, _ ("Controls: %s. Cases: %s."), levels->names[0],
                                       aus_run_keep (run, g_strjoinv ("; ", levels->names + 1)))
                     : NULL;
  const char *reason = AUS_REASON_FEW_GROUPS;
  g_autofree int *cases = g_new (int, levels->n_rows + 1);
  g_autoptr (GString) found = g_string_new (NULL);
  AusBlock *table = aus_run_add_table (run, "areas", _ ("Areas and cut-offs"), sides),
           *points = aus_run_add_table (run, "curves", _ ("Points of the curves"), NULL);
  AusChart *chart = aus_chart_new ((AusAxis){ -0.01, 1.01, _ ("1 − specificity") },
                                   (AusAxis){ -0.01, 1.01, _ ("Sensitivity") });

  begin_tables (run, table->table, points->table);
  aus_chart_make_square (chart);
  points->hidden = TRUE;
  run->outcome->main_table = table;
  aus_chart_add (chart, (AusSeries){ NULL, AUS_N_SERIES_COLORS - 1, AUS_MARK_HAIRLINE,
                                     (double[]){ 0, 1 }, (double[]){ 0, 1 }, 2 });
  for (guint row = 0; row < levels->n_rows; row++)
    cases[row] = MIN (levels->of_row[row], 1);
  for (guint v = 0; run->values[v] != NULL; v++) {
    g_autofree double *values = aus_column_dup_numbers (grouping.units, run->values[v]);
    AusGrouped data = { values, cases, levels->n_rows, 2 };
    AusTest test = aus_mann_whitney (&data, 1, 0);
    g_autoptr (AusRoc) roc = test.reason == NULL ? aus_roc_new (&data) : NULL;
    if (roc != NULL && MIN (roc->n_cases, roc->n_controls) < run->study->min_group) {
      test = aus_test_refused (test.n, AUS_REASON_SMALL_GROUP);
      g_clear_pointer (&roc, aus_roc_free);
    }
    add_row (run, table->table, run->values[v], roc, test);
    if (roc == NULL) {
      reason = test.reason;
      continue;
    }
    add_curve (run, chart, points->table, v, run->values[v], roc);
    g_string_append_printf (g_string_append (found, found->len > 0 ? " " : ""),
                            _ ("%s: area %s, Mann–Whitney %s; at %s, sensitivity %.0f\u00a0%% and "
                               "specificity %.0f\u00a0%%."),
                            aus_column_get_name (run->values[v]),
                            aus_run_interval (run, AUS_CELL_STATISTIC, roc->area),
                            aus_run_p (run, test.p), tell_cut_off (run, run->values[v], roc),
                            100 * roc->sensitivity.value, 100 * roc->specificity.value);
  }

  g_autoptr (AusFigure) figure = aus_chart_finish (chart, _ ("ROC curves, with their areas"));

  if (found->len > 0) {
    aus_figure_describe (figure, found->str);
    aus_run_add_figure (run, "roc", g_steal_pointer (&figure), 40, sides);
    aus_run_find (run, "%s %s", sides, found->str);
    aus_run_warn (run, _ ("The direction and the cut-off were chosen on these same patients, so "
                          "they will do less well on others."));
  } else {
    aus_run_find (run, _ ("The groups could not be compared: %s."), _ (reason));
  }
  aus_run_nest_values (run, "areas", NULL);
  aus_run_explain (run,
                   _ ("The area under the ROC curve has DeLong’s interval on the logit scale, and "
                      "the p of the Mann–Whitney test. The cut-off is the value with the largest "
                      "sum of sensitivity and specificity, which have Wilson’s intervals."));
  return TRUE;
}
