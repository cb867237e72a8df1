/* The editors of the three kinds of row. Each copies its row; one without an id is added. */
#pragma once

#include "aus-editor.h"
#include "aus-roster.h"

/* @take owns the roster. */
void aus_editors_load_roster (AusWorkspace *workspace, gpointer owner,
                              void (*take) (gpointer owner, AusRoster *roster));

AusEditor *aus_patient_editor_present (AusWorkspace *workspace, const AusPatient *patient);
void aus_session_editor_present (AusWorkspace *workspace, const AusPatient *patient,
                                 const AusSession *session);
void aus_recording_editor_present (AusWorkspace *workspace, const AusRecording *recording);
