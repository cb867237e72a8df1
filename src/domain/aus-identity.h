/* Telling whether two records are of one person. */
#pragma once

#include "aus-field.h"

/* The AusDifferences in who @stored and @told are: both know the field, and it is not the same. A
 * name in another order, case or accents, or with a part left out, is the same. */
GPtrArray *aus_identity_list_clashes (const AusPatient *stored, const AusPatient *told);

/* The same for identifiers that differ only in case, punctuation or leading zeros. */
char *aus_identity_dup_likeness (const char *identifier);

/* Whether two patients are likely one: alike in identifier, or in name and birth date. */
gboolean aus_identity_is_alike (const AusPatient *a, const AusPatient *b);

/* Whether @text has the shape of a code ("P-0042", "H002", "40138127"), and not of a name, a word
 * or a date. */
gboolean aus_identity_is_code (const char *text);

/* For people: "Ada Stone (P-0042)", or the identifier alone. */
char *aus_patient_dup_title (const AusPatient *patient);
