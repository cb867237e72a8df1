/* Private to summaries: where a sound is, as a clinician would write it. */
#pragma once

#include "aus-summary.h"

/* "widespread wheeze on both sides", "crackles at the right base". @places are some of those of
 * @summary, and at least one. */
char *aus_zones_dup_phrase (const AusSummary *summary, const GPtrArray *places, const char *sound);

/* "at the right base" */
char *aus_zones_dup_where (const AusSummary *summary, const GPtrArray *places);
