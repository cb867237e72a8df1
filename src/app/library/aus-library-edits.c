#include "aus-library-edits.h"

#include "aus-statuses.h"
#include "aus-type.h"

static void
on_moved (AusWorkspace *workspace, const AusMove *move)
{
  guint n = move->ids->len;
  g_autofree char *recordings =
      g_strdup_printf (ngettext ("Moved %u recording.", "Moved %u recordings.", n), n);

  aus_workspace_offer_quick_undo (
      workspace, move->kind == AUS_ITEM_SESSION ? _ ("Moved the visit.") : recordings,
      (AusJob){ .edit = aus_move_undo, aus_move_copy (move), aus_move_free });
}

void
aus_edits_move (AusWorkspace *workspace, AusMove *move)
{
  aus_workspace_run (workspace, .edit = aus_move_apply, move, aus_move_free, .owner = workspace,
                     on_moved, .failure = _ ("Nothing Was Moved"));
}

/* Imports and merges */

typedef struct {
  AusUndoStep step;
  AusUndoSummary summary;
} Undoing;

static gboolean
undo_step (AusLibrary *library, Undoing *undoing, GError **error)
{
  return aus_library_undo (library, undoing->step.token, &undoing->summary, error);
}

static void
on_step_undone (AusWorkspace *workspace, const Undoing *undoing)
{
  g_autofree char *text = aus_undo_summary_dup_text (&undoing->summary, undoing->step.purpose);

  aus_workspace_toast (workspace, "%s", text);
}

void
aus_edits_offer_step (AusWorkspace *workspace, const char *message, const AusUndoStep *step)
{
  aus_workspace_offer_undo (
      workspace, message,
      (AusJob){ .edit = undo_step, AUS_BOX (Undoing, *step), g_free, .take = on_step_undone });
}

static gpointer
read_last_step (AusLibrary *library, GError **error)
{
  AusUndoStep step;

  return aus_library_find_last_step (library, &step, error) ? g_memdup2 (&step, sizeof step) : NULL;
}

static void
offer_last_step (gpointer workspace, gpointer data)
{
  g_autofree AusUndoStep *step = data;
  g_autoptr (GDateTime) time = g_date_time_new_from_unix_local (step->time_us / G_USEC_PER_SEC);
  g_autofree char *when = g_date_time_format (time, "%F %R");
  g_autofree char *text =
      g_strdup_printf (step->purpose == AUS_UNDO_MERGE ? _ ("The last was the merge of %s.")
                                                       : _ ("The last was the import of %s."),
                       when);

  if (step->token != 0)
    aus_edits_offer_step (workspace, text, step);
  else
    aus_workspace_toast (workspace, _ ("There is no import or merge to undo."));
}

void
aus_edits_offer_last_step (AusWorkspace *workspace)
{
  aus_workspace_run (workspace, .list = read_last_step, .drop = g_free, workspace, offer_last_step);
}

static void
on_joined (AusWorkspace *workspace, const AusJoining *joining)
{
  aus_workspace_select (workspace, joining->kind, joining->into);
  aus_edits_offer_step (workspace,
                        joining->kind == AUS_ITEM_PATIENT ? _ ("The patients are merged.")
                                                          : _ ("The visits are merged."),
                        &joining->step);
}

void
aus_edits_join (AusWorkspace *workspace, AusJoining *joining)
{
  aus_workspace_run (workspace, .edit = aus_joining_apply, joining, aus_joining_free,
                     .owner = workspace, on_joined, .failure = _ ("Nothing Was Merged"));
}

/* The trash */

typedef struct {
  AusItemKind kind;
  AusId id;
  AusId session, recording; /* that were open */
  AusId neighbour;          /* the recording to open in their place, or 0 */
} Trashing;

/* The next patient after a patient; a recording of the same session after a recording. */
static AusId
find_neighbour (AusLibrary *library, const Trashing *trashing, gboolean backwards)
{
  AusId id = aus_library_find_next_recording (library, NULL, trashing->recording, backwards, NULL);
  g_autoptr (AusRecording) next = aus_library_load_recording (library, id, NULL);

  return next != NULL && (trashing->kind == AUS_ITEM_PATIENT || next->session == trashing->session)
             ? id
             : 0;
}

static gboolean
trash_row (AusLibrary *library, Trashing *trashing, GError **error)
{
  if (!aus_library_trash (library, trashing->kind, trashing->id, error))
    return FALSE;
  for (int backwards = FALSE; backwards <= TRUE && trashing->neighbour == 0; backwards++)
    trashing->neighbour = find_neighbour (library, trashing, backwards);
  return TRUE;
}

static gboolean
restore_row (AusLibrary *library, const Trashing *trashing, GError **error)
{
  return aus_library_restore (library, trashing->kind, trashing->id, error);
}

static void
on_restored (AusWorkspace *workspace, const Trashing *trashing)
{
  aus_workspace_select (workspace, trashing->kind, trashing->id);
}

static void
on_trashed (AusWorkspace *workspace, const Trashing *trashing)
{
  const char *messages[] = { _ ("The patient is in the trash."), _ ("The visit is in the trash."),
                             _ ("The recording is in the trash.") };

  if (trashing->neighbour != 0)
    aus_workspace_select (workspace, AUS_ITEM_RECORDING, trashing->neighbour);
  aus_workspace_offer_quick_undo (workspace, messages[trashing->kind - AUS_ITEM_PATIENT],
                                  (AusJob){ .edit = restore_row,
                                            g_memdup2 (trashing, sizeof *trashing),
                                            g_free,
                                            .take = on_restored });
}

void
aus_edits_trash (AusWorkspace *workspace, AusItemKind kind)
{
  aus_workspace_run (workspace, .edit = trash_row,
                     AUS_BOX (Trashing, kind, aus_workspace_get_chosen (workspace, kind),
                              workspace->place.session, workspace->place.recording),
                     g_free, .owner = workspace, on_trashed, .failure = _ ("Nothing Was Moved"));
}

/* Patients go first: what goes with its patient comes back with them, also from the trash's list.
 */
static gboolean
trash_rows (AusLibrary *library, const GArray *rows, GError **error)
{
  g_autoptr (AusTransaction) transaction = aus_library_begin (library, error);

  for (AusItemKind kind = AUS_ITEM_PATIENT; transaction != NULL && kind <= AUS_ITEM_RECORDING;
       kind++) {
    for (guint i = 0; i < rows->len; i++) {
      AusRowName row = g_array_index (rows, AusRowName, i);
      g_autoptr (GError) failure = NULL;

      if (row.kind == kind && !aus_library_trash (library, kind, row.id, &failure) &&
          !g_error_matches (failure, AUS_LIBRARY_ERROR, AUS_LIBRARY_ERROR_NOT_FOUND)) {
        g_propagate_error (error, g_steal_pointer (&failure));
        return FALSE;
      }
    }
  }
  return transaction != NULL && aus_transaction_commit (transaction, error);
}

static gboolean
restore_rows (AusLibrary *library, const GArray *rows, GError **error)
{
  g_autoptr (AusTransaction) transaction = aus_library_begin (library, error);

  for (AusItemKind kind = AUS_ITEM_PATIENT; transaction != NULL && kind <= AUS_ITEM_RECORDING;
       kind++)
    for (guint i = 0; i < rows->len; i++)
      if (g_array_index (rows, AusRowName, i).kind == kind &&
          !aus_library_restore (library, kind, g_array_index (rows, AusRowName, i).id, error))
        return FALSE;
  return transaction != NULL && aus_transaction_commit (transaction, error);
}

static void
on_many_trashed (AusWorkspace *workspace, GArray *rows)
{
  g_autofree char *text = g_strdup_printf (
      ngettext ("%'u row is in the trash.", "%'u rows are in the trash.", rows->len), rows->len);

  aus_workspace_offer_quick_undo (
      workspace, text, (AusJob){ .edit = restore_rows, g_array_ref (rows), g_array_unref });
}

void
aus_edits_trash_many (AusWorkspace *workspace, GArray *rows)
{
  aus_workspace_run (workspace, .edit = trash_rows, rows, g_array_unref, .owner = workspace,
                     on_many_trashed, .failure = _ ("Nothing Was Moved"));
}

/* The status */

static void
set_status (GSimpleAction *action, GVariant *key, gpointer workspace)
{
  AusStatus status;

  if (aus_status_from_key (g_variant_get_string (key, NULL), &status))
    aus_statuses_set_open (workspace, status, FALSE);
}

static void
show_status (AusWorkspace *workspace)
{
  if (workspace->window == NULL)
    return;
  g_object_set (g_action_map_lookup_action (workspace->window, "status"), "enabled",
                workspace->recording != NULL && !workspace->choosing, "state",
                g_variant_new_string (aus_status_get_key (workspace->recording != NULL
                                                              ? workspace->recording->status
                                                              : AUS_STATUS_TO_DO)),
                NULL);
}

void
aus_edits_add_status_action (AusWorkspace *workspace)
{
  g_action_map_add_action_entries (
      workspace->window, &(GActionEntry){ "status", set_status, "s", "'to-do'" }, 1, workspace);
  g_signal_connect (workspace, "selected", G_CALLBACK (show_status), NULL);
  g_signal_connect (workspace, "changed", G_CALLBACK (show_status), NULL);
}
