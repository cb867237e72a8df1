/* What all the sites of a visit say together. Each site is a further chance of a false finding, so
 * the more there are, the more one alone must stand out. */
#pragma once

#include "aus-results.h"

/* One channel. Either may be NULL. */
typedef struct {
  const AusResults *results;
  const AusLabels *labels;
} AusVisitSite;

typedef enum {
  AUS_VISIT_NOT_JUDGED,
  AUS_VISIT_CLEAR,
  AUS_VISIT_ISOLATED, /* sounds are suggested, but no more than chance gives with so many sites */
  AUS_VISIT_ABNORMAL,
} AusVisitOutcome;

typedef struct {
  AusVisitOutcome outcome;
  guint n_judged, n_with_sounds;
  gboolean confirmed; /* a person has confirmed a sound */
} AusVisitVerdict;

AusVisitVerdict aus_visit_judge (const AusVisitSite *sites, guint n);

/* The median of @n @rates, where they agree; else NAN. @n_judged sites could have given one. */
double aus_visit_find_rate (const double *rates, guint n, guint n_judged);
