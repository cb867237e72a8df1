/* Reading a patient's visits from a library. */
#pragma once

#include "aus-library.h"
#include "aus-summary.h"

/* An AusSummary for each session of @patient, oldest first, from the results that are stored,
 * fresh or not. It decodes and analyses nothing. */
GPtrArray *aus_summaries_load (AusLibrary *library, AusId patient, GError **error);

/* The same for one. */
AusSummary *aus_summary_load (AusLibrary *library, AusId session, GError **error);
