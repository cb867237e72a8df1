#include "aus-report-dialog.h"

#include "aus-anonymity.h"
#include "aus-dialogs.h"
#include "aus-figure-view.h"
#include "aus-report-files.h"
#include "aus-report-form.h"
#include "aus-report-pages.h"
#include "aus-template.h"
#include "aus-widgets.h"

#define PREVIEW_SCALE 1.1 /* pixels a point */

/* The content of the window. */
struct _AusReportDialog {
  GtkBox parent;
  AusWorkspace *workspace;
  GtkWindow *window;
  AusId patient;
  char *file_name, *anonymous_file_name;
  GArray *sessions;  /* of AusId */
  GPtrArray *checks; /* one for each of them */

  GCancellable *making;
  AusReportPages *pages; /* NULL while they do not match the choices */
  guint page;
  char *save_path; /* where they go as soon as they do */

  AusReportForm *form;
  GtkWidget *stack, *status, *progress, *scroller, *sheet, *previous, *next, *number, *save, *print;
};

G_DEFINE_FINAL_TYPE (AusReportDialog, aus_report_dialog, GTK_TYPE_BOX)

typedef struct {
  AusId patient;
  GArray *sessions;
  AusReportOptions options;
  AusReportPages *pages;
  char *path;
} Order;

static void
order_free (gpointer data)
{
  Order *order = data;

  g_clear_pointer (&order->sessions, g_array_unref);
  g_clear_pointer (&order->pages, aus_report_pages_unref);
  g_free (order->path);
  g_free (order);
}

static Order *
order_new (const AusReportDialog *self)
{
  Order *order = g_new0 (Order, 1);

  order->patient = self->patient;
  order->pages = self->pages != NULL ? aus_report_pages_ref (self->pages) : NULL;
  return order;
}

/* Saving and printing */

static gboolean
write_file (AusLibrary *library, gpointer data, const AusProgress *progress, GError **error)
{
  const Order *order = data;

  return aus_report_save (library, order->patient, aus_report_pages_get_pdf (order->pages),
                          order->path, TRUE, error);
}

static void
on_saved (gpointer owner, gpointer data, const GError *error)
{
  AusReportDialog *self = owner;
  g_autofree char *name = g_filename_display_basename (((const Order *) data)->path);

  if (error != NULL)
    return;
  aus_workspace_toast (self->workspace, _ ("Saved the report as “%s”."), name);
  gtk_window_close (self->window);
}

static void
save_if_ready (AusReportDialog *self)
{
  if (self->pages == NULL || self->save_path == NULL)
    return;

  Order *order = order_new (self);
  order->path = g_steal_pointer (&self->save_path);
  aus_workspace_run (self->workspace,
                     (AusJob){ write_file, order, order_free, self, on_saved,
                               .failure = _ ("Could Not Save the Report"), .edit = TRUE });
}

static void
on_path_chosen (gpointer owner, const char *const *paths)
{
  AusReportDialog *self = owner;

  g_free (self->save_path);
  self->save_path = g_strdup (paths[0]);
  save_if_ready (self);
}

static void
on_save (AusReportDialog *self)
{
  const AusFileType types[] = { { _ ("PDF documents"), "pdf" }, { NULL } };

  aus_choose_files (self->window,
                    (AusChooser){ GTK_FILE_CHOOSER_ACTION_SAVE, _ ("Save the Report"),
                                  .name = aus_report_form_get_options (self->form).anonymous
                                              ? self->anonymous_file_name
                                              : self->file_name,
                                  .types = types, .owner = self, .chosen = on_path_chosen });
}

static gboolean
log_printing (AusLibrary *library, gpointer order, const AusProgress *progress, GError **error)
{
  return aus_library_log (library, AUS_ACTION_REPORT, AUS_ITEM_PATIENT,
                          ((const Order *) order)->patient, error);
}

static void
on_printed (AusReportDialog *self, GtkPrintOperationResult result, GtkPrintOperation *operation)
{
  g_autoptr (GError) error = NULL;

  if (result == GTK_PRINT_OPERATION_RESULT_APPLY)
    aus_workspace_run (self->workspace,
                       (AusJob){ log_printing, order_new (self), order_free, .edit = TRUE });
  if (result == GTK_PRINT_OPERATION_RESULT_ERROR) {
    gtk_print_operation_get_error (operation, &error);
    aus_workspace_show_error (self->workspace, _ ("Could Not Print the Report"), error);
  }
}

static void
on_print (AusReportDialog *self)
{
  g_autoptr (GtkPrintOperation) operation = aus_report_pages_print_operation_new (self->pages);

  aus_watch (operation, "done", on_printed, self);
  gtk_print_operation_run (operation, GTK_PRINT_OPERATION_ACTION_PRINT_DIALOG, self->window, NULL);
}

/* The preview */

static void
turn_to (AusReportDialog *self, guint page)
{
  guint n = self->pages != NULL ? aus_report_pages_get_count (self->pages) : 0;

  gtk_widget_set_sensitive (self->print, n > 0);
  gtk_widget_set_sensitive (gtk_widget_get_parent (self->number), n > 0);
  if (n == 0)
    return;
  self->page = CLAMP (page, 1, n);

  g_autofree char *number = g_strdup_printf (_ ("Page %u of %u"), self->page, n);
  g_autoptr (AusFigure) figure =
      aus_report_pages_figure_new (self->pages, self->page, _ ("Preview of the report"));
  AusRect paper = aus_report_pages_get_paper (self->pages);

  gtk_widget_set_size_request (self->sheet, PREVIEW_SCALE * paper.width,
                               PREVIEW_SCALE * paper.height);
  aus_figure_view_set_figure (AUS_FIGURE_VIEW (self->sheet), figure);
  gtk_adjustment_set_value (
      gtk_scrolled_window_get_vadjustment (GTK_SCROLLED_WINDOW (self->scroller)), 0);
  gtk_label_set_text (GTK_LABEL (self->number), number);
  gtk_widget_set_sensitive (self->previous, self->page > 1);
  gtk_widget_set_sensitive (self->next, self->page < n);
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

static void
show_status (AusReportDialog *self, const char *text, gboolean working)
{
  gtk_label_set_text (GTK_LABEL (self->status), text);
  gtk_progress_bar_set_fraction (GTK_PROGRESS_BAR (self->progress), 0);
  gtk_widget_set_visible (self->progress, working);
  gtk_widget_set_sensitive (self->save, working);
  gtk_stack_set_visible_child_name (GTK_STACK (self->stack), "status");
}

static gboolean
make (AusLibrary *library, gpointer data, const AusProgress *progress, GError **error)
{
  Order *order = data;
  AusDocument *document = aus_report_compose (library, order->patient, order->sessions,
                                              &order->options, NULL, progress, error);

  order->pages = document != NULL ? aus_report_pages_new (document, error) : NULL;
  return order->pages != NULL;
}

static void
on_progress (double fraction, const char *text, gpointer self)
{
  gtk_progress_bar_set_fraction (GTK_PROGRESS_BAR (AUS_REPORT_DIALOG (self)->progress), fraction);
}

static void
on_made (gpointer owner, gpointer data, const GError *error)
{
  AusReportDialog *self = owner;

  if (error == NULL) {
    self->pages = g_steal_pointer (&((Order *) data)->pages);
    gtk_stack_set_visible_child (GTK_STACK (self->stack), self->scroller);
    turn_to (self, self->page);
    save_if_ready (self);
  } else if (!g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED)) {
    g_clear_pointer (&self->save_path, g_free);
    show_status (self, error->message, FALSE);
  }
}

static void
remake (AusReportDialog *self)
{
  GCancellable *cancellable = aus_cancellable_renew (&self->making);

  g_clear_pointer (&self->pages, aus_report_pages_unref);
  turn_to (self, 0);

  Order *order = order_new (self);
  order->options = aus_report_form_get_options (self->form);
  order->sessions = g_array_new (FALSE, FALSE, sizeof (AusId));
  for (guint i = 0; i < self->checks->len; i++)
    if (gtk_check_button_get_active (self->checks->pdata[i]))
      g_array_append_val (order->sessions, g_array_index (self->sessions, AusId, i));
  if (order->sessions->len == 0 && self->checks->len > 0) {
    show_status (self, _ ("Choose at least one session."), FALSE);
    order_free (order);
    return;
  }
  show_status (self, _ ("Making the report…"), TRUE);
  aus_workspace_run (self->workspace,
                     (AusJob){ make, order, order_free, self, on_made, on_progress, cancellable });
}

static void
on_library_changed (AusReportDialog *self, guint changes)
{
  if (changes & (AUS_CHANGE_CATALOG | AUS_CHANGE_LABELS))
    remake (self);
}

/* Building */

static GtkWidget *
build_sessions (AusReportDialog *self)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  g_autoptr (GPtrArray) sessions =
      aus_library_list_sessions (aus_workspace_get_library (self->workspace), self->patient, NULL);

  gtk_box_append (GTK_BOX (box), aus_line_label_new (_ ("Sessions"), "caption-heading"));
  for (guint i = sessions != NULL ? sessions->len : 0; i-- > 0;) {
    const AusSession *session = sessions->pdata[i];
    g_autofree char *title = aus_session_dup_title (session);
    GtkCheckButton *check = aus_report_check_new (box, title, TRUE);

    g_array_append_val (self->sessions, session->id);
    g_ptr_array_add (self->checks, check);
    aus_watch (check, "toggled", remake, self);
  }
  gtk_widget_set_visible (box, self->checks->len > 0);
  return box;
}

static GtkWidget *
build_side (AusReportDialog *self)
{
  GtkWidget *column = gtk_box_new (GTK_ORIENTATION_VERTICAL, 12);

  self->form = AUS_REPORT_FORM (aus_report_form_new (self->workspace));
  aus_watch (self->form, "changed", remake, self);
  gtk_box_append (GTK_BOX (column), build_sessions (self));
  gtk_box_append (GTK_BOX (column), GTK_WIDGET (self->form));
  aus_widget_set_margins (column, 14, 12);
  return g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", column, "hscrollbar-policy",
                       GTK_POLICY_NEVER, "width-request", 280, "hexpand", FALSE, NULL);
}

static GtkWidget *
build_preview (AusReportDialog *self)
{
  GtkWidget *waiting = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL,
                                     "spacing", 12, "valign", GTK_ALIGN_CENTER, NULL);

  self->status = g_object_new (GTK_TYPE_LABEL, "wrap", TRUE, NULL);
  self->progress = gtk_progress_bar_new ();
  aus_widget_set_name (self->progress, _ ("Progress"));
  gtk_box_append (GTK_BOX (waiting), self->status);
  gtk_box_append (GTK_BOX (waiting), self->progress);
  aus_widget_set_margins (waiting, 120, 0);

  self->sheet = aus_figure_view_new (FALSE);
  g_object_set (self->sheet, "halign", GTK_ALIGN_CENTER, "valign", GTK_ALIGN_START, NULL);
  aus_widget_set_margins (self->sheet, 12, 12);
  self->scroller = aus_widget_style (
      g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", self->sheet, NULL), "report-desk");
  self->stack = g_object_new (GTK_TYPE_STACK, "hexpand", TRUE, NULL);
  gtk_stack_add_named (GTK_STACK (self->stack), waiting, "status");
  gtk_stack_add_child (GTK_STACK (self->stack), self->scroller);
  return self->stack;
}

static void
add_key (GtkWidget *button, guint key)
{
  GtkEventController *keys = gtk_shortcut_controller_new ();

  gtk_shortcut_controller_set_scope (GTK_SHORTCUT_CONTROLLER (keys), GTK_SHORTCUT_SCOPE_MANAGED);
  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  gtk_shortcut_controller_add_shortcut (
      GTK_SHORTCUT_CONTROLLER (keys),
      gtk_shortcut_new (gtk_keyval_trigger_new (key, 0), gtk_signal_action_new ("clicked")));
  gtk_widget_add_controller (button, keys);
}

static void
fill_header (AusReportDialog *self, AdwHeaderBar *header)
{
  GtkWidget *turner = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 4);

  self->previous = aus_icon_button_new ("go-previous-symbolic", _ ("Previous Page"), NULL);
  self->next = aus_icon_button_new ("go-next-symbolic", _ ("Next Page"), NULL);
  self->number = aus_widget_style (gtk_label_new (NULL), "numeric");
  self->save = aus_widget_style (gtk_button_new_with_mnemonic (_ ("_Save…")), "suggested-action");
  self->print = gtk_button_new_with_mnemonic (_ ("_Print…"));
  add_key (self->previous, GDK_KEY_Page_Up);
  add_key (self->next, GDK_KEY_Page_Down);
  gtk_box_append (GTK_BOX (turner), self->previous);
  gtk_box_append (GTK_BOX (turner), self->number);
  gtk_box_append (GTK_BOX (turner), self->next);
  adw_header_bar_pack_start (header, turner);
  adw_header_bar_pack_end (header, self->save);
  adw_header_bar_pack_end (header, self->print);
  aus_watch (self->previous, "clicked", turn_back, self);
  aus_watch (self->next, "clicked", turn_on, self);
  aus_watch (self->save, "clicked", on_save, self);
  aus_watch (self->print, "clicked", on_print, self);
}

static void
aus_report_dialog_finalize (GObject *object)
{
  AusReportDialog *self = AUS_REPORT_DIALOG (object);

  g_free (self->file_name);
  g_free (self->anonymous_file_name);
  g_free (self->save_path);
  g_array_unref (self->sessions);
  g_ptr_array_unref (self->checks);
  g_clear_object (&self->making);
  g_clear_pointer (&self->pages, aus_report_pages_unref);
  G_OBJECT_CLASS (aus_report_dialog_parent_class)->finalize (object);
}

static void
aus_report_dialog_class_init (AusReportDialogClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = aus_report_dialog_finalize;
}

static void
aus_report_dialog_init (AusReportDialog *self)
{
  self->sessions = g_array_new (FALSE, FALSE, sizeof (AusId));
  self->checks = g_ptr_array_new ();
}

void
aus_report_dialog_present (AusWorkspace *workspace, const AusPatient *patient)
{
  AusReportDialog *self = g_object_new (AUS_TYPE_REPORT_DIALOG, "vexpand", TRUE, NULL);
  g_autofree char *title = g_strdup_printf (_ ("Report on %s"), patient->identifier);
  g_autoptr (AusPatient) bare = aus_anonymous_patient (patient);
  AdwHeaderBar *header;
  GtkBox *box;

  self->workspace = workspace;
  self->patient = patient->id;
  self->file_name = aus_report_dup_file_name (patient->identifier);
  self->anonymous_file_name = aus_report_dup_file_name (bare->identifier);
  self->window = aus_dialog_new (
      aus_workspace_get_window (workspace), title, 990,
      MAX (600, gtk_widget_get_height (GTK_WIDGET (aus_workspace_get_window (workspace))) - 30),
      &header, &box);
  fill_header (self, header);
  gtk_box_append (GTK_BOX (self), build_side (self));
  gtk_box_append (GTK_BOX (self), gtk_separator_new (GTK_ORIENTATION_VERTICAL));
  gtk_box_append (GTK_BOX (self), build_preview (self));
  gtk_box_append (box, GTK_WIDGET (self));
  aus_watch (workspace, "changed", on_library_changed, self);
  remake (self);
  gtk_window_set_focus (self->window, self->save);
  gtk_window_present (self->window);
}
