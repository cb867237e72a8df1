#include "aus-learner.h"

#include <gsl/gsl_multimin.h>

#define MAX_STEPS 500
#define FLAT_GRADIENT 1e-5

void
aus_problem_find_means (const AusProblem *problem, double *means)
{
  guint d = problem->n_features, counts[AUS_MAX_CLASSES] = { 0 };

  memset (means, 0, (gsize) problem->n_classes * d * sizeof *means);
  for (guint i = 0; i < problem->n_rows; i++)
    counts[problem->y[i]]++;
  for (guint i = 0; i < problem->n_rows; i++) {
    const double *z = aus_problem_get_row (problem, i);

    for (guint j = 0; j < d; j++)
      means[problem->y[i] * d + j] += z[j] / counts[problem->y[i]];
  }
}

double *
aus_numbers_extend (GArray *numbers, gsize n)
{
  guint first = numbers->len;

  g_array_set_size (numbers, first + n);
  return memset (&g_array_index (numbers, double, first), 0, n * sizeof (double));
}

gboolean
aus_number_is_count (double value, double least, double most)
{
  return value >= least && value <= most && value == floor (value);
}

guint
aus_argmax (const double *values, guint n)
{
  guint best = 0;

  for (guint i = 1; i < n; i++) {
    if (values[i] > values[best])
      best = i;
  }
  return best;
}

void
aus_softmax (double *scores, guint n)
{
  double top = scores[0], sum = 0;

  for (guint i = 1; i < n; i++)
    top = scores[i] > top ? scores[i] : top;
  for (guint i = 0; i < n; i++)
    sum += scores[i] = exp (scores[i] - top);
  for (guint i = 0; i < n; i++)
    scores[i] /= sum;
}

double
aus_dot (const double *a, const double *b, guint n)
{
  double even = 0, odd = 0; /* two chains of additions run side by side */
  guint i = 0;

  for (; i + 1 < n; i += 2) {
    even += a[i] * b[i];
    odd += a[i + 1] * b[i + 1];
  }
  return even + odd + (i < n ? a[i] * b[i] : 0);
}

double
aus_squared_distance (const double *a, const double *b, guint n)
{
  double sum = 0;

  for (guint i = 0; i < n; i++)
    sum += (a[i] - b[i]) * (a[i] - b[i]);
  return sum;
}

void
aus_affine (const double *weights, const double *in, guint n_in, double *out, guint n_out)
{
  for (guint i = 0; i < n_out; i++, weights += n_in + 1)
    out[i] = aus_dot (weights, in, n_in) + weights[n_in];
}

void
aus_shuffle (guint *items, guint n, GRand *random)
{
  for (guint i = n; i > 1; i--) {
    guint j = g_rand_int_range (random, 0, i), item = items[j];

    items[j] = items[i - 1];
    items[i - 1] = item;
  }
}

static int
compare_keyed_rows (const void *first, const void *second)
{
  const AusKeyedRow *a = first, *b = second;

  if (a->value != b->value)
    return a->value < b->value ? -1 : 1;
  return (a->row > b->row) - (a->row < b->row);
}

void
aus_keyed_rows_sort (AusKeyedRow *rows, guint n)
{
  if (n > 1)
    qsort (rows, n, sizeof *rows, compare_keyed_rows);
}

/* GSL asks for the value and the gradient at one point apart, so the last point is remembered. */
typedef struct {
  AusObjective objective;
  gconstpointer data;
  gsl_vector *x, *gradient;
  double value;
} Search;

static double
search_value (const gsl_vector *x, void *data)
{
  Search *search = data;

  if (isnan (search->value) || !gsl_vector_equal (x, search->x)) {
    gsl_vector_memcpy (search->x, x);
    gsl_vector_set_zero (search->gradient);
    search->value = search->objective (search->x->data, search->gradient->data, search->data);
  }
  return search->value;
}

static void
search_both (const gsl_vector *x, void *data, double *value, gsl_vector *gradient)
{
  *value = search_value (x, data);
  gsl_vector_memcpy (gradient, ((Search *) data)->gradient);
}

static void
search_gradient (const gsl_vector *x, void *data, gsl_vector *gradient)
{
  double unused;

  search_both (x, data, &unused, gradient);
}

gboolean
aus_minimize (AusObjective objective, gconstpointer data, double *x, guint n,
              const AusProgress *progress, GError **error)
{
  Search search = { objective, data, gsl_vector_calloc (n), gsl_vector_calloc (n), NAN };
  gsl_multimin_function_fdf function = { search_value, search_gradient, search_both, n, &search };
  gsl_multimin_fdfminimizer *state =
      gsl_multimin_fdfminimizer_alloc (gsl_multimin_fdfminimizer_vector_bfgs2, n);
  gsl_vector_view start = gsl_vector_view_array (x, n);
  gboolean going = TRUE;

  gsl_multimin_fdfminimizer_set (state, &function, &start.vector, 0.5, 0.1);
  for (guint step = 0; going && step < MAX_STEPS; step++) {
    if (gsl_multimin_test_gradient (state->gradient, FLAT_GRADIENT) == GSL_SUCCESS ||
        gsl_multimin_fdfminimizer_iterate (state) != GSL_SUCCESS || !isfinite (state->f))
      break;
    gsl_vector_memcpy (&start.vector, state->x);
    going = aus_progress_check (progress, error);
  }
  gsl_multimin_fdfminimizer_free (state);
  gsl_vector_free (search.x);
  gsl_vector_free (search.gradient);
  return going;
}
