#include "aus-application.h"

#include "aus-demo.h"
#include "aus-dialog.h"
#include "aus-library-dialogs.h"
#include "aus-resources.h"
#include "aus-settings.h"
#include "aus-window.h"

#include <glib-unix.h>

static const struct {
  const char *action;
  const char *keys[3];
} accelerators[] = {
  { "win.import", { "<Control>o" } },           { "win.import-folder", { "<Control><Shift>o" } },
  { "win.record", { "<Control>r" } },           { "win.report", { "<Control>p" } },
  { "win.search", { "<Control>f" } },           { "win.new-patient", { "<Control>n" } },
  { "win.page::review", { "<Alt>1" } },         { "win.page::patient", { "<Alt>2" } },
  { "win.page::study", { "<Alt>3" } },          { "win.sidebar-visible", { "F9" } },
  { "win.panel-visible", { "<Shift>F9" } },     { "win.preferences", { "<Control>comma" } },
  { "win.shortcuts", { "<Control>question" } }, { "win.help", { "F1" } },
  { "window.close", { "<Control>w" } },         { "app.quit", { "<Control>q" } },
};

typedef struct {
  char *path; /* NULL is the demo */
  AusOpenMode mode;
  GStrv files;       /* to import; may be NULL */
  GtkWindow *parent; /* weak */
  char *outcome;     /* of the recovery that came before; may be NULL */
} Opening;

static int exit_status;

static void
opening_free (gpointer data)
{
  Opening *opening = data;

  g_free (opening->path);
  g_strfreev (opening->files);
  g_free (opening->outcome);
  g_clear_weak_pointer (&opening->parent);
  g_free (opening);
}

static void
open_in_thread (GTask *task, gpointer application, gpointer data, GCancellable *cancellable)
{
  Opening *opening = data;
  GError *error = NULL;
  g_autofree char *path =
      opening->path != NULL ? g_strdup (opening->path) : aus_demo_ensure (NULL, &error);
  AusLibrary *library = path != NULL ? aus_library_open (path, opening->mode, &error) : NULL;

  if (library != NULL)
    g_task_return_pointer (task, library, (GDestroyNotify) aus_library_close);
  else
    g_task_return_error (task, error);
}

static GtkWindow *
find_window (GtkApplication *application, const char *path)
{
  for (GList *l = gtk_application_get_windows (application); l != NULL; l = l->next)
    if (G_OBJECT_TYPE (l->data) == aus_window_get_type () &&
        g_str_equal (aus_workspace_of (l->data)->path, path))
      return l->data;
  return NULL;
}

static Opening *start_opening (GtkWindow *parent, const char *path, AusOpenMode mode, GStrv files);

static void
open_another (GtkWindow *parent, const char *path, AusOpenMode mode)
{
  start_opening (parent, path, mode, NULL);
}

static void
open_recovered (GtkWindow *recovery, const char *path, const char *outcome)
{
  start_opening (NULL, path, AUS_OPEN_EXISTING, NULL)->outcome = g_strdup (outcome);
}

static void
release (GtkWindow *recovery, const char *path)
{
  GtkWindow *window = find_window (gtk_window_get_application (recovery), path);

  if (window != NULL)
    gtk_window_close (window);
}

static void
show_recovery (const char *path, const char *damage)
{
  GtkWindow *window =
      aus_recovery_window_new (GTK_APPLICATION (g_application_get_default ()), path, damage);

  g_signal_connect (window, "releasing", G_CALLBACK (release), NULL);
  g_signal_connect (window, "open", G_CALLBACK (open_recovered), NULL);
  gtk_window_present (window);
}

static void
on_recover (GtkWindow *window, const char *damage)
{
  show_recovery (aus_workspace_of (window)->path, damage);
}

static void
on_opened (GObject *application, GAsyncResult *result, gpointer unused)
{
  Opening *opening = g_task_get_task_data (G_TASK (result));
  g_autoptr (GError) error = NULL;
  g_autoptr (AusLibrary) library = g_task_propagate_pointer (G_TASK (result), &error);

  if (library == NULL) {
    if (opening->parent == NULL) {
      g_printerr ("auscult: %s\n", error->message);
      exit_status = 1;
    }
    if (opening->path != NULL &&
        g_error_matches (error, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_DAMAGED))
      show_recovery (opening->path, error->message);
    else
      aus_alert (opening->parent, _ ("Could Not Open the Library"), error->message);
  } else {
    GtkWindow *window = find_window (GTK_APPLICATION (application), aus_library_get_path (library));

    if (window == NULL) {
      window = aus_window_new (GTK_APPLICATION (application), g_steal_pointer (&library));
      g_signal_connect (window, "open", G_CALLBACK (open_another), NULL);
      g_signal_connect (window, "recover", G_CALLBACK (on_recover), NULL);
    }
    gtk_window_present (window);
    if (opening->outcome != NULL) {
      exit_status = 0;
      aus_alert (window, _ ("The Library Is Back"), opening->outcome);
    }
    if (opening->files != NULL)
      aus_window_import (window, (const char *const *) opening->files);
  }
  g_application_release (G_APPLICATION (application));
}

/* Takes @files. */
static Opening *
start_opening (GtkWindow *parent, const char *path, AusOpenMode mode, GStrv files)
{
  GApplication *application = g_application_get_default ();
  g_autoptr (GTask) task = g_task_new (application, NULL, on_opened, NULL);
  Opening *opening = g_new (Opening, 1);

  *opening = (Opening){ g_strdup (path), mode, files };
  g_set_weak_pointer (&opening->parent, parent);
  g_task_set_task_data (task, opening, opening_free);
  g_application_hold (application);
  g_task_run_in_thread (task, open_in_thread);
  return opening;
}

static char *
dup_argument_path (GApplicationCommandLine *command, const char *argument)
{
  g_autoptr (GFile) file = g_application_command_line_create_file_for_arg (command, argument);
  char *path = g_file_is_native (file) ? g_file_get_path (file) : NULL;

  return path != NULL
             ? path
             : g_canonicalize_filename (argument, g_application_command_line_get_cwd (command));
}

static int
on_command_line (GApplication *application, GApplicationCommandLine *command)
{
  GVariantDict *options = g_application_command_line_get_options_dict (command);
  const char *option = g_application_command_line_getenv (command, "AUSCULT_LIBRARY");
  g_autofree const char **arguments = NULL;
  g_autoptr (GPtrArray) files = g_ptr_array_new_null_terminated (0, g_free, TRUE);
  gboolean demo = g_variant_dict_contains (options, "demo");
  gboolean opened_any = FALSE;

  g_variant_dict_lookup (options, "library", "^&ay", &option);
  g_variant_dict_lookup (options, G_OPTION_REMAINING, "^a&ay", &arguments);
  for (guint i = 0; arguments != NULL && arguments[i] != NULL; i++) {
    g_autofree char *path = dup_argument_path (command, arguments[i]);

    if (g_str_has_suffix (path, AUS_LIBRARY_EXTENSION)) {
      start_opening (NULL, path, AUS_OPEN_EXISTING, NULL);
      opened_any = TRUE;
    } else {
      g_ptr_array_add (files, g_steal_pointer (&path));
    }
  }
  if (!opened_any || files->len > 0 || demo) {
    g_autofree char *given =
        option != NULL && *option != '\0' ? dup_argument_path (command, option) : NULL;
    g_autofree char *path = aus_library_resolve_path (given);

    start_opening (NULL, demo ? NULL : path, AUS_OPEN_CREATE,
                   files->len > 0 ? g_strdupv ((GStrv) files->pdata) : NULL);
  }
  return 0;
}

static int
on_local_options (GApplication *application, GVariantDict *options)
{
  if (!g_variant_dict_contains (options, "version"))
    return -1;
  g_print ("auscult %s\n", AUS_VERSION);
  return 0;
}

static void
quit (GSimpleAction *action, GVariant *parameter, gpointer application)
{
  g_autoptr (GList) windows = g_list_copy (gtk_application_get_windows (application));

  for (GList *l = windows; l != NULL; l = l->next)
    gtk_window_close (l->data);
}

static gboolean
on_terminate (gpointer application)
{
  quit (NULL, NULL, application);
  return G_SOURCE_REMOVE;
}

static void
apply_color_scheme (GSettings *settings)
{
  g_autofree char *scheme = g_settings_get_string (settings, "color-scheme");

  adw_style_manager_set_color_scheme (adw_style_manager_get_default (),
                                      g_str_equal (scheme, "dark")    ? ADW_COLOR_SCHEME_FORCE_DARK
                                      : g_str_equal (scheme, "light") ? ADW_COLOR_SCHEME_FORCE_LIGHT
                                                                      : ADW_COLOR_SCHEME_DEFAULT);
}

static void
on_startup (GApplication *application)
{
  static const GActionEntry actions[] = { { "quit", quit } };

  g_action_map_add_action_entries (G_ACTION_MAP (application), actions, G_N_ELEMENTS (actions),
                                   application);
  for (guint i = 0; i < G_N_ELEMENTS (accelerators); i++)
    gtk_application_set_accels_for_action (GTK_APPLICATION (application), accelerators[i].action,
                                           accelerators[i].keys);
  gtk_window_set_default_icon_name (AUS_APP_ID);
  /* The desktop's list of recent files would keep names that may be patients'. */
  g_object_set (gtk_settings_get_default (), "gtk-recent-files-enabled", FALSE, NULL);
  g_signal_connect (aus_settings_get (), "changed::color-scheme", G_CALLBACK (apply_color_scheme),
                    NULL);
  apply_color_scheme (aus_settings_get ());
  g_unix_signal_add (SIGTERM, on_terminate, application);
  g_unix_signal_add (SIGINT, on_terminate, application);
}

int
aus_application_run (int argc, char **argv)
{
  static const GOptionEntry options[] = {
    { "library", 0, 0, G_OPTION_ARG_FILENAME, NULL, N_ ("Use this library"), N_ ("FILE") },
    { "demo", 0, 0, G_OPTION_ARG_NONE, NULL, N_ ("Open a library of synthetic patients") },
    { "version", 0, 0, G_OPTION_ARG_NONE, NULL, N_ ("Print the version") },
    { G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, NULL, NULL, N_ ("[AUDIO…]") },
    { NULL },
  };
  g_autoptr (AdwApplication) application = adw_application_new (
      AUS_APP_ID, G_APPLICATION_HANDLES_COMMAND_LINE | G_APPLICATION_SEND_ENVIRONMENT);

  g_resources_register (aus_app_get_resource ());
  g_set_application_name ("Auscult");
  g_application_add_main_option_entries (G_APPLICATION (application), options);
  g_signal_connect (application, "handle-local-options", G_CALLBACK (on_local_options), NULL);
  g_signal_connect (application, "startup", G_CALLBACK (on_startup), NULL);
  g_signal_connect (application, "command-line", G_CALLBACK (on_command_line), NULL);

  int status = g_application_run (G_APPLICATION (application), argc, argv);
  return status != 0 ? status : exit_status;
}
