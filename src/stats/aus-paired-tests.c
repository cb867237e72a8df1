#include "aus-paired-tests.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_statistics.h>

#define LEAST_APPROXIMATED 50
/* Their pairwise means take 100 MB. */
#define MOST_AVERAGED 5000

static AusInterval
around (double value, double error, guint n)
{
  double margin = gsl_cdf_tdist_Pinv (0.975, n - 1) * error;

  return (AusInterval){ value, value - margin, value + margin };
}

AusTest
aus_paired_t (const double *differences, guint n, AusInterval *mean)
{
  AusMoments all = aus_sample_summarize (differences, n);

  *mean = (AusInterval){ all.mean, NAN, NAN };
  if (all.n < 3)
    return aus_test_refused (all.n, AUS_REASON_FEW_VALUES);
  if (all.sd <= 1e-12 * fabs (all.mean))
    return aus_test_refused (all.n, N_ ("all differences are the same"));

  AusTest test = aus_test_from_t (all.mean / all.sd * sqrt (all.n), all.n - 1, all.n);

  *mean = around (all.mean, all.sd / sqrt (all.n), all.n);
  test.effect = all.mean / all.sd;
  return test;
}

/* The chance of each sum of signed ranks or less, from 0 to n(n + 1)/2. */
static double *
dup_exact_distribution (guint n)
{
  guint most = n * (n + 1) / 2;
  double *chances = g_new0 (double, most + 1);

  chances[0] = pow (0.5, n);
  for (guint rank = 1; rank <= n; rank++)
    for (guint sum = most; sum >= rank; sum--)
      chances[sum] += chances[sum - rank];
  for (guint sum = 1; sum <= most; sum++)
    chances[sum] += chances[sum - 1];
  return chances;
}

AusTest
aus_wilcoxon (const double *differences, guint n)
{
  g_autofree double *sizes = g_new (double, n + 1);
  g_autofree double *ranks = g_new (double, n + 1);
  guint n_pairs = 0, m = 0;
  double positive = 0;

  for (guint i = 0; i < n; i++) {
    sizes[i] = isfinite (differences[i]) && differences[i] != 0 ? fabs (differences[i]) : NAN;
    n_pairs += isfinite (differences[i]) != 0;
    m += !isnan (sizes[i]);
  }
  if (n_pairs < 3)
    return aus_test_refused (n_pairs, AUS_REASON_FEW_VALUES);
  if (m == 0)
    return aus_test_refused (n_pairs, N_ ("all differences are the same"));

  double ties = aus_sample_rank (sizes, n, ranks), middle = m * (m + 1.0) / 4;

  for (guint i = 0; i < n; i++)
    positive += !isnan (sizes[i]) && differences[i] > 0 ? ranks[i] : 0;

  double distance = fabs (positive - middle);
  AusTest test = aus_test_from_z (
      fmax (0, distance - 0.5) / sqrt (middle * (2.0 * m + 1) / 6 - ties / 48), n_pairs);

  if (m == n_pairs && ties == 0 && m < LEAST_APPROXIMATED) {
    g_autofree double *chances = dup_exact_distribution (m);
    test.p = fmin (1, 2 * chances[lround (middle - distance)]);
  }
  test.statistic = positive;
  return test;
}

AusInterval
aus_hodges_lehmann (const double *differences, guint n)
{
  guint m = aus_sample_summarize (differences, n).n;
  gsize n_means = 0, outside = 0;

  if (m == 0 || m > MOST_AVERAGED)
    return AUS_NO_INTERVAL;

  g_autofree double *means = g_new (double, (gsize) m *(m + 1) / 2);

  for (guint i = 0; i < n; i++)
    for (guint j = i; j < n; j++)
      if (isfinite (differences[i] + differences[j]))
        means[n_means++] = (differences[i] + differences[j]) / 2;
  if (m < LEAST_APPROXIMATED) {
    g_autofree double *chances = dup_exact_distribution (m);
    while (chances[outside] < 0.025)
      outside++;
  } else {
    outside = (gsize) (m * (m + 1.0) / 4 -
                       AUS_NORMAL_95 * sqrt (m * (m + 1.0) * (2.0 * m + 1) / 24) + 0.5);
  }

  double median = gsl_stats_median (means, 1, n_means);

  if (outside == 0)
    return (AusInterval){ median, NAN, NAN };
  return (AusInterval){ median, gsl_stats_select (means, 1, n_means, outside - 1),
                        gsl_stats_select (means, 1, n_means, n_means - outside) };
}

AusLimits
aus_limits_of_agreement (const double *differences, guint n)
{
  AusMoments all = aus_sample_summarize (differences, n);

  if (all.n < 3)
    return (AusLimits){ AUS_NO_INTERVAL, AUS_NO_INTERVAL, AUS_NO_INTERVAL };

  double error = all.sd * sqrt (1.0 / all.n + 1.96 * 1.96 / (2.0 * (all.n - 1)));

  return (AusLimits){ around (all.mean, all.sd / sqrt (all.n), all.n),
                      around (all.mean - 1.96 * all.sd, error, all.n),
                      around (all.mean + 1.96 * all.sd, error, all.n) };
}

/* The 97.5th percentile of F. GSL's own inverse fails to converge for some degrees of freedom. */
static double
critical_f (double df, double df_error)
{
  double low = 0, high = 1;

  if (!(df > 0 && df_error > 0))
    return NAN;
  for (int i = 0; i < 60; i++) {
    double middle = (low + high) / 2;
    *(gsl_cdf_beta_P (middle, df / 2, df_error / 2) < 0.975 ? &low : &high) = middle;
  }
  return df_error * low / (df * (1 - low));
}

/* From the mean squares of the subjects, the measurements and the error. */
static AusInterval
bound_agreement (double rows, double columns, double error, double n, double k)
{
  double icc = (rows - error) / (rows + (k - 1) * error + k * (columns - error) / n);
  double a = k * icc / (n * (1 - icc)), b = 1 + a * (n - 1);
  double df = pow (a * columns + b * error, 2) /
              (pow (a * columns, 2) / (k - 1) + pow (b * error, 2) / ((n - 1) * (k - 1)));
  double low = critical_f (n - 1, df), high = critical_f (df, n - 1),
         rest = k * columns + (k * n - k - n) * error;

  return (AusInterval){ icc, n * (rows - low * error) / (low * rest + n * rows),
                        n * (high * rows - error) / (rest + n * high * rows) };
}

AusIntraclass
aus_intraclass (const double *values, guint n, guint k)
{
  AusIntraclass result = { aus_test_refused (n, AUS_REASON_FEW_VALUES), AUS_NO_INTERVAL,
                           AUS_NO_INTERVAL, NAN };

  if (n < 3 || k < 2)
    return result;

  double mean = gsl_stats_mean (values, 1, (gsize) n * k),
         total = gsl_stats_tss_m (values, 1, (gsize) n * k, mean);
  double rows = 0, columns = 0, df_error = (n - 1.0) * (k - 1);

  for (gsize i = 0; i < n; i++)
    rows += k * pow (gsl_stats_mean (values + i * k, 1, k) - mean, 2);
  for (guint j = 0; j < k; j++)
    columns += n * pow (gsl_stats_mean (values + j, k, n) - mean, 2);
  result.within_sd = sqrt (fmax (0, total - rows) / (n * (k - 1.0)));
  if (total - rows - columns <= 1e-12 * total) {
    result.test.reason = total > 0 ? N_ ("all differences are the same") : AUS_REASON_CONSTANT;
    return result;
  }

  double error = (total - rows - columns) / df_error, f = rows / (n - 1) / error;
  double low = f / critical_f (n - 1, df_error), high = f * critical_f (df_error, n - 1);

  result.test = aus_test_from_f (f, n - 1, df_error, n);
  result.agreement = bound_agreement (rows / (n - 1), columns / (k - 1), error, n, k);
  result.consistency = (AusInterval){ (f - 1) / (f + k - 1), (low - 1) / (low + k - 1),
                                      (high - 1) / (high + k - 1) };
  return result;
}
