#include "aus-collector.h"

#include "aus-resample.h"

/* Float files may pass full scale, but nothing this large is sound, and filters would overflow. */
#define LARGEST_SAMPLE 1e10F
#define FULL_SCALE 0.99F
/* So many equal samples in a row, at a channel's extreme, are a flattened peak. */
#define FLAT_RUN 3
#define LEAST_FLAT_LEVEL 0.02F
#define CLIPPING_WARNING_SHARE 0.001
/* The headers of compressed files give their length to within a few of their blocks. */
#define CODED_LENGTH_SLACK_S 0.25
#define GAP_BLOCK_FRAMES 4096

typedef struct {
  AusResampler *analysis, *view;
  float lowest, highest;
  float previous;
  guint run;
  guint64 flat_low, flat_high; /* samples in flat runs at the two extremes */
  guint64 n_at_full_scale;
} Channel;

struct _AusCollector {
  const AusAudioSource *source;
  AusDecodeFlags flags;
  AusFramesFunc func;
  gpointer data;

  guint rate_hz, n_channels;
  Channel channels[AUS_MAX_CHANNELS];
  guint64 delay_left, n_frames, lost_frames, n_not_finite;
  gboolean stopped, broken_off;
};

AusCollector *
aus_collector_new (const AusAudioSource *source, AusDecodeFlags flags, AusFramesFunc func,
                   gpointer data)
{
  AusCollector *collector = g_new (AusCollector, 1);

  *collector = (AusCollector){ source, flags, func, data, .delay_left = source->delay_frames };
  return collector;
}

void
aus_collector_free (AusCollector *collector)
{
  for (guint i = 0; i < collector->n_channels; i++) {
    g_clear_pointer (&collector->channels[i].analysis, aus_resampler_free);
    g_clear_pointer (&collector->channels[i].view, aus_resampler_free);
  }
  g_free (collector);
}

static gboolean
check_duration (const AusCollector *collector, double duration_s, GError **error)
{
  return duration_s <= AUS_AUDIO_MAX_DURATION_S ||
         aus_audio_source_fail (collector->source, error, AUS_DECODE_ERROR_LIMIT,
                                _ ("the sound is longer than the limit of %d hours"),
                                AUS_AUDIO_MAX_DURATION_S / 3600);
}

static double
view_rate (const AusCollector *collector)
{
  return MIN (collector->rate_hz, AUS_VIEW_RATE_HZ);
}

static gboolean
view_is_analysis (const AusCollector *collector)
{
  return (collector->flags & AUS_DECODE_ANALYSIS) && collector->rate_hz == AUS_ANALYSIS_RATE_HZ;
}

gboolean
aus_collector_set_format (AusCollector *collector, guint rate_hz, guint n_channels,
                          double expected_s, GError **error)
{
  const AusAudioSource *source = collector->source;

  if (collector->n_channels > 0)
    return (rate_hz == collector->rate_hz && n_channels == collector->n_channels) ||
           aus_audio_source_fail (source, error, AUS_DECODE_ERROR_DAMAGED,
                                  _ ("the sample rate or the channels change within the file"));
  if (n_channels < 1 || n_channels > AUS_MAX_CHANNELS)
    return aus_audio_source_fail (source, error, AUS_DECODE_ERROR_LIMIT,
                                  _ ("the number of channels is %u, and the limit is %d"),
                                  n_channels, AUS_MAX_CHANNELS);
  if (rate_hz < AUS_AUDIO_MIN_RATE_HZ || rate_hz > AUS_AUDIO_MAX_RATE_HZ)
    return aus_audio_source_fail (source, error, AUS_DECODE_ERROR_LIMIT,
                                  _ ("the sample rate of %u Hz is outside the limits of %d–%d kHz"),
                                  rate_hz, AUS_AUDIO_MIN_RATE_HZ / 1000,
                                  AUS_AUDIO_MAX_RATE_HZ / 1000);
  if (!check_duration (collector, expected_s, error))
    return FALSE;

  collector->rate_hz = rate_hz;
  collector->n_channels = n_channels;
  for (guint i = 0; i < n_channels; i++) {
    Channel *channel = &collector->channels[i];

    channel->lowest = INFINITY;
    channel->highest = -INFINITY;
    if (collector->flags & AUS_DECODE_ANALYSIS)
      channel->analysis = aus_resampler_new (rate_hz, AUS_ANALYSIS_RATE_HZ);
    if ((collector->flags & AUS_DECODE_VIEW) && !view_is_analysis (collector))
      channel->view = aus_resampler_new (rate_hz, view_rate (collector));
  }
  return TRUE;
}

static void
note_extreme (Channel *channel, float sample, float previous)
{
  if (sample < channel->lowest) {
    channel->lowest = sample;
    channel->flat_low = 0;
  }
  if (sample > channel->highest) {
    channel->highest = sample;
    channel->flat_high = 0;
  }
  channel->run = sample == previous ? channel->run + 1 : 1;
  if (channel->run >= FLAT_RUN && fabsf (sample) >= LEAST_FLAT_LEVEL)
    *(sample < 0 ? &channel->flat_low : &channel->flat_high) +=
        channel->run == FLAT_RUN ? FLAT_RUN : 1;
}

/* Returns how many samples were not finite; they become 0. */
static guint
measure (Channel *channel, float *samples, gsize n, guint stride)
{
  float previous = channel->previous;
  guint n_not_finite = 0;

  for (float *sample = samples; n > 0; n--, sample += stride) {
    if (G_UNLIKELY (!(fabsf (*sample) < FULL_SCALE))) {
      if (fabsf (*sample) < LARGEST_SAMPLE) {
        channel->n_at_full_scale++;
      } else {
        *sample = 0;
        n_not_finite++;
      }
    }
    if (G_UNLIKELY (*sample <= channel->lowest || *sample >= channel->highest))
      note_extreme (channel, *sample, previous);
    previous = *sample;
  }
  channel->previous = previous;
  return n_not_finite;
}

gboolean
aus_collector_add (AusCollector *collector, float *samples, gsize n_frames, GError **error)
{
  guint stride = collector->n_channels;
  gsize skipped = MIN (collector->delay_left, n_frames);

  collector->delay_left -= skipped;
  samples += skipped * stride;
  n_frames -= skipped;
  if (collector->source->padded)
    n_frames = MIN (n_frames, collector->source->promised_frames - collector->n_frames);
  if (n_frames == 0 || collector->stopped)
    return TRUE;
  if (!check_duration (collector, (double) (collector->n_frames + n_frames) / collector->rate_hz,
                       error))
    return FALSE;

  for (guint i = 0; i < stride; i++) {
    Channel *channel = &collector->channels[i];

    collector->n_not_finite += measure (channel, samples + i, n_frames, stride);
    if (channel->analysis != NULL)
      aus_resampler_push (channel->analysis, samples + i, n_frames, stride);
    if (channel->view != NULL)
      aus_resampler_push (channel->view, samples + i, n_frames, stride);
  }

  AusFrames frames = { samples, n_frames, collector->n_frames, stride, collector->rate_hz };
  GError *refusal = NULL;
  collector->n_frames += n_frames;
  collector->stopped =
      collector->func != NULL && !collector->func (&frames, collector->data, &refusal);
  if (refusal != NULL)
    g_propagate_error (error, refusal);
  return refusal == NULL;
}

gboolean
aus_collector_add_gap (AusCollector *collector, guint64 n_frames, GError **error)
{
  if (!check_duration (collector, (double) n_frames / collector->rate_hz, error))
    return FALSE;

  g_autofree float *silence = g_new0 (float, GAP_BLOCK_FRAMES * collector->n_channels);
  collector->lost_frames += n_frames;
  for (guint64 done = 0; done < n_frames; done += GAP_BLOCK_FRAMES)
    if (!aus_collector_add (collector, silence, MIN (GAP_BLOCK_FRAMES, n_frames - done), error))
      return FALSE;
  return TRUE;
}

gboolean
aus_collector_is_done (const AusCollector *collector)
{
  return collector->stopped ||
         (collector->source->padded && collector->n_frames >= collector->source->promised_frames);
}

gboolean
aus_collector_has_sound (const AusCollector *collector)
{
  return collector->n_frames > 0;
}

void
aus_collector_set_broken_off (AusCollector *collector)
{
  collector->broken_off = TRUE;
}

/* Editors dither silence by a step to either side, and lossy coding leaks as little into it. */
static float
get_silent_range (const AusAudioSource *source)
{
  int kind = source->route == AUS_ROUTE_PCM ? source->format & SF_FORMAT_SUBMASK : SF_FORMAT_PCM_16;

  return kind == SF_FORMAT_PCM_16 ? 2 * 0x1p-15F : kind == SF_FORMAT_PCM_24 ? 2 * 0x1p-23F : 0;
}

static void
finish_channel (AusCollector *collector, Channel *channel, AusAudioChannel *result)
{
  result->peak = fmaxf (fabsf (channel->lowest), fabsf (channel->highest));
  result->silent = channel->highest - channel->lowest <= get_silent_range (collector->source);

  /* Lossy coding roughens flat peaks, but they stay near full scale. A float file far above it
   * merely has another scale. */
  guint64 n_clipped =
      MAX (channel->flat_low + channel->flat_high, result->peak < 2 ? channel->n_at_full_scale : 0);
  result->clipped_share = result->silent ? 0 : (double) n_clipped / collector->n_frames;

  if (channel->analysis != NULL)
    result->analysis = aus_resampler_finish (channel->analysis);
  if (result->analysis != NULL && result->silent)
    memset (result->analysis->samples, 0, result->analysis->n * sizeof (float));
  if (channel->view != NULL)
    result->view = aus_resampler_finish (channel->view);
  else if (collector->flags & AUS_DECODE_VIEW)
    result->view = aus_signal_ref (result->analysis);
}

G_GNUC_PRINTF (2, 3)
static void
warn (AusAudio *audio, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_ptr_array_add (audio->warnings, g_strdup_vprintf (format, arguments));
  va_end (arguments);
}

static void
warn_of_length (const AusCollector *collector, AusAudio *audio)
{
  const AusAudioSource *source = collector->source;
  double promised_s =
      (double) source->promised_frames / (source->rate_hz > 0 ? source->rate_hz : audio->rate_hz);
  double slack_s = source->route == AUS_ROUTE_PCM ? 0.01 : CODED_LENGTH_SLACK_S;

  if (collector->stopped)
    return;
  if (promised_s > audio->duration_s + slack_s)
    warn (audio, _ ("The file is cut short: it holds %g s of the %g s that its header promises"),
          round (audio->duration_s * 100) / 100, round (promised_s * 100) / 100);
  else if (source->route == AUS_ROUTE_PCM && promised_s > 0 &&
           promised_s < audio->duration_s - slack_s)
    warn (audio, _ ("The header gives %g s, but the file holds %g s; all of it was read"),
          round (promised_s * 100) / 100, round (audio->duration_s * 100) / 100);
  else if (collector->broken_off || source->cut_short)
    warn (audio, _ ("The file is damaged or cut short: only its first %g s could be read"),
          round (audio->duration_s * 100) / 100);
  if (collector->lost_frames > 0 && !source->has_pauses)
    warn (audio, _ ("The file is damaged: %g s could not be read and became silence"),
          round (100.0 * collector->lost_frames / audio->rate_hz) / 100);
}

static void
warn_of_samples (const AusCollector *collector, AusAudio *audio)
{
  guint n_not_finite = MIN (collector->n_not_finite, G_MAXUINT);

  if (n_not_finite > 0)
    warn (audio,
          ngettext ("%u sample is not a finite number and was read as 0",
                    "%u samples are not finite numbers and were read as 0", n_not_finite),
          n_not_finite);
  for (guint i = 0; i < audio->n_channels; i++) {
    double percent = 100 * audio->channels[i].clipped_share;

    if (aus_audio_is_left_out (audio, i + 1))
      warn (audio, _ ("Channel %u is silent and is left out"), i + 1);
    else if (percent >= 100 * CLIPPING_WARNING_SHARE && audio->n_channels == 1)
      warn (audio, _ ("Clipping: %.1f %% of the samples are clipped"), percent);
    else if (percent >= 100 * CLIPPING_WARNING_SHARE)
      warn (audio, _ ("Clipping: %.1f %% of the samples of channel %u are clipped"), percent,
            i + 1);
  }
}

AusAudio *
aus_collector_finish (AusCollector *collector, GError **error)
{
  if (collector->n_frames == 0) {
    aus_audio_source_fail (collector->source, error, AUS_DECODE_ERROR_NO_SOUND,
                           _ ("the file holds no sound"));
    return NULL;
  }

  AusAudio *audio = g_atomic_rc_box_new0 (AusAudio);
  audio->rate_hz = collector->rate_hz;
  audio->n_frames = collector->n_frames;
  audio->duration_s = (double) collector->n_frames / collector->rate_hz;
  audio->n_channels = collector->n_channels;
  audio->warnings = g_ptr_array_new_with_free_func (g_free);
  for (guint i = 0; i < audio->n_channels; i++)
    finish_channel (collector, &collector->channels[i], &audio->channels[i]);
  warn_of_length (collector, audio);
  warn_of_samples (collector, audio);
  if (collector->source->n_tracks > 1)
    warn (audio,
          _ ("The file has %u audio tracks; only its default one, or else the first, is read"),
          collector->source->n_tracks);
  if (collector->source->has_marks)
    warn (audio,
          _ ("The file’s own cues or marked regions are not read; export them as a label file"));
  return audio;
}
