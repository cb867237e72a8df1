/* What results rest on, and which of them still hold after an edit. */
#pragma once

#include "aus-channel.h"
#include "aus-hearing.h"
#include "aus-results.h"

/* Raise it with any change to an index, a detector or a bundled model that moves a result: every
 * stored result then becomes stale. */
#define AUS_METHOD_VERSION 3

/* The method's version, the settings, whether crying is left out, digests of the accepted and
 * rejected labels, and the name of a @taught detector (may be NULL). */
char *aus_analysis_dup_stamp (const AusLabels *labels, const AusSettings *settings,
                              const AusDetector *taught);

/* Copies into @results, which have their stamp, the values of @earlier (may be NULL) that the same
 * sound would give again. */
void aus_analysis_carry_over (AusResults *results, const AusResults *earlier,
                              const AusSettings *settings);
