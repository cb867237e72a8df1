/* Changes to the library's rows that end in a message with Undo. */
#pragma once

#include "aus-joining.h"
#include "aus-row-edit.h"
#include "aus-workspace.h"

/* Commands. */
void aus_edits_trash (AusWorkspace *workspace, AusItemKind kind);
void aus_edits_offer_last_step (AusWorkspace *workspace);

/* Each takes its second argument. */
void aus_edits_trash_many (AusWorkspace *workspace, GArray *rows); /* AusRowNames */
void aus_edits_move (AusWorkspace *workspace, AusMove *move);
void aus_edits_join (AusWorkspace *workspace, AusJoining *joining);

/* Says @message, and offers to take back an import or a merge. */
void aus_edits_offer_step (AusWorkspace *workspace, const char *message, const AusUndoStep *step);

/* "win.status", whose state is that of the open recording. */
void aus_edits_add_status_action (AusWorkspace *workspace);
