/* Finding one's way in a large library. The order is that of the sidebar: patients by identifier,
 * their sessions newest first, and recordings by site and name. Patients are searched in
 * aus-directory.h. */
#pragma once

#include "aus-library.h"
#include "aus-recording.h"
#include "aus-session.h"

/* A row matches if each word is in its own text or that of its session or patient, whatever the
 * case and accents; or if it holds a row that matches. NULL lets everything through. */
typedef struct {
  const char *text; /* may be NULL */
  guint statuses;   /* a bit for each AusStatus that a recording may have; 0 is any */
} AusSearch;

AusId aus_library_find_first_patient (AusLibrary *library, GError **error);

/* The AusSessions of @patient, and the AusRecordings of @session, that match. */
GPtrArray *aus_library_search_sessions (AusLibrary *library, const AusSearch *search, AusId patient,
                                        GError **error);
GPtrArray *aus_library_search_recordings (AusLibrary *library, const AusSearch *search,
                                          AusId session, GError **error);

/* The nearest match after @recording, or before it. From 0 it is the first, or the last. */
AusId aus_library_find_next_recording (AusLibrary *library, const AusSearch *search,
                                       AusId recording, gboolean backwards, GError **error);

typedef struct {
  guint n_patients, n_sessions, n_recordings;
  guint statuses[AUS_N_STATUSES]; /* of those in the current author's queue */
  gboolean has_queue;             /* it was dealt to them; else it is the whole library */
} AusCounts;

gboolean aus_library_count (AusLibrary *library, AusCounts *counts, GError **error);

/* The patient, session or recording with @uuid, and which of these it is. */
AusId aus_library_find_uuid (AusLibrary *library, const char *uuid, AusItemKind *kind,
                             GError **error);
