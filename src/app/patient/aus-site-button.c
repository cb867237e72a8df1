#include "aus-site-button.h"

#include "aus-text.h"
#include "aus-type.h"
#include "aus-widgets.h"

struct _AusSiteButton {
  GtkButton parent;
  AusPatientState *state;
  AusCue cue;
  char *name;
};

static void
update (AusSiteButton *self)
{
  gboolean playing = aus_patient_state_is_playing (self->state, self->cue);
  g_autofree char *text = g_strdup_printf (playing ? _ ("Stop: %s") : _ ("Play: %s"), self->name);

  g_object_set (self, "icon-name",
                playing ? "media-playback-stop-symbolic" : "media-playback-start-symbolic",
                "tooltip-text", text, NULL);
  aus_widget_set_name (self, text);
  aus_widget_toggle_style (self, "accent", playing);
}

static void
on_clicked (AusSiteButton *self)
{
  aus_patient_state_toggle (self->state, self->cue);
}

void
aus_site_button_set (AusSiteButton *self, AusPatientState *state, AusCue cue, const char *name)
{
  if (self->state == NULL)
    aus_watch (state->player, "notify::playing", update, self);
  self->state = state;
  self->cue = cue;
  aus_set_text (&self->name, name);
  update (self);
}

static void
init (AusSiteButton *self)
{
  g_object_set (self, "has-frame", FALSE, "valign", GTK_ALIGN_CENTER, NULL);
  g_signal_connect (self, "clicked", G_CALLBACK (on_clicked), NULL);
}

static void
clear (AusSiteButton *self)
{
  g_free (self->name);
}

AUS_DEFINE_TYPE (AusSiteButton, aus_site_button, GTK_TYPE_BUTTON, .init = init, .clear = clear)
