/* Summaries of arrays that hold no NAN. Each gives NAN for an empty array, and only the functions
 * that say so change theirs. */
#pragma once

#include "aus-base.h"

double aus_vector_mean (const double *values, gsize n);

/* The standard deviation, dividing by n. */
double aus_vector_deviation (const double *values, gsize n);

/* The median of an even count is the mean of the middle two. */
double aus_vector_median (const double *values, gsize n);

/* @percent is 0–100; between two ranks the value is interpolated linearly. Linear time. */
double aus_vector_percentile (const double *values, gsize n, double percent);

/* The same with no copy: it reorders @values. */
double aus_vector_percentile_in_place (double *values, gsize n, double percent);

/* Sorts @values in rising order. */
void aus_vector_sort (double *values, gsize n);

/* The position of the first largest of @n > 0 values. */
gsize aus_vector_argmax (const double *values, gsize n);

typedef struct {
  double slope, intercept;
} AusLine;

/* The least-squares line of @y on @x. */
AusLine aus_vector_fit_line (const double *x, const double *y, gsize n);

/* Summaries of samples; sums are in double precision. */
double aus_samples_mean (const float *samples, gsize n);
double aus_samples_deviation (const float *samples, gsize n);
double aus_samples_rms (const float *samples, gsize n);
double aus_samples_percentile (const float *samples, gsize n, double percent);

/* Σ (sample − @centre) to the @power, which is 1 to 4. */
double aus_samples_sum_powers (const float *samples, gsize n, double centre, guint power);

/* The least and the greatest of @n > 0 samples. */
void aus_samples_range (const float *samples, gsize n, float *least, float *greatest);

/* A sample's bits, turned so that they rise with its value. */
static inline guint32
aus_sample_get_key (float sample)
{
  guint32 bits;

  memcpy (&bits, &sample, sizeof bits);
  return bits ^ (-(bits >> 31) | 1u << 31);
}

/* The positions of @n samples from the least to the greatest; equal ones keep their order. Linear
 * time. */
guint32 *aus_samples_order (const float *samples, guint32 n);
