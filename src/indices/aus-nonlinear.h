/* Measures of one window of samples (Sreejyothi et al. 2021). Each is NAN where it is undefined. */
#pragma once

#include "aus-portrait.h"

/* The box-count dimension of the first 2^k + 1 samples, as R's fd.estim.boxcount has it. */
double aus_fractal_dimension (const float *x, guint n);

/* Sample entropy for patterns of two samples, which match when closer than 0.2 σ. @n is at
 * most AUS_COMPLEXITY_WINDOW. */
double aus_sample_entropy (const float *x, guint n);

/* Mutual information in nats at lags 1, 2, …, AUS_MAX_LAG + 1 < @n. Returns the lag of its first
 * minimum; with @whole_curve FALSE, stops there. */
guint aus_mutual_information (const float *x, guint n, gboolean whole_curve,
                              double information[AUS_MAX_LAG + 1]);

/* Fills Cao's E1 for dimensions 1, 2, …, and returns the one at which it levels off, or 0;
 * with @whole_curve FALSE, stops there. @n is at most AUS_COMPLEXITY_WINDOW. */
guint aus_cao_dimension (const float *x, guint n, guint lag, gboolean whole_curve,
                         double e1[AUS_MAX_DIMENSION + 1]);
