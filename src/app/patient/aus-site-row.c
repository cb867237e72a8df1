#include "aus-site-row.h"

#include "aus-rulings.h"
#include "aus-site-button.h"
#include "aus-template.h"
#include "aus-widgets.h"

/* A sound is played from a little before it, so that the ear can settle. */
#define LEAD_IN_S 0.4

#define CHILDREN play, text, state, confirm, dismiss

typedef struct {
  GtkBox parent;
  AUS_CHILDREN;
  AusRuling *rulings[2]; /* to dismiss and to confirm */
} AusSoundRow;

static void
clear_rulings (AusSoundRow *self)
{
  g_clear_pointer (&self->rulings[0], aus_ruling_free);
  g_clear_pointer (&self->rulings[1], aus_ruling_free);
}

/* A line rules once: a second click before the list is built anew would double the labels. */
static void
on_ruled (AusSoundRow *self, GtkWidget *button)
{
  AusRuling *ruling = g_steal_pointer (&self->rulings[button == self->confirm]);

  clear_rulings (self);
  if (ruling != NULL)
    g_signal_emit_by_name (gtk_widget_get_parent (GTK_WIDGET (self)), "ruled", ruling);
}

AUS_DEFINE_WIDGET (AusSoundRow, aus_sound_row, GTK_TYPE_BOX, "patient/sound-row",
                   .clear = clear_rulings, .properties = "detail:s", AUS_CALLBACKS (on_ruled))

static GtkWidget *
sound_row_new (AusPatientState *state, const AusSummaryChannel *channel, const AusHeard *heard)
{
  const char *states[] = { [AUS_LABEL_ACCEPTED] = C_ ("finding", "Confirmed"),
                           [AUS_LABEL_SUGGESTED] = C_ ("finding", "Suggested"),
                           [AUS_LABEL_REJECTED] = C_ ("finding", "Dismissed") };
  AusSoundRow *self = g_object_new (aus_sound_row_get_type (), "detail", heard->detail, NULL);
  g_autofree char *name = g_strdup_printf ("%s (%s)", heard->name, channel->title);

  aus_site_button_set (self->play, state, channel,
                       fmax (heard->spans->items[0].start_s - LEAD_IN_S, 0), name);
  gtk_label_set_text (self->text, heard->text);
  aus_widget_toggle_style (self->text, "dismissed", heard->state == AUS_LABEL_REJECTED);
  gtk_label_set_text (self->state, states[heard->state]);
  gtk_widget_add_css_class (self->state,
                            heard->state == AUS_LABEL_ACCEPTED ? "accent" : "dim-label");
  for (int confirms = FALSE; confirms <= TRUE; confirms++) {
    AusLabelState ruled = confirms ? AUS_LABEL_ACCEPTED : AUS_LABEL_REJECTED;
    /* Translators: a sound, such as “Wheeze”, and a site. */
    g_autofree char *verb = g_strdup_printf (
        confirms ? _ ("Confirm: %s (%s)") : _ ("Dismiss: %s (%s)"), heard->name, channel->title);

    self->rulings[confirms] = aus_ruling_new (channel, heard, ruled);
    g_object_set (confirms ? self->confirm : self->dismiss, "tooltip-text", verb, "has-frame",
                  heard->state == AUS_LABEL_SUGGESTED, "sensitive",
                  heard->state != ruled && !state->workspace->read_only, NULL);
  }
  return GTK_WIDGET (self);
}

#undef CHILDREN
#define CHILDREN play

typedef struct {
  GtkBox parent;
  AUS_CHILDREN;
  AusWorkspace *workspace;
  AusId recording;
  guint channel;
} AusSiteRow;

static void
on_open (AusSiteRow *self)
{
  aus_workspace_open_recording (self->workspace, self->recording, self->channel);
}

AUS_DEFINE_WIDGET (AusSiteRow, aus_site_row, GTK_TYPE_BOX, "patient/site-row", .signals = "ruled:p",
                   "title:s remark:s opening:s", AUS_CALLBACKS (on_open))

/* What there is to say of a site besides its sounds, or NULL. */
static char *
dup_remark (const AusSummaryChannel *channel)
{
  if (channel->results == NULL)
    return g_strdup (_ ("Not analysed yet"));
  for (guint i = 0; i < channel->findings->len; i++) {
    const AusFinding *finding = channel->findings->pdata[i];

    if (finding->kind == AUS_FINDING_EXCLUDED || finding->kind == AUS_FINDING_NOT_JUDGED ||
        finding->kind == AUS_FINDING_CLEAR ||
        (finding->kind == AUS_FINDING_QUALITY && channel->results->quality == AUS_QUALITY_POOR))
      return g_strjoin (" · ", finding->text, finding->detail, NULL);
  }
  return NULL;
}

GtkWidget *
aus_site_row_new (AusPatientState *state, const AusSummaryChannel *channel, const GArray *heard)
{
  g_autofree char *remark = dup_remark (channel),
                  *opening = g_strdup_printf (_ ("Open: %s"), channel->title);
  AusSiteRow *self = g_object_new (aus_site_row_get_type (), "title", channel->title, "remark",
                                   remark, "opening", opening, NULL);

  self->workspace = state->workspace;
  self->recording = channel->recording->id;
  self->channel = channel->channel;
  aus_site_button_set (self->play, state, channel, 0, channel->title);
  for (guint i = 0; i < heard->len; i++)
    gtk_box_append (GTK_BOX (self),
                    sound_row_new (state, channel, &g_array_index (heard, AusHeard, i)));
  return GTK_WIDGET (self);
}

gboolean
aus_site_row_mark (GtkWidget *row)
{
  const AusSiteRow *self = (AusSiteRow *) row;
  gboolean chosen = self->recording == self->workspace->place.recording &&
                    self->channel == self->workspace->place.channel;

  aus_widget_toggle_style (row, "chosen", chosen);
  return chosen;
}
