#include "aus-files-actions.h"

#include "aus-clinical-table.h"
#include "aus-dialogs.h"
#include "aus-export-dialogs.h"
#include "aus-import-dialog.h"
#include "aus-import-folders.h"
#include "aus-label-file.h"
#include "aus-labels-import.h"
#include "aus-table-dialog.h"
#include "aus-words-dialog.h"

#define MOST_FAILURES_SHOWN 5

typedef struct {
  GStrv paths;
  AusImportPlan *plan;
  gboolean is_labels; /* one label file, alone */
} Survey;

static void
survey_free (gpointer data)
{
  Survey *survey = data;

  g_strfreev (survey->paths);
  g_clear_pointer (&survey->plan, aus_import_plan_unref);
  g_free (survey);
}

static gboolean
has_patients (const AusImportTable *file)
{
  g_autoptr (AusClinicalTable) table = aus_clinical_table_read (file->path, NULL);
  return table != NULL && aus_clinical_table_find_role (table, AUS_ROLE_PATIENT) >= 0;
}

static gboolean
is_label_file (const AusImportTable *file)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (AusLabels) labels = aus_label_file_read (file->path, &error);

  return (labels != NULL || g_error_matches (error, AUS_FORMAT_ERROR, AUS_FORMAT_ERROR_INVALID)) &&
         !has_patients (file);
}

static gboolean
run_survey (AusLibrary *library, gpointer data, const AusProgress *progress, GError **error)
{
  Survey *survey = data;

  survey->plan = aus_import_plan_new ((const char *const *) survey->paths, progress, error);
  if (survey->plan == NULL || !aus_import_folders_recall (survey->plan, library, error))
    return FALSE;

  GPtrArray *tables = survey->plan->tables;
  for (guint i = tables->len; i > 0; i--) {
    const AusImportTable *file = tables->pdata[i - 1];
    if (!file->named && !has_patients (file))
      g_ptr_array_remove_index (tables, i - 1);
  }
  survey->is_labels =
      survey->plan->items->len == 0 && tables->len == 1 && is_label_file (tables->pdata[0]);
  return TRUE;
}

static void
show_nothing_found (AusWorkspace *workspace, const GPtrArray *failures)
{
  g_autoptr (GString) text =
      g_string_new (failures->len == 0 ? _ ("No recordings or clinical tables were found.") : NULL);

  for (guint i = 0; i < MIN (failures->len, MOST_FAILURES_SHOWN); i++)
    g_string_append_printf (text, "%s%s", i > 0 ? "\n" : "", (char *) failures->pdata[i]);
  aus_alert (aus_workspace_get_window (workspace), _ ("Nothing to Import"), text->str);
}

static void
on_surveyed (gpointer workspace, gpointer data, const GError *error)
{
  const Survey *survey = data;
  AusImportPlan *plan = survey->plan;

  if (error != NULL)
    return;
  if (plan->items->len > 0)
    aus_import_dialog_present (workspace, plan);
  else if (plan->tables->len == 0)
    show_nothing_found (workspace, plan->failures);
  else if (survey->is_labels && aus_workspace_get_recording (workspace) != 0)
    aus_labels_import_start (workspace, ((AusImportTable *) plan->tables->pdata[0])->path);
  else if (survey->is_labels)
    aus_alert (aus_workspace_get_window (workspace), _ ("Nothing to Import"),
               _ ("This is a label file. Open its recording first."));
  else
    for (guint i = 0; i < plan->tables->len; i++)
      aus_table_dialog_open (workspace, ((AusImportTable *) plan->tables->pdata[i])->path);
}

void
aus_files_import (AusWorkspace *workspace, const char *const *paths)
{
  Survey *survey = g_new0 (Survey, 1);

  survey->paths = g_strdupv ((char **) paths);
  aus_workspace_run (workspace, (AusJob){ run_survey, survey, survey_free, workspace, on_surveyed,
                                          .title = _ ("Looking for recordings"),
                                          .failure = _ ("Could Not Import") });
}

static void
on_recordings_chosen (gpointer workspace, const char *const *paths)
{
  aus_files_import (workspace, paths);
}

static void
on_table_chosen (gpointer workspace, const char *const *paths)
{
  aus_table_dialog_open (workspace, paths[0]);
}

static void
on_labels_chosen (gpointer workspace, const char *const *paths)
{
  aus_labels_import_start (workspace, paths[0]);
}

static void
choose (AusWorkspace *workspace, const char *title, AusFileType type, AusChosenFunc chosen)
{
  const AusFileType types[] = { type, { NULL } };
  gboolean folder = type.name == NULL;

  aus_choose_files (
      aus_workspace_get_window (workspace),
      (AusChooser){ folder ? GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER : GTK_FILE_CHOOSER_ACTION_OPEN,
                    title, !folder && chosen == on_recordings_chosen, NULL, folder ? NULL : types,
                    workspace, chosen });
}

static void
choose_recordings (AusWorkspace *workspace)
{
  choose (workspace, _ ("Choose Recordings"),
          (AusFileType){ _ ("Audio files"), AUS_AUDIO_EXTENSIONS }, on_recordings_chosen);
}

static void
choose_folder (AusWorkspace *workspace)
{
  choose (workspace, _ ("Choose a Folder of Recordings"), (AusFileType){ NULL },
          on_recordings_chosen);
}

static void
choose_table (AusWorkspace *workspace)
{
  choose (workspace, _ ("Choose a Clinical Table"),
          (AusFileType){ _ ("Tables"), "csv tsv xlsx txt" }, on_table_chosen);
}

static void
choose_labels (AusWorkspace *workspace)
{
  choose (workspace, _ ("Choose a Label File"),
          (AusFileType){ _ ("Label files"), "txt textgrid eaf csv tsv json" }, on_labels_chosen);
}

static const struct {
  const char *name;
  void (*run) (AusWorkspace *workspace);
  AusItemKind needs;
  gboolean writes;
} actions[] = {
  { "import", choose_recordings, AUS_ITEM_LIBRARY, TRUE },
  { "import-folder", choose_folder, AUS_ITEM_LIBRARY, TRUE },
  { "import-table", choose_table, AUS_ITEM_LIBRARY, TRUE },
  { "import-labels", choose_labels, AUS_ITEM_RECORDING, TRUE },
  { "undo-import-labels", aus_labels_import_undo, AUS_ITEM_LIBRARY, TRUE },
  { "map-words", aus_words_dialog_open, AUS_ITEM_LIBRARY, TRUE },
  { "export-table", aus_export_dialog_table, AUS_ITEM_LIBRARY },
  { "export-dataset", aus_export_dialog_data_set, AUS_ITEM_LIBRARY },
  { "export-fhir", aus_export_dialog_fhir, AUS_ITEM_SESSION },
  { "export-labels", aus_export_dialog_labels, AUS_ITEM_RECORDING },
  { "export-wav", aus_export_dialog_wav, AUS_ITEM_RECORDING },
};

static void
on_activated (GSimpleAction *action, GVariant *parameter, gpointer workspace)
{
  for (guint i = 0; i < G_N_ELEMENTS (actions); i++)
    if (g_str_equal (actions[i].name, g_action_get_name (G_ACTION (action))))
      actions[i].run (workspace);
}

static void
enable_actions (AusWorkspace *workspace)
{
  gboolean writable = !aus_library_is_read_only (aus_workspace_get_library (workspace));

  for (guint i = 0; i < G_N_ELEMENTS (actions); i++) {
    AusId subject = actions[i].needs == AUS_ITEM_RECORDING ? aus_workspace_get_recording (workspace)
                                                           : aus_workspace_get_session (workspace);
    aus_workspace_enable_action (workspace, actions[i].name,
                                 (actions[i].needs == AUS_ITEM_LIBRARY || subject != 0) &&
                                     (writable || !actions[i].writes));
  }
}

void
aus_files_add_actions (AusWorkspace *workspace)
{
  for (guint i = 0; i < G_N_ELEMENTS (actions); i++)
    aus_workspace_add_actions (workspace, &(GActionEntry){ actions[i].name, on_activated }, 1);
  g_signal_connect (workspace, "selected", G_CALLBACK (enable_actions), NULL);
  enable_actions (workspace);
}
