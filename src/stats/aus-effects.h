/* Sizes of effects, each with its 95 % confidence interval. */
#pragma once

#include "aus-significance.h"

/* What cannot be computed is NAN. */
typedef struct {
  double value, low, high;
} AusInterval;

#define AUS_NO_INTERVAL ((AusInterval){ NAN, NAN, NAN })
#define AUS_NORMAL_95 1.959963984540054

/* The share of the variance that an F test accounts for: η², partial η² or R². The interval inverts
 * the noncentral F distribution (Steiger 2004). */
AusInterval aus_effect_variance_share (const AusTest *f_test);

/* The ε² of a Kruskal–Wallis test. It is the η² of the ranks, and has that interval. */
AusInterval aus_effect_epsilon_squared (const AusTest *kruskal);

/* Hedges' g of @a minus @b, with a normal interval. */
AusInterval aus_effect_hedges_g (const AusMoments *a, const AusMoments *b);

/* The chance that a value of group @a exceeds one of @b, ties counting half: the area under the
 * ROC curve. The interval is DeLong's, on the logit scale; groups that do not overlap have none. */
AusInterval aus_effect_superiority (const AusGrouped *data, int a, int b);

/* The same from −1 to 1: Cliff's δ, or the rank-biserial correlation. */
AusInterval aus_effect_cliffs_delta (const AusGrouped *data, int a, int b);

/* Pearson's r, by Fisher's z. */
AusInterval aus_effect_pearson (double r, guint n);

/* Spearman's ρ, by Fisher's z with the variance of Bonett and Wright (2000). */
AusInterval aus_effect_rho (double rho, guint n);

/* Cramér's V of a table of counts, by inverting the noncentral χ² distribution. */
AusInterval aus_effect_cramers_v (const guint *counts, guint rows, guint columns);

/* @k of @n, with Wilson's interval. */
AusInterval aus_effect_proportion (guint k, guint n);

/* The R² of PERMANOVA, whose @data this is, with the percentiles of 1,000 resamplings within the
 * groups, less the bias that they show. */
AusInterval aus_effect_multivariate_share (const AusGrouped *data, guint n_columns, guint32 seed);
