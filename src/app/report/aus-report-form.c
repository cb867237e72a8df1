#include "aus-report-form.h"

#include "aus-chooser.h"
#include "aus-drop-down.h"
#include "aus-letterhead.h"
#include "aus-settings.h"
#include "aus-template.h"
#include "aus-widgets.h"

#define TYPING_PAUSE_MS 500
#define CHILDREN plain, full, sites, indices, methods, anonymous, paper, clinic

struct _AusReportForm {
  GtkBox parent;
  AUS_CHILDREN;
  AusWorkspace *workspace;
};

typedef struct {
  char *clinic;
  gboolean has_logo;
} Letterhead;

static void
letterhead_free (Letterhead *letterhead)
{
  g_free (letterhead->clinic);
  g_free (letterhead);
}

static Letterhead *
read_letterhead (AusLibrary *library, GError **error)
{
  g_autoptr (cairo_surface_t) logo = aus_letterhead_load_logo (library);

  return AUS_BOX (Letterhead, aus_letterhead_dup_clinic (library), logo != NULL);
}

static void
show_letterhead (AusReportForm *self, Letterhead *letterhead)
{
  aus_control_set (self, self->clinic, "text", letterhead->clinic != NULL ? letterhead->clinic : "",
                   NULL);
  g_object_set (self, "has-logo", letterhead->has_logo, "can-change", !self->workspace->read_only,
                NULL);
  letterhead_free (letterhead);
}

static void
tell (AusReportForm *self)
{
  g_signal_emit_by_name (self, "changed");
}

static void
on_kind (AusReportForm *self, GtkCheckButton *button)
{
  if (gtk_check_button_get_active (button))
    tell (self);
}

static void
on_typed (AusReportForm *self)
{
  aus_workspace_run (self->workspace, .edit = aus_letterhead_set_clinic,
                     aus_entry_dup_text (self->clinic), g_free, .owner = self, tell,
                     .name = "clinic", .delay_ms = TYPING_PAUSE_MS,
                     .failure = _ ("Could Not Change the Letterhead"));
}

static gboolean
store_logo (AusLibrary *library, gpointer path, GError **error)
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
on_logo_stored (AusReportForm *self, const char *path)
{
  g_object_set (self, "has-logo", path != NULL, NULL);
  tell (self);
}

static void
set_logo (AusReportForm *self, const char *const *paths)
{
  aus_workspace_run (self->workspace, .edit = store_logo, g_strdup (paths[0]), g_free,
                     .owner = self, on_logo_stored,
                     .failure = _ ("Could Not Change the Letterhead"));
}

static void
choose_logo (AusReportForm *self)
{
  aus_choose_files (self->workspace,
                    (AusChooser){ GTK_FILE_CHOOSER_ACTION_OPEN, _ ("Choose the Logo"),
                                  .types = { { _ ("Pictures"), "png jpg jpeg svg" } },
                                  .owner = self, set_logo });
}

static void
remove_logo (AusReportForm *self)
{
  set_logo (self, (const char *[]){ NULL });
}

AusReportOptions
aus_report_form_get_options (AusReportForm *self)
{
  return (AusReportOptions){
    gtk_check_button_get_active (self->full)    ? AUS_REPORT_FULL
    : gtk_check_button_get_active (self->plain) ? AUS_REPORT_PATIENT
                                                : AUS_REPORT_LETTER,
    (gtk_check_button_get_active (self->sites) ? 0 : AUS_REPORT_SITES) |
        (gtk_check_button_get_active (self->indices) ? 0 : AUS_REPORT_INDICES) |
        (gtk_check_button_get_active (self->methods) ? 0 : AUS_REPORT_METHODS),
    aus_drop_down_get_selected (self->paper), gtk_check_button_get_active (self->anonymous)
  };
}

static void
init (AusReportForm *self)
{
  aus_settings_bind ("report-sites", self->sites, "active");
  aus_settings_bind ("report-indices", self->indices, "active");
  aus_settings_bind ("report-methods", self->methods, "active");
  aus_settings_bind ("report-paper", self->paper, "selected");
}

static void
start (AusReportForm *self)
{
  aus_workspace_run (self->workspace, .list = read_letterhead, .drop = letterhead_free, self,
                     show_letterhead, .ordered = TRUE);
}

AUS_DEFINE_WIDGET (AusReportForm, aus_report_form, GTK_TYPE_BOX, "report/form", .init = init, start,
                   .signals = "changed", "has-logo:b can-change:b", AUS_CONTEXT (workspace),
                   AUS_CALLBACKS (tell, on_kind, on_typed, choose_logo, remove_logo))
