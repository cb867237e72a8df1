#include "aus-blind.h"
#include "aus-dialog.h"
#include "aus-drop-down.h"
#include "aus-import-labels.h"
#include "aus-import-steps.h"
#include "aus-library-labels.h"
#include "aus-library-recordings.h"
#include "aus-template.h"
#include "aus-text-list.h"
#include "aus-text.h"
#include "aus-views.h"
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
  AusImportPlan *plan; /* which waits for the columns' roles, in place of a recording */
  char *audio_name, *fault;
  GStrv answers;
  AusLabelReading reading;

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
  g_clear_pointer (&self->plan, aus_import_plan_unref);
  g_free (self->audio_name);
  g_free (self->fault);
  g_strfreev (self->answers);
  aus_label_reading_clear (&self->reading);
}

static void
import_unref (gpointer self)
{
  g_rc_box_release_full (self, clear_import);
}

/* A table that cannot be read as it is guessed is still shown, so that the user can correct that.
 */
static gboolean
read_file (AusLibrary *library, gpointer data, const AusProgress *progress, GError **error)
{
  Import *self = data;
  g_autoptr (AusRecording) recording = NULL;

  if (self->plan == NULL) {
    recording = aus_library_load_recording (library, self->recording, error);
    self->present = recording != NULL ? aus_library_load_working_labels (library, self->recording,
                                                                         self->blind, error)
                                      : NULL;
    if (self->present == NULL)
      return FALSE;
    aus_set_text (&self->audio_name, recording->name);
  }
  self->reading = (AusLabelReading){ (const char *const *) self->answers, self->audio_name };
  self->read = aus_import_read_labels (library, self->path, &self->reading, error);
  if (self->read != NULL && recording != NULL)
    self->warning = aus_import_dup_overrun_warning (self->read, recording->duration_s);
  if (self->read == NULL && self->reading.columns != NULL && self->reading.columns->len > 1) {
    self->fault = g_strdup ((*error)->message);
    g_clear_error (error);
  }
  return *error == NULL;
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
remember (AusLibrary *library, const Import *self, GError **error)
{
  return self->answers == NULL ||
         aus_import_remember_columns (library, self->reading.columns, error);
}

static gboolean
store (AusLibrary *library, const Import *self, GError **error)
{
  if (!remember (library, self, error))
    return FALSE;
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
      n == 0 && self->read->n > 0
          ? g_strdup (_ ("These labels are there already."))
          : g_strdup_printf (ngettext ("Imported %u label.", "Imported %u labels.", n), n);
  const char *remark = unknown ? _ ("Some words are unknown.") : NULL;
  g_autofree char *text =
      g_strjoin (" ", count, self->warning != NULL ? self->warning : remark, NULL);

  if (self->colleague != NULL)
    aus_workspace_offer (workspace, text, _ ("_Compare"), "win.agreement");
  else if (unknown && self->warning == NULL && self->remove->n == 0)
    aus_workspace_offer (workspace, text, _ ("_Map Words…"), "win.map-words");
  else if (n + self->remove->n == 0)
    aus_workspace_toast (workspace, "%s", text);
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

#define CHILDREN mode, name, columns, list

typedef struct {
  AusDialog parent;
  AUS_CHILDREN;
  Import *import;
  GPtrArray *roles; /* the drop-downs */
} AusLabelsImportDialog;

static void
on_changed (AusLabelsImportDialog *self)
{
  gboolean for_colleague = aus_drop_down_get_selected (self->mode) == MODE_COLLEAGUE;
  g_autofree char *name = aus_entry_dup_text (self->name);
  const AusLabels *read = self->import->read;

  aus_set_text (&self->import->colleague, for_colleague ? name : NULL);
  g_object_set (self, "for-colleague", for_colleague, "can-accept",
                read != NULL && read->n > 0 && (!for_colleague || *name != '\0'), NULL);
}

static void
run_plan (AusWorkspace *workspace, const Import *self)
{
  aus_import_job_start (workspace, self->plan);
}

static void
on_accepted (AusLabelsImportDialog *self)
{
  if (self->import->plan == NULL)
    start_storing (self->import, aus_drop_down_get_selected (self->mode));
  else
    aus_workspace_run (self->parent.workspace, .edit = remember, g_rc_box_acquire (self->import),
                       import_unref, .owner = self->parent.workspace, run_plan);
  aus_dialog_close (self);
}

static char *
dup_cell (AusLabelsImportDialog *self, guint row, guint column, const char **style)
{
  const AusLabel *label = &self->import->read->items[row];

  if (column < 2)
    return g_strdup_printf ("%.3f", column == 0 ? label->start_s : label->end_s);
  return g_strdup (column == 2 ? aus_label_kind_get_name (label->kind) : label->note);
}

static void
show_import (AusLabelsImportDialog *self, Import *import)
{
  g_autofree char *name = g_filename_display_name (import->path),
                  *file = g_filename_display_basename (import->path);
  guint n = import->read != NULL ? import->read->n : 0;
  g_autoptr (GPtrArray) faults = g_ptr_array_new ();

  g_ptr_array_add (faults, import->fault);

  g_autofree char *summary = import->fault != NULL
                                 ? aus_import_dup_notes (faults, name)
                                 : g_strdup_printf (ngettext ("%u label", "%u labels", n), n);
  g_autofree char *notes = aus_import_dup_notes (import->reading.notes, name);

  aus_text_list_set_n_rows (self->list, 0);
  aus_replace (&self->import, g_rc_box_acquire (import), import_unref);
  aus_text_list_set_n_rows (self->list, n);
  g_object_set (self, "summary", summary, "source", file, "notes", notes, "for-recording",
                import->plan == NULL, "is-table", import->reading.columns != NULL, NULL);
  for (guint i = 0; import->reading.columns != NULL && i < self->roles->len; i++)
    aus_drop_down_select (self->roles->pdata[i],
                          g_array_index (import->reading.columns, AusLabelColumn, i).role);
  on_changed (self);
}

static Import *
import_new (AusWorkspace *workspace, const char *path)
{
  Import *self = g_rc_box_new (Import);

  *self = (Import){ workspace, workspace->place.recording, aus_is_blind (), g_strdup (path) };
  return self;
}

/* The chosen column takes the role from any other; only labels may stand in several. */
static void
on_role_chosen (AusLabelsImportDialog *self, AusDropDown *choice)
{
  Import *again = import_new (self->parent.workspace, self->import->path);
  AusLabelRole role = aus_drop_down_get_selected (choice);

  for (guint i = 0; i < self->roles->len; i++) {
    AusLabelColumn *column = &g_array_index (self->import->reading.columns, AusLabelColumn, i);

    if (self->roles->pdata[i] == choice)
      column->role = role;
    else if (column->role == role && role != AUS_LABEL_ROLE_LABEL)
      column->role = AUS_LABEL_ROLE_SKIP;
  }
  again->answers = aus_import_dup_answers (self->import->reading.columns);
  again->recording = self->import->recording;
  again->audio_name = g_strdup (self->import->audio_name);
  again->plan = self->import->plan != NULL ? aus_import_plan_ref (self->import->plan) : NULL;
  aus_dialog_set_can_accept (self, FALSE);
  aus_workspace_run (self->parent.workspace, read_file, .data = again, import_unref, .owner = self,
                     show_import, .name = "preview");
}

static void
add_role (AusLabelsImportDialog *self, const AusLabelColumn *column)
{
  g_autofree char *heading = column->heading != NULL
                                 ? aus_format_excerpt (column->heading)
                                 : g_strdup_printf (_ ("Column %u"), column->number);

  g_ptr_array_add (self->roles, aus_import_add_role_row (self->columns, heading, column->examples,
                                                         aus_label_role_get_name, AUS_N_LABEL_ROLES,
                                                         column->role));
  aus_watch (self->roles->pdata[self->roles->len - 1], "chosen", on_role_chosen, self);
}

static void
init (AusLabelsImportDialog *self)
{
  self->roles = g_ptr_array_new ();
  aus_text_list_set_up (self->list, _ ("Labels"), dup_cell, self,
                        (AusTextColumn[]){ { _ ("Start"), 7 },
                                           { _ ("End"), 7 },
                                           { _ ("Label"), 12 },
                                           { _ ("Note"), 10, TRUE },
                                           { 0 } });
}

static void
clear (AusLabelsImportDialog *self)
{
  import_unref (self->import);
  g_ptr_array_unref (self->roles);
}

AUS_DEFINE_WIDGET (
    AusLabelsImportDialog, aus_labels_import_dialog, AUS_TYPE_DIALOG, "files/labels-import-dialog",
    .init = init, .clear = clear,
    .properties = "for-colleague:b for-recording:b is-table:b summary:s source:s notes:s",
    AUS_CALLBACKS (on_changed, on_accepted))

static void
on_read (AusWorkspace *workspace, Import *self)
{
  const GArray *columns = self->reading.columns;

  if (self->plan != NULL && self->read != NULL)
    return;
  if (self->read != NULL && self->read->n == 0) {
    aus_workspace_toast (workspace, _ ("The file holds no labels."));
  } else if (self->read != NULL && self->present->n == 0 && self->reading.notes->len == 0) {
    start_storing (self, MODE_ADD);
  } else {
    AusLabelsImportDialog *dialog = g_object_new (aus_labels_import_dialog_get_type (), NULL);

    for (guint i = 0; columns != NULL && i < columns->len; i++)
      add_role (dialog, &g_array_index (columns, AusLabelColumn, i));
    show_import (dialog, self);
    aus_dialog_present (dialog, workspace);
  }
}

static void
start (Import *self)
{
  aus_workspace_run (self->workspace, read_file, .data = self, import_unref,
                     .owner = self->workspace, on_read, .failure = _ ("Could Not Read the Labels"));
}

void
aus_labels_import_start (AusWorkspace *workspace, const char *path)
{
  start (import_new (workspace, path));
}

void
aus_labels_import_teach (AusWorkspace *workspace, const AusImportItem *item, AusImportPlan *plan)
{
  Import *self = import_new (workspace, item->labels_path);

  self->plan = aus_import_plan_ref (plan);
  self->audio_name = g_strdup (item->name);
  start (self);
}
