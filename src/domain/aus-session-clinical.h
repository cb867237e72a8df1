/* What a clinician reads from a visit's numbers. Text is translated. */
#pragma once

#include "aus-session.h"

/* The one form of each measure, without its unit: "0.95", and "−0.40" from 1.35. NAN gives "–". */
char *aus_measure_format (AusMeasure measure, double value);
char *aus_measure_format_change (AusMeasure measure, double from, double to);

/* "FEV1 (L)" */
char *aus_measure_dup_title (AusMeasure measure);

/* "Height 170 cm", on one line; NULL for NAN. */
char *aus_measure_dup_phrase (AusMeasure measure, double value);

/* The grade of airflow obstruction, 1–4; 0 where it does not apply. It needs an adult with COPD and
 * no exacerbation, an FEV1/FVC under 70 % and FEV1 of predicted, not before a bronchodilator. */
guint aus_session_get_gold (const AusSession *session, const AusPatient *patient);

/* "GOLD 3 (severe)", with a caveat unless it was measured after a bronchodilator; or NULL. */
char *aus_session_dup_gold (const AusSession *session, const AusPatient *patient);

/* The change of FEV1 and whether it is significant; NULL unless both visits have one. */
char *aus_session_dup_response (const AusSession *before, const AusSession *after);

/* Gives @session what it lacks and seldom changes from @earlier: the diagnosis, the medication,
 * pack-years and an adult's height. Returns those values for people, or NULL where there is none.
 */
char *aus_session_carry_over (AusSession *session, const AusSession *earlier,
                              const AusPatient *patient);
