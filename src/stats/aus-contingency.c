#include "aus-contingency.h"

#include <gsl/gsl_sf_gamma.h>
#include <gsl/gsl_sort_uint.h>

/* These bound Fisher's test to about a second and 50 MB. */
#define MAX_FISHER_STEPS 20000000
#define STEPS_A_PATH 10

/* Tables whose log probabilities are this close count as equally likely, as in R. */
#define SAME_LOG_PROBABILITY 1e-7

#define REASON_ONE_CATEGORY N_ ("fewer than two categories or groups have counts")

typedef struct {
  guint *row_sums, *column_sums;
  guint n, n_rows, n_columns; /* the last two without empty ones */
} Margins;

static void
margins_clear (Margins *margins)
{
  g_free (margins->row_sums);
  g_free (margins->column_sums);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Margins, margins_clear)

static Margins
sum_margins (const guint *counts, guint rows, guint columns)
{
  Margins margins = { g_new0 (guint, rows + 1), g_new0 (guint, columns + 1) };

  for (guint r = 0; r < rows; r++) {
    for (guint c = 0; c < columns; c++) {
      guint count = counts[r * columns + c];

      margins.n_rows += count > 0 && margins.row_sums[r] == 0;
      margins.n_columns += count > 0 && margins.column_sums[c] == 0;
      margins.row_sums[r] += count;
      margins.column_sums[c] += count;
      margins.n += count;
    }
  }
  return margins;
}

static const char *
find_reason (const Margins *margins)
{
  if (margins->n_rows < 2 || margins->n_columns < 2)
    return REASON_ONE_CATEGORY;
  return margins->n < 3 ? AUS_REASON_FEW_VALUES : NULL;
}

AusTest
aus_chi_square (const guint *counts, guint rows, guint columns, double *least_expected)
{
  g_auto (Margins) margins = sum_margins (counts, rows, columns);
  double df = (margins.n_rows - 1.0) * (margins.n_columns - 1.0);
  double sum = 0, least = NAN;

  for (guint r = 0; r < rows; r++) {
    for (guint c = 0; c < columns; c++) {
      double expected = (double) margins.row_sums[r] * margins.column_sums[c] / MAX (margins.n, 1);
      double distance = fabs (counts[r * columns + c] - expected);

      if (expected > 0) {
        sum += pow (df == 1 ? fmax (0, distance - 0.5) : distance, 2) / expected;
        least = fmin (least, expected);
      }
    }
  }
  if (least_expected != NULL)
    *least_expected = least;
  if (find_reason (&margins) != NULL)
    return aus_test_refused (margins.n, find_reason (&margins));
  return aus_test_from_chi_square (sum, df, margins.n);
}

/* Fisher's test fills the table column by column, after Mehta and Patel (1983). A table's
 * probability is proportional to its weight, Π 1/count!. Partial tables that leave the same row
 * sums meet in one node, and each ends as soon as none or all of its completions are as unlikely as
 * the table observed. */
typedef struct {
  double log_weight;
  double mass;       /* of all partial tables with this weight, as their share of the probability */
  double cumulative; /* of this and the lighter paths */
} Path;

typedef struct {
  guint n_rows;
  const guint *columns; /* the sums of the columns that are not yet filled */
  guint n_columns;
  double log_limit;    /* tables up to this weight count */
  const guint *node;   /* what the rows lack before this column */
  const GArray *paths; /* that lead there, the lightest first */
  double log_all;      /* the summed weight of the node's completions */
  double log_later;    /* the part of that sum after this column which no row affects */
  guint *left;         /* what the rows lack after this column */
  GHashTable *next;    /* from a node, as GBytes, to its paths */
  guint steps;
  double p;
} Search;

/* All tables with given margins together weigh the multinomial coefficient of one margin times the
 * weight of the other. */
static double
log_multinomial (const guint *sums, guint n)
{
  guint total = 0;
  double sum = 0;

  for (guint i = 0; i < n; i++) {
    total += sums[i];
    sum -= gsl_sf_lnfact (sums[i]);
  }
  return sum + gsl_sf_lnfact (total);
}

static double
log_weight (const guint *counts, guint n)
{
  double sum = 0;

  for (guint i = 0; i < n; i++)
    sum -= gsl_sf_lnfact (counts[i]);
  return sum;
}

static guint
count_paths_up_to (const GArray *paths, double limit)
{
  guint low = 0, high = paths->len;

  while (low < high) {
    guint middle = (low + high) / 2;

    if (g_array_index (paths, Path, middle).log_weight <= limit)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

static GArray *
get_next_paths (Search *search)
{
  guint *left = g_memdup2 (search->left, search->n_rows * sizeof (guint));

  gsl_sort_uint (left, 1, search->n_rows);

  g_autoptr (GBytes) node = g_bytes_new_take (left, search->n_rows * sizeof (guint));
  GArray *paths = g_hash_table_lookup (search->next, node);
  if (paths == NULL) {
    paths = g_array_new (FALSE, FALSE, sizeof (Path));
    g_hash_table_insert (search->next, g_bytes_ref (node), paths);
  }
  return paths;
}

/* No completion is lighter than the one that puts each row's rest in one cell, of weight @rest,
 * and none is heavier than all of them together. */
static void
end_column (Search *search, double column, double rest)
{
  double all = column + rest + search->log_later;
  guint settled = count_paths_up_to (search->paths, search->log_limit - all);
  guint open = count_paths_up_to (search->paths, search->log_limit - column - rest);
  double share = open > 0 ? exp (all - search->log_all) : 0;
  GArray *next = open > settled ? get_next_paths (search) : NULL;

  if (settled > 0)
    search->p += share * g_array_index (search->paths, Path, settled - 1).cumulative;
  search->steps++;
  for (guint i = settled; i < open; i++) {
    const Path *path = &g_array_index (search->paths, Path, i);
    Path longer = { path->log_weight + column, path->mass * share };

    g_array_append_val (next, longer);
    search->steps += STEPS_A_PATH;
  }
}

/* Tries each count for @row. @needed is what the column lacks, and @room what the rows from @row
 * on can give. */
static void
fill_column (Search *search, guint row, guint needed, guint room, double column, double rest)
{
  if (row == search->n_rows) {
    end_column (search, column, rest);
    return;
  }

  guint have = search->node[row], below = room - have;
  for (guint count = needed > below ? needed - below : 0;
       count <= MIN (have, needed) && search->steps <= MAX_FISHER_STEPS; count++) {
    search->left[row] = have - count;
    fill_column (search, row + 1, needed - count, below, column - gsl_sf_lnfact (count),
                 rest - gsl_sf_lnfact (have - count));
  }
}

static int
compare_paths (gconstpointer first, gconstpointer second)
{
  const Path *a = first, *b = second;

  return (a->log_weight > b->log_weight) - (a->log_weight < b->log_weight);
}

/* Sorts the paths, and merges those of one weight. */
static void
tidy_paths (GArray *paths)
{
  Path *items = (Path *) paths->data;
  double cumulative = 0;
  guint n = 0;

  g_array_sort (paths, compare_paths);
  for (guint i = 0; i < paths->len; i++) {
    cumulative += items[i].mass;
    if (n > 0 && items[i].log_weight - items[n - 1].log_weight < SAME_LOG_PROBABILITY / 1000)
      items[n - 1].mass += items[i].mass;
    else
      items[n++] = items[i];
    items[n - 1].cumulative = cumulative;
  }
  g_array_set_size (paths, n);
}

static GHashTable *
new_nodes (void)
{
  return g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref,
                                (GDestroyNotify) g_array_unref);
}

/* NAN where it takes too long. */
static double
sum_unlikely_tables (Search search, const guint *rows, guint n)
{
  g_autofree guint *left = g_memdup2 (rows, search.n_rows * sizeof (guint));

  search.left = left;
  search.next = new_nodes ();
  g_array_append_vals (get_next_paths (&search), &(Path){ 0, 1 }, 1);

  for (; search.n_columns > 1; n -= *search.columns++, search.n_columns--) {
    g_autoptr (GHashTable) nodes = search.next;
    GHashTableIter iter;
    gpointer node, paths;

    search.next = new_nodes ();
    search.log_later = log_multinomial (search.columns + 1, search.n_columns - 1);
    g_hash_table_iter_init (&iter, nodes);
    while (search.steps <= MAX_FISHER_STEPS && g_hash_table_iter_next (&iter, &node, &paths)) {
      tidy_paths (paths);
      search.node = g_bytes_get_data (node, NULL);
      search.paths = paths;
      search.log_all = log_multinomial (search.columns, search.n_columns) +
                       log_weight (search.node, search.n_rows);
      fill_column (&search, 0, *search.columns, n, 0, 0);
    }
  }
  g_hash_table_unref (search.next);
  return search.steps > MAX_FISHER_STEPS ? NAN : fmin (1, search.p);
}

AusTest
aus_fisher_exact (const guint *counts, guint rows, guint columns)
{
  g_auto (Margins) margins = sum_margins (counts, rows, columns);

  if (find_reason (&margins) != NULL)
    return aus_test_refused (margins.n, find_reason (&margins));

  gsl_sort_uint (margins.row_sums, 1, rows);
  gsl_sort_uint (margins.column_sums, 1, columns);
  const guint *sums[] = { margins.row_sums + rows - margins.n_rows,
                          margins.column_sums + columns - margins.n_columns };
  guint sizes[] = { margins.n_rows, margins.n_columns };
  guint shorter = sizes[0] <= sizes[1] ? 0 : 1;

  double observed = log_weight (counts, rows * columns);
  double all = log_multinomial (sums[0], sizes[0]) + log_weight (sums[1], sizes[1]);
  Search search = { sizes[shorter], sums[1 - shorter], sizes[1 - shorter],
                    observed + SAME_LOG_PROBABILITY };
  double p = sum_unlikely_tables (search, sums[shorter], margins.n);

  if (isnan (p))
    return aus_test_refused (margins.n, N_ ("too many values for this test"));
  return (AusTest){ exp (observed - all), NAN, NAN, NAN, p, margins.n };
}
