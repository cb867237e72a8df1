/* The parts that the letter, the patient's page and the full report's visits share. */
#pragma once

#include "aus-report-content.h"

/* In points. */
#define AUS_SIGNATURE_HEIGHT 32

void aus_sheet_add_letterhead (AusDocument *document, const AusReportContent *content,
                               const char *heading);

/* The patient beside the visit; each text is cut at @most_height. */
void aus_sheet_add_facts (AusDocument *document, const AusReportContent *content,
                          double most_height);

/* The findings in words, beside the chest map. */
void aus_sheet_add_heard (AusDocument *document, const AusSummary *visit, double most_height);

/* Takes @table; NULL adds nothing, not even the @heading. */
void aus_sheet_add_table (AusDocument *document, const char *heading, AusResultTable *table);

/* NULL and "" add nothing. */
void aus_sheet_add_section (AusDocument *document, const char *heading, const char *text);

/* At the foot of the page. */
void aus_sheet_add_signature (AusDocument *document);
