/* The corrections to an import plan: controls that act on the selected items.
 *
 * Signal: "changed"(), after the user has changed any item. */
#pragma once

#include "aus-import-plan.h"

#include <adwaita.h>

typedef struct _AusImportForm AusImportForm;

/* @selection has a row for each item of @plan, and gets them all selected. @open_patient is an
 * identifier, or NULL. An item whose patient the user has cleared has none. */
void aus_import_form_begin (AusImportForm *self, AusImportPlan *plan, GtkSelectionModel *selection,
                            const char *open_patient);

/* Whether the date that is being typed is none yet. */
gboolean aus_import_form_has_bad_date (AusImportForm *self);

/* After somebody else has changed the items. */
void aus_import_form_refresh (AusImportForm *self);
