#include "aus-anonymity.h"
#include "aus-chooser.h"
#include "aus-dialog.h"
#include "aus-drop-down.h"
#include "aus-figure-view.h"
#include "aus-library-audit.h"
#include "aus-report-files.h"
#include "aus-report-form.h"
#include "aus-report-pages.h"
#include "aus-template.h"
#include "aus-widgets.h"

#define PREVIEW_SCALE 1.1 /* pixels a point */
#define CHILDREN visit, sessions, form, scroller, sheet

typedef struct {
  AusDialog parent;
  AUS_CHILDREN;
  AusDossier *dossier;   /* as it was at the start */
  AusReportPages *pages; /* NULL while they do not match the choices */
  guint page;
  char *save_path; /* where they go as soon as they do */
} AusReportDialog;

typedef struct {
  AusId patient;
  GArray *sessions;
  AusReportOptions options;
  AusReportPages *pages;
  char *path;
} Order;

static void
order_free (Order *order)
{
  g_clear_pointer (&order->sessions, g_array_unref);
  g_clear_pointer (&order->pages, aus_report_pages_unref);
  g_free (order->path);
  g_free (order);
}

/* Saving and printing */

static gboolean
write_file (AusLibrary *library, const Order *order, GError **error)
{
  return aus_report_save (library, order->patient, aus_report_pages_get_pdf (order->pages),
                          order->path, TRUE, error);
}

static void
on_saved (AusReportDialog *self, const Order *order)
{
  g_autofree char *name = g_filename_display_basename (order->path);

  aus_workspace_toast (self->parent.workspace, _ ("Saved the report as “%s”."), name);
  aus_dialog_close (self);
}

static void
save_if_ready (AusReportDialog *self)
{
  if (self->pages != NULL && self->save_path != NULL)
    aus_workspace_run (
        self->parent.workspace, .edit = write_file,
        AUS_BOX (Order, self->dossier->patient->id, .pages = aus_report_pages_ref (self->pages),
                 g_steal_pointer (&self->save_path)),
        order_free, .owner = self, on_saved, .failure = _ ("Could Not Save the Report"));
}

static void
on_path_chosen (AusReportDialog *self, const char *const *paths)
{
  aus_replace (&self->save_path, g_strdup (paths[0]), g_free);
  save_if_ready (self);
}

/* The visit of a letter, or with @several those of a full report. The newest leads in both lists.
 */
static GArray *
list_chosen (AusReportDialog *self, gboolean several)
{
  const GPtrArray *all = self->dossier->sessions;
  GArray *chosen = g_array_new (FALSE, FALSE, sizeof (AusId));
  GtkWidget *check = gtk_widget_get_first_child (self->sessions);

  for (guint i = all->len; i-- > 0; check = gtk_widget_get_next_sibling (check))
    if (several ? gtk_check_button_get_active (GTK_CHECK_BUTTON (check))
                : all->len - 1 - i == aus_drop_down_get_selected (self->visit))
      g_array_append_val (chosen, ((const AusSession *) all->pdata[i])->id);
  return chosen;
}

static Order *
order_new (AusReportDialog *self, AusReportKind kind)
{
  Order *order =
      AUS_BOX (Order, self->dossier->patient->id, list_chosen (self, kind == AUS_REPORT_FULL),
               aus_report_form_get_options (self->form));

  order->options.kind = kind;
  return order;
}

static char *
dup_file_stem (AusReportDialog *self)
{
  const AusPatient *patient = self->dossier->patient;
  g_autoptr (AusPatient) bare = aus_anonymous_patient (patient);

  return g_strdup (
      (aus_report_form_get_options (self->form).anonymous ? bare : patient)->identifier);
}

static void
on_save (AusReportDialog *self)
{
  g_autofree char *stem = dup_file_stem (self);

  aus_choose_files (self->parent.workspace, (AusChooser){ GTK_FILE_CHOOSER_ACTION_SAVE,
                                                          _ ("Save the Report"),
                                                          stem,
                                                          { { _ ("PDF documents"), "pdf" } },
                                                          .owner = self,
                                                          on_path_chosen });
}

static GBytes *
render (AusLibrary *library, const Order *order, const AusProgress *progress, GError **error)
{
  return aus_report_render (library, order->patient, order->sessions, &order->options, progress,
                            error);
}

static gboolean
write_page (AusLibrary *library, const Order *order, const char *path, const AusProgress *progress,
            GError **error)
{
  g_autoptr (GBytes) page = render (library, order, progress, error);

  return page != NULL && aus_report_save (library, order->patient, page, path, TRUE, error);
}

static void
on_save_page (AusReportDialog *self)
{
  g_autofree char *stem = dup_file_stem (self);

  aus_choose_and_save (self->parent.workspace,
                       (AusChooser){ GTK_FILE_CHOOSER_ACTION_SAVE,
                                     _ ("Save the Letter with Sounds"),
                                     stem,
                                     { { _ ("Web pages"), "html" } } },
                       (AusSaving){ write_page, order_new (self, AUS_REPORT_WEB_PAGE), order_free,
                                    _ ("Making the report…"), _ ("Could Not Save the Report"),
                                    self });
}

static gboolean
log_report (AusLibrary *library, const AusId *patient, GError **error)
{
  return aus_library_log (library, AUS_ACTION_REPORT, AUS_ITEM_PATIENT, *patient, error);
}

static void
on_text (AusReportDialog *self, GBytes *taken)
{
  g_autoptr (GBytes) bytes = taken;
  g_autofree char *text = g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));

  gdk_clipboard_set_text (gtk_widget_get_clipboard (GTK_WIDGET (self)), text);
  g_object_set (self, "notice", _ ("The text is on the clipboard."), NULL);
  aus_workspace_run (self->parent.workspace, .edit = log_report,
                     AUS_BOX (AusId, self->dossier->patient->id), g_free);
}

static void
on_copy (AusReportDialog *self)
{
  g_object_set (self, "notice", _ ("Making the report…"), NULL);
  aus_workspace_run (self->parent.workspace, .read = render,
                     .data = order_new (self, AUS_REPORT_TEXT), order_free, g_bytes_unref, self,
                     on_text, .name = "text");
}

static void
on_printed (AusReportDialog *self, GtkPrintOperationResult result, GtkPrintOperation *operation)
{
  g_autoptr (GError) error = NULL;

  if (result == GTK_PRINT_OPERATION_RESULT_APPLY)
    aus_workspace_run (self->parent.workspace, .edit = log_report,
                       AUS_BOX (AusId, self->dossier->patient->id), g_free);
  if (result == GTK_PRINT_OPERATION_RESULT_ERROR) {
    gtk_print_operation_get_error (operation, &error);
    aus_workspace_alert (self->parent.workspace, _ ("Could Not Print the Report"), error->message);
  }
}

static void
on_print (AusReportDialog *self)
{
  g_autoptr (GtkPrintOperation) operation = aus_report_pages_print_operation_new (self->pages);

  aus_watch (operation, "done", on_printed, self);
  gtk_print_operation_run (operation, GTK_PRINT_OPERATION_ACTION_PRINT_DIALOG, GTK_WINDOW (self),
                           NULL);
}

/* The preview */

static void
turn_to (AusReportDialog *self, guint page)
{
  if (self->pages == NULL)
    return;

  guint n = aus_report_pages_get_count (self->pages);
  AusRect paper = aus_report_pages_get_paper (self->pages);

  self->page = CLAMP (page, 1, n);

  g_autofree char *number = g_strdup_printf (_ ("Page %u of %u"), self->page, n);

  gtk_widget_set_size_request (self->sheet, PREVIEW_SCALE * paper.width,
                               PREVIEW_SCALE * paper.height);
  aus_figure_view_take (self->sheet, aus_report_pages_figure_new (self->pages, self->page,
                                                                  _ ("Preview of the report")));
  gtk_adjustment_set_value (gtk_scrolled_window_get_vadjustment (self->scroller), 0);
  g_object_set (self, "ready", TRUE, "number", number, "has-previous", self->page > 1, "has-next",
                self->page < n, NULL);
}

static void
turn_back (AusReportDialog *self)
{
  turn_to (self, self->page - 1);
}

static void
turn_on (AusReportDialog *self)
{
  turn_to (self, self->page + 1);
}

static gboolean
on_key (AusReportDialog *self, guint key)
{
  if (key == GDK_KEY_Page_Up)
    turn_back (self);
  else if (key == GDK_KEY_Page_Down)
    turn_on (self);
  return key == GDK_KEY_Page_Up || key == GDK_KEY_Page_Down;
}

static void
show_status (AusReportDialog *self, const char *text, gboolean possible)
{
  g_object_set (self, "ready", FALSE, "status", text, "fraction", 0.0, "possible", possible, NULL);
}

static AusReportPages *
make (AusLibrary *library, const Order *order, const AusProgress *progress, GError **error)
{
  AusDocument *document = aus_report_compose (library, order->patient, order->sessions,
                                              &order->options, NULL, progress, error);

  return document != NULL ? aus_report_pages_new (document, error) : NULL;
}

static void
on_progress (AusReportDialog *self, double fraction)
{
  g_object_set (self, "fraction", fraction, NULL);
}

static void
on_made (AusReportDialog *self, AusReportPages *pages)
{
  self->pages = pages;
  turn_to (self, self->page);
  save_if_ready (self);
}

static void
on_failed (AusReportDialog *self, const GError *error)
{
  g_clear_pointer (&self->save_path, g_free);
  show_status (self, error->message, FALSE);
}

static void
remake (AusReportDialog *self)
{
  if (self->dossier == NULL)
    return;

  Order *order = order_new (self, aus_report_form_get_options (self->form).kind);
  gboolean any = self->dossier->sessions->len > 0, full = order->options.kind == AUS_REPORT_FULL;
  gboolean possible = order->sessions->len > 0 || !any;

  g_object_set (self, "one-visit", any && !full, "many-visits", any && full, "notice", NULL, NULL);
  g_clear_pointer (&self->pages, aus_report_pages_unref);
  aus_jobs_drop (self->parent.workspace->jobs, self, "make");
  show_status (self, possible ? _ ("Making the report…") : _ ("Choose at least one visit."),
               possible);
  if (possible)
    aus_workspace_run (self->parent.workspace, .read = make, .data = order, order_free,
                       aus_report_pages_unref, self, on_made, on_failed, .progress = on_progress,
                       "make");
  else
    order_free (order);
}

static void
on_library_changed (AusReportDialog *self, guint changes)
{
  if (changes & (AUS_CHANGE_CATALOG | AUS_CHANGE_LABELS))
    remake (self);
}

static void
start (AusReportDialog *self)
{
  AusWorkspace *workspace = self->parent.workspace;
  const GPtrArray *sessions = workspace->dossier->sessions;
  g_autofree char *title = g_strdup_printf (_ ("Report on %s"), workspace->patient->identifier);
  g_auto (GStrv) names = g_new0 (char *, sessions->len + 1);
  guint open = 0;

  self->dossier = aus_dossier_ref (workspace->dossier);
  g_object_set (self, "title", title, "default-height",
                MAX (600, gtk_widget_get_height (workspace->window) - 30), NULL);
  for (guint i = sessions->len; i-- > 0;) {
    guint position = sessions->len - 1 - i;

    names[position] = aus_session_dup_title (sessions->pdata[i]);
    if (sessions->pdata[i] == workspace->session)
      open = position;

    GtkWidget *check = aus_check_new (names[position], TRUE);

    aus_watch (check, "toggled", remake, self);
    gtk_box_append (self->sessions, check);
  }
  aus_drop_down_set_items (self->visit, (const char *const *) names, open);
  aus_watch (workspace, "changed", on_library_changed, self);
  remake (self);
}

static void
clear (AusReportDialog *self)
{
  aus_dossier_unref (self->dossier);
  g_clear_pointer (&self->pages, aus_report_pages_unref);
  g_free (self->save_path);
}

AUS_DEFINE_WIDGET (AusReportDialog, aus_report_dialog, AUS_TYPE_DIALOG, "report/dialog",
                   .start = start, .clear = clear,
                   .properties = "ready:b possible:b status:s fraction:d number:s has-previous:b "
                                 "has-next:b one-visit:b many-visits:b notice:s",
                   AUS_CALLBACKS (on_save, on_print, turn_back, turn_on, on_key, remake, on_copy,
                                  on_save_page))
