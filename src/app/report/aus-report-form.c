#include "aus-report-form.h"

#include "aus-dialogs.h"
#include "aus-form-rows.h"
#include "aus-letterhead.h"
#include "aus-settings.h"
#include "aus-template.h"
#include "aus-widgets.h"

#define TYPING_PAUSE_MS 500

static const struct {
  AusReportSection section;
  const char *name, *setting;
} sections[] = {
  { AUS_REPORT_SITES, N_ ("Each site in pictures"), "report-sites" },
  { AUS_REPORT_INDICES, N_ ("Tables of all indices"), "report-indices" },
  { AUS_REPORT_METHODS, N_ ("Methods and sources"), "report-methods" },
};

struct _AusReportForm {
  GtkBox parent;
  AusWorkspace *workspace;
  GtkCheckButton *sections[G_N_ELEMENTS (sections)], *anonymous;
  GtkWidget *paper, *clinic, *remove_logo;
  guint typing_source;
};

G_DEFINE_FINAL_TYPE (AusReportForm, aus_report_form, GTK_TYPE_BOX)

static guint changed_signal;

static void
tell (AusReportForm *self)
{
  g_signal_emit (self, changed_signal, 0);
}

static void
show_logo_state (AusReportForm *self)
{
  g_autoptr (cairo_surface_t) logo =
      aus_letterhead_load_logo (aus_workspace_get_library (self->workspace));

  gtk_widget_set_sensitive (self->remove_logo, logo != NULL);
}

static void
on_stored (gpointer self, gpointer data, const GError *error)
{
  show_logo_state (self);
  if (error == NULL)
    tell (self);
}

static void
store (AusReportForm *self, AusWork work, const char *text)
{
  aus_workspace_run (self->workspace,
                     (AusJob){ work, g_strdup (text), g_free, self, on_stored,
                               .failure = _ ("Could Not Change the Letterhead"), .edit = TRUE });
}

static gboolean
store_clinic (AusLibrary *library, gpointer name, const AusProgress *progress, GError **error)
{
  return aus_letterhead_set_clinic (library, name, error);
}

static gboolean
on_typing_paused (gpointer data)
{
  AusReportForm *self = data;

  self->typing_source = 0;
  store (self, store_clinic, gtk_editable_get_text (GTK_EDITABLE (self->clinic)));
  return G_SOURCE_REMOVE;
}

static void
on_typed (AusReportForm *self)
{
  g_clear_handle_id (&self->typing_source, g_source_remove);
  self->typing_source = g_timeout_add (TYPING_PAUSE_MS, on_typing_paused, self);
}

static gboolean
store_logo (AusLibrary *library, gpointer path, const AusProgress *progress, GError **error)
{
  if (path == NULL)
    return aus_letterhead_set_logo (library, NULL, error);

  g_autoptr (GdkPixbuf) picture =
      gdk_pixbuf_new_from_file_at_size (path, AUS_LOGO_WIDTH, AUS_LOGO_HEIGHT, error);
  char *data;
  gsize size;
  if (picture == NULL || !gdk_pixbuf_save_to_buffer (picture, &data, &size, "png", error, NULL))
    return FALSE;

  g_autoptr (GBytes) png = g_bytes_new_take (data, size);
  return aus_letterhead_set_logo (library, png, error);
}

static void
on_logo_chosen (gpointer self, const char *const *paths)
{
  store (self, store_logo, paths[0]);
}

static void
choose_logo (AusReportForm *self)
{
  const AusFileType types[] = { { _ ("Pictures"), "png jpg jpeg svg" }, { NULL } };

  aus_choose_files (aus_workspace_get_window (self->workspace),
                    (AusChooser){ GTK_FILE_CHOOSER_ACTION_OPEN, _ ("Choose the Logo"),
                                  .types = types, .owner = self, .chosen = on_logo_chosen });
}

static void
remove_logo (AusReportForm *self)
{
  store (self, store_logo, NULL);
}

GtkCheckButton *
aus_report_check_new (GtkWidget *box, const char *text, gboolean active)
{
  GtkWidget *label = aus_text_label_new (text, NULL);
  GtkCheckButton *check =
      g_object_new (GTK_TYPE_CHECK_BUTTON, "child", label, "active", active, NULL);

  gtk_widget_set_margin_start (label, 4);
  aus_widget_set_name (check, text);
  gtk_box_append (GTK_BOX (box), GTK_WIDGET (check));
  return check;
}

static GtkWidget *
build_contents (AusReportForm *self)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);

  gtk_box_append (GTK_BOX (box),
                  aus_line_label_new (_ ("After the first page"), "caption-heading"));
  for (guint i = 0; i < G_N_ELEMENTS (sections); i++) {
    self->sections[i] = aus_report_check_new (box, _ (sections[i].name), TRUE);
    g_settings_bind (aus_settings_get (), sections[i].setting, self->sections[i], "active",
                     G_SETTINGS_BIND_DEFAULT);
    aus_watch (self->sections[i], "toggled", tell, self);
  }
  return box;
}

static GtkWidget *
build_letterhead (AusReportForm *self)
{
  g_autofree char *clinic = aus_letterhead_dup_clinic (aus_workspace_get_library (self->workspace));
  GtkWidget *buttons = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);
  GtkWidget *choose = gtk_button_new_with_mnemonic (_ ("Choose a _Logo…"));

  self->clinic =
      g_object_new (GTK_TYPE_ENTRY, "text", clinic != NULL ? clinic : "", "max-length", 200, NULL);
  self->remove_logo = aus_icon_button_new ("edit-clear-symbolic", _ ("Remove the Logo"), NULL);
  gtk_widget_set_hexpand (choose, TRUE);
  gtk_widget_set_margin_top (buttons, 4);
  gtk_box_append (GTK_BOX (buttons), choose);
  gtk_box_append (GTK_BOX (buttons), self->remove_logo);
  aus_watch (self->clinic, "changed", on_typed, self);
  aus_watch (choose, "clicked", choose_logo, self);
  aus_watch (self->remove_logo, "clicked", remove_logo, self);
  show_logo_state (self);

  GtkWidget *row = g_object_new (AUS_TYPE_FORM_ROW, "title", _ ("_Clinic’s name"), "control",
                                 self->clinic, NULL);
  gtk_box_append (GTK_BOX (row), buttons);
  gtk_widget_set_sensitive (
      row, !aus_library_is_read_only (aus_workspace_get_library (self->workspace)));
  return row;
}

GtkWidget *
aus_report_form_new (AusWorkspace *workspace)
{
  AusReportForm *self = g_object_new (AUS_TYPE_REPORT_FORM, "orientation", GTK_ORIENTATION_VERTICAL,
                                      "spacing", 12, NULL);

  self->workspace = workspace;
  gtk_box_append (GTK_BOX (self), build_contents (self));
  self->anonymous =
      aus_report_check_new (GTK_WIDGET (self), _ ("Without name, dates and free text"), FALSE);
  self->paper = gtk_drop_down_new_from_strings ((const char *[]){
      _ ("As usual in this region"), C_ ("paper", "A4"), C_ ("paper", "US Letter"), NULL });
  g_settings_bind (aus_settings_get (), "report-paper", self->paper, "selected",
                   G_SETTINGS_BIND_DEFAULT);
  gtk_box_append (GTK_BOX (self), g_object_new (AUS_TYPE_FORM_ROW, "title", _ ("P_aper"), "control",
                                                self->paper, NULL));
  gtk_box_append (GTK_BOX (self), build_letterhead (self));
  aus_watch (self->anonymous, "toggled", tell, self);
  aus_watch (self->paper, "notify::selected", tell, self);
  return GTK_WIDGET (self);
}

AusReportOptions
aus_report_form_get_options (AusReportForm *self)
{
  AusReportOptions options = { 0, gtk_drop_down_get_selected (GTK_DROP_DOWN (self->paper)),
                               gtk_check_button_get_active (self->anonymous) };

  for (guint i = 0; i < G_N_ELEMENTS (sections); i++)
    if (!gtk_check_button_get_active (self->sections[i]))
      options.left_out |= sections[i].section;
  return options;
}

/* A name typed just before closing is stored too. */
static void
aus_report_form_unroot (GtkWidget *widget)
{
  AusReportForm *self = AUS_REPORT_FORM (widget);

  if (self->typing_source != 0) {
    g_source_remove (self->typing_source);
    on_typing_paused (self);
  }
  GTK_WIDGET_CLASS (aus_report_form_parent_class)->unroot (widget);
}

static void
aus_report_form_class_init (AusReportFormClass *klass)
{
  GTK_WIDGET_CLASS (klass)->unroot = aus_report_form_unroot;
  changed_signal = g_signal_new ("changed", AUS_TYPE_REPORT_FORM, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
}

static void
aus_report_form_init (AusReportForm *self)
{
}
