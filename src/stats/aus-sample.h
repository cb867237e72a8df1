/* Describing a sample. Throughout this layer, a value that is not finite is a missing one. */
#pragma once

#include "aus-base.h"

/* Members that the sample is too small for are NAN. */
typedef struct {
  guint n;
  double mean, sd; /* the deviation divides by n − 1 */
  double min, p5, q1, median, q3, p95, max;
} AusMoments;

/* Values with the group of each, from 0. A negative group leaves the value out. */
typedef struct {
  const double *values;
  const int *groups;
  guint n, n_groups;
} AusGrouped;

/* Percentiles are interpolated linearly, as by default in R and NumPy. */
AusMoments aus_sample_summarize (const double *values, guint n);

/* The values of one group that are not missing, in their order. */
double *aus_grouped_dup_values (const AusGrouped *data, int group, guint *n);

/* One summary a group. */
AusMoments *aus_grouped_dup_summaries (const AusGrouped *data);

/* Ranks from 1, equal values sharing their mean rank; a missing value gets NAN. Returns Σ(t³ − t)
 * over the runs of t equal values. */
double aus_sample_rank (const double *values, guint n, double *ranks);

/* Turns each column of @rows × @columns complete values into z-scores, dividing by n. Returns the
 * first column that has no spread, or -1. */
int aus_sample_standardize (double *matrix, guint rows, guint columns);
