#include "aus-effects.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>
#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics.h>

#define N_RESAMPLINGS 1000
/* Beyond this statistic a noncentral distribution is too dear to sum. */
#define LARGEST_NONCENTRALITY 1e6

/* A statistic on the scale of χ²; with @df_error, it is F times @df. */
typedef struct {
  double x, df, df_error;
} Observed;

/* The noncentral distribution function, as a Poisson mixture of central ones. */
static double
share_below (Observed seen, double noncentrality)
{
  double mean = noncentrality / 2, reach = 8 * sqrt (mean) + 12, sum = 0;

  /* The weights are a smooth bell, so a wide one is summed in strides. */
  guint stride = MAX (1, (guint) (sqrt (mean) / 3));
  for (guint j = (guint) fmax (0, mean - reach); j <= mean + reach; j += stride) {
    double weight = mean > 0 ? gsl_ran_poisson_pdf (j, mean) : j == 0;
    sum += stride * weight *
           (isnan (seen.df_error) ? gsl_cdf_chisq_P (seen.x, seen.df + 2 * j)
                                  : gsl_cdf_beta_P (seen.x / (seen.x + seen.df_error),
                                                    seen.df / 2 + j, seen.df_error / 2));
  }
  return sum;
}

static double
find_noncentrality (Observed seen, double share)
{
  double low = 0, high = seen.x + 10;

  if (!(seen.x <= LARGEST_NONCENTRALITY))
    return NAN;
  if (share_below (seen, 0) <= share)
    return 0;
  while (share_below (seen, high) > share)
    high *= 2;
  while (high - low > 1e-9 * high) {
    double middle = (low + high) / 2, below = share_below (seen, middle);
    if (isnan (below))
      return NAN;
    *(below > share ? &low : &high) = middle;
  }
  return high;
}

AusInterval
aus_effect_variance_share (const AusTest *f_test)
{
  Observed seen = { f_test->statistic * f_test->df, f_test->df, f_test->df_error };

  if (f_test->reason != NULL || !(seen.df_error > 0))
    return AUS_NO_INTERVAL;

  double low = find_noncentrality (seen, 0.975), high = find_noncentrality (seen, 0.025);
  double n = seen.df + seen.df_error + 1;

  return (AusInterval){ isinf (seen.x) ? 1 : seen.x / (seen.x + seen.df_error), low / (low + n),
                        high / (high + n) };
}

AusInterval
aus_effect_epsilon_squared (const AusTest *kruskal)
{
  double share = kruskal->effect, df_error = kruskal->n - kruskal->df - 1;
  AusInterval effect = aus_effect_variance_share (
      &(AusTest){ share / (1 - share) * df_error / kruskal->df, kruskal->df, df_error,
                  .reason = share < 1 ? kruskal->reason : AUS_REASON_NO_SPREAD });

  effect.value = share;
  return effect;
}

AusInterval
aus_effect_hedges_g (const AusMoments *a, const AusMoments *b)
{
  double m = a->n, n = b->n;
  double pooled = sqrt (((m - 1) * a->sd * a->sd + (n - 1) * b->sd * b->sd) / (m + n - 2));

  if (MIN (m, n) < 3 || !(pooled > 0))
    return AUS_NO_INTERVAL;

  double g = (1 - 3 / (4 * (m + n) - 9)) * (a->mean - b->mean) / pooled;
  double margin = AUS_NORMAL_95 * sqrt ((m + n) / (m * n) + g * g / (2 * (m + n - 3.94)));

  return (AusInterval){ g, g - margin, g + margin };
}

/* Of the share of the @others that each value exceeds: its rank among @all less that in its own. */
static AusMoments
summarize_placements (const double *own, guint n, const double *all, guint others)
{
  g_autofree double *placements = g_new (double, n + 1);

  aus_sample_rank (own, n, placements);
  for (guint i = 0; i < n; i++)
    placements[i] = (all[i] - placements[i]) / others;
  return aus_sample_summarize (placements, n);
}

AusInterval
aus_effect_superiority (const AusGrouped *data, int a, int b)
{
  guint m, n;
  g_autofree double *first = aus_grouped_dup_values (data, a, &m);
  g_autofree double *second = aus_grouped_dup_values (data, b, &n);

  if (MIN (m, n) == 0)
    return AUS_NO_INTERVAL;

  g_autofree double *both = g_new (double, m + n);
  g_autofree double *ranks = g_new (double, m + n);

  memcpy (both, first, m * sizeof *both);
  memcpy (both + m, second, n * sizeof *both);
  aus_sample_rank (both, m + n, ranks);

  AusMoments above = summarize_placements (first, m, ranks, n),
             below = summarize_placements (second, n, ranks + m, m);
  double area = above.mean, error = sqrt (above.sd * above.sd / m + below.sd * below.sd / n);

  if (!(error > 1e-12))
    return (AusInterval){ area, NAN, NAN };

  double logit = log (area / (1 - area)), margin = AUS_NORMAL_95 * error / (area * (1 - area));

  return (AusInterval){ area, 1 / (1 + exp (margin - logit)), 1 / (1 + exp (-margin - logit)) };
}

AusInterval
aus_effect_cliffs_delta (const AusGrouped *data, int a, int b)
{
  AusInterval area = aus_effect_superiority (data, a, b);

  return (AusInterval){ 2 * area.value - 1, 2 * area.low - 1, 2 * area.high - 1 };
}

/* @variance is that of z, times n − 3. */
static AusInterval
bound_correlation (double r, guint n, double variance)
{
  if (n < 4 || !(fabs (r) < 1))
    return (AusInterval){ r, NAN, NAN };

  double margin = AUS_NORMAL_95 * sqrt (variance / (n - 3));

  return (AusInterval){ r, tanh (atanh (r) - margin), tanh (atanh (r) + margin) };
}

AusInterval
aus_effect_pearson (double r, guint n)
{
  return bound_correlation (r, n, 1);
}

AusInterval
aus_effect_rho (double rho, guint n)
{
  return bound_correlation (rho, n, 1 + rho * rho / 2);
}

AusInterval
aus_effect_cramers_v (const guint *counts, guint rows, guint columns)
{
  g_autofree double *of_row = g_new0 (double, rows + 1);
  g_autofree double *of_column = g_new0 (double, columns + 1);
  double n = 0, chi_square = 0, n_rows = 0, n_columns = 0;

  for (guint i = 0; i < rows * columns; i++) {
    n_rows += counts[i] > 0 && of_row[i / columns] == 0;
    n_columns += counts[i] > 0 && of_column[i % columns] == 0;
    of_row[i / columns] += counts[i];
    of_column[i % columns] += counts[i];
    n += counts[i];
  }
  if (MIN (n_rows, n_columns) < 2)
    return AUS_NO_INTERVAL;
  for (guint i = 0; i < rows * columns; i++) {
    double expected = of_row[i / columns] * of_column[i % columns] / n;
    chi_square += expected > 0 ? pow (counts[i] - expected, 2) / expected : 0;
  }

  Observed seen = { chi_square, (n_rows - 1) * (n_columns - 1), NAN };
  double most = n * (MIN (n_rows, n_columns) - 1);

  return (AusInterval){ sqrt (chi_square / most), sqrt (find_noncentrality (seen, 0.975) / most),
                        fmin (1, sqrt (find_noncentrality (seen, 0.025) / most)) };
}

AusInterval
aus_effect_proportion (guint k, guint n)
{
  if (n == 0)
    return AUS_NO_INTERVAL;

  double share = (double) k / n, square = AUS_NORMAL_95 * AUS_NORMAL_95 / n;
  double centre = (share + square / 2) / (1 + square),
         margin = sqrt (square * (share * (1 - share) + square / 4)) / (1 + square);

  return (AusInterval){ share, fmax (0, centre - margin), fmin (1, centre + margin) };
}

/* @members holds the rows group by group, from @starts on. With @random they are drawn anew. */
static double
measure_share (const AusGrouped *data, guint n_columns, const guint *members, const guint *starts,
               GRand *random)
{
  g_autofree double *sums = g_new0 (double, 2 * n_columns);
  double *totals = sums + n_columns, squares = 0, between = 0, centre = 0;

  for (guint g = 0; g < data->n_groups; g++) {
    guint n = starts[g + 1] - starts[g];
    for (guint i = 0; i < n; i++) {
      guint row = members[starts[g] +
                          (random != NULL ? (guint) g_rand_int_range (random, 0, (gint32) n) : i)];
      const double *values = data->values + (gsize) row * n_columns;
      for (guint c = 0; c < n_columns; c++) {
        sums[c] += values[c];
        squares += values[c] * values[c];
      }
    }
    for (guint c = 0; n > 0 && c < n_columns; c++) {
      between += sums[c] * sums[c] / n;
      totals[c] += sums[c];
      sums[c] = 0;
    }
  }
  for (guint c = 0; c < n_columns; c++)
    centre += totals[c] * totals[c] / starts[data->n_groups];
  return squares > centre ? (between - centre) / (squares - centre) : 0;
}

AusInterval
aus_effect_multivariate_share (const AusGrouped *data, guint n_columns, guint32 seed)
{
  g_autofree guint *members = g_new0 (guint, data->n + 1);
  g_autofree guint *starts = g_new0 (guint, data->n_groups + 1);
  g_autoptr (GRand) random = g_rand_new_with_seed (seed);
  double shares[N_RESAMPLINGS];

  for (guint g = 0; g < data->n_groups; g++) {
    starts[g + 1] = starts[g];
    for (guint i = 0; i < data->n; i++)
      if (data->groups[i] == (int) g)
        members[starts[g + 1]++] = i;
  }
  for (guint i = 0; i < N_RESAMPLINGS; i++)
    shares[i] = measure_share (data, n_columns, members, starts, random);
  gsl_sort (shares, 1, N_RESAMPLINGS);

  double share = measure_share (data, n_columns, members, starts, NULL);
  double bias = gsl_stats_mean (shares, 1, N_RESAMPLINGS) - share;

  /* Once for the resamplings' excess over the sample, and once for the sample's over the truth. */
  return (AusInterval){
    share,
    CLAMP (gsl_stats_quantile_from_sorted_data (shares, 1, N_RESAMPLINGS, 0.025) - 2 * bias, 0,
           share),
    CLAMP (gsl_stats_quantile_from_sorted_data (shares, 1, N_RESAMPLINGS, 0.975) - 2 * bias, share,
           1)
  };
}
