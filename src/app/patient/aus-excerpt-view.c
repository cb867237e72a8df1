/* AusExcerptView: the spectrogram of the chosen site's best breaths, with the playhead. */
#include "aus-canvas.h"
#include "aus-figure-view.h"
#include "aus-recording-audio.h"
#include "aus-report-words.h"
#include "aus-site-button.h"
#include "aus-template.h"
#include "aus-timeline.h"

#define TOP_HZ 2000

#define CHILDREN play, figure, playhead

typedef struct {
  GtkBox parent;
  AUS_CHILDREN;
  AusPatientState *state;
  AusCue cue;
  AusTimeline timeline; /* of the figure, with its own reference to the sonogram */
  guint tick;
} AusExcerptView;

static AusSonogram *
load (AusLibrary *library, const AusCue *cue, const AusProgress *progress, GError **error)
{
  g_autoptr (AusAudio) audio =
      aus_recording_decode (library, cue->recording, AUS_DECODE_ANALYSIS, progress, error);

  return audio != NULL ? aus_sonogram_new_spectrogram (audio->channels[cue->channel - 1].analysis,
                                                       AUS_SONOGRAM_WINDOW_MS, progress, error)
                       : NULL;
}

static void
show_sonogram (AusExcerptView *self, AusSonogram *sonogram)
{
  g_clear_pointer (&self->timeline.sonogram, aus_sonogram_unref);
  self->timeline = (AusTimeline){
    .sonogram = sonogram, .start_s = self->cue.from_s, self->cue.to_s, .top_hz = TOP_HZ
  };

  g_autoptr (AusFigure) figure =
      sonogram != NULL
          ? aus_timeline_figure_new (self->timeline, _ ("Spectrogram of the best breaths"))
          : NULL;

  aus_figure_view_set_figure (self->figure, figure);
}

static void
show_failure (AusExcerptView *self, const GError *error)
{
  aus_figure_view_take (
      self->figure, aus_figure_new_message (_ ("Spectrogram of the best breaths"), error->message));
}

/* The site, and what its own recording holds or why that is not known. */
static char *
dup_title (const AusSummaryChannel *channel)
{
  GString *text = g_string_new (channel->title);

  for (guint i = 0; i < channel->findings->len; i++) {
    const AusFinding *finding = channel->findings->pdata[i];

    if (finding->kind == AUS_FINDING_EXCLUDED || finding->kind == AUS_FINDING_NOT_JUDGED)
      aus_report_append (text, " · ", finding->detail);
    else if (finding->kind == AUS_FINDING_QUALITY && channel->results->quality == AUS_QUALITY_POOR)
      aus_report_append (text, " · ", finding->text);
  }
  return g_string_free (text, FALSE);
}

static void
refresh (AusExcerptView *self)
{
  AusPatientState *state = self->state;
  const AusSummaryChannel *channel = aus_patient_state_get_channel (state);
  gboolean any = channel != NULL;

  /* It keeps its room while a site without a recording is chosen, so that the map stays put. */
  gtk_widget_set_visible (GTK_WIDGET (self),
                          state->visit != NULL && state->visit->channels->len > 0);
  gtk_widget_set_opacity (GTK_WIDGET (self), any);
  gtk_widget_set_sensitive (GTK_WIDGET (self), any);
  if (!any)
    return;

  g_autofree char *title = dup_title (channel);
  AusCue cue = aus_cue_of_excerpt (channel);
  gboolean same = cue.recording == self->cue.recording && cue.channel == self->cue.channel;

  g_object_set (self, "title", title, NULL);
  aus_site_button_set (self->play, state, cue, channel->title);
  if (same && cue.from_s == self->cue.from_s && cue.to_s == self->cue.to_s)
    return;
  self->cue = cue;
  show_sonogram (self, NULL);
  aus_workspace_run (state->workspace, .read = load, .data = g_memdup2 (&cue, sizeof cue), g_free,
                     aus_sonogram_unref, self, show_sonogram, show_failure, .name = "load");
}

static void
draw_playhead (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  AusExcerptView *self = data;
  AusTheme theme = aus_canvas_get_theme ();

  if (self->timeline.sonogram == NULL || !aus_patient_state_is_playing (self->state, self->cue))
    return;

  AusRect rect = aus_timeline_lay_out (&self->timeline, &theme, (AusRect){ 0, 0, width, height })
                     .sonogram.area;
  double share = (aus_player_get_position (self->state->player) - self->cue.from_s) /
                 (self->cue.to_s - self->cue.from_s);
  double x = rect.x + CLAMP (share, 0, 1) * rect.width;

  aus_draw_line (cr, x, rect.y, x, rect.y + rect.height, aus_color_from_rgb (0xffffff), 2);
}

static gboolean
on_tick (GtkWidget *playhead, GdkFrameClock *clock, gpointer unused)
{
  gtk_widget_queue_draw (playhead);
  return G_SOURCE_CONTINUE;
}

static void
on_playing (AusExcerptView *self)
{
  if (self->tick != 0)
    gtk_widget_remove_tick_callback (self->playhead, self->tick);
  self->tick = aus_player_get_playing (self->state->player)
                   ? gtk_widget_add_tick_callback (self->playhead, on_tick, NULL, NULL)
                   : 0;
  gtk_widget_queue_draw (self->playhead);
}

static void
on_open (AusExcerptView *self)
{
  aus_workspace_open_recording (self->state->workspace, self->cue.recording, self->cue.channel);
}

static void
start (AusExcerptView *self)
{
  gtk_drawing_area_set_draw_func (self->playhead, draw_playhead, self, NULL);
  aus_watch (self->state, "changed", refresh, self);
  aus_watch (self->state, "selected", refresh, self);
  aus_watch (self->state->player, "notify::playing", on_playing, self);
}

static void
clear (AusExcerptView *self)
{
  g_clear_pointer (&self->timeline.sonogram, aus_sonogram_unref);
}

AUS_DEFINE_WIDGET (AusExcerptView, aus_excerpt_view, GTK_TYPE_BOX, "patient/excerpt",
                   .start = start, .clear = clear, AUS_CONTEXT (state), .properties = "title:s",
                   AUS_CALLBACKS (on_open))
