/* The dialog that edits or adds a patient, a session or a recording. Its controls write straight
 * into a copy of the row, so a value that nobody touched stays exactly as it is stored.
 *
 * Signals: "changed" (), after a control wrote to the row; "stored" (the row). */
#pragma once

#include "aus-dialog.h"
#include "aus-field.h"

#define AUS_TYPE_EDITOR (aus_editor_get_type ())
G_DECLARE_FINAL_TYPE (AusEditor, aus_editor, AUS, EDITOR, AusDialog)

/* A @row without an id is added. Controls go into @n_columns (1 or 2) from left to right. */
AusEditor *aus_editor_new (AusWorkspace *workspace, const char *title, AusItemKind kind,
                           gconstpointer row, int n_columns);

/* The first control must be an entry, and gets the focus. */
void aus_editor_present (AusEditor *self);

/* The copy. */
gpointer aus_editor_get_row (AusEditor *self);

/* What the user changes must be plausible: a visit's values for its @patient, who is copied. A
 * fault is shown at the control of its field. */
void aus_editor_set_patient (AusEditor *self, const AusPatient *patient);
void aus_editor_set_control (AusEditor *self, const AusField *field, GtkWidget *control);

/* Shows @text (may be NULL). Storing in spite of it takes a second press. */
void aus_editor_caution (AusEditor *self, const char *text);

void aus_editor_add_heading (AusEditor *self, const char *text);

/* Adds @holder, which is @control or contains it, and names @control by @title. A @wide one gets a
 * line of its own, and one without a @title the room of the title too. */
void aus_editor_add (AusEditor *self, const char *title, GtkWidget *control, GtkWidget *holder,
                     gboolean wide);

/* A control tells that it wrote to the row; or, with a @problem, why it could not. Nothing is
 * stored while a control has one. */
void aus_editor_report (AusEditor *self, GtkWidget *control, const char *problem);
