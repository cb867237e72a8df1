/* A summary on the chest map. */
#pragma once

#include "aus-summary.h"

/* An array of AusChestMarker, one for each place and tagged with its position. */
GArray *aus_summary_list_markers (const AusSummary *summary);

/* With its key. */
AusFigure *aus_summary_chest_new (const AusSummary *summary);

/* A sentence on the recordings that the map cannot show, or NULL. */
char *aus_summary_dup_unplaced (const AusSummary *summary);
