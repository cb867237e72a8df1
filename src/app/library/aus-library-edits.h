/* Changes to the library's rows that end in a message with Undo. */
#pragma once

#include "aus-joining.h"
#include "aus-row-edit.h"
#include "aus-workspace.h"

/* win.trash-patient, trash-session, trash-recording, status, undo-change and undo-step. */
void aus_edits_add_actions (AusWorkspace *workspace);

/* Each takes its second argument. */
void aus_edits_move (AusWorkspace *workspace, AusMove *move);
void aus_edits_join (AusWorkspace *workspace, AusJoining *joining);

/* Says @message, and offers to take back an import or a merge. */
void aus_edits_offer_step (AusWorkspace *workspace, const char *message, const AusUndoStep *step);

/* Offers to take back @edit, which was stored. */
void aus_edits_offer_undo (AusWorkspace *workspace, const AusRowEdit *edit);

/* An AusWork for an AusRowEdit. */
gboolean aus_edits_apply (AusLibrary *library, gpointer edit, const AusProgress *progress,
                          GError **error);
