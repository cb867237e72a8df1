/* Reference ranges as tables. */
#pragma once

#include "aus-range-building.h"

/* One row an index. */
AusResultTable *aus_range_set_dup_table (const AusRangeSet *set);

/* For scripts: one row a set and index. */
AusTable *aus_range_sets_to_table (const GPtrArray *sets);
