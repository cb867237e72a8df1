/* The exports. Each asks what it needs to know and where to write, and works in the background. */
#pragma once

#include "aus-drop-down.h"
#include "aus-export.h"
#include "aus-workspace.h"

GType aus_table_export_dialog_get_type (void);
GType aus_data_set_dialog_get_type (void);

/* Of the chosen visit. */
void aus_exports_fhir (AusWorkspace *workspace);

/* Of the open recording; the sound of its selected span, where there is one. */
GType aus_labels_export_dialog_get_type (void);
void aus_exports_wav (AusWorkspace *workspace);

/* For the dialogs: the choice of patients, what it names, and the choice of a label format. */
void aus_exports_offer_scope (AusDropDown *scope, AusWorkspace *workspace);
AusId aus_exports_get_scope (AusDropDown *scope, AusWorkspace *workspace);
void aus_exports_offer_formats (AusDropDown *format);

/* The open recording's name without its extension. */
char *aus_exports_dup_stem (AusWorkspace *workspace);

/* The worker of an AusSaving. */
gboolean aus_exports_write_data_set (AusLibrary *library, const AusDataSetOptions *options,
                                     const char *path, const AusProgress *progress, GError **error);
