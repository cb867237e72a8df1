#include "aus-window.h"

#include "aus-actions.h"
#include "aus-blind.h"
#include "aus-dialog.h"
#include "aus-drafts.h"
#include "aus-identity.h"
#include "aus-imports.h"
#include "aus-pages.h"
#include "aus-settings.h"
#include "aus-template.h"
#include "aus-text.h"
#include "aus-upkeep.h"
#include "aus-window-commands.h"

#define CHILDREN modes, panes, sidebar, spare, pages, toasts

typedef struct {
  AdwApplicationWindow parent;
  AUS_CHILDREN;
  AusWorkspace *workspace;
  AusUpkeep *upkeep;
  AdwToast *toast; /* weak, as is the alert */
  GtkWindow *alert;
} AusWindow;

AUS_DEFINE_VIEW (AusVeil, aus_veil, AdwBin, ADW_TYPE_BIN, "window/veil", NULL)

/* Each is built when it is first shown, so that the window starts fast. */
static const struct {
  const char *name;
  GType (*get_type) (void);
  gboolean tells; /* of diagnoses, and of other people's findings */
} pages[] = {
  { "review", aus_review_page_get_type },
  { "patient", aus_patient_page_get_type, TRUE },
  { "study", aus_study_page_get_type, TRUE },
};

static void
fill_page (AusWindow *self)
{
  const char *name = self->workspace != NULL && self->workspace->window != NULL
                         ? adw_view_stack_get_visible_child_name (self->pages)
                         : NULL;

  for (guint i = 0; i < G_N_ELEMENTS (pages); i++) {
    if (name != NULL)
      gtk_accessible_update_state (
          GTK_ACCESSIBLE (adw_view_stack_get_child_by_name (self->pages, pages[i].name)),
          GTK_ACCESSIBLE_STATE_HIDDEN, !g_str_equal (name, pages[i].name), -1);
    if (g_strcmp0 (name, pages[i].name) != 0)
      continue;

    GtkStack *holder = GTK_STACK (adw_view_stack_get_visible_child (self->pages));
    gboolean veiled = pages[i].tells && aus_is_blind ();
    const char *shown = veiled ? "veil" : "page";

    if (gtk_stack_get_child_by_name (holder, shown) == NULL)
      gtk_stack_add_named (
          holder,
          veiled ? g_object_new (aus_veil_get_type (), NULL)
                 : g_object_new (pages[i].get_type (), "context", self->workspace, NULL),
          shown);
    gtk_stack_set_visible_child_name (holder, shown);
  }
}

static void
show_page (AusWindow *self, const char *name)
{
  adw_view_stack_set_visible_child_name (self->pages, name);
}

/* "Ada Stone (P-0042) · 64 years · Female · 2 March 2026". Who annotates blind sees no name. */
static char *
dup_subject (const AusPatient *patient, const AusSession *session)
{
  g_autofree char *who =
      aus_is_blind () ? g_strdup (patient->identifier) : aus_patient_dup_title (patient);
  GString *text = g_string_new (who);
  double age = session != NULL ? aus_session_get_measure (session, patient, AUS_MEASURE_AGE) : NAN;

  if (!isnan (age)) {
    g_autofree char *words = aus_format_age (age);
    g_string_append_printf (text, " · %s", words);
  }
  if (patient->sex != AUS_SEX_UNKNOWN)
    g_string_append_printf (text, " · %s", aus_sex_get_name (patient->sex));
  if (session != NULL && session->date != NULL) {
    g_autofree char *title = aus_session_dup_title (session);
    g_string_append_printf (text, " · %s", title);
  }
  return g_string_free (text, FALSE);
}

static void
show_subject (AusWindow *self)
{
  const AusWorkspace *workspace = self->workspace;
  const AusPatient *patient = workspace->patient;
  g_autofree char *subject = patient != NULL ? dup_subject (patient, workspace->session) : NULL;

  g_object_set (self, "subject", subject, "synthetic", patient != NULL && patient->synthetic, "any",
                patient != NULL, NULL);
  gtk_stack_set_visible_child_name (self->modes, patient != NULL ? "panes" : "welcome");
}

/* The newest message is the one that answers what the user just did. */
static void
show_message (AusWindow *self, const char *text, const char *button, const char *action)
{
  g_autofree char *markup = g_markup_escape_text (text, -1);
  AdwToast *toast = g_object_new (ADW_TYPE_TOAST, "title", markup, "button-label", button,
                                  "action-name", action, NULL);

  if (g_settings_get_boolean (aus_settings_get (), "keep-messages"))
    adw_toast_set_timeout (toast, 0);
  if (self->toast != NULL)
    adw_toast_dismiss (self->toast);
  g_set_weak_pointer (&self->toast, toast);
  adw_toast_overlay_add_toast (self->toasts, toast);
}

/* A full disk fails many jobs at once. */
static void
show_alert (AusWindow *self, const char *heading, const char *body)
{
  if (self->alert == NULL ||
      !g_str_equal (adw_message_dialog_get_body (ADW_MESSAGE_DIALOG (self->alert)), body))
    g_set_weak_pointer (&self->alert, aus_alert (GTK_WINDOW (self), heading, body));
}

/* An edit that fails once the window is gone must still be told. */
static void
on_alert (AusWorkspace *workspace, const char *heading, const char *body)
{
  if (workspace->window != NULL)
    show_alert (workspace->window, heading, body);
  else
    aus_alert (NULL, heading, body);
}

static gboolean
on_close_request (AusWindow *self)
{
  GSettings *settings = aus_settings_get ();
  int width, height;

  gtk_window_get_default_size (GTK_WINDOW (self), &width, &height);
  g_settings_set_int (settings, "window-width", width);
  g_settings_set_int (settings, "window-height", height);
  g_settings_set_boolean (settings, "window-maximized",
                          gtk_window_is_maximized (GTK_WINDOW (self)));
  if (gtk_widget_get_mapped (self->sidebar))
    g_settings_set_int (settings, "sidebar-width", gtk_paned_get_position (self->panes));
  g_settings_set (settings, "last-recording", "(^ayxu)", self->workspace->path,
                  self->workspace->place.recording, self->workspace->place.channel);
  aus_workspace_close (self->workspace);
  return FALSE;
}

void
aus_window_import (GtkWindow *window, const char *const *paths)
{
  if (paths[1] == NULL && g_str_has_suffix (paths[0], AUS_LIBRARY_EXTENSION))
    g_signal_emit_by_name (window, "open", paths[0], AUS_OPEN_EXISTING);
  else
    aus_imports_start (aus_workspace_of (window), paths);
}

static gboolean
on_drop (AusWindow *self, const GValue *value)
{
  g_autoptr (GPtrArray) paths = g_ptr_array_new_null_terminated (0, g_free, TRUE);

  for (GSList *l = g_value_get_boxed (value); l != NULL; l = l->next)
    if (g_file_is_native (l->data))
      g_ptr_array_add (paths, g_file_get_path (l->data));
  if (paths->len == 0)
    aus_workspace_toast (self->workspace, _ ("Auscult works only with files on this computer."));
  else
    aus_window_import (GTK_WINDOW (self), (const char *const *) paths->pdata);
  return paths->len > 0;
}

static void
init (AusWindow *self)
{
  GSettings *settings = aus_settings_get ();
  GtkDropTarget *target = gtk_drop_target_new (GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);

  gtk_window_set_default_size (GTK_WINDOW (self), g_settings_get_int (settings, "window-width"),
                               g_settings_get_int (settings, "window-height"));
  if (g_settings_get_boolean (settings, "window-maximized"))
    gtk_window_maximize (GTK_WINDOW (self));
  gtk_paned_set_position (self->panes, g_settings_get_int (settings, "sidebar-width"));
  g_settings_bind (settings, "sidebar-visible", self->sidebar, "visible", G_SETTINGS_BIND_GET);
  aus_watch (target, "drop", on_drop, self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (target));
}

static void
start (AusWindow *self)
{
  static const AusCommand resume = { "analyze", aus_upkeep_resume };
  AusWorkspace *workspace = self->workspace;

  self->upkeep = aus_upkeep_new (workspace);
  aus_commands_add (workspace, self->upkeep, &resume, 1);
  aus_window_commands_add (workspace);
  g_object_set (self, "read-only", workspace->why_read_only, NULL);
  g_object_bind_property (workspace->jobs, "waiting", self, "waiting", G_BINDING_DEFAULT);
  g_object_bind_property (aus_drafts_of (workspace), "trouble", self, "trouble", G_BINDING_DEFAULT);
  aus_watch (workspace, "changed", show_subject, self);
  aus_watch (workspace, "selected", show_subject, self);
  aus_watch (workspace, "message", show_message, self);
  aus_watch (workspace, "page", show_page, self);
  g_signal_connect (workspace, "alert", G_CALLBACK (on_alert), NULL);
  aus_blind_watch (self, G_CALLBACK (fill_page));
  aus_blind_watch (self, G_CALLBACK (show_subject));
  fill_page (self);
}

static void
dispose (AusWindow *self)
{
  aus_workspace_close (self->workspace);
  g_clear_object (&self->upkeep);
  g_clear_weak_pointer (&self->toast);
  g_clear_weak_pointer (&self->alert);
}

/* The widgets borrow the workspace, so it outlives them. */
static void
clear (AusWindow *self)
{
  g_idle_add_once (g_object_unref, self->workspace);
}

AUS_DEFINE_WIDGET (AusWindow, aus_window, ADW_TYPE_APPLICATION_WINDOW, "window/window",
                   .init = init, start, dispose, clear, "open:su recover:s",
                   "subject:s synthetic:b any:b read-only:s waiting:b trouble:s",
                   AUS_CONTEXT (workspace), AUS_CALLBACKS (fill_page, on_close_request))

GtkWindow *
aus_window_new (GtkApplication *application, AusLibrary *library)
{
  g_autofree char *name = g_filename_display_basename (aus_library_get_path (library)),
                  *title = g_strdup_printf ("%s – Auscult", name), *path = NULL;
  GtkWindow *self =
      g_object_new (aus_window_get_type (), "application", application, "title", title, NULL);
  AusPlace last = { 0 };

  g_settings_get (aus_settings_get (), "last-recording", "(^ayxu)", &path, &last.recording,
                  &last.channel);
  g_object_set (self, "context",
                aus_workspace_new (
                    library, self,
                    g_str_equal (path, aus_library_get_path (library)) ? last : (AusPlace){ 0 }),
                NULL);
  return self;
}
