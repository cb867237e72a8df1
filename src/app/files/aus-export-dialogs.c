#include "aus-export-dialogs.h"

#include "aus-blind.h"
#include "aus-export.h"
#include "aus-file.h"
#include "aus-files-widgets.h"
#include "aus-settings.h"
#include "aus-table-file.h"

#define PENDING_KEY "aus-export"

typedef struct {
  AusWorkspace *workspace;
  AusWork work;
  AusId id; /* the visit or the recording */
  double start_s, end_s;
  gboolean blind;
  AusLibraryTableOptions table;
  AusDataSetOptions data_set;
  char *path;
  gboolean overwrite;
} Export;

/* The controls of whichever options an export has. */
typedef struct {
  Export export;
  GtkWindow *dialog;
  GtkDropDown *scope, *format;
  GtkSwitch *anonymous, *done_only, *clips, *originals;
} Form;

static void
export_free (gpointer export)
{
  g_free (((Export *) export)->path);
  g_free (export);
}

static void
on_exported (gpointer workspace, gpointer data, const GError *error)
{
  g_autofree char *name = g_filename_display_basename (((Export *) data)->path);

  if (error == NULL)
    aus_workspace_toast (workspace, _ ("Exported “%s”."), name);
}

static void
on_path_chosen (gpointer workspace, const char *const *paths)
{
  Export *export = g_object_steal_data (workspace, PENDING_KEY);

  if (export == NULL)
    return;
  /* The user agreed to replace this file, if it exists, and nothing else. */
  export->path = g_strdup (paths[0]);
  export->overwrite = g_file_test (paths[0], G_FILE_TEST_EXISTS);
  aus_workspace_run (workspace,
                     (AusJob){ export->work, export, export_free, workspace, on_exported,
                               .title = _ ("Exporting"), .failure = _ ("Could Not Export") });
}

/* @extension has its dot; it and @type may be NULL. */
static void
ask_path (Export export, const char *title, const char *stem, const char *extension,
          const char *type)
{
  g_autofree char *safe = aus_file_safe_name (stem);
  g_autofree char *name = g_strconcat (safe, extension, NULL);
  const AusFileType types[] = { { type, extension != NULL ? extension + 1 : NULL }, { NULL } };

  g_object_set_data_full (G_OBJECT (export.workspace), PENDING_KEY,
                          g_memdup2 (&export, sizeof export), export_free);
  aus_choose_files (aus_workspace_get_window (export.workspace),
                    (AusChooser){ GTK_FILE_CHOOSER_ACTION_SAVE, title, FALSE, name,
                                  type != NULL ? types : NULL, export.workspace, on_path_chosen });
}

static Form *
form_new (Export export, const char *title, GCallback accepted, GtkListBox **list)
{
  Form *form = g_new0 (Form, 1);
  GtkWidget *button;
  GtkBox *box;

  form->export = export;
  form->dialog = aus_form_dialog_new (export.workspace, title, 520, -1, _ ("_Export…"), accepted,
                                      form, g_free, &box, &button);
  *list = aus_option_list_new ();
  gtk_box_append (box, GTK_WIDGET (*list));
  return form;
}

/* Returns a copy of the export, since the form goes with its dialog. */
static Export
close_form (Form *form)
{
  Export export = form->export;

  gtk_window_destroy (form->dialog);
  return export;
}

static const char *
get_scope_name (guint position)
{
  return position == 0 ? _ ("All patients") : _ ("The open patient");
}

static void
add_scope (Form *form, GtkListBox *list)
{
  form->export.id = aus_workspace_get_patient (form->export.workspace);
  form->scope =
      aus_option_list_add (list, _ ("Patients"), NULL,
                           aus_option_choice_new (get_scope_name, form->export.id != 0 ? 2 : 1, 0));
}

static AusId
get_scope (const Form *form)
{
  return gtk_drop_down_get_selected (form->scope) == 0 ? 0 : form->export.id;
}

static const char *
get_label_format_name (guint position)
{
  return aus_label_format_get_info (position)->name;
}

static char *
dup_recording_stem (const Export *export)
{
  g_autoptr (AusRecording) recording =
      aus_library_load_recording (aus_workspace_get_library (export->workspace), export->id, NULL);
  const char *name = recording != NULL ? recording->name : "";
  const char *dot = strrchr (name, '.');

  return dot != NULL ? g_strndup (name, dot - name) : g_strdup (name);
}

/* The table */

/* The chooser asked about the table alone. Only an earlier export's legend goes with it. */
static gboolean
check_legend (const char *table_path, GError **error)
{
  g_autofree char *path = aus_table_dup_legend_path (table_path);
  g_autoptr (AusTable) old = path != NULL ? aus_table_read (path, NULL) : NULL;

  if (path == NULL || (old != NULL && aus_table_find_column (old, "column") == 0 &&
                       aus_table_find_column (old, "explanation") > 0))
    return TRUE;

  g_autoptr (AusOutput) output = aus_output_begin (path, FALSE, error);
  return output != NULL;
}

static gboolean
write_table (AusLibrary *library, gpointer data, const AusProgress *progress, GError **error)
{
  const Export *export = data;
  return check_legend (export->path, error) &&
         aus_export_table (library, &export->table, TRUE, export->path, export->overwrite, progress,
                           error);
}

static const char *
get_table_format_name (guint position)
{
  return position == 0 ? _ ("Excel workbook") : "CSV";
}

static void
on_table_accepted (Form *form)
{
  guint format = gtk_drop_down_get_selected (form->format);

  form->export.table =
      (AusLibraryTableOptions){ get_scope (form), FALSE, gtk_switch_get_active (form->anonymous) };
  ask_path (close_form (form), _ ("Save the Table"), _ ("indices"), format == 0 ? ".xlsx" : ".csv",
            get_table_format_name (format));
}

void
aus_export_dialog_table (AusWorkspace *workspace)
{
  GtkListBox *list;
  Form *form = form_new ((Export){ workspace, write_table }, _ ("Export the Indices"),
                         G_CALLBACK (on_table_accepted), &list);

  add_scope (form, list);
  form->format =
      aus_option_list_add (list, _ ("Format"), _ ("A second sheet or file explains each column."),
                           aus_option_choice_new (get_table_format_name, 2, 0));
  form->anonymous = aus_option_list_add (list, _ ("Without names and dates"),
                                         _ ("File names and further fields are left out too, and "
                                            "identifiers that may be names are replaced."),
                                         g_object_new (GTK_TYPE_SWITCH, "active", TRUE, NULL));
  gtk_window_present (form->dialog);
}

/* The data set */

static gboolean
write_data_set (AusLibrary *library, gpointer data, const AusProgress *progress, GError **error)
{
  const Export *export = data;
  guint count;

  return aus_export_data_set (library, &export->data_set, export->path, &count, progress, error);
}

static void
on_data_set_accepted (Form *form)
{
  form->export.data_set = (AusDataSetOptions){
    get_scope (form),
    gtk_drop_down_get_selected (form->format),
    gtk_switch_get_active (form->done_only),
    gtk_switch_get_active (form->clips),
    gtk_switch_get_active (form->originals) && !gtk_switch_get_active (form->anonymous),
    !gtk_switch_get_active (form->anonymous),
  };
  ask_path (close_form (form), _ ("Name the New Folder"), _ ("lung-sounds"), NULL, NULL);
}

void
aus_export_dialog_data_set (AusWorkspace *workspace)
{
  GtkListBox *list;
  Form *form = form_new ((Export){ workspace, write_data_set }, _ ("Export a Data Set"),
                         G_CALLBACK (on_data_set_accepted), &list);

  add_scope (form, list);
  form->done_only =
      aus_option_list_add (list, _ ("Only recordings marked as done"), NULL, gtk_switch_new ());
  form->format =
      aus_option_list_add (list, _ ("Label files"), NULL,
                           aus_option_choice_new (get_label_format_name, AUS_N_LABEL_FORMATS, 0));
  form->clips = aus_option_list_add (list, _ ("A clip for each label"), NULL, gtk_switch_new ());
  form->originals =
      aus_option_list_add (list, _ ("The original files"),
                           _ ("As they were imported, in place of WAV."), gtk_switch_new ());
  form->anonymous = aus_option_list_add (list, _ ("Without dates, file names and notes"),
                                         _ ("Identifiers that may be names are replaced."),
                                         g_object_new (GTK_TYPE_SWITCH, "active", TRUE, NULL));
  g_object_bind_property (form->anonymous, "active", form->originals, "sensitive",
                          G_BINDING_INVERT_BOOLEAN | G_BINDING_SYNC_CREATE);
  gtk_window_present (form->dialog);
}

/* The visit */

static gboolean
write_fhir (AusLibrary *library, gpointer data, const AusProgress *progress, GError **error)
{
  const Export *export = data;
  return aus_export_fhir (library, export->id, export->path, export->overwrite, progress, error);
}

void
aus_export_dialog_fhir (AusWorkspace *workspace)
{
  AusLibrary *library = aus_workspace_get_library (workspace);
  Export export = { workspace, write_fhir, aus_workspace_get_session (workspace) };
  g_autoptr (AusSession) session = aus_library_load_session (library, export.id, NULL);
  g_autoptr (AusPatient) patient =
      session ? aus_library_load_patient (library, session->patient, NULL) : NULL;
  g_autofree char *stem =
      patient ? g_strjoin (" ", patient->identifier, session->date, NULL) : NULL;

  ask_path (export, _ ("Export the Visit as FHIR"), stem, ".json", "FHIR R4 Bundle");
}

/* The recording */

static gboolean
write_labels (AusLibrary *library, gpointer data, const AusProgress *progress, GError **error)
{
  const Export *export = data;
  return aus_export_labels (library, export->id, export->blind, export->path, export->overwrite,
                            error);
}

static void
on_labels_accepted (Form *form)
{
  const AusLabelFormatInfo *format =
      aus_label_format_get_info (gtk_drop_down_get_selected (form->format));
  g_autofree char *stem = dup_recording_stem (&form->export);

  ask_path (close_form (form), _ ("Save the Labels"), stem, format->extension, format->name);
}

void
aus_export_dialog_labels (AusWorkspace *workspace)
{
  Export export = { workspace, write_labels, aus_workspace_get_recording (workspace),
                    .blind = aus_is_blind () };
  GtkListBox *list;
  Form *form = form_new (export, _ ("Export the Labels"), G_CALLBACK (on_labels_accepted), &list);

  form->format =
      aus_option_list_add (list, _ ("Format"), _ ("Suggestions that nobody accepted are left out."),
                           aus_option_choice_new (get_label_format_name, AUS_N_LABEL_FORMATS, 0));
  gtk_window_present (form->dialog);
}

static gboolean
write_wav (AusLibrary *library, gpointer data, const AusProgress *progress, GError **error)
{
  const Export *export = data;
  return aus_export_wav (library, export->id, export->start_s, export->end_s, export->path,
                         export->overwrite, progress, error);
}

void
aus_export_dialog_wav (AusWorkspace *workspace)
{
  Export export = { workspace, write_wav, aus_workspace_get_recording (workspace) };
  g_autofree char *stem = dup_recording_stem (&export);

  if (aus_workspace_get_span (workspace, &export.start_s, &export.end_s)) {
    g_autofree char *part =
        g_strdup_printf ("%s %.0f-%.0f ms", stem, 1000 * export.start_s, 1000 * export.end_s);
    ask_path (export, _ ("Export the Selection"), part, ".wav", "WAV");
  } else {
    export.start_s = 0;
    export.end_s = INFINITY;
    ask_path (export, _ ("Export the Recording"), stem, ".wav", "WAV");
  }
}
