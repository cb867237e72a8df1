/* A summary in a clinician's words. A function that has nothing to say gives NULL. */
#pragma once

#include "aus-summary.h"

/* Of 168 mirrored pairs of adults with COPD, 95 % differ by less. */
#define AUS_SIDES_DIFFER_DB 12

/* "Expiratory wheeze (suggested)", "Normal" or "Not judged". Never NULL. */
char *aus_summary_place_dup_text (const AusSummaryPlace *place);

/* What a person vouches for: "Widespread expiratory wheeze on both sides; fine crackles at the
 * right base." */
char *aus_summary_dup_confirmed (const AusSummary *summary);

/* What only the program says, marked as such. */
char *aus_summary_dup_suggested (const AusSummary *summary);

/* By how much @place is quieter than its mirror image, where that is a clear difference; else 0. */
double aus_summary_get_quieter_db (const AusSummary *summary, const AusSummaryPlace *place);

/* Those differences, and the sites that were not judged. */
char *aus_summary_dup_remarks (const AusSummary *summary);

/* All three, one a line. Never NULL. */
char *aus_summary_dup_headline (const AusSummary *summary);

/* The number of places that the program has judged and the clinician has not. */
guint aus_summary_count_unconfirmed (const AusSummary *summary);
