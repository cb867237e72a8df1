/* Running a whole study on a library, and freezing it. These block. In each, @table is the study's,
 * from aus_study_load_values(). */
#pragma once

#include "aus-library.h"
#include "aus-outcome.h"

/* aus_study_run() for any kind of analysis. @library may be NULL but for AUS_PART_CHANGES. */
AusOutcome *aus_study_conduct (AusLibrary *library, const AusStudy *study, AusPartKind kind,
                               const AusTable *table, const AusProgress *progress, GError **error);

/* The AusOutcomes of the analyses that are included. */
GPtrArray *aus_study_conduct_all (AusLibrary *library, const AusStudy *study, const AusTable *table,
                                  const AusProgress *progress, GError **error);

/* A copy of @study that holds its values and results, and no longer follows the library. */
AusStudy *aus_study_freeze (AusLibrary *library, const AusStudy *study, const AusTable *table,
                            const AusProgress *progress, GError **error);
