/* Merging the chosen patient or visit into another, with a preview. */
#include "aus-dialog.h"
#include "aus-drop-down.h"
#include "aus-joining.h"
#include "aus-library-dialogs.h"
#include "aus-library-edits.h"
#include "aus-patient-picker.h"
#include "aus-widgets.h"

#define AUS_TYPE_JOIN_DIALOG (aus_join_dialog_get_type ())
G_DECLARE_FINAL_TYPE (AusJoinDialog, aus_join_dialog, AUS, JOIN_DIALOG, AusDialog)

#define CHILDREN question, holder, caution, preview

struct _AusJoinDialog {
  AusDialog parent;
  AUS_CHILDREN (CHILDREN);
  AusItemKind kind;
  AusId from, into;
  GPtrArray *visits; /* to choose from */
  GCancellable *previewing;
};

G_DEFINE_FINAL_TYPE (AusJoinDialog, aus_join_dialog, AUS_TYPE_DIALOG)

static gboolean
preview (AusLibrary *library, gpointer joining, const AusProgress *progress, GError **error)
{
  return aus_joining_preview (library, joining, error);
}

static void
show_preview (gpointer owner, gpointer joining, const GError *error)
{
  AusJoinDialog *self = owner;

  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;

  g_autofree char *text =
      error != NULL ? g_strdup (error->message) : aus_joining_dup_text (joining);
  gtk_label_set_text (self->preview, text);
  gtk_widget_set_visible (self->caution, ((AusJoining *) joining)->clashes);
  aus_dialog_set_can_accept (self, error == NULL);
}

static void
aim_at (AusJoinDialog *self, AusId into)
{
  self->into = into != self->from ? into : 0;
  aus_cancellable_renew (&self->previewing);
  aus_dialog_set_can_accept (self, FALSE);
  gtk_label_set_text (self->preview, "");
  gtk_widget_hide (self->caution);
  if (self->into != 0)
    aus_dialog_run (self, (AusJob){ preview, aus_joining_new (self->kind, self->from, into),
                                    (GDestroyNotify) aus_joining_free, .done = show_preview,
                                    .cancellable = self->previewing });
}

static void
on_patient_picked (AusJoinDialog *self, AusPatientPicker *picker)
{
  g_autoptr (GArray) picked = aus_patient_picker_dup_picked (picker);
  aim_at (self, picked->len > 0 ? g_array_index (picked, AusId, 0) : 0);
}

static void
on_visit_chosen (AusJoinDialog *self, AusDropDown *choice)
{
  aim_at (self,
          ((const AusSession *) self->visits->pdata[aus_drop_down_get_selected (choice)])->id);
}

static gpointer
list_visits (AusLibrary *library, AusId patient, GError **error)
{
  return aus_library_search_sessions (library, NULL, patient, error);
}

static void
offer_visits (gpointer owner, gpointer visits)
{
  AusJoinDialog *self = owner;
  g_autoptr (GPtrArray) titles = g_ptr_array_new_null_terminated (1, g_free, TRUE);

  self->visits = visits;
  for (guint i = 0; i < self->visits->len;) {
    const AusSession *visit = self->visits->pdata[i];
    g_autofree char *title = aus_session_dup_title (visit);

    if (visit->id == self->from)
      g_ptr_array_remove_index (self->visits, i);
    else
      g_ptr_array_insert (titles, (int) i++, g_strjoin (" · ", title, visit->diagnosis, NULL));
  }
  if (titles->len == 0) {
    gtk_label_set_text (self->preview, _ ("This patient has no other visit."));
    return;
  }

  AusDropDown *choice = aus_drop_down_new (_ ("Visit"));
  aus_drop_down_set_items (choice, (const char *const *) titles->pdata, 0);
  aus_widget_set_margins (choice, 12, 0);
  adw_bin_set_child (self->holder, GTK_WIDGET (choice));
  aus_watch (choice, "chosen", on_visit_chosen, self);
  on_visit_chosen (self, choice);
}

static void
on_accepted (AusJoinDialog *self)
{
  aus_edits_join (aus_dialog_get_workspace (self),
                  aus_joining_new (self->kind, self->from, self->into));
  gtk_window_close (GTK_WINDOW (self));
}

static void
aus_join_dialog_finalize (GObject *object)
{
  g_clear_pointer (&AUS_JOIN_DIALOG (object)->visits, g_ptr_array_unref);
  g_clear_object (&AUS_JOIN_DIALOG (object)->previewing);
  G_OBJECT_CLASS (aus_join_dialog_parent_class)->finalize (object);
}

static void
aus_join_dialog_class_init (AusJoinDialogClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = aus_join_dialog_finalize;
  AUS_SET_TEMPLATE (klass, AusJoinDialog, "library/join-dialog", CHILDREN);
  AUS_SET_CALLBACKS (klass, on_accepted);
}

static void
aus_join_dialog_init (AusJoinDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
aus_join_dialog_present (AusWorkspace *workspace, AusItemKind kind)
{
  AusJoinDialog *self = aus_dialog_create (AUS_TYPE_JOIN_DIALOG, workspace);

  self->kind = kind;
  if (kind == AUS_ITEM_PATIENT) {
    AusPatientPicker *picker = aus_patient_picker_new (workspace, FALSE);

    self->from = aus_workspace_get_patient (workspace);
    gtk_window_set_title (GTK_WINDOW (self), _ ("Merge Two Patients"));
    gtk_label_set_text (self->question, _ ("Who is the same person? Their identifier stays."));
    adw_bin_set_child (self->holder, GTK_WIDGET (picker));
    aus_watch (picker, "changed", on_patient_picked, self);
    aus_patient_picker_focus (picker);
  } else {
    self->from = aus_workspace_get_session (workspace);
    g_object_set (self, "title", _ ("Merge Two Visits"), "default-height", 320, NULL);
    gtk_widget_set_vexpand (self->holder, FALSE);
    gtk_label_set_text (self->question, _ ("Which is the same visit? Its date stays."));
    aus_workspace_look_up (workspace,
                           (AusLookup){ list_visits, aus_workspace_get_patient (workspace), self,
                                        offer_visits, (GDestroyNotify) g_ptr_array_unref });
  }
  gtk_window_present (GTK_WINDOW (self));
}
