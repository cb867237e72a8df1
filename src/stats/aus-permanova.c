/* With Euclidean distance, the sums of squared distances equal sums of squares about centroids. So
 * no distance matrix is needed: a permutation only has to add up the rows of each group. */
#include "aus-permanova.h"

#include <gsl/gsl_rng.h>
#include <gsl/gsl_sort_uint.h>
#include <gsl/gsl_statistics.h>

/* A permutation that only swaps equal rows must count as reaching the observed value. */
#define ROUNDING_SHARE 1e-11

typedef struct {
  double *rows; /* centred */
  guint *order; /* the rows of the first group, then of the second, … */
  guint *sizes; /* of the groups that have rows, with a largest one last */
  double *sums; /* room for two rows */
  guint n, n_columns, n_groups;
} Layout;

static void
layout_clear (Layout *layout)
{
  g_free (layout->rows);
  g_free (layout->order);
  g_free (layout->sizes);
  g_free (layout->sums);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Layout, layout_clear)

static Layout
lay_out (const AusGrouped *data, guint n_columns)
{
  g_autofree guint *counts = g_new0 (guint, data->n_groups + 1);
  g_autofree size_t *by_size = g_new0 (size_t, data->n_groups + 1);
  Layout layout = { g_new0 (double, (data->n + 1) * (gsize) n_columns), g_new0 (guint, data->n + 1),
                    g_new0 (guint, data->n_groups + 1), g_new0 (double, 2 * n_columns),
                    .n_columns = n_columns };

  for (guint i = 0; i < data->n; i++)
    if (data->groups[i] >= 0)
      counts[data->groups[i]]++;
  gsl_sort_uint_index (by_size, counts, 1, data->n_groups);

  for (guint g = 0; g < data->n_groups; g++) {
    if (counts[by_size[g]] > 0)
      layout.sizes[layout.n_groups++] = counts[by_size[g]];
    for (gsize i = 0; i < data->n; i++) {
      if (data->groups[i] == (int) by_size[g]) {
        memcpy (layout.rows + (gsize) layout.n * n_columns, data->values + i * n_columns,
                n_columns * sizeof (double));
        layout.order[layout.n] = layout.n;
        layout.n++;
      }
    }
  }
  return layout;
}

/* Returns the total sum of squares. */
static double
centre_rows (Layout *layout)
{
  double total = 0;

  for (guint c = 0; c < layout->n_columns; c++) {
    double *column = layout->rows + c;
    double mean = gsl_stats_mean (column, layout->n_columns, layout->n);

    total += gsl_stats_tss_m (column, layout->n_columns, layout->n, mean);
    for (gsize i = 0; i < layout->n; i++)
      column[i * layout->n_columns] -= mean;
  }
  return total;
}

/* The rows sum to zero, so the last group's sum follows from the others'. */
static double
sum_between (const Layout *layout)
{
  guint d = layout->n_columns, last = layout->n_groups - 1;
  double *restrict sum = layout->sums, *restrict others = layout->sums + d;
  const guint *next = layout->order;
  double between = 0;

  memset (others, 0, d * sizeof (double));
  for (guint g = 0; g < last; g++) {
    memset (sum, 0, d * sizeof (double));
    for (guint i = 0; i < layout->sizes[g]; i++) {
      const double *row = layout->rows + (gsize) *next++ * d;
      for (guint c = 0; c < d; c++)
        sum[c] += row[c];
    }
    for (guint c = 0; c < d; c++) {
      between += sum[c] * sum[c] / layout->sizes[g];
      others[c] += sum[c];
    }
  }
  for (guint c = 0; c < d; c++)
    between += others[c] * others[c] / layout->sizes[last];
  return between;
}

/* Draws the rows of every group but the last, which gets what is left. */
static void
shuffle (Layout *layout, gsl_rng *random)
{
  guint n_drawn = layout->n - layout->sizes[layout->n_groups - 1];

  for (guint i = 0; i < n_drawn; i++) {
    guint j = i + (guint) (gsl_rng_uniform (random) * (layout->n - i));
    guint row = layout->order[j];

    layout->order[j] = layout->order[i];
    layout->order[i] = row;
  }
}

/* The share of permutations that reach @threshold; NAN if cancelled. */
static double
permute (Layout *layout, double threshold, AusPermutations permutations,
         const AusProgress *progress, GError **error)
{
  gsl_rng *random = gsl_rng_alloc (gsl_rng_taus2);
  double reached = 1;

  gsl_rng_set (random, permutations.seed);
  for (guint i = 0; i < permutations.n_permutations; i++) {
    if (i % 256 == 0 &&
        !aus_progress_report (progress, (double) i / permutations.n_permutations, NULL, error)) {
      reached = NAN;
      break;
    }
    shuffle (layout, random);
    reached += sum_between (layout) >= threshold;
  }
  gsl_rng_free (random);
  return reached / (permutations.n_permutations + 1.0);
}

gboolean
aus_permanova (const AusGrouped *data, guint n_columns, AusPermutations permutations, AusTest *test,
               const AusProgress *progress, GError **error)
{
  g_auto (Layout) layout = lay_out (data, n_columns);

  *test = aus_test_refused (layout.n,
                            layout.n_groups < 2 ? AUS_REASON_FEW_GROUPS : AUS_REASON_FEW_VALUES);
  if (layout.n_groups < 2 || layout.n < 3)
    return TRUE;

  double total = centre_rows (&layout), between = sum_between (&layout);
  if (!isnormal (total) || total - between <= total * ROUNDING_SHARE) {
    test->reason = isnormal (total) ? AUS_REASON_NO_SPREAD : AUS_REASON_CONSTANT;
    return TRUE;
  }

  double df = layout.n_groups - 1, df_error = layout.n - layout.n_groups;
  double f = between / df / ((total - between) / df_error);
  double p = permute (&layout, between - total * ROUNDING_SHARE, permutations, progress, error);

  *test = (AusTest){ f, df, df_error, between / total, p, layout.n };
  return !isnan (p);
}
