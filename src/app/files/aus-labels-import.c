#include "aus-labels-import.h"

#include "aus-blind.h"
#include "aus-files-widgets.h"
#include "aus-import-labels.h"
#include "aus-settings.h"
#include "aus-text.h"
#include "aus-words.h"

#define UNDO_KEY "aus-labels-import"

typedef enum {
  MODE_ADD,
  MODE_REPLACE,
  MODE_COLLEAGUE,
  N_MODES
} Mode;

typedef struct {
  AusWorkspace *workspace;
  AusId recording;
  gboolean blind;
  char *path, *warning, *colleague;
  AusLabels *read, *present;
  AusLabels *remove, *put;

  GtkWindow *dialog;
  GtkWidget *mode, *name, *button;
} Import;

static void
clear_import (gpointer data)
{
  Import *self = data;
  AusLabels *sets[] = { self->read, self->present, self->remove, self->put };

  for (guint i = 0; i < G_N_ELEMENTS (sets); i++)
    g_clear_pointer (&sets[i], aus_labels_unref);
  g_free (self->path);
  g_free (self->warning);
  g_free (self->colleague);
}

static void
import_unref (gpointer self)
{
  g_rc_box_release_full (self, clear_import);
}

static gboolean
read_file (AusLibrary *library, gpointer data, const AusProgress *progress, GError **error)
{
  Import *self = data;
  g_autoptr (AusRecording) recording = aus_library_load_recording (library, self->recording, error);

  self->read = recording != NULL ? aus_import_read_labels (library, self->path, NULL, error) : NULL;
  if (self->read == NULL)
    return FALSE;
  self->warning = aus_import_dup_overrun_warning (self->read, recording->duration_s);
  self->present = aus_library_load_working_labels (library, self->recording, self->blind, error);
  return self->present != NULL;
}

static char *
dup_key (const AusLabel *label)
{
  return g_strdup_printf ("%.3f %.3f %u %u", label->start_s, label->end_s, label->kind,
                          label->channel);
}

/* Adding a file twice adds nothing the second time. */
static void
plan_edit (Import *self, Mode mode)
{
  g_autoptr (GHashTable) kept = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  self->remove = mode == MODE_REPLACE ? aus_labels_ref (self->present) : aus_labels_new ();
  self->put = aus_labels_new ();
  for (guint i = 0; mode == MODE_ADD && i < self->present->n; i++)
    if (self->present->items[i].state == AUS_LABEL_ACCEPTED)
      g_hash_table_add (kept, dup_key (&self->present->items[i]));
  for (guint i = 0; i < self->read->n; i++) {
    AusLabel label = self->read->items[i];
    g_autofree char *key = dup_key (&label);

    aus_uuid_generate (label.uuid);
    if (!g_hash_table_contains (kept, key))
      aus_labels_add (self->put, &label);
  }
}

static gboolean
store (AusLibrary *library, gpointer data, const AusProgress *progress, GError **error)
{
  Import *self = data;

  if (self->colleague != NULL)
    return aus_import_add_annotator (library, self->recording, self->colleague, self->read, error);
  return aus_library_edit_labels (library, self->recording, self->blind, self->remove, self->put,
                                  error);
}

static void
on_stored (gpointer workspace, gpointer data, const GError *error)
{
  Import *self = data;
  guint n = self->put->n;

  if (error != NULL)
    return;

  /* There is one toast, and labels that were replaced must be able to come back. */
  gboolean unknown = aus_import_has_unknown_words (self->put);
  g_autofree char *count =
      g_strdup_printf (ngettext ("Imported %u label.", "Imported %u labels.", n), n);
  const char *remark = unknown ? _ ("Some words are unknown.") : NULL;
  g_autofree char *text =
      g_strjoin (" ", count, self->warning != NULL ? self->warning : remark, NULL);

  g_object_set_data_full (workspace, UNDO_KEY, g_rc_box_acquire (self), import_unref);
  if (self->colleague != NULL)
    aus_workspace_offer (workspace, text, _ ("_Compare"), "win.agreement", NULL);
  else if (unknown && self->warning == NULL && self->remove->n == 0)
    aus_workspace_offer (workspace, text, _ ("_Map Words…"), "win.map-words", NULL);
  else
    aus_workspace_offer (workspace, text, _ ("_Undo"), "win.undo-import-labels", NULL);
}

static void
start_storing (Import *self, Mode mode)
{
  plan_edit (self, mode);
  aus_workspace_run (self->workspace,
                     (AusJob){ store, g_rc_box_acquire (self), import_unref, self->workspace,
                               on_stored, .failure = _ ("The Edit Was Not Stored"), .edit = TRUE });
}

static void
on_form_changed (Import *self)
{
  gboolean for_colleague =
      gtk_drop_down_get_selected (GTK_DROP_DOWN (self->mode)) == MODE_COLLEAGUE;
  g_autofree char *name =
      aus_words_trim (g_strdup (gtk_editable_get_text (GTK_EDITABLE (self->name))));

  aus_set_text (&self->colleague, for_colleague ? name : NULL);
  gtk_widget_set_sensitive (gtk_widget_get_parent (self->name), for_colleague);
  gtk_widget_set_sensitive (self->button, !for_colleague || self->colleague != NULL);
}

static void
on_accepted (Import *self)
{
  start_storing (self, gtk_drop_down_get_selected (GTK_DROP_DOWN (self->mode)));
  gtk_window_destroy (self->dialog);
}

static const char *
get_mode_name (guint position)
{
  const char *names[N_MODES] = { _ ("Add to mine"), _ ("Replace mine"),
                                 _ ("Keep as another annotator’s") };
  return names[position];
}

static void
ask (Import *self)
{
  GtkListBox *list = aus_option_list_new ();
  GtkBox *box;

  self->dialog = aus_form_dialog_new (self->workspace, _ ("Import Labels"), 540, -1, _ ("_Import"),
                                      G_CALLBACK (on_accepted), g_rc_box_acquire (self),
                                      import_unref, &box, &self->button);
  self->mode =
      aus_option_list_add (list, _ ("The file’s labels"), _ ("This recording has labels already."),
                           aus_option_choice_new (get_mode_name, N_MODES, MODE_ADD));
  self->name = aus_option_list_add (list, _ ("Annotator"), NULL,
                                    g_object_new (GTK_TYPE_ENTRY, "activates-default", TRUE, NULL));
  g_signal_connect_swapped (self->mode, "notify::selected", G_CALLBACK (on_form_changed), self);
  g_signal_connect_swapped (self->name, "changed", G_CALLBACK (on_form_changed), self);
  on_form_changed (self);
  gtk_box_append (box, GTK_WIDGET (list));
  gtk_window_present (self->dialog);
}

static void
on_read (gpointer workspace, gpointer data, const GError *error)
{
  Import *self = data;

  if (error != NULL)
    return;
  if (self->read->n == 0)
    aus_workspace_toast (workspace, _ ("The file holds no labels."));
  else if (self->present->n == 0)
    start_storing (self, MODE_ADD);
  else
    ask (self);
}

void
aus_labels_import_start (AusWorkspace *workspace, const char *path)
{
  Import *self = g_rc_box_new (Import);

  *self = (Import){ workspace, aus_workspace_get_recording (workspace), aus_is_blind (),
                    g_strdup (path) };
  aus_workspace_run (workspace, (AusJob){ read_file, self, import_unref, workspace, on_read,
                                          .failure = _ ("Could Not Read the Labels") });
}

static gboolean
take_back (AusLibrary *library, gpointer data, const AusProgress *progress, GError **error)
{
  Import *self = data;
  return aus_library_edit_labels (library, self->recording, self->blind, self->put, self->remove,
                                  error);
}

void
aus_labels_import_undo (AusWorkspace *workspace)
{
  Import *self = g_object_get_data (G_OBJECT (workspace), UNDO_KEY);

  if (self != NULL && self->colleague == NULL)
    aus_workspace_run (workspace,
                       (AusJob){ take_back, g_object_steal_data (G_OBJECT (workspace), UNDO_KEY),
                                 import_unref, .failure = _ ("The Edit Was Not Stored"),
                                 .edit = TRUE });
}
