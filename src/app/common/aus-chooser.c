#include "aus-chooser.h"

#include "aus-dialog.h"
#include "aus-file.h"
#include "aus-mounts.h"
#include "aus-settings.h"
#include "aus-type.h"

typedef struct {
  AusWorkspace *workspace; /* or NULL */
  GWeakRef owner;
  gpointer chosen;
  AusSaving saving;
  char *suffixes[G_N_ELEMENTS ((AusChooser){ 0 }.types)];
  GPtrArray *paths;
  gboolean writes; /* what is opened instead may bring a window of its own */
} Answer;

static void
answer_free (Answer *answer)
{
  if (answer->saving.free != NULL)
    ((GDestroyNotify) answer->saving.free) (answer->saving.data);
  for (guint i = 0; i < G_N_ELEMENTS (answer->suffixes); i++)
    g_free (answer->suffixes[i]);
  g_weak_ref_clear (&answer->owner);
  g_clear_object (&answer->workspace);
  g_ptr_array_unref (answer->paths);
  g_free (answer);
}

static gboolean
save (AusLibrary *library, const Answer *answer, const AusProgress *progress, GError **error)
{
  return ((gboolean (*) (AusLibrary *, gpointer, const char *, const AusProgress *,
                         GError **)) answer->saving.write) (
      library, answer->saving.data, answer->paths->pdata[0], progress, error);
}

static void
on_saved (AusWorkspace *workspace, const Answer *answer)
{
  g_autofree char *name = g_filename_display_basename (answer->paths->pdata[0]);

  if (answer->saving.tell != NULL)
    ((void (*) (AusWorkspace *, gpointer, const char *)) answer->saving.tell) (
        workspace, answer->saving.data, name);
  else
    aus_workspace_toast (workspace, _ ("Saved “%s”"), name);
}

static void
present_topmost (gpointer data)
{
  g_autoptr (GObject) owned = data;
  AusWorkspace *workspace = data;

  if (workspace->window != NULL)
    gtk_window_present (aus_window_find_topmost (workspace->window));
}

/* When a chooser and the dialog under it go together, a window manager may focus nothing. */
static void
refocus (const Answer *answer, gpointer owner)
{
  if (answer->workspace != NULL && GTK_IS_WINDOW (owner) && !gtk_widget_get_visible (owner))
    g_idle_add_once (present_topmost, g_object_ref (answer->workspace));
}

static void
deliver (Answer *answer, const char *response)
{
  g_autoptr (GObject) owner = g_weak_ref_get (&answer->owner);
  gboolean wanted = owner != NULL && answer->paths->len > 0 && g_str_equal (response, "yes");

  if (wanted && answer->chosen == NULL) {
    if (answer->saving.dialog != NULL)
      aus_dialog_close (owner);
    refocus (answer, owner);
    aus_workspace_run (answer->workspace, save, .data = answer, answer_free,
                       .owner = answer->workspace, on_saved, .title = answer->saving.title,
                       answer->saving.failure != NULL ? answer->saving.failure
                                                      : _ ("Could Not Export"));
    return;
  }
  if (wanted)
    ((void (*) (gpointer, gpointer)) answer->chosen) (owner, answer->paths->pdata);
  if (wanted && answer->writes)
    refocus (answer, owner);
  answer_free (answer);
}

/* TRUE where the path to save to was given the chosen type's suffix. */
static gboolean
add_suffix (Answer *answer, GtkFileChooser *chooser)
{
  g_autoptr (GListModel) filters = gtk_file_chooser_get_filters (chooser);
  GPtrArray *paths = answer->paths;
  guint type = 0;

  if (gtk_file_chooser_get_action (chooser) != GTK_FILE_CHOOSER_ACTION_SAVE || paths->len == 0 ||
      answer->suffixes[0] == NULL || strchr (strrchr (paths->pdata[0], '/'), '.') != NULL)
    return FALSE;
  for (guint i = 0; i < g_list_model_get_n_items (filters); i++) {
    g_autoptr (GtkFileFilter) filter = g_list_model_get_item (filters, i);

    type = filter == gtk_file_chooser_get_filter (chooser) ? i : type;
  }
  aus_replace (&paths->pdata[0], g_strconcat (paths->pdata[0], ".", answer->suffixes[type], NULL),
               g_free);
  return TRUE;
}

static const char *
get_folder_key (GtkFileChooserAction action)
{
  return action == GTK_FILE_CHOOSER_ACTION_SAVE ? "save-folder" : "open-folder";
}

/* What a sandbox lends lies in no folder that the user knows. */
static void
remember_folder (GtkFileChooserAction action, const char *path)
{
  g_autofree char *folder = g_path_get_dirname (path);

  if (!aus_path_is_lent (path))
    g_settings_set (aus_settings_get (), get_folder_key (action), "^ay", folder);
}

static void
recall_folder (GtkFileChooser *dialog, GtkFileChooserAction action)
{
  g_autofree char *path = NULL;

  g_settings_get (aus_settings_get (), get_folder_key (action), "^ay", &path);
  if (g_file_test (path, G_FILE_TEST_IS_DIR)) {
    g_autoptr (GFile) folder = g_file_new_for_path (path);

    gtk_file_chooser_set_current_folder (dialog, folder, NULL);
  }
}

static void
on_chosen (GtkFileChooser *dialog, int response, Answer *answer)
{
  g_autoptr (GListModel) files = gtk_file_chooser_get_files (dialog);
  GtkWindow *parent = gtk_native_dialog_get_transient_for (GTK_NATIVE_DIALOG (dialog));

  for (guint i = 0; response == GTK_RESPONSE_ACCEPT && i < g_list_model_get_n_items (files); i++) {
    g_autoptr (GFile) file = g_list_model_get_item (files, i);

    if (g_file_peek_path (file) != NULL)
      g_ptr_array_add (answer->paths, g_file_get_path (file));
    else
      aus_alert (parent, _ ("Not a Local File"),
                 _ ("Auscult works only with files on this computer."));
  }
  if (answer->paths->len > 0)
    remember_folder (gtk_file_chooser_get_action (dialog), answer->paths->pdata[0]);

  gboolean suffixed = add_suffix (answer, dialog);
  if (suffixed && aus_path_is_lent (answer->paths->pdata[0])) {
    g_autofree char *body =
        g_strdup_printf (_ ("The sandbox lets Auscult write only the very name that you chose. "
                            "Save again, with a name that ends in “%s”."),
                         strrchr (answer->paths->pdata[0], '.'));

    aus_alert (parent, _ ("Nothing Was Saved"), body);
    deliver (answer, "no");
  } else if (suffixed && g_file_test (answer->paths->pdata[0], G_FILE_TEST_EXISTS)) {
    g_autofree char *name = g_filename_display_basename (answer->paths->pdata[0]);
    g_autofree char *body = g_strdup_printf (_ ("A file named “%s” already exists."), name);

    g_signal_connect_swapped (aus_confirm (parent, _ ("Replace the File?"), body, _ ("_Replace")),
                              "response", G_CALLBACK (deliver), answer);
  } else {
    deliver (answer, "yes");
  }
  g_object_unref (dialog);
}

/* Returns its first suffix. */
static char *
add_type (GtkFileChooser *chooser, AusFileType type)
{
  g_autoptr (GtkFileFilter) filter = g_object_new (GTK_TYPE_FILE_FILTER, "name", type.name, NULL);
  g_auto (GStrv) suffixes = g_strsplit (type.suffixes, " ", -1);

  for (guint i = 0; suffixes[i] != NULL; i++)
    (g_str_equal (suffixes[i], "*") ? gtk_file_filter_add_pattern
                                    : gtk_file_filter_add_suffix) (filter, suffixes[i]);
  gtk_file_chooser_add_filter (chooser, filter);
  return g_strdup (suffixes[0]);
}

static void
ask (AusWorkspace *workspace, AusChooser chooser, AusSaving saving)
{
  gpointer dialog = gtk_file_chooser_native_new (
      chooser.title,
      aus_window_find_topmost (workspace != NULL ? workspace->window : chooser.owner),
      chooser.action, NULL, NULL);
  Answer *answer = AUS_BOX (Answer, workspace != NULL ? g_object_ref (workspace) : NULL,
                            .chosen = chooser.chosen, saving,
                            .paths = g_ptr_array_new_null_terminated (1, g_free, TRUE));

  answer->writes = chooser.action != GTK_FILE_CHOOSER_ACTION_OPEN;
  g_weak_ref_init (&answer->owner, chooser.owner);
  for (guint i = 0; i < G_N_ELEMENTS (chooser.types) && chooser.types[i].name != NULL; i++)
    answer->suffixes[i] = add_type (dialog, chooser.types[i]);
  if (answer->suffixes[0] != NULL && chooser.action == GTK_FILE_CHOOSER_ACTION_OPEN)
    g_free (add_type (dialog, (AusFileType){ _ ("All files"), "*" }));
  recall_folder (dialog, chooser.action);
  if (chooser.action == GTK_FILE_CHOOSER_ACTION_SAVE) {
    g_autofree char *stem = aus_file_safe_name (chooser.name);
    g_autofree char *name = g_strjoin (".", stem, answer->suffixes[0], NULL);

    gtk_file_chooser_set_current_name (dialog, name);
  }
  g_object_set (dialog, "select-multiple", chooser.multiple, "modal", TRUE, NULL);
  g_signal_connect (dialog, "response", G_CALLBACK (on_chosen), answer);
  gtk_native_dialog_show (dialog);
}

void
aus_choose_files (AusWorkspace *workspace, AusChooser chooser)
{
  ask (workspace, chooser, (AusSaving){ 0 });
}

void
aus_choose_and_save (AusWorkspace *workspace, AusChooser chooser, AusSaving saving)
{
  chooser.owner = saving.dialog != NULL ? saving.dialog : (gpointer) workspace;
  ask (workspace, chooser, saving);
}
