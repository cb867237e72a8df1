/* Private to summaries: from channels and the clinician's findings to places. */
#pragma once

#include "aus-summary.h"

/* Once the channels are sorted. */
void aus_summary_add_places (AusSummary *summary);
void aus_summary_place_free (AusSummaryPlace *place);
