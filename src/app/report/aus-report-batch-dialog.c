#include "aus-report-batch-dialog.h"

#include "aus-dialogs.h"
#include "aus-report-files.h"
#include "aus-report-form.h"
#include "aus-template.h"
#include "aus-widgets.h"

#define FAILURES_SHOWN 8

/* The content of the window. */
struct _AusReportBatchDialog {
  GtkBox parent;
  AusWorkspace *workspace;
  GtkWindow *window;
  GArray *patients; /* of AusId, one for each row */
  GtkStringList *names;
  GtkSelectionModel *selection;
  AusReportForm *form;
  GtkCheckButton *latest_only, *overwrite;
  GtkWidget *count, *save;
};

G_DEFINE_FINAL_TYPE (AusReportBatchDialog, aus_report_batch_dialog, GTK_TYPE_BOX)

static void
batch_free (gpointer data)
{
  AusReportBatch *batch = data;

  g_array_unref ((GArray *) batch->patients);
  g_free ((char *) batch->folder);
  g_ptr_array_unref (batch->failures);
  g_free (batch);
}

static gboolean
write_batch (AusLibrary *library, gpointer batch, const AusProgress *progress, GError **error)
{
  return aus_report_write_batch (library, batch, progress, error);
}

static void
on_written (gpointer workspace, gpointer data, const GError *error)
{
  const AusReportBatch *batch = data;
  guint n_failed = batch->failures->len;
  g_autoptr (GString) text = g_string_new (NULL);

  if (aus_workspace_get_window (workspace) == NULL)
    return;
  g_string_printf (text, ngettext ("Saved %u report.", "Saved %u reports.", batch->n_written),
                   batch->n_written);
  if (n_failed == 0) {
    aus_workspace_toast (workspace, "%s", text->str);
    return;
  }
  g_string_append_c (text, '\n');
  for (guint i = 0; i < MIN (n_failed, FAILURES_SHOWN); i++)
    g_string_append_printf (text, "\n%s", (const char *) batch->failures->pdata[i]);
  if (n_failed > FAILURES_SHOWN)
    g_string_append (text, "\n…");

  g_autofree char *heading = g_strdup_printf (
      ngettext ("%u Report Was Not Saved", "%u Reports Were Not Saved", n_failed), n_failed);
  aus_alert (aus_workspace_get_window (workspace), heading, text->str);
}

static void
on_folder_chosen (gpointer owner, const char *const *paths)
{
  AusReportBatchDialog *self = owner;
  AusReportBatch *batch = g_new (AusReportBatch, 1);
  GArray *chosen = g_array_new (FALSE, FALSE, sizeof (AusId));

  for (guint i = 0; i < self->patients->len; i++)
    if (gtk_selection_model_is_selected (self->selection, i))
      g_array_append_val (chosen, g_array_index (self->patients, AusId, i));
  *batch = (AusReportBatch){ chosen,
                             g_strdup (paths[0]),
                             aus_report_form_get_options (self->form),
                             gtk_check_button_get_active (self->latest_only),
                             gtk_check_button_get_active (self->overwrite),
                             .failures = g_ptr_array_new_with_free_func (g_free) };
  aus_workspace_run (self->workspace, (AusJob){ write_batch, batch, batch_free, self->workspace,
                                                on_written, .title = _ ("Making reports"),
                                                .failure = _ ("Could Not Make the Reports") });
  gtk_window_close (self->window);
}

static void
on_save (AusReportBatchDialog *self)
{
  aus_choose_files (self->window, (AusChooser){ GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER,
                                                _ ("Choose a Folder for the Reports"),
                                                .owner = self, .chosen = on_folder_chosen });
}

static void
show_count (AusReportBatchDialog *self)
{
  g_autoptr (GtkBitset) chosen = gtk_selection_model_get_selection (self->selection);
  guint n = gtk_bitset_get_size (chosen);
  g_autofree char *text =
      g_strdup_printf (ngettext ("%u of %u patient", "%u of %u patients", self->patients->len), n,
                       self->patients->len);

  gtk_label_set_text (GTK_LABEL (self->count), text);
  gtk_widget_set_sensitive (self->save, n > 0);
}

static gboolean
list_patients (AusLibrary *library, gpointer list, const AusProgress *progress, GError **error)
{
  GPtrArray *patients = aus_library_list_patients (library, error);

  if (patients != NULL)
    g_ptr_array_extend_and_steal (list, patients);
  return patients != NULL;
}

static void
on_listed (gpointer owner, gpointer data, const GError *error)
{
  AusReportBatchDialog *self = owner;
  const GPtrArray *patients = data;
  g_autoptr (GPtrArray) names = g_ptr_array_new_null_terminated (patients->len + 1, g_free, TRUE);

  for (guint i = 0; i < patients->len; i++) {
    const AusPatient *patient = patients->pdata[i];

    g_array_append_val (self->patients, patient->id);
    g_ptr_array_add (names, g_strjoin (" · ", patient->identifier, patient->name, NULL));
  }
  gtk_string_list_splice (self->names, 0, 0, (const char *const *) names->pdata);
  gtk_selection_model_select_all (self->selection);
  show_count (self);
}

static void
on_row_toggled (GtkCheckButton *check, GtkListItem *item)
{
  GtkSelectionModel *selection = g_object_get_data (G_OBJECT (item), "selection");
  guint position = gtk_list_item_get_position (item);

  if (position == GTK_INVALID_LIST_POSITION ||
      gtk_check_button_get_active (check) == gtk_list_item_get_selected (item))
    return;
  if (gtk_check_button_get_active (check))
    gtk_selection_model_select_item (selection, position, FALSE);
  else
    gtk_selection_model_unselect_item (selection, position);
}

static void
set_up_row (GtkSignalListItemFactory *factory, GtkListItem *item, gpointer selection)
{
  GtkWidget *check =
      g_object_new (GTK_TYPE_CHECK_BUTTON, "child", aus_line_label_new (NULL, NULL), NULL);

  g_object_set_data (G_OBJECT (item), "selection", selection);
  g_object_bind_property (item, "selected", check, "active", G_BINDING_SYNC_CREATE);
  g_signal_connect_object (check, "toggled", G_CALLBACK (on_row_toggled), item, 0);
  gtk_list_item_set_selectable (item, FALSE);
  gtk_list_item_set_child (item, check);
}

static void
bind_row (GtkSignalListItemFactory *factory, GtkListItem *item, gpointer unused)
{
  GtkWidget *check = gtk_list_item_get_child (item);
  const char *name = gtk_string_object_get_string (gtk_list_item_get_item (item));

  gtk_label_set_text (GTK_LABEL (gtk_check_button_get_child (GTK_CHECK_BUTTON (check))), name);
  aus_widget_set_name (check, name);
}

static void
add_button (GtkWidget *bar, const char *label, GCallback handler, GtkSelectionModel *selection)
{
  GtkWidget *button = gtk_button_new_with_label (label);

  aus_watch (button, "clicked", handler, selection);
  gtk_box_append (GTK_BOX (bar), button);
}

static GtkWidget *
build_list (AusReportBatchDialog *self)
{
  GtkWidget *column =
      g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "hexpand", TRUE, NULL);
  GtkWidget *bar = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();

  self->names = gtk_string_list_new (NULL);
  self->selection = GTK_SELECTION_MODEL (gtk_multi_selection_new (G_LIST_MODEL (self->names)));
  g_signal_connect (factory, "setup", G_CALLBACK (set_up_row), self->selection);
  g_signal_connect (factory, "bind", G_CALLBACK (bind_row), NULL);
  aus_watch (self->selection, "selection-changed", show_count, self);

  GtkWidget *list =
      aus_widget_style (gtk_list_view_new (self->selection, factory), "report-patients");
  aus_widget_set_name (list, _ ("Patients"));
  self->count = aus_line_label_new (NULL, "heading");
  gtk_widget_set_hexpand (self->count, TRUE);
  gtk_box_append (GTK_BOX (bar), self->count);
  add_button (bar, C_ ("patients", "All"), G_CALLBACK (gtk_selection_model_select_all),
              self->selection);
  add_button (bar, C_ ("patients", "None"), G_CALLBACK (gtk_selection_model_unselect_all),
              self->selection);
  aus_widget_set_margins (bar, 12, 8);
  gtk_box_append (GTK_BOX (column), bar);
  gtk_box_append (GTK_BOX (column),
                  g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", list, "vexpand", TRUE,
                                "hscrollbar-policy", GTK_POLICY_NEVER, NULL));
  return column;
}

static GtkWidget *
build_side (AusReportBatchDialog *self)
{
  GtkWidget *column = gtk_box_new (GTK_ORIENTATION_VERTICAL, 12);

  self->latest_only =
      aus_report_check_new (column, _ ("Only each patient’s latest session"), FALSE);
  self->form = AUS_REPORT_FORM (aus_report_form_new (self->workspace));
  gtk_box_append (GTK_BOX (column), GTK_WIDGET (self->form));
  self->overwrite = aus_report_check_new (column, _ ("Replace files that exist"), FALSE);
  aus_widget_set_margins (column, 14, 12);
  return g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", column, "hscrollbar-policy",
                       GTK_POLICY_NEVER, "width-request", 320, "hexpand", FALSE, NULL);
}

static void
aus_report_batch_dialog_finalize (GObject *object)
{
  g_array_unref (AUS_REPORT_BATCH_DIALOG (object)->patients);
  G_OBJECT_CLASS (aus_report_batch_dialog_parent_class)->finalize (object);
}

static void
aus_report_batch_dialog_class_init (AusReportBatchDialogClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = aus_report_batch_dialog_finalize;
}

static void
aus_report_batch_dialog_init (AusReportBatchDialog *self)
{
  self->patients = g_array_new (FALSE, FALSE, sizeof (AusId));
}

void
aus_report_batch_dialog_present (AusWorkspace *workspace)
{
  AusReportBatchDialog *self = g_object_new (AUS_TYPE_REPORT_BATCH_DIALOG, "vexpand", TRUE, NULL);
  AdwHeaderBar *header;
  GtkBox *box;

  self->workspace = workspace;
  self->window = aus_dialog_new (aus_workspace_get_window (workspace),
                                 _ ("Reports for Many Patients"), 740, 540, &header, &box);
  self->save = aus_widget_style (gtk_button_new_with_mnemonic (_ ("_Save in a Folder…")),
                                 "suggested-action");
  aus_watch (self->save, "clicked", on_save, self);
  adw_header_bar_pack_end (header, self->save);
  gtk_box_append (GTK_BOX (self), build_list (self));
  gtk_box_append (GTK_BOX (self), gtk_separator_new (GTK_ORIENTATION_VERTICAL));
  gtk_box_append (GTK_BOX (self), build_side (self));
  gtk_box_append (box, GTK_WIDGET (self));
  show_count (self);
  aus_workspace_run (workspace,
                     (AusJob){ list_patients,
                               g_ptr_array_new_with_free_func ((GDestroyNotify) aus_patient_free),
                               (GDestroyNotify) g_ptr_array_unref, self, on_listed,
                               .failure = _ ("Could Not Make the Reports") });
  gtk_window_present (self->window);
}
