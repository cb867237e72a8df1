#include "aus-dialogs.h"

GtkWindow *
aus_window_find_topmost (GtkWindow *window)
{
  GListModel *all = gtk_window_get_toplevels ();

  for (guint i = 0; window != NULL && i < g_list_model_get_n_items (all); i++) {
    g_autoptr (GtkWindow) other = g_list_model_get_item (all, i);

    if (gtk_window_get_transient_for (other) == window && gtk_window_get_modal (other) &&
        gtk_widget_get_visible (GTK_WIDGET (other)))
      return aus_window_find_topmost (other);
  }
  return window;
}

GtkWindow *
aus_alert (GtkWindow *parent, const char *heading, const char *body)
{
  GtkWindow *dialog =
      GTK_WINDOW (adw_message_dialog_new (aus_window_find_topmost (parent), heading, body));

  adw_message_dialog_add_response (ADW_MESSAGE_DIALOG (dialog), "close", _ ("_Close"));
  adw_message_dialog_set_default_response (ADW_MESSAGE_DIALOG (dialog), "close");
  /* With no window left, the program stays until the message is read. */
  if (parent == NULL)
    gtk_window_set_application (dialog, GTK_APPLICATION (g_application_get_default ()));
  gtk_window_present (dialog);
  return dialog;
}

GtkWindow *
aus_dialog_new (GtkWindow *parent, const char *title, int width, int height, AdwHeaderBar **header,
                GtkBox **box)
{
  GtkWidget *column = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  GtkWidget *bar = adw_header_bar_new ();
  GtkEventController *keys = gtk_shortcut_controller_new ();
  GtkWindow *dialog =
      g_object_new (ADW_TYPE_WINDOW, "title", title, "modal", TRUE, "transient-for",
                    aus_window_find_topmost (parent), "destroy-with-parent", TRUE, "default-width",
                    width, "default-height", height, "content", column, NULL);

  gtk_box_append (GTK_BOX (column), bar);
  gtk_shortcut_controller_add_shortcut (
      GTK_SHORTCUT_CONTROLLER (keys), gtk_shortcut_new (gtk_keyval_trigger_new (GDK_KEY_Escape, 0),
                                                        gtk_named_action_new ("window.close")));
  gtk_widget_add_controller (GTK_WIDGET (dialog), keys);
  if (header != NULL)
    *header = ADW_HEADER_BAR (bar);
  if (box != NULL)
    *box = GTK_BOX (column);
  return dialog;
}

typedef struct {
  GWeakRef owner;
  AusChosenFunc chosen;
  GtkWindow *parent; /* weak */
  GPtrArray *paths;
} Answer;

static void
answer_free (Answer *answer)
{
  g_weak_ref_clear (&answer->owner);
  g_clear_weak_pointer (&answer->parent);
  g_ptr_array_unref (answer->paths);
  g_free (answer);
}

static void
deliver (Answer *answer)
{
  g_autoptr (GObject) owner = g_weak_ref_get (&answer->owner);

  if (owner != NULL && answer->paths->len > 0)
    answer->chosen (owner, (const char *const *) answer->paths->pdata);
  answer_free (answer);
}

static void
on_replace_answered (AdwMessageDialog *dialog, const char *response, gpointer answer)
{
  if (g_str_equal (response, "replace"))
    deliver (answer);
  else
    answer_free (answer);
}

static void
confirm_replacing (Answer *answer)
{
  g_autofree char *name = g_filename_display_basename (answer->paths->pdata[0]);
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG (adw_message_dialog_new (
      aus_window_find_topmost (answer->parent), _ ("Replace the File?"), NULL));

  adw_message_dialog_format_body (dialog, _ ("A file named “%s” already exists."), name);
  adw_message_dialog_add_responses (dialog, "cancel", _ ("_Cancel"), "replace", _ ("_Replace"),
                                    NULL);
  adw_message_dialog_set_response_appearance (dialog, "replace", ADW_RESPONSE_DESTRUCTIVE);
  g_signal_connect (dialog, "response", G_CALLBACK (on_replace_answered), answer);
  gtk_window_present (GTK_WINDOW (dialog));
}

/* TRUE where the path to save to was given the chosen type's suffix. */
static gboolean
add_suffix (GtkFileChooser *chooser, GPtrArray *paths)
{
  GtkFileFilter *filter = gtk_file_chooser_get_filter (chooser);
  const char *suffix = filter != NULL ? g_object_get_data (G_OBJECT (filter), "suffix") : NULL;

  if (gtk_file_chooser_get_action (chooser) != GTK_FILE_CHOOSER_ACTION_SAVE || paths->len == 0 ||
      suffix == NULL || strchr (strrchr (paths->pdata[0], '/'), '.') != NULL)
    return FALSE;

  g_autofree char *bare = paths->pdata[0];
  paths->pdata[0] = g_strconcat (bare, ".", suffix, NULL);
  return TRUE;
}

static void
on_chosen (GtkNativeDialog *dialog, int response, gpointer data)
{
  Answer *answer = data;
  g_autoptr (GListModel) files = gtk_file_chooser_get_files (GTK_FILE_CHOOSER (dialog));

  for (guint i = 0; response == GTK_RESPONSE_ACCEPT && i < g_list_model_get_n_items (files); i++) {
    g_autoptr (GFile) file = g_list_model_get_item (files, i);

    if (g_file_peek_path (file) != NULL)
      g_ptr_array_add (answer->paths, g_file_get_path (file));
    else
      aus_alert (answer->parent, _ ("Not a Local File"),
                 _ ("Auscult works only with files on this computer."));
  }
  if (add_suffix (GTK_FILE_CHOOSER (dialog), answer->paths) &&
      g_file_test (answer->paths->pdata[0], G_FILE_TEST_EXISTS))
    confirm_replacing (answer);
  else
    deliver (answer);
  g_object_unref (dialog);
}

static void
add_type (GtkFileChooser *chooser, const AusFileType *type)
{
  g_autoptr (GtkFileFilter) filter = gtk_file_filter_new ();
  g_auto (GStrv) suffixes = g_strsplit (type->suffixes, " ", -1);

  gtk_file_filter_set_name (filter, type->name);
  for (guint i = 0; suffixes[i] != NULL; i++)
    gtk_file_filter_add_suffix (filter, suffixes[i]);
  g_object_set_data_full (G_OBJECT (filter), "suffix", g_strdup (suffixes[0]), g_free);
  gtk_file_chooser_add_filter (chooser, filter);
}

void
aus_choose_files (GtkWindow *parent, AusChooser chooser)
{
  GtkFileChooserNative *dialog = gtk_file_chooser_native_new (
      chooser.title, aus_window_find_topmost (parent), chooser.action, NULL, NULL);
  Answer *answer = g_new0 (Answer, 1);

  g_weak_ref_init (&answer->owner, chooser.owner);
  g_set_weak_pointer (&answer->parent, parent);
  answer->chosen = chooser.chosen;
  answer->paths = g_ptr_array_new_null_terminated (1, g_free, TRUE);

  for (guint i = 0; chooser.types != NULL && chooser.types[i].name != NULL; i++)
    add_type (GTK_FILE_CHOOSER (dialog), &chooser.types[i]);
  if (chooser.types != NULL && chooser.action == GTK_FILE_CHOOSER_ACTION_OPEN) {
    g_autoptr (GtkFileFilter) all = gtk_file_filter_new ();

    gtk_file_filter_set_name (all, _ ("All files"));
    gtk_file_filter_add_pattern (all, "*");
    gtk_file_chooser_add_filter (GTK_FILE_CHOOSER (dialog), all);
  }
  if (chooser.name != NULL)
    gtk_file_chooser_set_current_name (GTK_FILE_CHOOSER (dialog), chooser.name);
  gtk_file_chooser_set_select_multiple (GTK_FILE_CHOOSER (dialog), chooser.multiple);
  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (dialog), TRUE);
  g_signal_connect (dialog, "response", G_CALLBACK (on_chosen), answer);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (dialog));
}
