#include "aus-dialog.h"
#include "aus-drop-down.h"
#include "aus-library-dialogs.h"
#include "aus-library-edits.h"
#include "aus-patient-picker.h"
#include "aus-template.h"

#define CHILDREN picker, session, all

typedef struct {
  AusDialog parent;
  AUS_CHILDREN;
  AusMove *move;
  AusId patient;       /* picked */
  GPtrArray *sessions; /* for a recording: one for each choice but the last, which is a new one */
  AusDossier *dossier; /* that it comes from */
} AusMoveDialog;

static GPtrArray *
list_sessions (AusLibrary *library, const AusId *patient, const AusProgress *progress,
               GError **error)
{
  return aus_library_search_sessions (library, NULL, *patient, error);
}

static void
offer_sessions (AusMoveDialog *self, GPtrArray *sessions)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_null_terminated (1, g_free, TRUE);

  aus_replace (&self->sessions, sessions, g_ptr_array_unref);
  while (names->len < sessions->len) {
    if (((const AusSession *) sessions->pdata[names->len])->id == self->move->from)
      g_ptr_array_remove_index (sessions, names->len);
    else
      g_ptr_array_add (names, aus_session_dup_title (sessions->pdata[names->len]));
  }
  g_ptr_array_add (names, g_strdup (_ ("A new visit")));
  aus_drop_down_set_items (self->session, (const char *const *) names->pdata, 0);
  aus_dialog_set_can_accept (self, self->patient != 0);
}

static void
on_picked (AusMoveDialog *self)
{
  self->patient = aus_patient_picker_get_first (self->picker);
  aus_dialog_set_can_accept (self, self->move->kind == AUS_ITEM_SESSION && self->patient != 0 &&
                                       self->patient != self->move->from);
  if (self->move->kind == AUS_ITEM_RECORDING)
    aus_workspace_run (self->parent.workspace, .read = list_sessions,
                       .data = AUS_BOX (AusId, self->patient), g_free, g_ptr_array_unref, self,
                       offer_sessions, .name = "sessions");
}

static void
on_accepted (AusMoveDialog *self)
{
  AusMove *move = aus_move_copy (self->move);
  guint chosen = aus_drop_down_get_selected (self->session);

  if (move->kind == AUS_ITEM_SESSION)
    move->to = self->patient;
  else if (chosen < self->sessions->len)
    move->to = ((const AusSession *) self->sessions->pdata[chosen])->id;
  else
    move->new_session_of = self->patient;
  for (guint i = 0; gtk_switch_get_active (self->all) && i < self->dossier->recordings->len; i++) {
    const AusRecording *other = self->dossier->recordings->pdata[i];

    if (other->session == move->from && other->id != g_array_index (move->ids, AusId, 0))
      g_array_append_val (move->ids, other->id);
  }
  aus_edits_move (self->parent.workspace, move);
  aus_dialog_close (self);
}

static void
clear (AusMoveDialog *self)
{
  aus_move_free (self->move);
  aus_dossier_unref (self->dossier);
  g_clear_pointer (&self->sessions, g_ptr_array_unref);
}

AUS_DEFINE_WIDGET (AusMoveDialog, aus_move_dialog, AUS_TYPE_DIALOG, "library/move-dialog",
                   .clear = clear, .properties = "of-recording:b",
                   AUS_CALLBACKS (on_picked, on_accepted))

void
aus_move_dialog_present (AusWorkspace *workspace, AusItemKind kind)
{
  gboolean recording = kind == AUS_ITEM_RECORDING;
  AusMoveDialog *self =
      g_object_new (aus_move_dialog_get_type (), "of-recording", recording, "title",
                    recording ? _ ("Move the Recording") : _ ("Move the Visit"), NULL);

  self->move = aus_move_new (kind, aus_workspace_get_chosen (workspace, kind),
                             aus_workspace_get_chosen (workspace, kind - 1));
  self->dossier = aus_dossier_ref (workspace->dossier);
  aus_dialog_present (self, workspace);
}
