/* A patient with all their visits and recordings, as read at one moment. It never changes. */
#pragma once

#include "aus-channel.h"
#include "aus-library.h"
#include "aus-recording.h"
#include "aus-session.h"

/* 0 is none. */
typedef struct {
  AusId patient, session, recording;
  guint channel; /* from 1 */
} AusPlace;

typedef struct {
  AusPatient *patient;   /* NULL in an empty library */
  GPtrArray *sessions;   /* oldest first */
  GPtrArray *recordings; /* by session, then by site */
  AusSettings settings;  /* the library's, without an age */
} AusDossier;

/* That of the lowest row of @place that still exists, or else of the first patient. */
AusDossier *aus_dossier_load (AusLibrary *library, AusPlace place, GError **error);
AusDossier *aus_dossier_new_empty (void);
AusDossier *aus_dossier_ref (const AusDossier *dossier);
void aus_dossier_unref (AusDossier *dossier);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusDossier, aus_dossier_unref)

/* NULL where it has none such. */
const AusSession *aus_dossier_find_session (const AusDossier *dossier, AusId id);
const AusRecording *aus_dossier_find_recording (const AusDossier *dossier, AusId id);

/* Fills in what lies above the lowest row of @place that is here, and below it the latest session
 * and its first recording. */
AusPlace aus_dossier_complete (const AusDossier *dossier, AusPlace place);
