/* What every dialog is: a modal window with a header bar, which Esc closes. Its context is the
 * workspace.
 *
 * Properties: "body", its content; "verb", which gives it Cancel and a default button of that name;
 * "can-accept"; "start" and "end", for the header. Signal: "accepted" (), for that button. */
#pragma once

#include "aus-workspace.h"

#include <adwaita.h>

typedef struct {
  AdwWindow parent;
  AusWorkspace *workspace;
  union {
    gpointer first_child, accept;
  };
} AusDialog;

typedef AdwWindowClass AusDialogClass;
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusDialog, g_object_unref)

#define AUS_TYPE_DIALOG (aus_dialog_get_type ())
GType aus_dialog_get_type (void);

/* Starts a new @dialog, and shows it over the topmost one of @workspace. */
void aus_dialog_present (gpointer dialog, AusWorkspace *workspace);

void aus_dialog_set_can_accept (gpointer dialog, gboolean can_accept);
void aus_dialog_close (gpointer dialog);

/* That of the window or dialog which holds @widget. */
AusWorkspace *aus_workspace_of (gpointer widget);

/* @window, or the last modal dialog over it: one that is not above that could not be answered. */
GtkWindow *aus_window_find_topmost (GtkWindow *window);

/* A plain message with a Close button, over the topmost dialog of @parent (may be NULL). */
GtkWindow *aus_alert (GtkWindow *parent, const char *heading, const char *body);

/* A question with Cancel and a destructive @verb, whose response is "yes". */
AdwMessageDialog *aus_confirm (GtkWindow *parent, const char *heading, const char *body,
                               const char *verb);
