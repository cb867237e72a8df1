#include "aus-vector.h"

#define SUMS 16

double
aus_vector_mean (const double *values, gsize n)
{
  double sum = 0;

  for (gsize i = 0; i < n; i++)
    sum += values[i];
  return n > 0 ? sum / n : NAN;
}

double
aus_vector_deviation (const double *values, gsize n)
{
  double mean = aus_vector_mean (values, n), sum = 0;

  for (gsize i = 0; i < n; i++)
    sum += (values[i] - mean) * (values[i] - mean);
  return n > 0 ? sqrt (sum / n) : NAN;
}

static int
compare_values (gconstpointer a, gconstpointer b)
{
  double x = *(const double *) a, y = *(const double *) b;

  return (x > y) - (x < y);
}

void
aus_vector_sort (double *values, gsize n)
{
  if (n > 1)
    qsort (values, n, sizeof *values, compare_values);
}

/* Moves the values under @pivot (with @or_equal, those not over it) to the front, and counts them.
 * It takes no branch, since half of them would be guessed wrongly. */
static inline gsize
partition (double *values, gsize n, double pivot, gboolean or_equal)
{
  gsize n_front = 0;

  for (gsize i = 0; i < n; i++) {
    double value = values[i];
    values[i] = values[n_front];
    values[n_front] = value;
    n_front += or_equal ? value <= pivot : value < pivot;
  }
  return n_front;
}

/* Quickselect: afterwards no value before @rank is greater, and none after it is less. */
static void
select_rank (double *values, gsize n, gsize rank)
{
  for (guint rounds = 0; n > 1; rounds++) {
    /* An order that defeats the pivot must not cost quadratic time. */
    if (rounds == 64) {
      aus_vector_sort (values, n);
      return;
    }
    double a = values[n / 4], b = values[n / 2],
           pivot = MAX (MIN (a, b), MIN (MAX (a, b), values[3 * n / 4]));
    gsize n_front = partition (values, n, pivot, FALSE);
    if (rank < n_front) {
      n = n_front;
      continue;
    }
    if (n_front == 0)
      n_front = partition (values, n, pivot, TRUE);
    if (rank < n_front)
      return;
    values += n_front;
    n -= n_front;
    rank -= n_front;
  }
}

double
aus_vector_percentile_in_place (double *values, gsize n, double percent)
{
  double position, next = INFINITY;
  gsize rank;

  if (n == 0)
    return NAN;
  position = CLAMP (percent, 0, 100) / 100 * (n - 1);
  rank = (gsize) position;
  select_rank (values, n, rank);
  if (position == rank)
    return values[rank];
  for (gsize i = rank + 1; i < n; i++)
    next = MIN (next, values[i]);
  return next == values[rank] ? next : values[rank] + (position - rank) * (next - values[rank]);
}

double
aus_vector_percentile (const double *values, gsize n, double percent)
{
  g_autofree double *copy = g_memdup2 (values, n * sizeof *values);

  return aus_vector_percentile_in_place (copy, n, percent);
}

double
aus_vector_median (const double *values, gsize n)
{
  return aus_vector_percentile (values, n, 50);
}

gsize
aus_vector_argmax (const double *values, gsize n)
{
  gsize best = 0;

  for (gsize i = 1; i < n; i++)
    if (values[i] > values[best])
      best = i;
  return best;
}

AusLine
aus_vector_fit_line (const double *x, const double *y, gsize n)
{
  double mean_x = aus_vector_mean (x, n), mean_y = aus_vector_mean (y, n), xy = 0, xx = 0;

  for (gsize i = 0; i < n; i++) {
    xy += (x[i] - mean_x) * (y[i] - mean_y);
    xx += (x[i] - mean_x) * (x[i] - mean_x);
  }
  return (AusLine){ xy / xx, mean_y - xy / xx * mean_x };
}

static inline double
raise_to (double x, guint power)
{
  return (power > 1 ? x * x : x) * (power == 4 ? x * x : power == 3 ? x : 1);
}

/* Several sums run side by side, since each addition waits for the one before. */
static inline __attribute__ ((always_inline)) double
sum_powers (const float *samples, gsize n, double centre, guint power)
{
  double sums[SUMS] = { 0 }, total = 0;
  gsize i = 0;

  for (; i + SUMS <= n; i += SUMS)
    for (guint k = 0; k < SUMS; k++)
      sums[k] += raise_to (samples[i + k] - centre, power);
  for (; i < n; i++)
    total += raise_to (samples[i] - centre, power);
  for (guint k = 0; k < SUMS; k++)
    total += sums[k];
  return total;
}

double
aus_samples_sum_powers (const float *samples, gsize n, double centre, guint power)
{
  switch (power) {
  case 1:
    return sum_powers (samples, n, centre, 1);
  case 2:
    return sum_powers (samples, n, centre, 2);
  case 3:
    return sum_powers (samples, n, centre, 3);
  default:
    return sum_powers (samples, n, centre, 4);
  }
}

double
aus_samples_mean (const float *samples, gsize n)
{
  return n > 0 ? aus_samples_sum_powers (samples, n, 0, 1) / n : NAN;
}

double
aus_samples_deviation (const float *samples, gsize n)
{
  return n > 0 ? sqrt (aus_samples_sum_powers (samples, n, aus_samples_mean (samples, n), 2) / n)
               : NAN;
}

double
aus_samples_rms (const float *samples, gsize n)
{
  return n > 0 ? sqrt (aus_samples_sum_powers (samples, n, 0, 2) / n) : NAN;
}

double
aus_samples_percentile (const float *samples, gsize n, double percent)
{
  g_autofree double *copy = g_new (double, n);

  for (gsize i = 0; i < n; i++)
    copy[i] = samples[i];
  return aus_vector_percentile_in_place (copy, n, percent);
}

void
aus_samples_range (const float *samples, gsize n, float *least, float *greatest)
{
  float lows[SUMS], highs[SUMS], low = samples[0], high = samples[0];
  gsize i = 0;

  for (guint k = 0; k < SUMS; k++)
    lows[k] = highs[k] = low;
  for (; i + SUMS <= n; i += SUMS)
#pragma GCC unroll 4
    for (guint k = 0; k < SUMS; k++) {
      lows[k] = MIN (lows[k], samples[i + k]);
      highs[k] = MAX (highs[k], samples[i + k]);
    }
  for (; i < n; i++) {
    low = MIN (low, samples[i]);
    high = MAX (high, samples[i]);
  }
  for (guint k = 0; k < SUMS; k++) {
    low = MIN (low, lows[k]);
    high = MAX (high, highs[k]);
  }
  *least = low;
  *greatest = high;
}

/* A radix sort. */
guint32 *
aus_samples_order (const float *samples, guint32 n)
{
  g_autofree guint32 *keys = g_new (guint32, n);
  g_autofree guint32 *spare = g_new (guint32, n);
  guint32 *order = g_new (guint32, n), places[4][257] = { 0 };

  for (guint32 i = 0; i < n; i++) {
    keys[i] = aus_sample_get_key (samples[i]);
    order[i] = i;
    for (guint pass = 0; pass < 4; pass++)
      places[pass][(keys[i] >> 8 * pass & 255) + 1]++;
  }
  for (guint pass = 0; pass < 4; pass++) {
    guint32 *from = pass % 2 ? spare : order, *to = pass % 2 ? order : spare;

    for (guint digit = 1; digit < 256; digit++)
      places[pass][digit] += places[pass][digit - 1];
    for (guint32 i = 0; i < n; i++)
      to[places[pass][keys[from[i]] >> 8 * pass & 255]++] = from[i];
  }
  return order;
}
