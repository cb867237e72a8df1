#include "aus-sample.h"

#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics.h>

AusMoments
aus_sample_summarize (const double *values, guint n)
{
  AusMoments summary = { 0, NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN };
  g_autofree double *sorted = g_new (double, n + 1);
  guint m = 0;

  for (guint i = 0; i < n; i++)
    if (isfinite (values[i]))
      sorted[m++] = values[i];
  if (m == 0)
    return summary;

  gsl_sort (sorted, 1, m);
  summary.n = m;
  summary.min = sorted[0];
  summary.max = sorted[m - 1];
  summary.mean = gsl_stats_mean (sorted, 1, m);
  /* A running mean of −1, 0 and 1 leaves a residue, which a table would print. */
  if (fabs (summary.mean) < DBL_EPSILON * fmax (-summary.min, summary.max))
    summary.mean = 0;
  summary.sd = m > 1 ? gsl_stats_sd_m (sorted, 1, m, summary.mean) : NAN;
  summary.p5 = gsl_stats_quantile_from_sorted_data (sorted, 1, m, 0.05);
  summary.q1 = gsl_stats_quantile_from_sorted_data (sorted, 1, m, 0.25);
  summary.median = gsl_stats_median_from_sorted_data (sorted, 1, m);
  summary.q3 = gsl_stats_quantile_from_sorted_data (sorted, 1, m, 0.75);
  summary.p95 = gsl_stats_quantile_from_sorted_data (sorted, 1, m, 0.95);
  return summary;
}

double *
aus_grouped_dup_values (const AusGrouped *data, int group, guint *n)
{
  double *values = g_new (double, data->n + 1);

  *n = 0;
  for (guint i = 0; i < data->n; i++)
    if (data->groups[i] == group && isfinite (data->values[i]))
      values[(*n)++] = data->values[i];
  return values;
}

AusMoments *
aus_grouped_dup_summaries (const AusGrouped *data)
{
  AusMoments *summaries = g_new0 (AusMoments, data->n_groups + 1);

  for (guint group = 0; group < data->n_groups; group++) {
    guint n;
    g_autofree double *values = aus_grouped_dup_values (data, group, &n);
    summaries[group] = aus_sample_summarize (values, n);
  }
  return summaries;
}

double
aus_sample_rank (const double *values, guint n, double *ranks)
{
  g_autofree double *sortable = g_new (double, n + 1);
  g_autofree size_t *order = g_new (size_t, n + 1);
  guint present = 0;
  double ties = 0;

  for (guint i = 0; i < n; i++) {
    sortable[i] = isfinite (values[i]) ? values[i] : INFINITY;
    present += isfinite (values[i]) ? 1 : 0;
    ranks[i] = NAN;
  }
  gsl_sort_index (order, sortable, 1, n);

  for (guint first = 0, end = 0; first < present; first = end) {
    while (end < present && values[order[end]] == values[order[first]])
      end++;
    for (guint i = first; i < end; i++)
      ranks[order[i]] = (first + end + 1) / 2.0;
    ties += pow (end - first, 3) - (end - first);
  }
  return ties;
}

int
aus_sample_standardize (double *matrix, guint rows, guint columns)
{
  for (guint c = 0; c < columns; c++) {
    double mean = gsl_stats_mean (matrix + c, columns, rows);
    double sd = gsl_stats_sd_with_fixed_mean (matrix + c, columns, rows, mean);

    if (!isnormal (sd))
      return c;
    for (gsize r = 0; r < rows; r++)
      matrix[r * columns + c] = (matrix[r * columns + c] - mean) / sd;
  }
  return -1;
}
