#include "aus-hearing-private.h"

#include "aus-vector.h"

/* The networks learned from 9–13 s at a time, and what they read is relative to the stretch
 * described. So a long signal is heard in blocks, each with a margin for context. */
#define BLOCK_FRAMES 625
#define MARGIN_FRAMES 75

#define SKETCH_BANDS 42 /* up to 1400 Hz, above which many stethoscopes pass nothing */
#define SKETCH_DEVIATIONS 1.5

#define LEAST_S 0.5
#define LEAST_STEADY_S 2.0 /* a clip of one breath phase may be steady */
#define STEADY_ZONES 4
#define STEADY_HOPS 12
#define STEADY_SPREAD 1.5 /* times what chance gives steady noise */
#define SILENT_SHARE 0.9

static void
softmax (float *values, guint n)
{
  float least, highest, sum = 0;

  aus_samples_range (values, n, &least, &highest);
  for (guint i = 0; i < n; i++)
    sum += values[i] = expf (values[i] - highest);
  for (guint i = 0; i < n; i++)
    values[i] /= sum;
}

static float
mean_level (const AusHop *hops, gsize first, gsize end, guint part, guint n_parts)
{
  guint low = SKETCH_BANDS * part / n_parts, high = SKETCH_BANDS * (part + 1) / n_parts;
  float sum = 0;

  for (gsize h = first; h < end; h++)
    for (guint b = low; b < high; b++)
      sum += hops[h].bands[b].level;
  return sum / (float) ((end - first) * (high - low));
}

/* Levels, smoothed and centred, with what is loud squashed so that one knock does not outweigh a
 * breath. A frame's mean energy is 1. */
static float *
make_sketches (const AusHop *hops, gsize n_frames)
{
  gsize n = n_frames * AUS_SKETCH_SIZE;
  float *values = g_new0 (float, n), means[AUS_SKETCH_SIZE] = { 0 };

  for (gsize i = 0; i < n; i++) {
    gsize t = i / AUS_SKETCH_SIZE, part = i % AUS_SKETCH_SIZE;

    values[i] = mean_level (hops, (MAX (t, 1) - 1) * AUS_HOPS_A_FRAME,
                            MIN (t + 2, n_frames) * AUS_HOPS_A_FRAME, part, AUS_SKETCH_SIZE);
    means[part] += values[i] / n_frames;
  }
  for (gsize i = 0; i < n; i++)
    values[i] -= means[i % AUS_SKETCH_SIZE];

  float scale = SKETCH_DEVIATIONS * aus_samples_rms (values, n) + FLT_MIN;
  for (gsize i = 0; i < n; i++)
    values[i] = tanhf (values[i] / scale);
  scale = sqrt (AUS_SKETCH_SIZE) * aus_samples_rms (values, n) + FLT_MIN;
  for (gsize i = 0; i < n; i++)
    values[i] /= scale;
  return values;
}

/* Whether no zone of bands swells and fades by more than chance. */
static gboolean
is_steady (const AusHop *hops, gsize n_hops)
{
  gsize n = n_hops / STEADY_HOPS;
  g_autofree float *levels = g_new (float, n);

  for (guint zone = 0; zone < STEADY_ZONES; zone++) {
    double width_hz = aus_band_get_hz ((zone + 1.0) * SKETCH_BANDS / STEADY_ZONES) -
                      aus_band_get_hz ((double) zone * SKETCH_BANDS / STEADY_ZONES);
    double chance = 0.5 / sqrt (width_hz * STEADY_HOPS * AUS_HOP_SAMPLES / AUS_ANALYSIS_RATE_HZ);

    /* The ends are left out: a tone starts and stops with a click. */
    for (gsize i = 1; i + 1 < n; i++)
      levels[i] = mean_level (hops, i * STEADY_HOPS, (i + 1) * STEADY_HOPS, zone, STEADY_ZONES);
    if (n < 4 || aus_samples_deviation (levels + 1, n - 2) > STEADY_SPREAD * chance)
      return FALSE;
  }
  return TRUE;
}

/* Returns whether the block is steady. */
static gboolean
hear_block (AusHearing *hearing, gsize from, gsize to, float *kept_traits)
{
  const AusDetector *detector = hearing->detector;
  gsize first = from - MIN (from, MARGIN_FRAMES);
  gsize n = MIN (to + MARGIN_FRAMES, hearing->n_frames) - first;
  g_autofree AusHop *hops = g_new (AusHop, n * AUS_HOPS_A_FRAME);
  g_autofree AusFrameSounds *sounds = g_new (AusFrameSounds, n);
  guint n_traits = aus_net_get_n_traits (detector->sounds);
  g_autofree float *traits =
      detector->lesson != NULL || kept_traits != NULL ? g_new (float, n *n_traits) : NULL;
  g_autofree float *phases = g_new (float, n *AUS_N_PHASES);

  aus_features_describe (hearing->signal->samples + first * AUS_FRAME_SAMPLES, n * AUS_HOPS_A_FRAME,
                         hops);
  aus_net_run (detector->sounds, hops, n, (float *) sounds, traits);
  aus_net_run (detector->phases, hops, n, phases, NULL);
  g_autofree float *sketches = make_sketches (hops, n);

  for (gsize t = from, i = from - first; t < to; t++, i++) {
    AusHeardFrame *frame = &hearing->frames[t];

    *frame = (AusHeardFrame){ { { AUS_NO_ODDS, AUS_NO_ODDS }, .cause = { 1 } }, .phase = { 1 } };
    if (aus_hop_is_silent (&hops[i * AUS_HOPS_A_FRAME]) &&
        aus_hop_is_silent (&hops[i * AUS_HOPS_A_FRAME + 1]))
      continue;
    frame->present = TRUE;
    frame->sounds = sounds[i];
    if (detector->lesson != NULL)
      aus_lesson_apply (detector->lesson, traits + i * n_traits, n_traits, frame->sounds.family);
    if (kept_traits != NULL)
      memcpy (kept_traits + t * n_traits, traits + i * n_traits, n_traits * sizeof (float));
    memcpy (frame->phase, phases + i * AUS_N_PHASES, sizeof frame->phase);
    memcpy (frame->sketch, sketches + i * AUS_SKETCH_SIZE, sizeof frame->sketch);
    softmax (frame->sounds.cause, AUS_N_HEARD_CAUSES);
    softmax (frame->phase, AUS_N_PHASES);
  }
  return is_steady (hops, n * AUS_HOPS_A_FRAME);
}

static const char *
find_refusal (const AusHearing *hearing)
{
  gsize n_silent = 0;

  for (gsize t = 0; t < hearing->n_frames; t++)
    n_silent += !hearing->frames[t].present;
  if (hearing->duration_s < LEAST_S)
    return N_ ("the recording is too short");
  if (n_silent > SILENT_SHARE * hearing->n_frames)
    return N_ ("the recording is silent");
  if (hearing->steady && hearing->duration_s >= LEAST_STEADY_S)
    return N_ ("this is a steady noise or tone, with no breathing to be heard");
  if (aus_hearing_get_mean (hearing, offsetof (AusHeardFrame, sounds.foreign)) > 0)
    return N_ ("this sounds like a voice, music or beeping, not like breathing");
  return NULL;
}

/* Its frames are still to be filled in. */
static AusHearing *
hearing_new (const AusSignal *signal, const AusDetector *detector)
{
  AusHearing *hearing = g_new0 (AusHearing, 1);

  g_assert (signal->rate_hz == AUS_ANALYSIS_RATE_HZ);
  hearing->signal = aus_signal_ref (signal);
  hearing->detector = aus_detector_ref (detector != NULL ? detector : aus_detector_get_bundled ());
  hearing->duration_s = aus_signal_get_duration (signal);
  hearing->n_frames = signal->n / AUS_FRAME_SAMPLES;
  hearing->frames = g_new (AusHeardFrame, hearing->n_frames);
  return hearing;
}

AusHearing *
aus_hearing_new_full (const AusSignal *signal, const AusDetector *detector, float *traits,
                      const AusProgress *progress, GError **error)
{
  g_autoptr (AusHearing) hearing = hearing_new (signal, detector);
  gsize n_frames = hearing->n_frames, n_blocks = (n_frames + BLOCK_FRAMES - 1) / BLOCK_FRAMES;

  hearing->steady = TRUE;
  for (gsize b = 0; b < n_blocks; b++) {
    if (!aus_progress_report (progress, (double) b / n_blocks, NULL, error))
      return NULL;
    hearing->steady &=
        hear_block (hearing, n_frames * b / n_blocks, n_frames * (b + 1) / n_blocks, traits);
  }
  hearing->artifacts = aus_artifacts_find (hearing);
  aus_phases_settle_rhythm (hearing);
  hearing->refusal = find_refusal (hearing);
  return g_steal_pointer (&hearing);
}

/* What follows the frames in a packed hearing. */
typedef struct {
  double period_s;
  gint32 steady, byte_order;
} Tail;

GBytes *
aus_hearing_pack (const AusHearing *hearing)
{
  GByteArray *bytes = g_byte_array_new ();
  Tail tail = { hearing->period_s, hearing->steady, G_BYTE_ORDER };

  g_byte_array_append (bytes, (const guint8 *) hearing->frames,
                       hearing->n_frames * sizeof (AusHeardFrame));
  return g_byte_array_free_to_bytes (
      g_byte_array_append (bytes, (const guint8 *) &tail, sizeof tail));
}

AusHearing *
aus_hearing_unpack (GBytes *bytes, const AusSignal *signal, const AusDetector *detector)
{
  g_autoptr (AusHearing) hearing = hearing_new (signal, detector);
  const guint8 *data = g_bytes_get_data (bytes, NULL);
  gsize size = hearing->n_frames * sizeof (AusHeardFrame);
  Tail tail = { 0 };

  if (size > 0 && g_bytes_get_size (bytes) == size + sizeof tail)
    memcpy (&tail, data + size, sizeof tail);
  if (tail.byte_order != G_BYTE_ORDER)
    return NULL;
  memcpy (hearing->frames, data, size);
  hearing->period_s = tail.period_s;
  hearing->steady = tail.steady;
  hearing->artifacts = aus_artifacts_find (hearing);
  hearing->refusal = find_refusal (hearing);
  return g_steal_pointer (&hearing);
}

void
aus_hearing_free (AusHearing *hearing)
{
  aus_signal_unref (hearing->signal);
  aus_detector_unref (hearing->detector);
  g_clear_pointer (&hearing->artifacts, aus_labels_unref);
  g_free (hearing->frames);
  g_free (hearing);
}

const char *
aus_hearing_get_refusal (const AusHearing *hearing)
{
  return hearing->refusal;
}

gsize
aus_hearing_frame_at (const AusHearing *hearing, double time_s)
{
  return (gsize) CLAMP (round (time_s / AUS_FRAME_S), 0, (double) hearing->n_frames);
}

double
aus_hearing_get_mean (const AusHearing *hearing, gsize offset)
{
  double sum = 0, n = 0;

  for (gsize t = 0; t < hearing->n_frames; t++) {
    sum += hearing->frames[t].present ? G_STRUCT_MEMBER (float, &hearing->frames[t], offset) : 0;
    n += hearing->frames[t].present;
  }
  return n > 0 ? sum / n : NAN;
}

AusHearing *
aus_hearing_new (const AusSignal *signal, const AusDetector *detector, const AusProgress *progress,
                 GError **error)
{
  return aus_hearing_new_full (signal, detector, NULL, progress, error);
}

const AusDetector *
aus_hearing_get_detector (const AusHearing *hearing)
{
  return hearing->detector;
}
