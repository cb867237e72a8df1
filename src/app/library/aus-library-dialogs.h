/* The dialogs that look after a library. */
#pragma once

#include "aus-workspace.h"

GType aus_share_dialog_get_type (void);
GType aus_trash_dialog_get_type (void);
GType aus_audit_dialog_get_type (void);

/* For the chosen session or recording, and for the chosen patient or session. */
void aus_move_dialog_present (AusWorkspace *workspace, AusItemKind kind);
void aus_join_dialog_present (AusWorkspace *workspace, AusItemKind kind);
