#include "aus-pictures.h"

#include "aus-recording-audio.h"
#include "aus-settings.h"
#include "aus-trace.h"
#include "aus-type.h"

/* The sonogram is prepared for about this width before it is first shown. */
#define USUAL_WIDTH_PX 700

typedef struct {
  AusPlace place;
  AusSettings settings;
  AusSpan view;
  char *trace;
  int window_ms;
  AusAudio *audio;
} Order;

static void
order_free (Order *order)
{
  g_free (order->trace);

  g_clear_pointer (&order->audio, aus_audio_unref);
  g_free (order);
}

void
aus_pictures_free (AusPictures *pictures)
{
  aus_audio_unref (pictures->audio);

  aus_waveform_unref (pictures->waveform);
  g_clear_pointer (&pictures->spikes, aus_labels_unref);
  g_clear_pointer (&pictures->sonogram, aus_sonogram_unref);
  g_free (pictures);
}

static AusPictures *
draw (AusLibrary *library, const Order *order, const AusProgress *progress, GError **error)
{
  AusAudio *audio =
      order->audio != NULL
          ? aus_audio_ref (order->audio)
          : aus_recording_decode (library, order->place.recording,
                                  AUS_DECODE_ANALYSIS | AUS_DECODE_VIEW, progress, error);

  if (audio == NULL)
    return NULL;

  const AusAudioChannel *sound =
      &audio->channels[MIN (order->place.channel, audio->n_channels) - 1];
  g_autoptr (AusChannel) channel = aus_channel_new (sound->analysis, NULL, NULL, &order->settings);
  AusPictures *self = AUS_BOX (AusPictures, audio);

  self->waveform = aus_trace_new (order->trace, sound->view, channel, &self->spikes);

  self->sonogram = aus_pictures_draw_sonogram (sound->view, order->window_ms, progress, error);
  if (self->sonogram != NULL)
    aus_sonogram_prepare (self->sonogram, order->view.start_s, order->view.end_s, USUAL_WIDTH_PX,
                          progress, error);
  return self;
}

AusJob
aus_pictures_plan (AusJob job, const AusWorkspace *workspace, AusAudio *audio, AusSettings settings,
                   AusSpan view)
{
  GSettings *wanted = aus_settings_get ();

  job.read = draw;
  job.free = order_free;
  job.drop = aus_pictures_free;
  job.data =
      AUS_BOX (Order, workspace->place, settings, view, g_settings_get_string (wanted, "waveform"),
               aus_pictures_get_window_ms (), audio != NULL ? aus_audio_ref (audio) : NULL);
  return job;
}

int
aus_pictures_get_window_ms (void)
{
  g_autofree char *kind = g_settings_get_string (aus_settings_get (), "sonogram");

  return g_str_equal (kind, "scalogram")
             ? 0
             : g_settings_get_int (aus_settings_get (), "sonogram-window-ms");
}

AusSonogram *
aus_pictures_draw_sonogram (const AusSignal *view, int window_ms, const AusProgress *progress,
                            GError **error)
{
  return window_ms == 0 ? aus_sonogram_new_scalogram (view, progress, error)
                        : aus_sonogram_new_spectrogram (view, window_ms, progress, error);
}
