/* How each value moves with each characteristic alone. */

#include "aus-chart.h"
#include "aus-contrast.h"
#include "aus-linear-model.h"
#include "aus-regress.h"

#define COVERAGE 0.95
#define N_CURVE_POINTS 41
#define MOST_CATEGORIES 8

static AusFigure *
new_curve (AusRun *run, const AusPoints *points, const double *x, const double *y,
           const AusRegression *fit, AusMoments span, const char *across, const char *value)
{
  AusChart *chart = aus_chart_new ((AusAxis){ .title = aus_run_title (run, across) },
                                   (AusAxis){ .title = aus_run_title (run, value) });
  double xs[N_CURVE_POINTS], middle[N_CURVE_POINTS], low[N_CURVE_POINTS], high[N_CURVE_POINTS],
      margin;

  for (guint i = 0; i < N_CURVE_POINTS; i++) {
    xs[i] = span.min + (span.max - span.min) * i / (N_CURVE_POINTS - 1);
    middle[i] = aus_regression_predict (
        fit, (double[]){ xs[i] - span.mean, pow (xs[i] - span.mean, 2) }, COVERAGE, &margin);
    low[i] = middle[i] - margin;
    high[i] = middle[i] + margin;
  }
  aus_chart_add (chart, (AusSeries){ NULL, 0, AUS_MARK_AREA, xs, low, N_CURVE_POINTS, high });
  aus_chart_add (chart, (AusSeries){ NULL, 0, AUS_MARK_LINE, xs, middle, N_CURVE_POINTS });
  aus_chart_add (chart,
                 (AusSeries){ NULL, 0, AUS_MARK_POINTS, x, y, points->n, .tags = points->tags,
                              .notes = (AusNames) points->notes, .size = 0.7 });
  return aus_chart_finish (chart, aus_run_printf (run, "%s · %s", aus_column_get_name (value),
                                                  aus_column_get_name (across)));
}

/* Adds the row of a numeric predictor, and returns its panel or NULL. */
static AusFigure *
add_trend (AusRun *run, AusResultTable *table, const AusTable *units, const AusPoints *points,
           const char *value, const char *across)
{
  g_autofree double *x = aus_column_dup_numbers (units, across),
                    *y = aus_column_dup_numbers (units, value);
  g_autofree double *terms = g_new0 (double, 2 * (gsize) points->n + 1);

  for (guint i = 0; i < points->n; i++)
    x[i] = isnan (y[i]) ? NAN : x[i];

  AusMoments span = aus_sample_summarize (x, points->n);

  for (gsize i = 0; i < points->n; i++) {
    terms[2 * i] = x[i] - span.mean;
    terms[2 * i + 1] = pow (x[i] - span.mean, 2);
  }

  g_autoptr (AusRegression) line = aus_regression_new (x, y, points->n, 1),
                            curve = aus_regression_new (terms, y, points->n, 2);
  AusInterval r = aus_effect_pearson (
      line->overall.reason == NULL ? copysign (sqrt (line->r2), line->coefficients[1].estimate)
                                   : NAN,
      span.n);

  AUS_ADD_CELLS (table, { value, aus_column_get_name (value) },
                 { across, aus_column_get_name (across) }, AUS_NUMBER (span.n));
  aus_run_add_interval (run, table, AUS_CELL_STATISTIC, r);
  AUS_ADD_CELLS (table, AUS_NUMBER (line->overall.p), AUS_NUMBER (curve->adjusted_r2),
                 { curve->overall.reason });
  if (curve->overall.reason != NULL)
    return NULL;

  AusFigure *figure = new_curve (run, points, x, y, curve, span, across, value);

  aus_figure_describe (figure,
                       aus_run_printf (run, _ ("%s, adjusted R²\u00a0=\u00a0%s, n\u00a0=\u00a0%u"),
                                       aus_run_effect (run, "r", r),
                                       aus_run_number (run, AUS_CELL_STATISTIC, curve->adjusted_r2),
                                       span.n));
  return figure;
}

static AusFigure *
new_boxes (AusRun *run, AusTable *units, const char *value, const char *across)
{
  g_auto (AusGrouping) grouping = { aus_table_ref (units), aus_levels_new (units, across) };

  if (grouping.levels->n > MOST_CATEGORIES)
    return NULL;
  grouping.points = aus_points_new (units, run->cohort->filter->patient_column, grouping.levels);

  g_autoptr (AusContrast) contrast = aus_contrast_new (run, &grouping, value);

  return contrast->kruskal.n == 0
             ? NULL
             : aus_contrast_new_figure (run, &grouping, contrast, _ ("ANOVA"), &contrast->anova,
                                        aus_run_effect (run, "η²", contrast->eta2), FALSE);
}

void
aus_run_add_trends (AusRun *run, AusNames predictors)
{
  g_autoptr (AusTable) units = aus_cohort_dup_units (run->cohort, NULL);
  g_autoptr (AusLevels) all = aus_levels_new_crossed (units, NULL);
  g_autoptr (AusPoints) points = aus_points_new (units, run->cohort->filter->patient_column, all);
  g_autoptr (GPtrArray) panels = g_ptr_array_new ();
  AusResultTable *table =
      aus_run_add_table (run, "trends", _ ("Each value against each characteristic"), NULL)->table;

  AUS_ADD_COLUMNS (table, { "value", _ ("Value") }, { "term", _ ("Against") },
                   { "n", "n", AUS_CELL_COUNT });
  aus_run_add_interval_columns (run, table, "r", "r");
  AUS_ADD_COLUMNS (table, { "p", "p", AUS_CELL_P },
                   { "quadratic_adjusted_r2", _ ("Adjusted R² of a parabola"), AUS_CELL_SHARE },
                   { "reason", _ ("Note"), AUS_CELL_REASON });
  for (guint v = 0; run->values[v] != NULL; v++) {
    for (guint p = 0; predictors[p] != NULL; p++) {
      AusFigure *panel =
          aus_column_get_content (units, aus_table_find_column (units, predictors[p])) ==
                  AUS_CONTENT_TEXT
              ? new_boxes (run, units, run->values[v], predictors[p])
              : add_trend (run, table, units, points, run->values[v], predictors[p]);
      if (panel != NULL)
        g_ptr_array_add (panels, panel);
    }
  }
  aus_run_add_panels (run, "trends", _ ("Each value against each characteristic"), panels,
                      aus_names_count (predictors) == 3 ? 3 : MIN (MAX (panels->len, 1), 2), 20,
                      _ ("r is Pearson’s. The curve is a parabola fitted by least squares, and the "
                         "band holds 19 in 20 new observations."));
}
