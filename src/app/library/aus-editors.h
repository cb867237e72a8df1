/* The editors of the three kinds of row. Each copies its row; one without an id is added. */
#pragma once

#include "aus-editor.h"

AusEditor *aus_patient_editor_present (AusWorkspace *workspace, const AusPatient *patient);

/* Commands, on what is chosen. */
void aus_editors_add_patient (AusWorkspace *workspace);
void aus_editors_edit_patient (AusWorkspace *workspace);
void aus_editors_add_session (AusWorkspace *workspace);
void aus_editors_edit_session (AusWorkspace *workspace);
void aus_editors_edit_recording (AusWorkspace *workspace);
