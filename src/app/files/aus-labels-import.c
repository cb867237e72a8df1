#include "aus-blind.h"
#include "aus-dialog.h"
#include "aus-drop-down.h"
#include "aus-import-labels.h"
#include "aus-import-steps.h"
#include "aus-library-labels.h"
#include "aus-library-recordings.h"
#include "aus-template.h"
#include "aus-text.h"
#include "aus-widgets.h"

typedef enum {
  MODE_ADD,
  MODE_REPLACE,
  MODE_COLLEAGUE
} Mode;

typedef struct {
  AusWorkspace *workspace;
  AusId recording;
  gboolean blind;
  char *path, *warning, *colleague;
  AusLabels *read, *present;
  AusLabels *remove, *put;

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
store (AusLibrary *library, const Import *self, GError **error)
{
  if (self->colleague != NULL)
    return aus_import_add_annotator (library, self->recording, self->colleague, self->read, error);
  return aus_library_edit_labels (library, self->recording, self->blind, self->remove, self->put,
                                  error);
}

static gboolean
take_back (AusLibrary *library, const Import *self, GError **error)
{
  return aus_library_edit_labels (library, self->recording, self->blind, self->put, self->remove,
                                  error);
}

/* There is one toast, and labels that were replaced must be able to come back. */
static void
on_stored (AusWorkspace *workspace, Import *self)
{
  guint n = self->put->n;
  gboolean unknown = aus_import_has_unknown_words (self->put);
  g_autofree char *count =
      g_strdup_printf (ngettext ("Imported %u label.", "Imported %u labels.", n), n);
  const char *remark = unknown ? _ ("Some words are unknown.") : NULL;
  g_autofree char *text =
      g_strjoin (" ", count, self->warning != NULL ? self->warning : remark, NULL);

  if (self->colleague != NULL)
    aus_workspace_offer (workspace, text, _ ("_Compare"), "win.agreement");
  else if (unknown && self->warning == NULL && self->remove->n == 0)
    aus_workspace_offer (workspace, text, _ ("_Map Words…"), "win.map-words");
  else
    aus_workspace_offer_undo (workspace, text,
                              (AusJob){ .edit = take_back, g_rc_box_acquire (self), import_unref });
}

static void
start_storing (Import *self, Mode mode)
{
  plan_edit (self, mode);
  aus_workspace_run (self->workspace, .edit = store, g_rc_box_acquire (self), import_unref,
                     .owner = self->workspace, on_stored);
}

#define CHILDREN mode, name

typedef struct {
  AusDialog parent;
  AUS_CHILDREN;
  Import *import;
} AusLabelsImportDialog;

static void
on_changed (AusLabelsImportDialog *self)
{
  gboolean for_colleague = aus_drop_down_get_selected (self->mode) == MODE_COLLEAGUE;
  g_autofree char *name = aus_entry_dup_text (self->name);

  aus_set_text (&self->import->colleague, for_colleague ? name : NULL);
  g_object_set (self, "for-colleague", for_colleague, "can-accept", !for_colleague || *name != '\0',
                NULL);
}

static void
on_accepted (AusLabelsImportDialog *self)
{
  start_storing (self->import, aus_drop_down_get_selected (self->mode));
  aus_dialog_close (self);
}

static void
clear (AusLabelsImportDialog *self)
{
  import_unref (self->import);
}

AUS_DEFINE_WIDGET (AusLabelsImportDialog, aus_labels_import_dialog, AUS_TYPE_DIALOG,
                   "files/labels-import-dialog", .clear = clear, .properties = "for-colleague:b",
                   AUS_CALLBACKS (on_changed, on_accepted))

static void
on_read (AusWorkspace *workspace, Import *self)
{
  if (self->read->n == 0) {
    aus_workspace_toast (workspace, _ ("The file holds no labels."));
  } else if (self->present->n == 0) {
    start_storing (self, MODE_ADD);
  } else {
    AusLabelsImportDialog *dialog = g_object_new (aus_labels_import_dialog_get_type (), NULL);

    dialog->import = g_rc_box_acquire (self);
    aus_dialog_present (dialog, workspace);
  }
}

void
aus_labels_import_start (AusWorkspace *workspace, const char *path)
{
  Import *self = g_rc_box_new (Import);

  *self = (Import){ workspace, workspace->place.recording, aus_is_blind (), g_strdup (path) };
  aus_workspace_run (workspace, read_file, .data = self, import_unref, .owner = workspace, on_read,
                     .failure = _ ("Could Not Read the Labels"));
}
