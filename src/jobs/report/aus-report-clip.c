#include "aus-report-clip.h"

#include "aus-listening.h"
#include "aus-resample.h"
#include "aus-timeline.h"
#include "aus-wav-write.h"

/* Twelve sites of this length still fit in an e-mail. */
#define LONGEST_S 20.0

/* Some browsers play nothing slower. */
#define RATE_HZ 8000

#define TOP_HZ 2000

static AusSignal *
render (const AusSignal *signal, double start_s, double end_s)
{
  g_autoptr (AusRenderer) renderer = aus_renderer_new (
      signal, &(AusListening){ .normalize = TRUE, .speed = 1, .start_s = start_s, end_s, start_s });
  g_autoptr (AusResampler) resampler =
      aus_resampler_new (aus_renderer_get_rate (renderer), RATE_HZ);
  gsize n;

  for (const float *samples; samples = aus_renderer_next (renderer, &n), n > 0;)
    aus_resampler_push (resampler, samples, n, 1);
  return aus_resampler_finish (resampler);
}

AusClip
aus_report_clip_make (const AusSummaryChannel *channel, const AusAudioChannel *sound)
{
  double duration_s = aus_signal_get_duration (sound->view), start_s, end_s;

  aus_summary_channel_find_excerpt (channel, &start_s, &end_s);
  start_s = fmax (fmin (start_s, duration_s - LONGEST_S), 0);

  g_autoptr (AusSignal) clip =
      render (sound->view, start_s, fmin (start_s + LONGEST_S, duration_s));
  g_autoptr (AusWaveform) waveform = aus_waveform_new (clip, 1);
  g_autoptr (AusSonogram) sonogram =
      aus_sonogram_new_spectrogram (clip, AUS_SONOGRAM_WINDOW_MS, NULL, NULL);

  return (AusClip){
    aus_wav_encode ((AusWavFormat){ RATE_HZ, 1, AUS_WAV_16_BIT }, clip->samples, clip->n),
    aus_timeline_figure_new ((AusTimeline){ waveform, sonogram, .top_hz = TOP_HZ }, channel->title)
  };
}
