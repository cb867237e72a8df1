#include "aus-library-actions.h"
#include "aus-editors.h"
#include "aus-library-dialogs.h"
#include "aus-library-edits.h"
#include "aus-library-files.h"

static AusPatient *
load_patient (AusWorkspace *workspace)
{
  return aus_library_load_patient (aus_workspace_get_library (workspace),
                                   aus_workspace_get_patient (workspace), NULL);
}

static void
new_patient (GSimpleAction *action, GVariant *parameter, gpointer workspace)
{
  g_autoptr (AusPatient) patient = aus_patient_new (NULL);

  aus_patient_editor_present (workspace, patient);
}

static void
edit_patient (GSimpleAction *action, GVariant *parameter, gpointer workspace)
{
  g_autoptr (AusPatient) patient = load_patient (workspace);

  if (patient != NULL)
    aus_patient_editor_present (workspace, patient);
}

static void
new_session (GSimpleAction *action, GVariant *parameter, gpointer workspace)
{
  g_autoptr (AusPatient) patient = load_patient (workspace);
  g_autoptr (AusSession) session = aus_session_new (aus_workspace_get_patient (workspace));
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();

  session->date = g_date_time_format (now, "%FT%R");
  if (patient != NULL)
    aus_session_editor_present (workspace, patient, session);
}

static void
edit_session (GSimpleAction *action, GVariant *parameter, gpointer workspace)
{
  g_autoptr (AusPatient) patient = load_patient (workspace);
  g_autoptr (AusSession) session = aus_library_load_session (
      aus_workspace_get_library (workspace), aus_workspace_get_session (workspace), NULL);

  if (patient != NULL && session != NULL)
    aus_session_editor_present (workspace, patient, session);
}

static void
edit_recording (GSimpleAction *action, GVariant *parameter, gpointer workspace)
{
  g_autoptr (AusRecording) recording = aus_library_load_recording (
      aus_workspace_get_library (workspace), aus_workspace_get_recording (workspace), NULL);

  if (recording != NULL)
    aus_recording_editor_present (workspace, recording);
}

static void
move_session (GSimpleAction *action, GVariant *parameter, gpointer workspace)
{
  aus_move_dialog_present (workspace, AUS_ITEM_SESSION);
}

static void
move_recording (GSimpleAction *action, GVariant *parameter, gpointer workspace)
{
  aus_move_dialog_present (workspace, AUS_ITEM_RECORDING);
}

static void
merge_patient (GSimpleAction *action, GVariant *parameter, gpointer workspace)
{
  aus_join_dialog_present (workspace, AUS_ITEM_PATIENT);
}

static void
merge_session (GSimpleAction *action, GVariant *parameter, gpointer workspace)
{
  aus_join_dialog_present (workspace, AUS_ITEM_SESSION);
}

static void
share (GSimpleAction *action, GVariant *parameter, gpointer workspace)
{
  aus_share_dialog_present (workspace);
}

static void
show_trash (GSimpleAction *action, GVariant *parameter, gpointer workspace)
{
  aus_trash_dialog_present (workspace);
}

static void
show_audit (GSimpleAction *action, GVariant *parameter, gpointer workspace)
{
  aus_audit_dialog_present (workspace);
}

static void
enable_actions (AusWorkspace *workspace)
{
  const struct {
    AusId chosen;
    const char *actions[5];
  } needs[] = {
    { aus_workspace_get_patient (workspace),
      { "edit-patient", "new-session", "trash-patient", "share", "merge-patient" } },
    { aus_workspace_get_session (workspace),
      { "edit-session", "move-session", "trash-session", "merge-session" } },
    { aus_workspace_get_recording (workspace),
      { "edit-recording", "move-recording", "trash-recording", "status" } },
  };

  for (guint i = 0; i < G_N_ELEMENTS (needs); i++)
    for (guint j = 0; j < G_N_ELEMENTS (needs[i].actions) && needs[i].actions[j] != NULL; j++)
      aus_workspace_enable_action (workspace, needs[i].actions[j], needs[i].chosen != 0);
}

void
aus_library_add_actions (AusWorkspace *workspace)
{
  static const GActionEntry actions[] = {
    { "new-patient", new_patient },
    { "edit-patient", edit_patient },
    { "new-session", new_session },
    { "edit-session", edit_session },
    { "edit-recording", edit_recording },
    { "move-session", move_session },
    { "move-recording", move_recording },
    { "merge-patient", merge_patient },
    { "merge-session", merge_session },
    { "share", share },
    { "trash", show_trash },
    { "audit", show_audit },
  };

  aus_workspace_add_actions (workspace, actions, G_N_ELEMENTS (actions));
  aus_edits_add_actions (workspace);
  aus_library_files_add_actions (workspace);
  g_signal_connect (workspace, "selected", G_CALLBACK (enable_actions), NULL);
  enable_actions (workspace);
}
