#include "aus-editor-controls.h"
#include "aus-editors.h"
#include "aus-roster.h"

static void
warn_of_double (AusEditor *editor, const AusRoster *roster)
{
  g_autofree char *warning = aus_roster_dup_double_warning (roster, aus_editor_get_row (editor));
  aus_editor_caution (editor, warning);
}

static void
free_roster (gpointer roster, GClosure *closure)
{
  aus_roster_free (roster);
}

static void
on_roster (gpointer editor, AusRoster *roster)
{
  g_signal_connect_data (editor, "changed", G_CALLBACK (warn_of_double), roster, free_roster, 0);
  aus_dialog_set_can_accept (editor, TRUE);
  if (((const AusPatient *) aus_editor_get_row (editor))->id == 0)
    warn_of_double (editor, roster);
}

AusEditor *
aus_patient_editor_present (AusWorkspace *workspace, const AusPatient *patient)
{
  AusEditor *editor =
      aus_editor_new (workspace, patient->id == 0 ? _ ("New Patient") : _ ("Edit Patient"),
                      AUS_ITEM_PATIENT, patient, 1);

  AUS_FOR_EACH_FIELD (field, AUS_OF_PATIENT)
    aus_editor_add_field (editor, field);
  aus_dialog_set_can_accept (editor, FALSE);
  aus_workspace_run (workspace, .list = aus_roster_load, .drop = aus_roster_free, editor,
                     on_roster);
  aus_editor_present (editor);
  return editor;
}

void
aus_editors_add_patient (AusWorkspace *workspace)
{
  g_autoptr (AusPatient) patient = aus_patient_new (NULL);

  aus_patient_editor_present (workspace, patient);
}

void
aus_editors_edit_patient (AusWorkspace *workspace)
{
  aus_patient_editor_present (workspace, workspace->patient);
}
