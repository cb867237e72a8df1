#include "aus-window.h"
#include "aus-activity-bar.h"
#include "aus-agreement-actions.h"
#include "aus-application.h"
#include "aus-blind.h"
#include "aus-cards-actions.h"
#include "aus-files-actions.h"
#include "aus-help-actions.h"
#include "aus-library-actions.h"
#include "aus-patient-page.h"
#include "aus-preferences.h"
#include "aus-record-actions.h"
#include "aus-report-actions.h"
#include "aus-review-page.h"
#include "aus-settings.h"
#include "aus-sidebar.h"
#include "aus-study-page.h"
#include "aus-text.h"
#include "aus-upkeep.h"
#include "aus-widgets.h"

struct _AusWindow {
  AdwApplicationWindow parent;
  AusWorkspace *workspace;
  GtkWidget *sidebar;

  GtkWidget *switcher, *sidebar_button, *report_button, *welcome, *panes;
  GtkWidget *synthetic, *read_only, *trouble;
  GtkLabel *subject;
  AdwToastOverlay *toasts;
  GtkBox *column;
  GtkStack *modes;
  AdwViewStack *pages;
};

G_DEFINE_FINAL_TYPE (AusWindow, aus_window, ADW_TYPE_APPLICATION_WINDOW)

static const struct {
  const char *name, *title, *icon;
  GtkWidget *(*make) (AusWorkspace *workspace);
  gboolean tells; /* of diagnoses, and of other people's findings */
} pages[] = {
  { "review", N_ ("Review"), "aus-review-symbolic", aus_review_page_new },
  { "patient", N_ ("Patient"), "aus-patient-symbolic", aus_patient_page_new, TRUE },
  { "study", N_ ("Study"), "aus-study-symbolic", aus_study_page_new, TRUE },
};

static GtkWidget *
veil_new (void)
{
  return g_object_new (ADW_TYPE_STATUS_PAGE, "icon-name", "view-conceal-symbolic", "title",
                       _ ("Hidden While You Annotate Blind"), "description",
                       _ ("This page shows diagnoses and other people’s findings."), "child",
                       g_object_new (GTK_TYPE_BUTTON, "label", _ ("Stop Annotating Blind"),
                                     "action-name", "win.blind", "halign", GTK_ALIGN_CENTER, NULL),
                       NULL);
}

/* A page is built when it is first shown, so that the window starts fast. */
static void
fill_page (AusWindow *self)
{
  const char *name = adw_view_stack_get_visible_child_name (self->pages);
  GtkStack *holder = GTK_STACK (adw_view_stack_get_visible_child (self->pages));

  for (guint i = 0; i < G_N_ELEMENTS (pages); i++) {
    gboolean veiled = pages[i].tells && aus_is_blind ();
    const char *shown = veiled ? "veil" : "page";

    if (g_strcmp0 (name, pages[i].name) != 0)
      continue;
    if (gtk_stack_get_child_by_name (holder, shown) == NULL)
      gtk_stack_add_named (holder, veiled ? veil_new () : pages[i].make (self->workspace), shown);
    gtk_stack_set_visible_child_name (holder, shown);
  }
}

static void
show_trouble (AusWindow *self, AusDrafts *drafts)
{
  aus_label_show_text (self->trouble, aus_drafts_get_trouble (drafts));
}

/* "P-0042 · 64 years · Female · 2 March 2026" */
static char *
dup_subject (const AusPatient *patient, const AusSession *session)
{
  GString *text = g_string_new (patient->identifier);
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
  AusLibrary *library = aus_workspace_get_library (self->workspace);
  g_autoptr (AusPatient) patient =
      aus_library_load_patient (library, aus_workspace_get_patient (self->workspace), NULL);
  g_autoptr (AusSession) session =
      aus_library_load_session (library, aus_workspace_get_session (self->workspace), NULL);
  g_autofree char *subject = patient != NULL ? dup_subject (patient, session) : NULL;

  gtk_label_set_text (self->subject, subject != NULL ? subject : "");
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->subject), subject);
  gtk_widget_set_visible (self->synthetic, patient != NULL && patient->synthetic);
  gtk_widget_set_visible (self->read_only, aus_library_is_read_only (library));
}

static void
on_changed (AusWindow *self, guint changes)
{
  if (!(changes & AUS_CHANGE_CATALOG) || aus_workspace_is_held (self->workspace))
    return;

  AusId first = aus_library_find_first_patient (aus_workspace_get_library (self->workspace), NULL);
  gboolean any = first != 0;

  if (any && aus_workspace_get_patient (self->workspace) == 0)
    aus_workspace_select (self->workspace, AUS_ITEM_PATIENT, first);
  gtk_stack_set_visible_child (self->modes, any ? self->panes : self->welcome);
  gtk_widget_set_visible (self->switcher, any);
  gtk_widget_set_visible (self->sidebar_button, any);
  gtk_widget_set_visible (self->report_button, any);
  show_subject (self);
}

static void
restore_state (AusWindow *self)
{
  GSettings *settings = aus_settings_get ();
  g_autofree char *path = NULL;
  gint64 recording;
  guint channel;

  gtk_window_set_default_size (GTK_WINDOW (self), g_settings_get_int (settings, "window-width"),
                               g_settings_get_int (settings, "window-height"));
  if (g_settings_get_boolean (settings, "window-maximized"))
    gtk_window_maximize (GTK_WINDOW (self));
  gtk_paned_set_position (GTK_PANED (self->panes), g_settings_get_int (settings, "sidebar-width"));
  g_settings_get (settings, "last-recording", "(^ayxu)", &path, &recording, &channel);
  if (g_str_equal (path, aus_library_get_path (aus_workspace_get_library (self->workspace))))
    aus_workspace_select_channel (self->workspace, recording, channel);
}

static gboolean
aus_window_close_request (GtkWindow *window)
{
  AusWindow *self = AUS_WINDOW (window);
  GSettings *settings = aus_settings_get ();
  int width, height;

  gtk_window_get_default_size (window, &width, &height);
  g_settings_set_int (settings, "window-width", width);
  g_settings_set_int (settings, "window-height", height);
  g_settings_set_boolean (settings, "window-maximized", gtk_window_is_maximized (window));
  if (gtk_widget_get_mapped (self->sidebar))
    g_settings_set_int (settings, "sidebar-width",
                        gtk_paned_get_position (GTK_PANED (self->panes)));
  g_settings_set (settings, "last-recording", "(^ayxu)",
                  aus_library_get_path (aus_workspace_get_library (self->workspace)),
                  aus_workspace_get_recording (self->workspace),
                  aus_workspace_get_channel (self->workspace));
  aus_workspace_close (self->workspace);
  return GTK_WINDOW_CLASS (aus_window_parent_class)->close_request (window);
}

void
aus_window_import (AusWindow *self, const char *const *paths)
{
  if (paths[1] == NULL && g_str_has_suffix (paths[0], AUS_LIBRARY_EXTENSION))
    aus_application_open_library (GTK_WINDOW (self), paths[0], AUS_OPEN_EXISTING);
  else
    aus_files_import (self->workspace, paths);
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
    aus_window_import (self, (const char *const *) paths->pdata);
  return paths->len > 0;
}

static void
show_page (GSimpleAction *action, GVariant *name, gpointer window)
{
  adw_view_stack_set_visible_child_name (AUS_WINDOW (window)->pages,
                                         g_variant_get_string (name, NULL));
}

static void
open_demo (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  aus_workspace_toast (AUS_WINDOW (window)->workspace, _ ("Opening the demo in its own window…"));
  aus_application_open_library (window, NULL, AUS_OPEN_EXISTING);
}

static void
open_own_library (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  g_autofree char *path = aus_library_resolve_path (NULL);

  aus_application_open_library (window, path, AUS_OPEN_CREATE);
}

static void
add_actions (AusWindow *self)
{
  static const GActionEntry actions[] = {
    { "page", show_page, "s" },
    { "demo", open_demo },
    { "own-library", open_own_library },
  };
  const char *preferences[] = { "sidebar-visible",    "panel-visible",   "blind",
                                "sonogram-window-ms", "sonogram-top-hz", "show-suggestions",
                                "waveform",           "sonogram" };

  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  for (guint i = 0; i < G_N_ELEMENTS (preferences); i++) {
    g_autoptr (GAction) action = g_settings_create_action (aus_settings_get (), preferences[i]);
    g_action_map_add_action (G_ACTION_MAP (self), action);
  }
  aus_agreement_add_actions (self->workspace);
  aus_cards_add_actions (self->workspace);
  aus_files_add_actions (self->workspace);
  aus_help_add_actions (self->workspace);
  aus_library_add_actions (self->workspace);
  aus_preferences_add_actions (self->workspace);
  aus_record_add_actions (self->workspace);
  aus_report_add_actions (self->workspace);
}

/* Jobs show under the patients, where they push no plot aside; without those, under everything. */
static void
add_sidebar (AusWindow *self)
{
  GtkWidget *patients = aus_sidebar_new (self->workspace);
  GtkWidget *spare = aus_activity_bar_new (self->workspace);

  self->sidebar = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  gtk_widget_set_vexpand (patients, TRUE);
  gtk_box_append (GTK_BOX (self->sidebar), patients);
  gtk_box_append (GTK_BOX (self->sidebar), aus_activity_bar_new (self->workspace));
  gtk_paned_set_start_child (GTK_PANED (self->panes), self->sidebar);
  gtk_box_append (self->column, spare);
  g_settings_bind (aus_settings_get (), "sidebar-visible", self->sidebar, "visible",
                   G_SETTINGS_BIND_GET);
  g_signal_connect_object (self->sidebar, "map", G_CALLBACK (gtk_widget_hide), spare,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->sidebar, "unmap", G_CALLBACK (gtk_widget_show), spare,
                           G_CONNECT_SWAPPED);
}

AusWindow *
aus_window_new (GtkApplication *application, AusLibrary *library)
{
  AusWindow *self = g_object_new (AUS_TYPE_WINDOW, "application", application, NULL);
  g_autofree char *name = g_filename_display_basename (aus_library_get_path (library));
  g_autofree char *title = g_strdup_printf ("%s – Auscult", name);

  gtk_window_set_title (GTK_WINDOW (self), title);
  self->workspace = aus_workspace_new (library, GTK_APPLICATION_WINDOW (self), self->toasts);
  add_actions (self);
  add_sidebar (self);

  g_signal_connect_object (self->workspace, "changed", G_CALLBACK (on_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->workspace, "selected", G_CALLBACK (show_subject), self,
                           G_CONNECT_SWAPPED);
  restore_state (self);
  on_changed (self, AUS_CHANGE_CATALOG);

  for (guint i = 0; i < G_N_ELEMENTS (pages); i++)
    adw_view_stack_add_titled_with_icon (
        self->pages,
        g_object_new (GTK_TYPE_STACK, "hhomogeneous", FALSE, "vhomogeneous", FALSE, NULL),
        pages[i].name, _ (pages[i].title), pages[i].icon);
  fill_page (self);
  g_signal_connect_object (self->pages, "notify::visible-child", G_CALLBACK (fill_page), self,
                           G_CONNECT_SWAPPED);
  aus_blind_watch (self, G_CALLBACK (fill_page));
  aus_watch (aus_workspace_get_drafts (self->workspace), "changed", show_trouble, self);
  aus_upkeep_start (self->workspace);
  return self;
}

AusWorkspace *
aus_window_get_workspace (AusWindow *self)
{
  return self->workspace;
}

static void
aus_window_dispose (GObject *object)
{
  AusWindow *self = AUS_WINDOW (object);

  if (self->workspace != NULL)
    aus_workspace_close (self->workspace);
  G_OBJECT_CLASS (aus_window_parent_class)->dispose (object);
}

/* The widgets borrow the workspace, so it outlives them. */
static void
aus_window_finalize (GObject *object)
{
  g_autoptr (AusWorkspace) workspace = AUS_WINDOW (object)->workspace;

  G_OBJECT_CLASS (aus_window_parent_class)->finalize (object);
}

static void
aus_window_class_init (AusWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = aus_window_dispose;
  G_OBJECT_CLASS (klass)->finalize = aus_window_finalize;
  GTK_WINDOW_CLASS (klass)->close_request = aus_window_close_request;
  gtk_widget_class_set_template_from_resource (widget_class, AUS_RESOURCE_PATH "/window.ui");
  gtk_widget_class_bind_template_child (widget_class, AusWindow, switcher);
  gtk_widget_class_bind_template_child (widget_class, AusWindow, sidebar_button);
  gtk_widget_class_bind_template_child (widget_class, AusWindow, report_button);
  gtk_widget_class_bind_template_child (widget_class, AusWindow, welcome);
  gtk_widget_class_bind_template_child (widget_class, AusWindow, panes);
  gtk_widget_class_bind_template_child (widget_class, AusWindow, subject);
  gtk_widget_class_bind_template_child (widget_class, AusWindow, synthetic);
  gtk_widget_class_bind_template_child (widget_class, AusWindow, read_only);
  gtk_widget_class_bind_template_child (widget_class, AusWindow, trouble);
  gtk_widget_class_bind_template_child (widget_class, AusWindow, toasts);
  gtk_widget_class_bind_template_child (widget_class, AusWindow, column);
  gtk_widget_class_bind_template_child (widget_class, AusWindow, modes);
  gtk_widget_class_bind_template_child (widget_class, AusWindow, pages);
}

static void
aus_window_init (AusWindow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  aus_widget_name_by_tooltips (GTK_WIDGET (self));
  aus_widget_listen (GTK_WIDGET (self), gtk_drop_target_new (GDK_TYPE_FILE_LIST, GDK_ACTION_COPY),
                     "drop", G_CALLBACK (on_drop));
}
