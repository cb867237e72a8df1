/* Patients and their sessions. */
#pragma once

#include "aus-library.h"
#include "aus-session.h"

/* Fails with AUS_LIBRARY_ERROR_EXISTS where another patient has the identifier. Putting a patient
 * or a session that is unchanged writes nothing. */
gboolean aus_library_put_patient (AusLibrary *library, AusPatient *patient, GError **error);
AusPatient *aus_library_load_patient (AusLibrary *library, AusId id, GError **error);
AusPatient *aus_library_find_patient (AusLibrary *library, const char *identifier, GError **error);

/* As above, but no match is an error that names @identifier. */
AusPatient *aus_library_require_patient (AusLibrary *library, const char *identifier,
                                         GError **error);

/* Every AusPatient, by identifier, with P-9 before P-10. */
GPtrArray *aus_library_list_patients (AusLibrary *library, GError **error);

/* Stores the fields too. Another @session->patient moves it with its recordings. */
gboolean aus_library_put_session (AusLibrary *library, AusSession *session, GError **error);
AusSession *aus_library_load_session (AusLibrary *library, AusId id, GError **error);

/* Changes the impression alone, even that of a session in the trash: it may go there mid-sentence.
 */
gboolean aus_library_set_impression (AusLibrary *library, AusId session, const char *text,
                                     GError **error);

/* The AusSessions of @patient (0: of everyone, by patient), oldest first; undated ones lead. */
GPtrArray *aus_library_list_sessions (AusLibrary *library, AusId patient, GError **error);

/* Text that is in use, the commonest first, for suggestions. */
GStrv aus_library_list_diagnoses (AusLibrary *library, GError **error);
GStrv aus_library_list_field_names (AusLibrary *library, GError **error);
