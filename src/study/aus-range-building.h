/* Computing reference ranges from a library's healthy patients. */
#pragma once

#include "aus-range-set.h"
#include "aus-result-table.h"

/* The AusRangeSets of the healthy patients in a library's table. Each patient counts with their
 * latest healthy session on the device. A single recording is what gets judged, so the percentiles
 * are over recordings, weighted to give each patient the same say. Recordings of poor quality or
 * over the trachea, and provisional values, are left out. */
GPtrArray *aus_range_sets_new (const AusTable *recordings);

/* For each device and mode, how many patients would count. */
AusResultTable *aus_range_sets_dup_census (const AusTable *recordings);
