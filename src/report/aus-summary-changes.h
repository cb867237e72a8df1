/* What differs between two visits. */
#pragma once

#include "aus-result-table.h"
#include "aus-summary.h"

/* A sentence on the spirometry and scores that both visits have and that differ, or NULL:
 * "FEV1 fell by 0.40 L (30 %). CAT rose from 14 to 22." */
char *aus_summary_dup_measure_changes (const AusSummary *summary, const AusSummary *earlier);

/* A sentence for each sound that is new, gone or still there, at the sites that both judged. */
GStrv aus_summary_dup_sound_changes (const AusSummary *summary, const AusSummary *earlier);

/* A column for each measure and rate that a visit has, and a row for each of the @n @visits, under
 * its name in @names. The last row is the difference of the first two. NULL without any value. */
AusResultTable *aus_measures_table_new (const AusSummary *const *visits, const char *const *names,
                                        guint n);
