/* The dialogs that look after a library. */
#pragma once

#include "aus-workspace.h"

GType aus_share_dialog_get_type (void);
GType aus_trash_dialog_get_type (void);
GType aus_audit_dialog_get_type (void);

/* For the chosen session or recording, and for the chosen patient or session. */
void aus_move_dialog_present (AusWorkspace *workspace, AusItemKind kind);
void aus_join_dialog_present (AusWorkspace *workspace, AusItemKind kind);

GType aus_backup_dialog_get_type (void);

/* A window of its own that restores or salvages the library at @path. @damage says what is wrong
 * with it, or is NULL. Signals: "releasing" (path), before the file is replaced; "open" (path, what
 * came of it), afterwards. */
GtkWindow *aus_recovery_window_new (GtkApplication *application, const char *path,
                                    const char *damage);
