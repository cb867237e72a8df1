#include "aus-window-commands.h"

#include "aus-actions.h"
#include "aus-agreement-dialog.h"
#include "aus-card-dialog.h"
#include "aus-editors.h"
#include "aus-exports.h"
#include "aus-help.h"
#include "aus-import-steps.h"
#include "aus-imports.h"
#include "aus-library-dialogs.h"
#include "aus-library-edits.h"
#include "aus-library-files.h"
#include "aus-preferences.h"
#include "aus-record-dialog.h"
#include "aus-report-dialogs.h"
#include "aus-settings.h"

static void
open_chosen (AusWorkspace *workspace, const char *const *paths)
{
  g_signal_emit_by_name (workspace->window, "open", paths[0], AUS_OPEN_EXISTING);
}

static void
open_library (AusWorkspace *workspace)
{
  aus_choose_files (workspace,
                    aus_library_chooser (_ ("Open a Library"), NULL, workspace, open_chosen));
}

static void
create_chosen (AusWorkspace *workspace, const char *const *paths)
{
  if (g_file_test (paths[0], G_FILE_TEST_EXISTS))
    aus_workspace_alert (workspace, _ ("No Library Was Made"),
                         _ ("A new library never replaces a file. Choose another name."));
  else
    g_signal_emit_by_name (workspace->window, "open", paths[0], AUS_OPEN_CREATE);
}

static void
new_library (AusWorkspace *workspace)
{
  aus_choose_files (workspace,
                    aus_library_chooser (_ ("New Library"), C_ ("file name", "new-library"),
                                         workspace, create_chosen));
}

static void
open_demo (AusWorkspace *workspace)
{
  aus_workspace_toast (workspace, _ ("Opening the demo in its own window…"));
  g_signal_emit_by_name (workspace->window, "open", NULL, AUS_OPEN_EXISTING);
}

static void
open_own_library (AusWorkspace *workspace)
{
  g_autofree char *path = aus_library_resolve_path (NULL);

  g_signal_emit_by_name (workspace->window, "open", path, AUS_OPEN_CREATE);
}

static void
show_page (AusWorkspace *workspace, AusItemKind unused, const char *name)
{
  aus_workspace_show_page (workspace, name);
}

#define ANY AUS_ITEM_LIBRARY
#define PATIENT AUS_ITEM_PATIENT
#define SESSION AUS_ITEM_SESSION
#define RECORDING AUS_ITEM_RECORDING

static const AusCommand commands[] = {
  { "page", show_page, .has_target = TRUE },
  { "record", aus_record_dialog_present },
  { "import", aus_imports_choose_recordings, ANY, AUS_WRITES },
  { "import-folder", aus_imports_choose_folder, ANY, AUS_WRITES },
  { "import-table", aus_imports_choose_table, ANY, AUS_WRITES },
  { "import-labels", aus_imports_choose_labels, RECORDING, AUS_WRITES },
  { "map-words", aus_words_dialog_open, ANY, AUS_WRITES },

  { "report", NULL, PATIENT, AUS_TELLS, aus_report_dialog_get_type },
  { "report-many", NULL, ANY, AUS_TELLS, aus_report_batch_dialog_get_type },
  { "export-table", NULL, ANY, AUS_TELLS, aus_table_export_dialog_get_type },
  { "export-dataset", NULL, ANY, AUS_TELLS, aus_data_set_dialog_get_type },
  { "export-fhir", aus_exports_fhir, SESSION, AUS_TELLS },
  { "export-labels", NULL, RECORDING, .dialog = aus_labels_export_dialog_get_type },
  { "export-wav", aus_exports_wav, RECORDING },

  { "new-patient", aus_editors_add_patient },
  { "edit-patient", aus_editors_edit_patient, PATIENT, AUS_TELLS },
  { "merge-patient", aus_join_dialog_present, PATIENT, AUS_TELLS },
  { "trash-patient", aus_edits_trash, PATIENT },
  { "new-session", aus_editors_add_session, PATIENT },
  { "edit-session", aus_editors_edit_session, SESSION, AUS_TELLS },
  { "move-session", aus_move_dialog_present, SESSION },
  { "merge-session", aus_join_dialog_present, SESSION, AUS_TELLS },
  { "trash-session", aus_edits_trash, SESSION },
  { "edit-recording", aus_editors_edit_recording, RECORDING, AUS_TELLS },
  { "move-recording", aus_move_dialog_present, RECORDING },
  { "trash-recording", aus_edits_trash, RECORDING },
  { "undo-change", aus_workspace_undo },
  { "undo-step", aus_edits_offer_last_step },

  { "agreement", .dialog = aus_agreement_dialog_get_type },
  { "share", NULL, PATIENT, .dialog = aus_share_dialog_get_type },
  { "merge", aus_library_files_merge },
  { "trash", NULL, ANY, AUS_TELLS, aus_trash_dialog_get_type },
  { "audit", NULL, ANY, AUS_TELLS, aus_audit_dialog_get_type },
  { "backup", .dialog = aus_backup_dialog_get_type },
  { "check", aus_library_files_check },
  { "open-library", open_library },
  { "new-library", new_library },
  { "own-library", open_own_library },
  { "demo", open_demo },

  { "cards", .dialog = aus_card_dialog_get_type },
  { "teach", NULL, ANY, AUS_WRITES, aus_teach_dialog_get_type },
  { "preferences", aus_preferences_present },
  { "shortcuts", .dialog = aus_shortcuts_get_type },
  { "help", .dialog = aus_manual_get_type },
  { "about", aus_about_present },
};

void
aus_window_commands_add (AusWorkspace *workspace)
{
  const char *preferences[] = { "sidebar-visible",    "panel-visible",   "blind",
                                "sonogram-window-ms", "sonogram-top-hz", "show-suggestions",
                                "waveform",           "sonogram",        "sensitive-suggestions" };

  for (guint i = 0; i < G_N_ELEMENTS (preferences); i++) {
    g_autoptr (GAction) action = g_settings_create_action (aus_settings_get (), preferences[i]);

    g_action_map_add_action (workspace->window, action);
  }
  aus_commands_add (workspace, workspace, commands, G_N_ELEMENTS (commands));
  aus_edits_add_status_action (workspace);
}
