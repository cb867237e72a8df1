/* What every dialog is: a modal window with a header bar, which Esc closes.
 *
 * Properties: "body", its content; "verb", which gives it Cancel and a default button of that name;
 * "can-accept". Signal: "accepted" (), for that button. */
#pragma once

#include "aus-template.h"
#include "aus-workspace.h"

#define AUS_TYPE_DIALOG (aus_dialog_get_type ())
G_DECLARE_DERIVABLE_TYPE (AusDialog, aus_dialog, AUS, DIALOG, AdwWindow)

struct _AusDialogClass {
  AdwWindowClass parent;
};

/* A dialog of @type over the topmost one of @workspace, not yet shown. */
gpointer aus_dialog_create (GType type, AusWorkspace *workspace);

AusWorkspace *aus_dialog_get_workspace (gpointer dialog);
AdwHeaderBar *aus_dialog_get_header (gpointer dialog);
void aus_dialog_set_can_accept (gpointer dialog, gboolean can_accept);

/* Runs @job with @dialog as its owner. */
void aus_dialog_run (gpointer dialog, AusJob job);
