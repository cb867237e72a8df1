/* Tests on means, and the test of normality that says whether they fit. */
#pragma once

#include "aus-significance.h"

/* One-way ANOVA over the groups that have values. The effect is η². */
AusTest aus_anova (const AusMoments *groups, guint n_groups);

/* Welch's t of @a minus @b. Only n, mean and sd are read. */
AusTest aus_welch (const AusMoments *a, const AusMoments *b);

/* Shapiro and Wilk's W, by Royston's (1995) approximation, for 3 to 5,000 values. */
AusTest aus_shapiro_wilk (const double *values, guint n);
