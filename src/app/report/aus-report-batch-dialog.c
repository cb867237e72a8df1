#include "aus-chooser.h"
#include "aus-dialog.h"
#include "aus-patient-picker.h"
#include "aus-report-files.h"
#include "aus-report-form.h"
#include "aus-template.h"

#define FAILURES_SHOWN 8
#define CHILDREN picker, latest_only, form, overwrite

typedef struct {
  AusDialog parent;
  AUS_CHILDREN;
} AusReportBatchDialog;

static void
batch_free (gpointer data)
{
  AusReportBatch *batch = data;

  g_array_unref ((GArray *) batch->patients);
  g_free ((char *) batch->folder);
  g_ptr_array_unref (batch->failures);
  g_free (batch);
}

static void
on_written (AusWorkspace *workspace, gpointer data, const GError *error)
{
  const AusReportBatch *batch = data;
  guint n_failed = batch->failures->len;
  g_autoptr (GString) text = g_string_new (NULL);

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

  aus_workspace_alert (workspace, heading, text->str);
}

static void
on_folder_chosen (AusReportBatchDialog *self, const char *const *paths)
{
  AusReportBatch *batch = AUS_BOX (AusReportBatch, aus_patient_picker_dup_picked (self->picker),
                                   g_strdup (paths[0]), aus_report_form_get_options (self->form),
                                   gtk_check_button_get_active (self->latest_only),
                                   gtk_check_button_get_active (self->overwrite),
                                   .failures = g_ptr_array_new_with_free_func (g_free));

  aus_workspace_run (self->parent.workspace, aus_report_write_batch, .data = batch, batch_free,
                     .owner = self->parent.workspace, .done = on_written,
                     .title = _ ("Making reports"), _ ("Could Not Make the Reports"));
  aus_dialog_close (self);
}

static void
on_accepted (AusReportBatchDialog *self)
{
  aus_choose_files (self->parent.workspace, (AusChooser){ GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER,
                                                          _ ("Choose a Folder for the Reports"),
                                                          .owner = self, on_folder_chosen });
}

static void
show_count (AusReportBatchDialog *self)
{
  g_autoptr (GArray) picked = aus_patient_picker_dup_picked (self->picker);
  guint n = aus_patient_picker_count_all (self->picker);
  g_autofree char *text =
      g_strdup_printf (ngettext ("%u of %u patient", "%u of %u patients", n), picked->len, n);

  g_object_set (self, "count", text, "can-accept", picked->len > 0, NULL);
}

AUS_DEFINE_WIDGET (AusReportBatchDialog, aus_report_batch_dialog, AUS_TYPE_DIALOG,
                   "report/batch-dialog", .properties = "count:s",
                   AUS_CALLBACKS (on_accepted, show_count))
