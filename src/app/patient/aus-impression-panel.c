/* AusImpressionPanel: the clinician's impression, stored as it is typed. */
#include "aus-drafts.h"
#include "aus-patient-state.h"
#include "aus-template.h"
#include "aus-views.h"

#define CHILDREN view, buffer

typedef struct {
  GtkBox parent;
  AUS_CHILDREN;
  AusPatientState *state;
  AusId session; /* whose text the buffer holds */
} AusImpressionPanel;

static char *
dup_text (AusImpressionPanel *self)
{
  char *text;

  g_object_get (self->buffer, "text", &text, NULL);
  return text;
}

static void
on_typed (AusImpressionPanel *self)
{
  g_autofree char *text = dup_text (self);

  g_object_set (self, "filled", *text != '\0', NULL);
  aus_drafts_put (aus_drafts_of (self->state->workspace), self->session, text);
}

/* What is read from the library may be older than what is being typed. */
static void
refresh (AusImpressionPanel *self)
{
  if (self->state->visit == NULL)
    return;

  const AusSession *session = self->state->visit->session;
  const char *draft = aus_drafts_lookup (aus_drafts_of (self->state->workspace), session->id);
  const char *text = draft != NULL ? draft : session->impression != NULL ? session->impression : "";
  g_autofree char *typed = dup_text (self);

  g_object_set (self, "trashed", self->state->trashed, NULL);
  if (session->id == self->session &&
      (gtk_widget_is_focus (self->view) || g_str_equal (text, typed)))
    return;
  /* The next key was not meant for another visit. */
  if (gtk_widget_is_focus (self->view))
    gtk_root_set_focus (gtk_widget_get_root (self->view), NULL);
  self->session = session->id;
  gtk_text_buffer_begin_irreversible_action (self->buffer);
  aus_control_set (self, self->buffer, "text", text, NULL);
  gtk_text_buffer_end_irreversible_action (self->buffer);
  g_object_set (self, "filled", *text != '\0', NULL);
}

/* The focus within the window, which stays while the user is in another program. */
static void
on_focus_moved (AusImpressionPanel *self)
{
  gboolean typing = gtk_widget_is_focus (self->view);

  if (!typing)
    aus_drafts_flush (aus_drafts_of (self->state->workspace));
  aus_workspace_hold_choice (self->state->workspace, typing);
}

/* The last step of a visit lies below the fold, so a key leads there from anywhere on the page. */
static void
init (AusImpressionPanel *self)
{
  GtkEventController *keys = gtk_shortcut_controller_new ();

  gtk_shortcut_controller_set_scope (GTK_SHORTCUT_CONTROLLER (keys), GTK_SHORTCUT_SCOPE_GLOBAL);
  gtk_shortcut_controller_add_shortcut (
      GTK_SHORTCUT_CONTROLLER (keys),
      gtk_shortcut_new (gtk_keyval_trigger_new (GDK_KEY_m, GDK_ALT_MASK),
                        g_object_ref (gtk_mnemonic_action_get ())));
  gtk_widget_add_controller (self->view, keys);
}

static void
start (AusImpressionPanel *self)
{
  gtk_text_view_set_editable (self->view, !self->state->workspace->read_only);
  aus_watch (self->state, "changed", refresh, self);
  aus_watch (self->state->workspace->window, "notify::focus-widget", on_focus_moved, self);
}

AUS_DEFINE_WIDGET (AusImpressionPanel, aus_impression_panel, aus_panel_get_type (),
                   "patient/impression", .init = init, start, AUS_CONTEXT (state),
                   .properties = "filled:b trashed:b", AUS_CALLBACKS (on_typed))
