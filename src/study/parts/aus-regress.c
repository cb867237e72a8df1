#include "aus-regress.h"

#include "aus-chart.h"
#include "aus-linear-model.h"
#include "aus-text.h"

/* From the 5th to the 95th percentile, as the norms are. */
#define COVERAGE 0.9
#define MOST_CATEGORIES 20
#define N_CURVE_POINTS 41

/* The complete rows of one value. A predictor of text is a term for each category but the first. */
typedef struct {
  AusTable *rows;
  guint n;
  GPtrArray *keys, *names; /* of the terms */
  GPtrArray *columns;      /* of each term's values */
  int plotted;             /* the first term that is a number, or -1 */
  double *y;
  AusRegression *fit;
} Model;

static void
clear_model (Model *model)
{
  g_clear_pointer (&model->rows, aus_table_unref);
  g_clear_pointer (&model->keys, g_ptr_array_unref);
  g_clear_pointer (&model->names, g_ptr_array_unref);
  g_clear_pointer (&model->columns, g_ptr_array_unref);
  g_clear_pointer (&model->fit, aus_regression_free);
  g_free (model->y);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Model, clear_model)

static gboolean
holds_text (const AusTable *units, const char *name)
{
  return aus_column_get_content (units, aus_table_find_column (units, name)) == AUS_CONTENT_TEXT;
}

static AusTable *
dup_complete_rows (const AusTable *units, const char *value, AusNames predictors)
{
  g_autofree gboolean *complete = g_new0 (gboolean, aus_table_get_n_rows (units) + 1);
  g_autofree double *y = aus_column_dup_numbers (units, value);

  for (guint row = 0; row < aus_table_get_n_rows (units); row++)
    complete[row] = !isnan (y[row]);
  for (guint i = 0; predictors[i] != NULL; i++) {
    int column = aus_table_find_column (units, predictors[i]);
    gboolean text = holds_text (units, predictors[i]);

    for (guint row = 0; row < aus_table_get_n_rows (units); row++)
      complete[row] &= !isnan (aus_column_get_number (units, row, column)) ||
                       (text && *aus_column_get_text (units, row, column) != '\0');
  }
  return aus_columns_select (units, NULL, complete);
}

static void
add_term (Model *model, const char *key, const char *name, double *values)
{
  g_ptr_array_add (model->keys, (char *) key);
  g_ptr_array_add (model->names, (char *) name);
  g_ptr_array_add (model->columns, values);
}

static gboolean
add_categories (AusRun *run, Model *model, const char *predictor, GError **error)
{
  g_autoptr (AusLevels) levels = aus_levels_new (model->rows, predictor);

  if (!aus_run_check_levels (run, levels, (const char *[]){ predictor, NULL }, MOST_CATEGORIES,
                             error))
    return FALSE;
  for (guint k = 1; k < levels->n; k++) {
    double *values = g_new (double, model->n + 1);

    for (guint row = 0; row < model->n; row++)
      values[row] = levels->of_row[row] == (int) k;
    add_term (model, aus_run_printf (run, "%s=%s", predictor, levels->keys[k]),
              /* Translators: "Sex: Male against Female". */
              aus_run_printf (run, _ ("%s: %s against %s"), aus_column_get_name (predictor),
                              levels->names[k], levels->names[0]),
              values);
  }
  return TRUE;
}

static double
term_at (const Model *model, guint term, guint row)
{
  return ((const double *) g_ptr_array_index (model->columns, term))[row];
}

static gboolean
fit_model (AusRun *run, Model *model, const AusTable *units, const char *value, AusNames predictors,
           GError **error)
{
  model->rows = dup_complete_rows (units, value, predictors);
  model->n = aus_table_get_n_rows (model->rows);
  model->keys = g_ptr_array_new ();
  model->names = g_ptr_array_new ();
  model->columns = g_ptr_array_new_with_free_func (g_free);
  model->plotted = -1;
  model->y = aus_column_dup_numbers (model->rows, value);
  for (guint i = 0; predictors[i] != NULL; i++) {
    if (holds_text (units, predictors[i])) {
      if (!add_categories (run, model, predictors[i], error))
        return FALSE;
    } else {
      model->plotted = model->plotted < 0 ? (int) model->keys->len : model->plotted;
      add_term (model, predictors[i], aus_run_title (run, predictors[i]),
                aus_column_dup_numbers (model->rows, predictors[i]));
    }
  }
  /* A constant stands in for no term at all, and the fit says why it cannot be made. */
  if (model->keys->len == 0)
    add_term (model, "", "", g_new0 (double, model->n + 1));

  guint n_terms = model->keys->len;
  g_autofree double *x = g_new (double, (gsize) model->n *n_terms + 1);
  for (guint row = 0; row < model->n; row++)
    for (guint t = 0; t < n_terms; t++)
      x[(gsize) row * n_terms + t] = term_at (model, t, row);
  model->fit = aus_regression_new (x, model->y, model->n, n_terms);
  return TRUE;
}

/* At @x of the plotted term, with the other terms at their means. */
static double
predict (const Model *model, double x, double *margin)
{
  g_autofree double *at = g_memdup2 (model->fit->means, model->keys->len * sizeof (double));

  if (model->plotted >= 0)
    at[model->plotted] = x;
  return aus_regression_predict (model->fit, at, COVERAGE, margin);
}

static AusFigure *
new_figure (AusRun *run, const Model *model, const char *value)
{
  const double *x = g_ptr_array_index (model->columns, model->plotted);

  AusMoments span = aus_sample_summarize (x, model->n);
  g_autoptr (AusLevels) all = aus_levels_new_crossed (model->rows, NULL);
  g_autoptr (AusPoints) points =
      aus_points_new (model->rows, run->cohort->filter->patient_column, all);
  g_autofree double *adjusted = g_memdup2 (model->y, model->n * sizeof (double));
  double xs[N_CURVE_POINTS], middle[N_CURVE_POINTS], low[N_CURVE_POINTS], high[N_CURVE_POINTS],
      margin;

  for (guint i = 0; i < N_CURVE_POINTS; i++) {
    xs[i] = span.min + (span.max - span.min) * i / (N_CURVE_POINTS - 1);
    middle[i] = predict (model, xs[i], &margin);
    low[i] = middle[i] - margin;
    high[i] = middle[i] + margin;
  }
  for (guint t = 0; t < model->keys->len; t++)
    for (guint row = 0; (int) t != model->plotted && row < model->n; row++)
      adjusted[row] -= model->fit->coefficients[t + 1].estimate *
                       (term_at (model, t, row) - model->fit->means[t]);

  AusChart *chart =
      aus_chart_new ((AusAxis){ .title = g_ptr_array_index (model->names, model->plotted) },
                     (AusAxis){ .title = aus_run_title (run, value) });
  aus_chart_add (chart, (AusSeries){ NULL, 0, AUS_MARK_AREA, xs, low, N_CURVE_POINTS, high });
  aus_chart_add (chart, (AusSeries){ NULL, 0, AUS_MARK_LINE, xs, middle, N_CURVE_POINTS });
  aus_chart_add (chart,
                 (AusSeries){ NULL, 0, AUS_MARK_POINTS, x, adjusted, model->n, .tags = points->tags,
                              .notes = (AusNames) points->notes, .size = 0.85 });

  AusFigure *figure = aus_chart_finish (chart, aus_column_get_name (value));

  aus_figure_describe (
      figure,
      aus_run_printf (run, "%s, %s, n\u00a0=\u00a0%u",
                      aus_run_effect (run, "R²", aus_effect_variance_share (&model->fit->overall)),
                      aus_run_p (run, model->fit->overall.p), model->n));
  return figure;
}

typedef struct {
  AusResultTable *fits, *coefficients, *predictions;
} Tables;

static void
add_rows (AusRun *run, const Tables *tables, const Model *model, const char *value)
{
  const AusRegression *fit = model->fit;
  AusResultCell name = { value, aus_column_get_name (value) };
  gboolean fitted = fit->overall.reason == NULL;
  double margin = NAN;

  if (fitted)
    predict (model, model->plotted >= 0 ? fit->means[model->plotted] : 0, &margin);
  AUS_ADD_CELLS (tables->fits, name, AUS_NUMBER (fit->overall.n));
  aus_run_add_interval (run, tables->fits, AUS_CELL_STATISTIC,
                        aus_effect_variance_share (&fit->overall));
  AUS_ADD_CELLS (tables->fits, AUS_NUMBER (fit->adjusted_r2), AUS_NUMBER (fit->overall.statistic),
                 AUS_NUMBER (fit->overall.p), AUS_NUMBER (fit->sigma), AUS_NUMBER (margin),
                 { fit->overall.reason });
  for (guint t = 0; fitted && t <= model->keys->len; t++) {
    const AusCoefficient *c = &fit->coefficients[t];

    AUS_ADD_CELLS (tables->coefficients, name,
                   { t > 0 ? g_ptr_array_index (model->keys, t - 1) : "intercept",
                     t > 0 ? g_ptr_array_index (model->names, t - 1) : _ ("Intercept") },
                   AUS_NUMBER (c->estimate), AUS_NUMBER (c->se), AUS_NUMBER (c->low),
                   AUS_NUMBER (c->high), AUS_NUMBER (c->test.statistic), AUS_NUMBER (c->test.p));
  }
  if (!fitted || model->plotted < 0)
    return;

  AusMoments s =
      aus_sample_summarize (g_ptr_array_index (model->columns, model->plotted), model->n);
  const double places[] = { s.min, s.q1, s.median, s.q3, s.max };
  for (guint i = 0; i < G_N_ELEMENTS (places); i++) {
    double expected = predict (model, places[i], &margin);

    AUS_ADD_CELLS (tables->predictions, name,
                   { g_ptr_array_index (model->keys, model->plotted),
                     g_ptr_array_index (model->names, model->plotted) },
                   AUS_NUMBER (places[i]), AUS_NUMBER (expected), AUS_NUMBER (expected - margin),
                   AUS_NUMBER (expected + margin));
  }
}

static Tables
add_tables (AusRun *run)
{
  AusBlock *fits =
      aus_run_add_table (run, "fits", _ ("Regressions"),
                         _ ("Nine in ten new observations lie within the margin of the prediction, "
                            "where the predictors are at their means."));
  AusBlock *coefficients = aus_run_add_table (run, "coefficients", _ ("Coefficients"), NULL);
  AusBlock *predictions = aus_run_add_table (run, "predictions", _ ("Predictions"), NULL);

  AUS_ADD_COLUMNS (fits->table, { "value", _ ("Value") }, { "n", "n", AUS_CELL_COUNT });
  aus_run_add_interval_columns (run, fits->table, "r2", "R²");
  AUS_ADD_COLUMNS (fits->table, { "adjusted_r2", _ ("Adjusted R²"), AUS_CELL_SHARE },
                   { "f", "F", AUS_CELL_STATISTIC }, { "p", "p", AUS_CELL_P },
                   { "sigma", _ ("Residual SD"), AUS_CELL_NUMBER },
                   { "margin_90", _ ("Margin"), AUS_CELL_NUMBER },
                   { "reason", _ ("Note"), AUS_CELL_REASON });
  AUS_ADD_COLUMNS (coefficients->table, { "value", _ ("Value") }, { "term", _ ("Term") },
                   { "estimate", _ ("Estimate"), AUS_CELL_NUMBER },
                   { "se", _ ("SE"), AUS_CELL_NUMBER },
                   /* xgettext:no-c-format */
                   { "low_95", _ ("95 % CI from"), AUS_CELL_NUMBER },
                   /* xgettext:no-c-format */
                   { "high_95", _ ("95 % CI to"), AUS_CELL_NUMBER },
                   { "t", "t", AUS_CELL_STATISTIC }, { "p", "p", AUS_CELL_P });
  AUS_ADD_COLUMNS (predictions->table, { "value", _ ("Value") }, { "term", _ ("Term") },
                   { "at", _ ("At"), AUS_CELL_NUMBER },
                   { "predicted", _ ("Predicted"), AUS_CELL_NUMBER },
                   { "low_90", _ ("5th percentile"), AUS_CELL_NUMBER },
                   { "high_90", _ ("95th percentile"), AUS_CELL_NUMBER });
  predictions->hidden = TRUE;
  if (run->outcome->main_table == NULL)
    run->outcome->main_table = coefficients;
  return (Tables){ fits->table, coefficients->table, predictions->table };
}

gboolean
aus_run_add_regressions (AusRun *run, AusNames predictors, GError **error)
{
  g_autoptr (AusTable) units = aus_cohort_dup_units (run->cohort, NULL);
  g_autoptr (GPtrArray) panels = g_ptr_array_new_with_free_func ((GDestroyNotify) aus_figure_unref);
  Tables tables = add_tables (run);
  const char *best = NULL, *reason = AUS_REASON_FEW_VALUES;
  double best_r2 = -INFINITY, best_p = NAN;
  guint n_fitted = 0, n_significant = 0;

  if (run->units == NULL)
    aus_run_note_units (run, units, NULL);
  else
    aus_run_add_values (run, "regressed-values", units);

  for (guint v = 0; run->values[v] != NULL; v++) {
    g_auto (Model) model = { NULL };

    if (!fit_model (run, &model, units, run->values[v], predictors, error))
      return FALSE;
    add_rows (run, &tables, &model, run->values[v]);
    if (model.fit->overall.reason != NULL) {
      reason = model.fit->overall.reason;
      continue;
    }
    n_fitted++;
    n_significant += model.fit->overall.p < AUS_ALPHA;
    if (model.fit->adjusted_r2 > best_r2) {
      best = run->values[v];
      best_r2 = model.fit->adjusted_r2;
      best_p = model.fit->overall.p;
    }
    if (model.plotted >= 0)
      g_ptr_array_add (panels, new_figure (run, &model, run->values[v]));
  }
  g_ptr_array_set_free_func (panels, NULL);
  aus_run_add_panels (run, "regressions", _ ("Predictions and their bounds"), panels,
                      panels->len > 1 ? 2 : 1, panels->len > 1 ? 22 : 34,
                      _ ("The band holds nine in ten new observations. Any other predictors are "
                         "held at their means, and the points are adjusted to those."));
  if (best == NULL)
    aus_run_find (run, _ ("No regression could be fitted: %s."), aus_translate (reason));
  else if (n_significant == 0)
    aus_run_find (run, _ ("No value is predicted significantly by these: %s."),
                  aus_run_list_columns (run, predictors));
  else
    aus_run_find (run,
                  _ ("Significant regressions: %u of %u. The best fit is that of %s, with an "
                     "adjusted R² of %s (%s)."),
                  n_significant, n_fitted, aus_column_get_name (best),
                  aus_run_number (run, AUS_CELL_STATISTIC, best_r2), aus_run_p (run, best_p));
  aus_run_explain (
      run,
      _ ("Each value was fitted by least squares on these predictors, over the "
         "units that have them all: %s. Prediction bounds come from the t distribution."),
      aus_run_list_columns (run, predictors));
  return TRUE;
}

gboolean
aus_run_regress (AusRun *run, GError **error)
{
  if (!aus_run_add_regressions (run, run->on, error))
    return FALSE;
  aus_run_nest_values (run, "fits", "coefficients", "predictions", NULL);
  return TRUE;
}
