/* The dialogs that look after a library. */
#pragma once

#include "aus-workspace.h"

/* For the chosen session or recording. */
void aus_move_dialog_present (AusWorkspace *workspace, AusItemKind kind);

/* For the chosen patient or session. */
void aus_join_dialog_present (AusWorkspace *workspace, AusItemKind kind);

void aus_share_dialog_present (AusWorkspace *workspace);
void aus_trash_dialog_present (AusWorkspace *workspace);
void aus_audit_dialog_present (AusWorkspace *workspace);
