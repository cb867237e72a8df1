#include "aus-imports.h"

#include "aus-chooser.h"
#include "aus-clinical-table.h"
#include "aus-import-folders.h"
#include "aus-import-steps.h"
#include "aus-label-file.h"
#include "aus-type.h"
#include "aus-views.h"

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
  g_autoptr (AusClinicalTable) table = aus_clinical_table_read (file->path, NULL, NULL, NULL);
  return table != NULL && aus_clinical_table_find_role (table, AUS_ROLE_PATIENT) >= 0;
}

static gboolean
is_label_file (const AusImportTable *file)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (AusLabels) labels = aus_label_file_read (file->path, NULL, &error);

  return (labels != NULL || g_error_matches (error, AUS_FORMAT_ERROR, AUS_FORMAT_ERROR_INVALID) ||
          g_error_matches (error, AUS_FORMAT_ERROR, AUS_FORMAT_ERROR_COLUMNS) ||
          g_error_matches (error, AUS_FORMAT_ERROR, AUS_FORMAT_ERROR_AMBIGUOUS)) &&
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
    if (!file->named && !has_patients (file)) {
      g_autofree char *name = g_filename_display_name (file->path);

      g_ptr_array_add (
          survey->plan->notices,
          g_strdup_printf (
              _ ("%s is not read, since no column names patients; import it alone to choose one"),
              name));
      g_ptr_array_remove_index (tables, i - 1);
    }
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
  aus_workspace_alert (workspace, _ ("Nothing to Import"), text->str);
}

static void
on_surveyed (AusWorkspace *workspace, const Survey *survey)
{
  AusImportPlan *plan = survey->plan;

  if (plan->items->len > 0)
    aus_import_dialog_present (workspace, plan);
  else if (plan->tables->len == 0)
    show_nothing_found (workspace, plan->failures);
  else if (survey->is_labels && workspace->place.recording != 0)
    aus_labels_import_start (workspace, ((AusImportTable *) plan->tables->pdata[0])->path);
  else if (survey->is_labels)
    aus_workspace_alert (workspace, _ ("Nothing to Import"),
                         _ ("This is a label file. Open its recording first."));
  else
    for (guint i = 0; i < plan->tables->len; i++)
      aus_table_dialog_open (workspace, ((AusImportTable *) plan->tables->pdata[i])->path);
}

void
aus_imports_start (AusWorkspace *workspace, const char *const *paths)
{
  aus_workspace_run (workspace, run_survey, .data = AUS_BOX (Survey, g_strdupv ((GStrv) paths)),
                     survey_free, .owner = workspace, on_surveyed,
                     .title = _ ("Looking for recordings"), _ ("Could Not Import"));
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

void
aus_imports_choose_recordings (AusWorkspace *workspace)
{
  aus_choose_files (workspace,
                    (AusChooser){ GTK_FILE_CHOOSER_ACTION_OPEN, _ ("Choose Recordings"),
                                  .types = { { _ ("Audio files"), AUS_AUDIO_EXTENSIONS } }, TRUE,
                                  workspace, aus_imports_start });
}

void
aus_imports_choose_folder (AusWorkspace *workspace)
{
  aus_choose_files (workspace, (AusChooser){ GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER,
                                             _ ("Choose a Folder of Recordings"),
                                             .owner = workspace, aus_imports_start });
}

void
aus_imports_choose_table (AusWorkspace *workspace)
{
  aus_choose_files (workspace,
                    (AusChooser){ GTK_FILE_CHOOSER_ACTION_OPEN, _ ("Choose a Clinical Table"),
                                  .types = { { _ ("Tables"), "csv tsv xlsx txt" } },
                                  .owner = workspace, on_table_chosen });
}

void
aus_imports_choose_labels (AusWorkspace *workspace)
{
  g_autofree char *suffixes = aus_label_file_dup_suffixes ();

  aus_choose_files (workspace,
                    (AusChooser){ GTK_FILE_CHOOSER_ACTION_OPEN, _ ("Choose a Label File"),
                                  .types = { { _ ("Label files"), suffixes } }, .owner = workspace,
                                  on_labels_chosen });
}

char *
aus_import_dup_notes (const GPtrArray *notes, const char *name)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < MIN (notes->len, MOST_FAILURES_SHOWN); i++) {
    const char *note = notes->pdata[i];

    note += g_str_has_prefix (note, name) ? strlen (name) : 0;
    note += strspn (note, ":, ");
    g_string_append_unichar (g_string_append (text, i > 0 ? "\n" : ""),
                             g_unichar_totitle (g_utf8_get_char (note)));
    g_string_append (text, g_utf8_next_char (note));
  }
  return g_string_free (g_string_append (text, notes->len > MOST_FAILURES_SHOWN ? "\n…" : ""),
                        FALSE);
}

AusDropDown *
aus_import_add_role_row (GtkListBox *list, const char *heading, const char *examples,
                         const char *(*get_name) (guint), guint n_roles, guint role)
{
  AusDropDown *choice = g_object_new (AUS_TYPE_DROP_DOWN, "width-request", 170, NULL);

  aus_drop_down_set_names (choice, get_name, n_roles, role);
  gtk_list_box_append (list, g_object_new (aus_option_row_get_type (), "title", heading, "detail",
                                           examples, "control", choice, NULL));
  return choice;
}
