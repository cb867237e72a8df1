#include "aus-rank-tests.h"

#include <gsl/gsl_statistics.h>

#define LARGEST_EXACT_GROUP 8

typedef struct {
  AusMoments *groups; /* of the ranks */
  guint n, n_filled;
  double ties;
  double variance; /* of all ranks, dividing by n − 1 */
  const char *reason;
} Ranking;

static void
ranking_clear (Ranking *ranking)
{
  g_free (ranking->groups);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Ranking, ranking_clear)

static Ranking
rank_groups (const AusGrouped *data)
{
  g_autofree double *values = g_new (double, data->n + 1);
  g_autofree double *ranks = g_new (double, data->n + 1);
  Ranking ranking = { 0 };

  for (guint i = 0; i < data->n; i++)
    values[i] = data->groups[i] >= 0 ? data->values[i] : NAN;
  ranking.ties = aus_sample_rank (values, data->n, ranks);
  ranking.groups =
      aus_grouped_dup_summaries (&(AusGrouped){ ranks, data->groups, data->n, data->n_groups });
  for (guint g = 0; g < data->n_groups; g++) {
    ranking.n += ranking.groups[g].n;
    ranking.n_filled += ranking.groups[g].n > 0;
  }

  double n = ranking.n;
  ranking.variance = (pow (n, 3) - n - ranking.ties) / (12 * (n - 1));
  if (ranking.n_filled < 2)
    ranking.reason = AUS_REASON_FEW_GROUPS;
  else if (ranking.n < 3)
    ranking.reason = AUS_REASON_FEW_VALUES;
  else if (ranking.variance <= 0)
    ranking.reason = AUS_REASON_CONSTANT;
  return ranking;
}

AusTest
aus_kruskal_wallis (const AusGrouped *data)
{
  g_auto (Ranking) ranking = rank_groups (data);
  double between = 0;

  if (ranking.reason != NULL)
    return aus_test_refused (ranking.n, ranking.reason);
  for (guint g = 0; g < data->n_groups; g++)
    if (ranking.groups[g].n > 0)
      between += ranking.groups[g].n * pow (ranking.groups[g].mean - (ranking.n + 1) / 2.0, 2);

  AusTest test =
      aus_test_from_chi_square (between / ranking.variance, ranking.n_filled - 1, ranking.n);
  test.effect = test.statistic / (ranking.n - 1);
  return test;
}

AusTest *
aus_dunn (const AusGrouped *data)
{
  g_auto (Ranking) ranking = rank_groups (data);
  AusTest *tests = g_new0 (AusTest, data->n_groups * (data->n_groups - 1) / 2 + 1);
  AusTest *test = tests;

  for (guint i = 0; i < data->n_groups; i++) {
    for (guint j = i + 1; j < data->n_groups; j++, test++) {
      const AusMoments *a = &ranking.groups[i], *b = &ranking.groups[j];

      if (a->n == 0 || b->n == 0)
        *test = aus_test_refused (a->n + b->n, N_ ("a group has too few values"));
      else if (ranking.reason != NULL)
        *test = aus_test_refused (a->n + b->n, ranking.reason);
      else
        *test = aus_test_from_z (
            (a->mean - b->mean) / sqrt (ranking.variance * (1.0 / a->n + 1.0 / b->n)), a->n + b->n);
    }
  }
  return tests;
}

/* P(U ≤ @u). The counts of U are the coefficients of the Gaussian binomial (m + n choose m). */
static double
exact_u_tail (guint u, guint m, guint n)
{
  g_autofree double *counts = g_new0 (double, u + 1);
  double all = 1, tail = 0;

  counts[0] = 1;
  for (guint i = 1; i <= m; i++) {
    for (guint k = u; k >= n + i; k--)
      counts[k] -= counts[k - n - i];
    for (guint k = i; k <= u; k++)
      counts[k] += counts[k - i];
    all *= (double) (n + i) / i;
  }
  for (guint k = 0; k <= u; k++)
    tail += counts[k];
  return tail / all;
}

AusTest
aus_mann_whitney (const AusGrouped *data, int a, int b)
{
  g_autofree int *groups = g_new (int, data->n + 1);

  for (guint i = 0; i < data->n; i++)
    groups[i] = data->groups[i] == a ? 0 : data->groups[i] == b ? 1 : -1;

  g_auto (Ranking) ranking = rank_groups (&(AusGrouped){ data->values, groups, data->n, 2 });
  if (ranking.reason != NULL)
    return aus_test_refused (ranking.n, ranking.reason);

  double m = ranking.groups[0].n, n = ranking.groups[1].n;
  double u = round (2 * m * (ranking.groups[0].mean - (m + 1) / 2)) / 2;
  double distance = fabs (u - m * n / 2);
  AusTest test = aus_test_from_z (
      fmax (0, distance - 0.5) / sqrt (ranking.variance * m * n / (m + n)), ranking.n);

  if (ranking.ties == 0 && fmin (m, n) <= LARGEST_EXACT_GROUP)
    test.p = fmin (1, 2 * exact_u_tail (m * n / 2 - distance, fmin (m, n), fmax (m, n)));
  test.statistic = u;
  return test;
}

AusTest
aus_correlation_test (double rho, guint n)
{
  if (n < 3)
    return aus_test_refused (n, AUS_REASON_FEW_VALUES);
  if (fabs (rho) > 1 - 1e-14)
    return (AusTest){ copysign (1, rho), n - 2, NAN, NAN, 0, n };

  AusTest test = aus_test_from_t (rho * sqrt ((n - 2) / (1 - rho * rho)), n - 2, n);
  test.statistic = rho;
  return test;
}

AusTest
aus_spearman (const double *x, const double *y, guint n)
{
  g_autofree double *space = g_new (double, 4 * (gsize) n + 1);
  double *a = space, *b = a + n, *ranks_a = b + n, *ranks_b = ranks_a + n;
  guint m = 0;

  for (guint i = 0; i < n; i++) {
    if (isfinite (x[i]) && isfinite (y[i])) {
      a[m] = x[i];
      b[m++] = y[i];
    }
  }
  if (m < 3)
    return aus_test_refused (m, AUS_REASON_FEW_VALUES);

  double ties = fmax (aus_sample_rank (a, m, ranks_a), aus_sample_rank (b, m, ranks_b));
  if (ties >= pow (m, 3) - m)
    return aus_test_refused (m, AUS_REASON_CONSTANT);
  return aus_correlation_test (gsl_stats_correlation (ranks_a, 1, ranks_b, 1, m), m);
}
