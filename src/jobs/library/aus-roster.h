/* Every patient of a library in memory, for finding who is meant before somebody is added twice. */
#pragma once

#include "aus-library.h"
#include "aus-patient.h"

typedef struct _AusRoster AusRoster;

AusRoster *aus_roster_load (AusLibrary *library, GError **error);
void aus_roster_free (AusRoster *roster);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusRoster, aus_roster_free)

/* Returns the roster's own copy. */
const AusPatient *aus_roster_add (AusRoster *roster, const AusPatient *patient);

/* The AusPatients, as the library lists them and then as they were added. */
const GPtrArray *aus_roster_get_patients (const AusRoster *roster);

/* The patient with @identifier, or else the only one who has it in another case; or NULL. */
const AusPatient *aus_roster_find (const AusRoster *roster, const char *identifier);

/* Those whose identifiers differ from @identifier at most in case, punctuation or leading zeros;
 * NULL where there are none. */
const GPtrArray *aus_roster_list_similar (const AusRoster *roster, const char *identifier);

/* Another patient who is likely the same person as @patient, or NULL. */
const AusPatient *aus_roster_find_double (const AusRoster *roster, const AusPatient *patient);

/* A sentence that names that one, or NULL. */
char *aus_roster_dup_double_warning (const AusRoster *roster, const AusPatient *patient);

/* Up to @most lent AusPatients with each word of @text in their name, identifier or birth date:
 * first one whose identifier it is. */
GPtrArray *aus_roster_search (const AusRoster *roster, const char *text, guint most);
