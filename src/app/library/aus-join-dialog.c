/* Merging the chosen patient or visit into another, with a preview. */
#include "aus-dialog.h"
#include "aus-drop-down.h"
#include "aus-library-dialogs.h"
#include "aus-library-edits.h"
#include "aus-patient-picker.h"
#include "aus-template.h"

#define CHILDREN picker, visit

typedef struct {
  AusDialog parent;
  AUS_CHILDREN;
  AusItemKind kind;
  AusId from, into;
  GArray *visits; /* the AusIds to choose from */
} AusJoinDialog;

static gboolean
preview (AusLibrary *library, gpointer joining, const AusProgress *progress, GError **error)
{
  return aus_joining_preview (library, joining, error);
}

static void
show_preview (AusJoinDialog *self, const AusJoining *joining, const GError *error)
{
  g_autofree char *text =
      error != NULL ? g_strdup (error->message) : aus_joining_dup_text (joining);

  g_object_set (self, "preview", text, "clashes", joining->clashes, "can-accept", error == NULL,
                NULL);
}

static void
aim_at (AusJoinDialog *self, AusId into)
{
  self->into = into;
  aus_jobs_drop (self->parent.workspace->jobs, self, NULL);
  g_object_set (self, "preview", NULL, "clashes", FALSE, "can-accept", FALSE, NULL);
  if (into != 0 && into != self->from)
    aus_workspace_run (self->parent.workspace, preview,
                       .data = aus_joining_new (self->kind, self->from, into), aus_joining_free,
                       .owner = self, .done = show_preview);
}

static void
on_patient_picked (AusJoinDialog *self)
{
  aim_at (self, aus_patient_picker_get_first (self->picker));
}

static void
on_visit_chosen (AusJoinDialog *self)
{
  aim_at (self, g_array_index (self->visits, AusId, aus_drop_down_get_selected (self->visit)));
}

static void
offer_visits (AusJoinDialog *self, const GPtrArray *visits)
{
  g_autoptr (GPtrArray) titles = g_ptr_array_new_null_terminated (1, g_free, TRUE);

  for (guint i = visits->len; i-- > 0;) {
    const AusSession *visit = visits->pdata[i];
    g_autofree char *title = aus_session_dup_title (visit);

    if (visit->id == self->from)
      continue;
    g_array_append_val (self->visits, visit->id);
    g_ptr_array_add (titles, g_strjoin (" · ", title, visit->diagnosis, NULL));
  }
  aus_drop_down_set_items (self->visit, (const char *const *) titles->pdata, 0);
  gtk_widget_set_visible (self->visit, titles->len > 0);
  if (titles->len > 0)
    on_visit_chosen (self);
  else
    g_object_set (self, "preview", _ ("This patient has no other visit."), NULL);
}

static void
on_accepted (AusJoinDialog *self)
{
  aus_edits_join (self->parent.workspace, aus_joining_new (self->kind, self->from, self->into));
  gtk_window_close (GTK_WINDOW (self));
}

static void
clear (AusJoinDialog *self)
{
  g_array_unref (self->visits);
}

AUS_DEFINE_WIDGET (AusJoinDialog, aus_join_dialog, AUS_TYPE_DIALOG, "library/join-dialog",
                   .clear = clear, .properties = "question:s preview:s clashes:b",
                   AUS_CALLBACKS (on_accepted, on_patient_picked, on_visit_chosen))

void
aus_join_dialog_present (AusWorkspace *workspace, AusItemKind kind)
{
  AusJoinDialog *self = g_object_new (aus_join_dialog_get_type (), NULL);

  self->kind = kind;
  self->from = aus_workspace_get_chosen (workspace, kind);
  self->visits = g_array_new (FALSE, FALSE, sizeof (AusId));
  if (kind == AUS_ITEM_SESSION)
    g_object_set (self, "title", _ ("Merge Two Visits"), "default-height", 320, "question",
                  _ ("Which is the same visit? Its date stays."), NULL);
  aus_dialog_present (self, workspace);
  if (kind == AUS_ITEM_SESSION)
    offer_visits (self, workspace->dossier->sessions);
  else
    g_object_set (self->picker, "visible", TRUE, "context", workspace, NULL);
}
