/* How well one value tells cases from controls. */
#pragma once

#include "aus-effects.h"

typedef struct {
  AusInterval area;
  gboolean lower; /* cases have the lower values, so the curve is that of the value's negative */
  guint n_cases, n_controls;
  /* Where sensitivity plus specificity is largest (Youden): a value that occurs. A case is at or
   * above it, or with @lower at or below. Of equals, the most specific is taken. */
  double cut_off;
  AusInterval sensitivity, specificity;
  guint n_points; /* from (0, 0) to (1, 1) */
  double *false_positive, *true_positive, *thresholds;
} AusRoc;

/* Group 1 of @data holds the cases and group 0 the controls. NULL where either is empty. */
AusRoc *aus_roc_new (const AusGrouped *data);
void aus_roc_free (AusRoc *roc);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusRoc, aus_roc_free)
