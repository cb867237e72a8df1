#include "aus-statuses.h"

#include "aus-blind.h"
#include "aus-dialog.h"
#include "aus-template.h"
#include "aus-widgets.h"

typedef struct {
  GArray *rows;
  AusStatus status;
  gboolean go_on, blind;
  char *note;

  GArray *before; /* AusTasks */
  guint n_labels; /* of the last recording */
} Marking;

static void
clear_task (gpointer task)
{
  g_free (((AusTask *) task)->note);
}

static void
marking_free (Marking *marking)
{
  g_array_unref (marking->rows);
  g_clear_pointer (&marking->before, g_array_unref);
  g_free (marking->note);
  g_free (marking);
}

static gboolean
mark_recording (AusLibrary *library, Marking *marking, AusId id, AusId author, GError **error)
{
  g_autoptr (AusRecording) recording = aus_library_load_recording (library, id, error);
  g_autoptr (GArray) tasks = recording != NULL ? aus_library_list_tasks (library, id, error) : NULL;
  g_autoptr (AusLabels) labels =
      tasks != NULL ? aus_library_load_working_labels (library, id, marking->blind, error) : NULL;

  if (labels == NULL)
    return FALSE;

  const AusTask *old = aus_tasks_find (tasks, author);
  AusTask before = { id, author, recording->status,
                     .note = old != NULL ? g_strdup (old->note) : NULL, old != NULL && old->blank };

  g_array_append_val (marking->before, before);
  marking->n_labels = 0;
  for (guint i = 0; i < labels->n; i++)
    marking->n_labels += labels->items[i].state == AUS_LABEL_ACCEPTED;
  return aus_library_put_task (
      library,
      &(AusTask){ id, author, marking->status, .note = marking->note,
                  marking->status == AUS_STATUS_DONE && marking->n_labels == 0 },
      error);
}

static gboolean
write_marking (AusLibrary *library, Marking *marking, GError **error)
{
  g_autoptr (AusTransaction) transaction = aus_library_begin (library, error);
  AusId author = transaction != NULL ? aus_library_ensure_current_author (library, error) : 0;
  g_autoptr (GArray) ids =
      author != 0 ? aus_row_names_list_recordings (library, marking->rows, error) : NULL;

  marking->before = g_array_new (FALSE, FALSE, sizeof (AusTask));
  g_array_set_clear_func (marking->before, clear_task);
  for (guint i = 0; ids != NULL && i < ids->len; i++)
    if (!mark_recording (library, marking, g_array_index (ids, AusId, i), author, error))
      return FALSE;
  return ids != NULL && aus_transaction_commit (transaction, error);
}

static gboolean
write_tasks (AusLibrary *library, const GArray *tasks, GError **error)
{
  g_autoptr (AusTransaction) transaction = aus_library_begin (library, error);

  for (guint i = 0; transaction != NULL && i < tasks->len; i++)
    if (!aus_library_put_task (library, &g_array_index (tasks, AusTask, i), error))
      return FALSE;
  return transaction != NULL && aus_transaction_commit (transaction, error);
}

static void
on_undone (AusWorkspace *workspace, const GArray *tasks)
{
  if (tasks->len == 1)
    aus_workspace_select (workspace, AUS_ITEM_RECORDING,
                          g_array_index (tasks, AusTask, 0).recording);
  aus_workspace_toast (workspace, _ ("The status is as it was."));
}

static char *
dup_message (const Marking *marking)
{
  guint n = marking->before->len;

  if (n != 1 || marking->status != AUS_STATUS_DONE)
    return g_strdup_printf (ngettext ("%'u recording: %s", "%'u recordings: %s", n), n,
                            aus_status_get_name (marking->status));
  if (marking->n_labels == 0)
    return g_strdup (_ ("Done, with no labels."));
  return g_strdup_printf (
      ngettext ("Done, with %u label.", "Done, with %u labels.", marking->n_labels),
      marking->n_labels);
}

static void
on_marked (AusWorkspace *workspace, const Marking *marking)
{
  g_autofree char *message = dup_message (marking);

  aus_workspace_offer_quick_undo (
      workspace, message,
      (AusJob){
          .edit = write_tasks, g_array_ref (marking->before), g_array_unref, .take = on_undone });
  if (marking->go_on && workspace->window != NULL &&
      workspace->place.recording == g_array_index (marking->rows, AusRowName, 0).id)
    g_action_group_activate_action (workspace->window, "next-to-do", NULL);
}

static void
store (AusWorkspace *workspace, Marking *marking)
{
  aus_workspace_run (workspace, .edit = write_marking, marking, marking_free, .owner = workspace,
                     on_marked, .failure = _ ("The Edit Was Not Stored"));
}

#define CHILDREN reason

typedef struct {
  AusDialog parent;
  AUS_CHILDREN;
  Marking *marking;
} AusFlagDialog;

static void
on_accepted (AusFlagDialog *self)
{
  if (self->marking == NULL)
    return;
  self->marking->note = aus_entry_dup_text (self->reason);
  store (self->parent.workspace, g_steal_pointer (&self->marking));
  aus_dialog_close (self);
}

static void
clear (AusFlagDialog *self)
{
  g_clear_pointer (&self->marking, marking_free);
}

AUS_DEFINE_WIDGET (AusFlagDialog, aus_flag_dialog, AUS_TYPE_DIALOG, "library/flag-dialog",
                   .clear = clear, AUS_CALLBACKS (on_accepted))

static void
begin (AusWorkspace *workspace, GArray *rows, AusStatus status, gboolean go_on)
{
  Marking *marking = AUS_BOX (Marking, rows, status, go_on, aus_is_blind ());

  if (status != AUS_STATUS_FLAGGED) {
    store (workspace, marking);
    return;
  }

  AusFlagDialog *self = g_object_new (aus_flag_dialog_get_type (), NULL);

  self->marking = marking;
  aus_dialog_present (self, workspace);
  gtk_widget_grab_focus (self->reason);
}

void
aus_statuses_set (AusWorkspace *workspace, GArray *rows, AusStatus status)
{
  begin (workspace, rows, status, FALSE);
}

void
aus_statuses_set_open (AusWorkspace *workspace, AusStatus status, gboolean go_on)
{
  GArray *rows = g_array_new (FALSE, FALSE, sizeof (AusRowName));

  g_array_append_vals (rows, &(AusRowName){ AUS_ITEM_RECORDING, workspace->place.recording }, 1);
  begin (workspace, rows, status, go_on);
}
