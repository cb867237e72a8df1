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
  char *trace, *kind;
  int window_ms;
  AusAudio *audio;
} Order;

static void
order_free (Order *order)
{
  g_free (order->trace);
  g_free (order->kind);
  g_clear_pointer (&order->audio, aus_audio_unref);
  g_free (order);
}

void
aus_pictures_free (AusPictures *pictures)
{
  aus_audio_unref (pictures->audio);
  aus_waveform_unref (pictures->overview);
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
  self->overview = g_str_equal (order->trace, "raw") ? aus_waveform_ref (self->waveform)
                                                     : aus_waveform_new (sound->view, 1);
  self->sonogram =
      g_str_equal (order->kind, "scalogram")
          ? aus_sonogram_new_scalogram (sound->view, progress, error)
          : aus_sonogram_new_spectrogram (sound->view, order->window_ms, progress, error);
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
  job.data = AUS_BOX (
      Order, workspace->place, settings, view, g_settings_get_string (wanted, "waveform"),
      g_settings_get_string (wanted, "sonogram"), g_settings_get_int (wanted, "sonogram-window-ms"),
      audio != NULL ? aus_audio_ref (audio) : NULL);
  return job;
}
