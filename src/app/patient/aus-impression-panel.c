/* The clinician's impression, stored as it is typed. */
#include "aus-patient-panels.h"

#include "aus-widgets.h"

typedef struct {
  AusPatientPanel panel;
  GtkTextBuffer *buffer;
  GtkWidget *hint;
  AusId session; /* whose text the buffer holds */
} Impression;

static AusDrafts *
get_drafts (Impression *self)
{
  return aus_workspace_get_drafts (self->panel.state->workspace);
}

static char *
dup_text (Impression *self)
{
  char *text;

  g_object_get (self->buffer, "text", &text, NULL);
  return text;
}

static void
on_typed (Impression *self)
{
  g_autofree char *text = dup_text (self);

  gtk_widget_set_visible (self->hint, *text == '\0');
  if (!self->panel.showing)
    aus_drafts_put (get_drafts (self), self->session, text);
}

/* What is read from the library may be older than what is being typed. */
static void
show_impression (AusPatientPanel *panel)
{
  Impression *self = (Impression *) panel;
  const AusSession *session = panel->state->visit->session;
  const char *draft = aus_drafts_lookup (get_drafts (self), session->id);
  const char *text = draft != NULL ? draft : session->impression != NULL ? session->impression : "";
  g_autofree char *typed = dup_text (self);

  aus_label_show_text (panel->caption,
                       panel->state->trashed
                           ? _ ("This visit is in the trash now. What you type stays with it.")
                           : NULL);
  if (session->id == self->session &&
      (gtk_widget_is_focus (panel->text) || g_str_equal (text, typed)))
    return;
  /* The next key was not meant for another visit. */
  if (gtk_widget_is_focus (panel->text))
    gtk_root_set_focus (gtk_widget_get_root (panel->text), NULL);
  self->session = session->id;
  gtk_text_buffer_begin_irreversible_action (self->buffer);
  gtk_text_buffer_set_text (self->buffer, text, -1);
  gtk_text_buffer_end_irreversible_action (self->buffer);
}

/* The focus within the window, which stays while the user is in another program. */
static void
on_focus_moved (GObject *box)
{
  Impression *self = aus_patient_panel_get (box);
  gboolean typing = gtk_widget_is_focus (self->panel.text);

  if (!typing)
    aus_drafts_flush (get_drafts (self));
  aus_workspace_hold_choice (self->panel.state->workspace, typing);
}

GtkWidget *
aus_impression_panel_new (AusPatientState *state)
{
  Impression *self = aus_patient_panel_new (sizeof *self, state, _ ("Impression"), show_impression);
  GtkWidget *overlay = gtk_overlay_new ();
  gboolean editable = !aus_library_is_read_only (aus_workspace_get_library (state->workspace));
  GtkWidget *view = self->panel.text = g_object_new (
      GTK_TYPE_TEXT_VIEW, "wrap-mode", GTK_WRAP_WORD_CHAR, "accepts-tab", FALSE, "editable",
      editable, "top-margin", 8, "bottom-margin", 8, "left-margin", 8, "right-margin", 8, NULL);
  GtkWidget *scroller = g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", view, "hscrollbar-policy",
                                      GTK_POLICY_NEVER, "min-content-height", 84, "vexpand", TRUE,
                                      "overflow", GTK_OVERFLOW_HIDDEN, NULL);

  self->buffer = gtk_text_view_get_buffer (GTK_TEXT_VIEW (view));
  self->hint =
      aus_text_label_new (_ ("Your impression of this visit, for the report"), "dim-label");
  g_object_set (self->hint, "valign", GTK_ALIGN_START, "can-target", FALSE, NULL);
  aus_widget_set_margins (self->hint, 9, 8);
  aus_widget_set_name (view, _ ("Impression"));
  gtk_overlay_set_child (GTK_OVERLAY (overlay), aus_widget_style (scroller, "impression"));
  gtk_overlay_add_overlay (GTK_OVERLAY (overlay), self->hint);
  g_signal_connect_swapped (self->buffer, "changed", G_CALLBACK (on_typed), self);
  aus_watch (aus_workspace_get_window (state->workspace), "notify::focus-widget", on_focus_moved,
             self->panel.box);
  return aus_patient_panel_finish (&self->panel, overlay);
}
