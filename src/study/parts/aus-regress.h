/* Multiple regression of a run's values. */
#pragma once

#include "aus-run.h"

/* Fits each value on the @predictors, and adds the tables, the figures and a sentence. */
gboolean aus_run_add_regressions (AusRun *run, AusNames predictors, GError **error);

/* Each value against each of the @predictors alone, as in Figure 3 of Ellington et al. (2014): a
 * number with r and a quadratic fit, and a text with box plots. Adds the table "trends". */
void aus_run_add_trends (AusRun *run, AusNames predictors);
