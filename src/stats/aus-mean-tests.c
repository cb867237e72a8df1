#include "aus-mean-tests.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_poly.h>
#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics.h>

#define LARGEST_SHAPIRO_SAMPLE 5000
#define POLYNOMIAL(x, ...)                                                                         \
  gsl_poly_eval ((const double[]){ __VA_ARGS__ },                                                  \
                 G_N_ELEMENTS (((const double[]){ __VA_ARGS__ })), x)

AusTest
aus_anova (const AusMoments *groups, guint n_groups)
{
  guint n = 0, filled = 0;
  double mean = 0, between = 0, within = 0;

  for (const AusMoments *g = groups; g < groups + n_groups; g++) {
    if (g->n == 0)
      continue;
    n += g->n;
    filled++;
    mean += (g->mean - mean) * ((double) g->n / n);
    within += g->n > 1 ? (g->n - 1) * g->sd * g->sd : 0;
  }
  for (const AusMoments *g = groups; g < groups + n_groups; g++)
    between += g->n > 0 ? g->n * pow (g->mean - mean, 2) : 0;

  if (filled < 2)
    return aus_test_refused (n, AUS_REASON_FEW_GROUPS);
  if (n < 3)
    return aus_test_refused (n, AUS_REASON_FEW_VALUES);
  if (within == 0)
    return aus_test_refused (n, between == 0 ? AUS_REASON_CONSTANT : AUS_REASON_NO_SPREAD);

  AusTest test =
      aus_test_from_f (between / (filled - 1) / (within / (n - filled)), filled - 1, n - filled, n);
  test.effect = test.reason == NULL ? between / (between + within) : NAN;
  return test;
}

AusTest
aus_welch (const AusMoments *a, const AusMoments *b)
{
  guint n = a->n + b->n;

  if (a->n < 3 || b->n < 3)
    return aus_test_refused (n, N_ ("a group has too few values"));

  double va = a->sd * a->sd / a->n, vb = b->sd * b->sd / b->n;
  if (va + vb == 0)
    return aus_test_refused (n, a->mean == b->mean ? AUS_REASON_CONSTANT : AUS_REASON_NO_SPREAD);

  double share = va / (va + vb);
  return aus_test_from_t ((a->mean - b->mean) / sqrt (va + vb),
                          1 / (pow (share, 2) / (a->n - 1) + pow (1 - share, 2) / (b->n - 1)), n);
}

/* Normal scores, with the outermost one or two at each end corrected. */
static double *
dup_shapiro_weights (guint n)
{
  double *weights = g_new0 (double, n);
  guint n_outer = n > 5 ? 2 : n > 3 ? 1 : 0;
  double squares = 0, u = 1 / sqrt (n);

  for (guint i = 0; i < n; i++) {
    weights[i] = gsl_cdf_ugaussian_Pinv ((i + 0.625) / (n + 0.25));
    squares += weights[i] * weights[i];
  }

  double outer[] = {
    weights[n - 1] / sqrt (squares) +
        POLYNOMIAL (u, 0, 0.221157, -0.147981, -2.071190, 4.434685, -2.706056),
    weights[n - 2] / sqrt (squares) +
        POLYNOMIAL (u, 0, 0.042981, -0.293762, -1.752461, 5.682633, -3.582633),
  };
  double left = 1;
  for (guint i = 0; i < n_outer; i++) {
    squares -= 2 * weights[i] * weights[i];
    left -= 2 * outer[i] * outer[i];
  }
  for (guint i = 0; i < n; i++)
    weights[i] /= sqrt (squares / left);
  for (guint i = 0; i < n_outer; i++) {
    weights[i] = -outer[i];
    weights[n - 1 - i] = outer[i];
  }
  return weights;
}

static double
shapiro_p (double w, guint n)
{
  double y = log1p (-w);

  if (n == 3)
    return CLAMP (6 / G_PI * (asin (sqrt (w)) - G_PI / 3), 0, 1);
  if (n > 11)
    return gsl_cdf_gaussian_Q (y - POLYNOMIAL (log (n), -1.5861, -0.31082, -0.083751, 0.0038915),
                               exp (POLYNOMIAL (log (n), -0.4803, -0.082676, 0.0030302)));

  double gamma = POLYNOMIAL (n, -2.273, 0.459);
  if (y >= gamma)
    return 0;
  return gsl_cdf_gaussian_Q (-log (gamma - y) -
                                 POLYNOMIAL (n, 0.544, -0.39978, 0.025054, -6.714e-4),
                             exp (POLYNOMIAL (n, 1.3822, -0.77857, 0.062767, -0.0020322)));
}

AusTest
aus_shapiro_wilk (const double *values, guint n)
{
  g_autofree double *sorted = g_new (double, n + 1);
  guint m = 0;

  for (guint i = 0; i < n; i++)
    if (isfinite (values[i]))
      sorted[m++] = values[i];
  if (m < 3)
    return aus_test_refused (m, AUS_REASON_FEW_VALUES);
  if (m > LARGEST_SHAPIRO_SAMPLE)
    return aus_test_refused (m, N_ ("too many values for this test"));
  gsl_sort (sorted, 1, m);
  if (aus_sample_standardize (sorted, m, 1) >= 0)
    return aus_test_refused (m, AUS_REASON_CONSTANT);

  g_autofree double *weights = dup_shapiro_weights (m);
  double w = fmin (pow (gsl_stats_correlation (weights, 1, sorted, 1, m), 2), 1 - DBL_EPSILON);
  return (AusTest){ w, NAN, NAN, NAN, shapiro_p (w, m), m };
}
