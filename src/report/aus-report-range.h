/* A value beside its reference, as a report shows it. */
#pragma once

#include "aus-catalog.h"
#include "aus-report-content.h"

/* For @recording's stethoscope. Its limits are NAN where there is none. */
AusReference aus_report_range_find (const AusReportContent *content, const AusSummary *visit,
                                    const AusRecording *recording, const AusIndex *index);

/* "123–146", in brackets where it is context only; NULL where there is none. */
char *aus_report_range_dup_text (const AusReference *range, const AusIndex *index);

/* The range as a bar, hollow where it is context only, with @value as a dot; or NULL. */
AusFigure *aus_report_range_figure_new (const AusReference *range, double value);

/* "132 Hz", with a triangle where it is flagged and an asterisk where it is provisional. @range may
 * be NULL. */
char *aus_report_dup_value (const AusIndex *index, double value, gboolean provisional,
                            const AusReference *range);

/* The sentences that explain those marks. */
const char *aus_report_get_marks_key (void);

/* What stands before a @value outside @range (may be NULL); else "". */
const char *aus_report_get_arrow (const AusReference *range, double value);
