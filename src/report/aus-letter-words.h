/* What the letter says, whether as a PDF, a web page or plain text. What is empty is NULL. */
#pragma once

#include "aus-report-content.h"

/* The name, or "Patient P-0042"; and the lines under it. */
char *aus_letter_dup_name (const AusReportContent *content);
char *aus_letter_dup_patient_facts (const AusReportContent *content);

/* Diagnosis, medication and stethoscope, a line each. */
char *aus_letter_dup_visit_facts (const AusSummary *visit);

/* Spirometry and vital signs beside the earlier visit's, or of another @visit alone. */
AusResultTable *aus_letter_measures_table_new (const AusReportContent *content,
                                               const AusSummary *visit);

/* The GOLD grade and the response to a bronchodilator. */
char *aus_letter_dup_grading (const AusReportContent *content);

/* "What changed since 2026-03-02", and that a line each. */
char *aus_letter_dup_change_heading (const AusReportContent *content);
char *aus_letter_dup_changes (const AusReportContent *content);

AusResultTable *aus_letter_indices_table_new (const AusReportContent *content);

/* What the program is and is not; and that a patient is synthetic, and when this was made. */
char *aus_letter_dup_disclaimer (void);
char *aus_letter_dup_status (const AusReportContent *content);

/* The letter without its figures and indices, to paste into a record. */
char *aus_letter_dup_text (const AusReportContent *content);
