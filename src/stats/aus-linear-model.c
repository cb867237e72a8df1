#include "aus-linear-model.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_multifit.h>
#include <gsl/gsl_statistics.h>

/* A singular value below this share of the largest marks a column that repeats others. */
#define RANK_TOLERANCE 1e-10

/* A residual below this share of the total is rounding error. */
#define EXACT_FIT 1e-24

typedef struct {
  double residual; /* the sum of squares */
  size_t rank;
} Fit;

/* Needs @n ≥ @p. @covariance is scaled by the residual variance. */
static Fit
solve (const double *x, const double *y, guint n, guint p, double *estimates, double *covariance)
{
  gsl_matrix_const_view design = gsl_matrix_const_view_array (x, n, p);
  gsl_vector_const_view response = gsl_vector_const_view_array (y, n);
  gsl_vector_view c = gsl_vector_view_array (estimates, p);
  gsl_matrix_view cov = gsl_matrix_view_array (covariance, p, p);
  gsl_multifit_linear_workspace *work = gsl_multifit_linear_alloc (n, p);
  Fit fit = { 0 };
  double unused;

  gsl_multifit_linear_tsvd (&design.matrix, &response.vector, RANK_TOLERANCE, &c.vector,
                            &cov.matrix, &unused, &fit.rank, work);
  gsl_multifit_linear_free (work);

  /* GSL's own sum takes no account of the singular values that it dropped. */
  for (gsize i = 0; i < n; i++) {
    double error = y[i];
    for (guint j = 0; j < p; j++)
      error -= x[i * p + j] * estimates[j];
    fit.residual += error * error;
  }
  return fit;
}

static guint
copy_complete_rows (const double *x, const double *y, guint n, guint p, double *to_x, double *to_y)
{
  gsize m = 0;

  for (gsize i = 0; i < n; i++) {
    gboolean complete = isfinite (y[i]);

    for (guint j = 0; j < p; j++) {
      complete = complete && isfinite (x[i * p + j]);
      to_x[m * p + j] = x[i * p + j];
    }
    to_y[m] = y[i];
    m += complete ? 1 : 0;
  }
  return m;
}

/* Takes the mean out of a column. Returns the sum of squares that is left. */
static double
centre (double *values, guint stride, guint n, double *mean)
{
  *mean = gsl_stats_mean (values, stride, n);
  for (gsize i = 0; i < n; i++)
    values[i * stride] -= *mean;
  return gsl_stats_tss_m (values, stride, n, 0);
}

/* The variance of the fitted value at @x. */
static double
fit_variance (const AusRegression *regression, const double *x)
{
  guint p = regression->n_predictors;
  double variance = pow (regression->sigma, 2) / regression->overall.n;

  for (guint i = 0; i < p; i++)
    for (guint j = 0; j < p; j++)
      variance += (x[i] - regression->means[i]) * regression->covariance[i * p + j] *
                  (x[j] - regression->means[j]);
  return variance;
}

static AusCoefficient
describe_coefficient (double estimate, double variance, const AusTest *overall)
{
  double se = sqrt (variance), margin = gsl_cdf_tdist_Qinv (0.025, overall->df_error) * se;

  return (AusCoefficient){ estimate, se, estimate - margin, estimate + margin,
                           aus_test_from_t (estimate / se, overall->df_error, overall->n) };
}

static void
describe_coefficients (AusRegression *regression, const double *slopes, double mean)
{
  guint p = regression->n_predictors;
  g_autofree double *origin = g_new0 (double, p);
  double intercept = mean;

  regression->coefficients = g_new (AusCoefficient, p + 1);
  for (guint j = 0; j < p; j++) {
    intercept -= slopes[j] * regression->means[j];
    regression->coefficients[j + 1] =
        describe_coefficient (slopes[j], regression->covariance[j * p + j], &regression->overall);
  }
  regression->coefficients[0] =
      describe_coefficient (intercept, fit_variance (regression, origin), &regression->overall);
}

/* Returns why there is no fit, or NULL. */
static const char *
fit_regression (AusRegression *regression, double *x, double *y, guint n)
{
  guint p = regression->n_predictors;
  g_autofree double *slopes = g_new0 (double, p);
  double mean;

  if (n < 3)
    return AUS_REASON_FEW_VALUES;
  if (n < p + 2)
    return N_ ("too few complete rows for this many predictors");

  double total = centre (y, 1, n, &mean);
  if (!isnormal (total))
    return AUS_REASON_CONSTANT;
  for (guint j = 0; j < p; j++)
    if (!isnormal (centre (x + j, p, n, &regression->means[j])))
      return N_ ("a predictor has the same value in every complete row");

  Fit fit = solve (x, y, n, p, slopes, regression->covariance);
  if (fit.rank < p)
    return N_ ("a predictor follows from the others");

  /* An exact fit keeps a trace of a residual, so that its tests stay finite. */
  double df = n - p - 1, residual = fmax (fit.residual, total * EXACT_FIT);
  regression->overall =
      aus_test_from_f (fmax (0, total - residual) / p / (residual / df), p, df, n);
  if (regression->overall.reason != NULL)
    return regression->overall.reason;
  regression->r2 = 1 - residual / total;
  regression->adjusted_r2 = 1 - residual / df / (total / (n - 1));
  regression->sigma = sqrt (residual / df);

  /* GSL counted no degree of freedom for the intercept that centring took out. */
  for (guint i = 0; i < p * p; i++)
    regression->covariance[i] *= (df + 1) / df;
  describe_coefficients (regression, slopes, mean);
  return NULL;
}

AusRegression *
aus_regression_new (const double *x, const double *y, guint n, guint n_predictors)
{
  g_return_val_if_fail (n_predictors > 0, NULL);

  AusRegression *regression = g_new (AusRegression, 1);
  g_autofree double *kept_x = g_new0 (double, (n + 1) * (gsize) n_predictors);
  g_autofree double *kept_y = g_new0 (double, n + 1);
  guint m = copy_complete_rows (x, y, n, n_predictors, kept_x, kept_y);

  *regression = (AusRegression){
    .r2 = NAN,
    .adjusted_r2 = NAN,
    .sigma = NAN,
    .n_predictors = n_predictors,
    .means = g_new0 (double, n_predictors),
    .covariance = g_new0 (double, (gsize) n_predictors *n_predictors),
  };

  const char *reason = fit_regression (regression, kept_x, kept_y, m);
  if (reason != NULL)
    regression->overall = aus_test_refused (m, reason);
  return regression;
}

void
aus_regression_free (AusRegression *regression)
{
  g_free (regression->coefficients);
  g_free (regression->means);
  g_free (regression->covariance);
  g_free (regression);
}

double
aus_regression_predict (const AusRegression *regression, const double *x, double coverage,
                        double *margin)
{
  g_return_val_if_fail (regression->coefficients != NULL, NAN);

  double value = regression->coefficients[0].estimate;

  for (guint j = 0; j < regression->n_predictors; j++)
    value += regression->coefficients[j + 1].estimate * x[j];
  *margin = gsl_cdf_tdist_Qinv ((1 - coverage) / 2, regression->overall.df_error) *
            sqrt (pow (regression->sigma, 2) + fit_variance (regression, x));
  return value;
}

/* The fit of one mean a group. */
static Fit
fit_means (const AusGrouped *data)
{
  g_autofree AusMoments *groups = aus_grouped_dup_summaries (data);
  Fit fit = { 0 };

  for (guint g = 0; g < data->n_groups; g++) {
    fit.rank += groups[g].n > 0;
    fit.residual += groups[g].n > 1 ? (groups[g].n - 1) * pow (groups[g].sd, 2) : 0;
  }
  return fit;
}

/* The fit of both factors without their interaction. Rows of zeros, for missing values and as
 * padding, change nothing. */
static Fit
fit_additive (const AusGrouped *first, const AusGrouped *second)
{
  gsize p = first->n_groups + second->n_groups, n = first->n + p;
  g_autofree double *x = g_new0 (double, n *p);
  g_autofree double *y = g_new0 (double, n);
  g_autofree double *estimates = g_new0 (double, p);
  g_autofree double *covariance = g_new0 (double, p *p);

  for (guint i = 0; i < first->n; i++) {
    if (isfinite (first->values[i])) {
      x[i * p + first->groups[i]] = 1;
      x[i * p + first->n_groups + second->groups[i]] = 1;
      y[i] = first->values[i];
    }
  }
  return solve (x, y, n, p, estimates, covariance);
}

static AusTest
compare_fits (Fit without, Fit with, Fit full, guint n)
{
  double df = (double) with.rank - without.rank, df_error = n - full.rank;
  double gain = fmax (0, without.residual - with.residual);

  if (df < 1)
    return aus_test_refused (n, AUS_REASON_FEW_GROUPS);

  AusTest test = aus_test_from_f (gain / df / (full.residual / df_error), df, df_error, n);
  test.effect = test.reason == NULL ? gain / (gain + full.residual) : NAN;
  return test;
}

void
aus_anova_two_way (const AusGrouped *first, const AusGrouped *second, AusTest tests[3])
{
  g_autofree double *y = g_new (double, first->n + 1);
  g_autofree int *cells = g_new (int, first->n + 1);
  AusGrouped a = *first, b = *second;
  guint n = 0;

  for (guint i = 0; i < a.n; i++) {
    gboolean complete = a.groups[i] >= 0 && b.groups[i] >= 0 && isfinite (a.values[i]);

    y[i] = complete ? a.values[i] : NAN;
    cells[i] = complete ? a.groups[i] * (int) b.n_groups + b.groups[i] : -1;
    n += complete ? 1 : 0;
  }
  a.values = b.values = y;

  Fit full = fit_means (&(AusGrouped){ y, cells, a.n, a.n_groups * b.n_groups });
  if (!isnormal (full.residual)) {
    tests[0] = tests[1] = tests[2] = aus_test_refused (
        n, n > full.rank ? AUS_REASON_NO_SPREAD : N_ ("no combination of groups has two values"));
    return;
  }

  Fit additive = fit_additive (&a, &b);
  tests[0] = compare_fits (fit_means (&b), additive, full, n);
  tests[1] = compare_fits (fit_means (&a), additive, full, n);
  tests[2] = compare_fits (additive, full, full, n);
}
