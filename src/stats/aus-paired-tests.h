/* Tests and measures of agreement on values that were taken more than once of each subject. */
#pragma once

#include "aus-effects.h"

/* Student's t of @n differences against zero; the effect is their mean over their SD. */
AusTest aus_paired_t (const double *differences, guint n, AusInterval *mean);

/* Wilcoxon's signed-rank test; the statistic is the sum of the positive ranks. Zeros are dropped.
 * As in R, p is exact under 50 pairs without ties or zeros, and otherwise normal with a continuity
 * correction. */
AusTest aus_wilcoxon (const double *differences, guint n);

/* The estimate that goes with that test: the median of the pairwise means (Hodges and Lehmann). */
AusInterval aus_hodges_lehmann (const double *differences, guint n);

/* Bland and Altman's mean difference and 95 % limits of agreement. */
typedef struct {
  AusInterval bias, lower, upper;
} AusLimits;

AusLimits aus_limits_of_agreement (const double *differences, guint n);

/* Intraclass correlations of a single measurement, in the two-way model of McGraw and Wong (1996).
 */
typedef struct {
  AusTest test;            /* that they are zero */
  AusInterval agreement;   /* ICC(A,1), or ICC(2,1) */
  AusInterval consistency; /* ICC(C,1), or ICC(3,1) */
  double within_sd;
} AusIntraclass;

/* @values holds @k complete measurements for each of @n subjects. */
AusIntraclass aus_intraclass (const double *values, guint n, guint k);
