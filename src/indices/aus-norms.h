/* Norms of healthy children of 2–59 months (Ellington et al. 2014). */
#pragma once

#include "aus-catalog.h"
#include "aus-site.h"

/* What is not known is NAN. */
typedef struct {
  double age_years, height_cm, weight_kg;
  AusSite site;
} AusChild;

typedef struct {
  /* The mean with the 5th and 95th percentiles: at the child's site where the paper has that
   * site, else over all sites. */
  double low, mean, high;
  gboolean of_site;

  /* From age, height and weight, with limits of ±1.64 σ; NAN unless all three are known and the
   * paper has an equation. The paper prints 1.64 σ² as the limits; these are corrected. */
  double predicted_low, predicted, predicted_high;

  /* AUS_RANGE_FLAG for the two rates. The rest are AUS_RANGE_TEXT: they are not on the scale of
   * our values, and would call most healthy children abnormal. */
  AusRangeUse use;
} AusNorm;

/* Whether the norms cover this age. */
gboolean aus_norms_apply (double age_years);

/* FALSE where the age is not covered or the paper has no norm for @key. */
gboolean aus_norms_lookup (const char *key, const AusChild *child, AusNorm *norm);

/* For people: a sentence or two with the norm, the prediction and their caveat. */
char *aus_norm_dup_text (const AusNorm *norm, const AusIndex *index);
