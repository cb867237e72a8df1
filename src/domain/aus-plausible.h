/* Whether what is said of a patient and a visit can be true. The editors and importing both ask. */
#pragma once

#include "aus-field.h"

/* The first thing that cannot be true and that a field of @among has a part in: a sentence, or
 * NULL. @involved gets the fields that have. @session may be NULL. */
char *aus_plausible_find_fault (const AusPatient *patient, const AusSession *session,
                                AusFields among, AusFields *involved);

/* Whether the age at @session is not that of someone with the birth date of @patient. */
gboolean aus_plausible_age_clashes (const AusPatient *patient, const AusSession *session);
