/* Whether a recording is good enough to be judged. */
#pragma once

#include "aus-hearing.h"
#include "aus-results.h"

typedef struct {
  AusQuality quality;
  const char *reason; /* an untranslated message; NULL where the quality is good */
  double score;       /* from 0, useless, to 1 */
} AusVerdict;

/* The accepted artifacts of @labels (may be NULL) count beside the suggested ones, and the
 * rejected ones do not. */
AusVerdict aus_quality_judge (const AusHearing *hearing, const AusLabels *labels);
