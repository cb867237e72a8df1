#include "aus-library-edits.h"

#define UNDO_KEY "aus-library-undo"

/* Only the newest message is shown, so there is one thing to undo. */

static void
undo_free (gpointer data)
{
  AusJob *undo = data;

  undo->free (undo->data);
  g_free (undo);
}

static void
offer_undo (AusWorkspace *workspace, const char *message, AusJob undo)
{
  undo.owner = workspace;
  undo.failure = _ ("Could Not Undo the Change");
  undo.edit = TRUE;
  g_object_set_data_full (G_OBJECT (workspace), UNDO_KEY, g_memdup2 (&undo, sizeof undo),
                          undo_free);
  aus_workspace_offer (workspace, message, _ ("_Undo"), "win.undo-change", NULL);
}

static void
undo_change (GSimpleAction *action, GVariant *parameter, gpointer workspace)
{
  g_autofree AusJob *undo = g_object_steal_data (workspace, UNDO_KEY);

  if (undo != NULL)
    aus_workspace_run (workspace, *undo);
}

/* Editing */

gboolean
aus_edits_apply (AusLibrary *library, gpointer edit, const AusProgress *progress, GError **error)
{
  return aus_row_edit_apply (library, edit, error);
}

void
aus_edits_offer_undo (AusWorkspace *workspace, const AusRowEdit *edit)
{
  offer_undo (workspace, _ ("The change is stored."),
              (AusJob){ aus_edits_apply, aus_row_edit_new (edit->kind, edit->after, edit->before),
                        (GDestroyNotify) aus_row_edit_free });
}

static AusRecording *
load_open_recording (AusWorkspace *workspace)
{
  return aus_library_load_recording (aus_workspace_get_library (workspace),
                                     aus_workspace_get_recording (workspace), NULL);
}

static void
set_status (GSimpleAction *action, GVariant *key, gpointer workspace)
{
  g_autoptr (AusRecording) recording = load_open_recording (workspace);

  if (recording == NULL)
    return;

  AusRowEdit *edit = aus_row_edit_new (AUS_ITEM_RECORDING, recording, recording);
  aus_status_from_key (g_variant_get_string (key, NULL), &((AusRecording *) edit->after)->status);
  aus_workspace_run (workspace, (AusJob){ aus_edits_apply, edit, (GDestroyNotify) aus_row_edit_free,
                                          .failure = _ ("The Edit Was Not Stored"), .edit = TRUE });
}

static void
show_status (AusWorkspace *workspace)
{
  g_autoptr (AusRecording) recording = load_open_recording (workspace);
  GtkWindow *window = aus_workspace_get_window (workspace);

  if (recording != NULL && window != NULL)
    g_simple_action_set_state (
        G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (window), "status")),
        g_variant_new_string (aus_status_get_key (recording->status)));
}

/* Moving */

static gboolean
apply_move (AusLibrary *library, gpointer move, const AusProgress *progress, GError **error)
{
  return aus_move_apply (library, move, error);
}

static gboolean
undo_move (AusLibrary *library, gpointer move, const AusProgress *progress, GError **error)
{
  return aus_move_undo (library, move, error);
}

static void
on_moved (gpointer workspace, gpointer data, const GError *error)
{
  const AusMove *move = data;
  guint n = move->ids->len;
  g_autofree char *recordings =
      g_strdup_printf (ngettext ("Moved %u recording.", "Moved %u recordings.", n), n);

  if (error == NULL)
    offer_undo (workspace, move->kind == AUS_ITEM_SESSION ? _ ("Moved the session.") : recordings,
                (AusJob){ undo_move, aus_move_copy (move), (GDestroyNotify) aus_move_free });
}

void
aus_edits_move (AusWorkspace *workspace, AusMove *move)
{
  aus_workspace_run (workspace,
                     (AusJob){ apply_move, move, (GDestroyNotify) aus_move_free, workspace,
                               on_moved, .failure = _ ("Nothing Was Moved"), .edit = TRUE });
}

/* Imports and merges */

typedef struct {
  AusUndoStep step;
  AusUndoSummary summary;
} Undoing;

static gboolean
undo_step (AusLibrary *library, gpointer data, const AusProgress *progress, GError **error)
{
  Undoing *undoing = data;
  return aus_library_undo (library, undoing->step.token, &undoing->summary, error);
}

static void
on_step_undone (gpointer workspace, gpointer data, const GError *error)
{
  const Undoing *undoing = data;
  g_autofree char *text = aus_undo_summary_dup_text (&undoing->summary, undoing->step.purpose);

  if (error == NULL)
    aus_workspace_toast (workspace, "%s", text);
}

void
aus_edits_offer_step (AusWorkspace *workspace, const char *message, const AusUndoStep *step)
{
  offer_undo (workspace, message,
              (AusJob){ undo_step, g_memdup2 (&(Undoing){ *step }, sizeof (Undoing)), g_free,
                        .done = on_step_undone });
}

static gpointer
read_last_step (AusLibrary *library, AusId unused, GError **error)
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

static void
ask_last_step (GSimpleAction *action, GVariant *parameter, gpointer workspace)
{
  aus_workspace_look_up (workspace,
                         (AusLookup){ read_last_step, 0, workspace, offer_last_step, g_free });
}

static gboolean
apply_joining (AusLibrary *library, gpointer joining, const AusProgress *progress, GError **error)
{
  return aus_joining_apply (library, joining, error);
}

static void
on_joined (gpointer workspace, gpointer data, const GError *error)
{
  const AusJoining *joining = data;

  if (error != NULL)
    return;
  aus_workspace_select (workspace, joining->kind, joining->into);
  aus_edits_offer_step (workspace,
                        joining->kind == AUS_ITEM_PATIENT ? _ ("The patients are merged.")
                                                          : _ ("The visits are merged."),
                        &joining->step);
}

void
aus_edits_join (AusWorkspace *workspace, AusJoining *joining)
{
  aus_workspace_run (workspace,
                     (AusJob){ apply_joining, joining, (GDestroyNotify) aus_joining_free, workspace,
                               on_joined, .failure = _ ("Nothing Was Merged"), .edit = TRUE });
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
trash_row (AusLibrary *library, gpointer data, const AusProgress *progress, GError **error)
{
  Trashing *trashing = data;

  if (!aus_library_trash (library, trashing->kind, trashing->id, error))
    return FALSE;
  trashing->neighbour = find_neighbour (library, trashing, FALSE);
  if (trashing->neighbour == 0)
    trashing->neighbour = find_neighbour (library, trashing, TRUE);
  return TRUE;
}

static gboolean
restore_row (AusLibrary *library, gpointer data, const AusProgress *progress, GError **error)
{
  const Trashing *trashing = data;

  return aus_library_restore (library, trashing->kind, trashing->id, error);
}

static void
on_restored (gpointer workspace, gpointer data, const GError *error)
{
  const Trashing *trashing = data;

  if (error == NULL)
    aus_workspace_select (workspace, trashing->kind, trashing->id);
}

static void
on_trashed (gpointer workspace, gpointer data, const GError *error)
{
  const Trashing *trashing = data;
  const char *messages[] = {
    [AUS_ITEM_PATIENT] = _ ("The patient is in the trash."),
    [AUS_ITEM_SESSION] = _ ("The session is in the trash."),
    [AUS_ITEM_RECORDING] = _ ("The recording is in the trash."),
  };

  if (error != NULL)
    return;
  if (trashing->neighbour != 0)
    aus_workspace_select (workspace, AUS_ITEM_RECORDING, trashing->neighbour);
  offer_undo (
      workspace, messages[trashing->kind],
      (AusJob){ restore_row, g_memdup2 (trashing, sizeof *trashing), g_free, .done = on_restored });
}

static void
trash (AusWorkspace *workspace, AusItemKind kind, AusId id)
{
  Trashing trashing = { kind, id, aus_workspace_get_session (workspace),
                        aus_workspace_get_recording (workspace) };

  aus_workspace_run (workspace,
                     (AusJob){ trash_row, g_memdup2 (&trashing, sizeof trashing), g_free, workspace,
                               on_trashed, .failure = _ ("Nothing Was Moved"), .edit = TRUE });
}

static void
trash_patient (GSimpleAction *action, GVariant *parameter, gpointer workspace)
{
  trash (workspace, AUS_ITEM_PATIENT, aus_workspace_get_patient (workspace));
}

static void
trash_session (GSimpleAction *action, GVariant *parameter, gpointer workspace)
{
  trash (workspace, AUS_ITEM_SESSION, aus_workspace_get_session (workspace));
}

static void
trash_recording (GSimpleAction *action, GVariant *parameter, gpointer workspace)
{
  trash (workspace, AUS_ITEM_RECORDING, aus_workspace_get_recording (workspace));
}

void
aus_edits_add_actions (AusWorkspace *workspace)
{
  static const GActionEntry actions[] = {
    { "trash-patient", trash_patient },     { "trash-session", trash_session },
    { "trash-recording", trash_recording }, { "status", set_status, "s", "'to-do'" },
    { "undo-change", undo_change },         { "undo-step", ask_last_step },
  };

  aus_workspace_add_actions (workspace, actions, G_N_ELEMENTS (actions));
  g_signal_connect (workspace, "selected", G_CALLBACK (show_status), NULL);
  g_signal_connect (workspace, "changed", G_CALLBACK (show_status), NULL);
}
