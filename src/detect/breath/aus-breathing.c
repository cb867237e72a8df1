#include "aus-breath-resources.h"
#include "aus-breathing-private.h"
#include "aus-vector.h"

/* The networks learned from recordings of 9–30 s, and their features are relative to the stretch
 * described. So a long signal is heard in blocks, each with a margin for context. */
#define BLOCK_FRAMES 625
#define MARGIN_FRAMES 75

#define SKETCH_DEVIATIONS 1.5

static AusNet *
load_net (const char *name)
{
  g_autofree char *path = g_strconcat ("/auscult/breath/", name, ".anet", NULL);

  return aus_net_new_from_resource (aus_breath_get_resource (), path);
}

static AusPhaseTuning
load_tuning (void)
{
  g_autoptr (GKeyFile) file = g_key_file_new ();
  g_autoptr (GBytes) bytes =
      g_resource_lookup_data (aus_breath_get_resource (), "/auscult/breath/phases.ini", 0, NULL);

  g_key_file_load_from_bytes (file, bytes, G_KEY_FILE_NONE, NULL);
  return (AusPhaseTuning){
    .phase_cost = g_key_file_get_double (file, "tuning", "phase_cost", NULL),
    .length_spread = g_key_file_get_double (file, "tuning", "length_spread", NULL),
    .example_weight = g_key_file_get_double (file, "tuning", "example_weight", NULL),
    .marked_out_odds = g_key_file_get_double (file, "tuning", "marked_out_odds", NULL),
  };
}

static const AusBreathNets *
get_bundled_nets (void)
{
  static AusBreathNets nets;
  static gsize loaded;

  if (g_once_init_enter (&loaded)) {
    nets = (AusBreathNets){ load_net ("phases"), load_net ("artifacts"), load_net ("quality"),
                            load_tuning () };
    g_once_init_leave (&loaded, 1);
  }
  return &nets;
}

static float *
run_net (const AusNet *net, const AusBreathFrame *frames, gsize n_frames, guint n_outputs)
{
  float *logits = g_new (float, n_frames *n_outputs);

  g_assert (aus_net_get_n_inputs (net) == AUS_FRAME_FEATURES);
  g_assert (aus_net_get_n_outputs (net) == n_outputs);
  aus_net_run (net, (const float *) frames, n_frames, logits);
  return logits;
}

static void
softmax (const float *logits, guint n, float *chances)
{
  float highest = logits[0], sum = 0;

  for (guint i = 1; i < n; i++)
    highest = MAX (highest, logits[i]);
  for (guint i = 0; i < n; i++) {
    chances[i] = expf (logits[i] - highest);
    sum += chances[i];
  }
  for (guint i = 0; i < n; i++)
    chances[i] /= sum;
}

/* Levels in pairs of bands, smoothed and centred, with what is loud squashed so that one knock
 * does not outweigh a breath. A frame's mean energy is 1. */
static float *
make_sketches (const AusBreathFrame *frames, gsize n_frames)
{
  G_STATIC_ASSERT (AUS_FRAME_BANDS == 2 * AUS_SKETCH_SIZE);
  gsize n = n_frames * AUS_SKETCH_SIZE;
  float *values = g_new0 (float, n), means[AUS_SKETCH_SIZE] = { 0 };

  for (gsize i = 0; i < n; i++) {
    gsize t = i / AUS_SKETCH_SIZE, pair = i % AUS_SKETCH_SIZE;

    for (gsize u = MAX (t, 1) - 1; u < MIN (t + 2, n_frames); u++)
      values[i] += frames[u].level[2 * pair] + frames[u].level[2 * pair + 1];
    means[pair] += values[i] / n_frames;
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

static void
hear_block (AusBreathing *breathing, const AusSignal *signal, const AusBreathNets *nets, gsize from,
            gsize to)
{
  gsize first = from - MIN (from, MARGIN_FRAMES);
  gsize n = MIN (to + MARGIN_FRAMES, breathing->n_frames) - first;
  g_autofree AusBreathFrame *described = g_new (AusBreathFrame, n);

  aus_breath_frames_describe (signal->samples + first * AUS_FRAME_SAMPLES, n, described);
  g_autofree float *phases = run_net (nets->phases, described, n, AUS_N_PHASES);
  g_autofree float *causes = run_net (nets->artifacts, described, n, AUS_N_HEARD_CAUSES);
  g_autofree float *usable = run_net (nets->quality, described, n, 1);
  g_autofree float *sketches = make_sketches (described, n);

  for (gsize t = from; t < to; t++) {
    AusHeardFrame *frame = &breathing->frames[t];
    gsize i = t - first;

    frame->present = described[i].present > 0;
    if (!frame->present) {
      frame->phase[AUS_PHASE_PAUSE] = frame->cause[AUS_CAUSE_NONE] = 1;
      continue;
    }
    softmax (phases + i * AUS_N_PHASES, AUS_N_PHASES, frame->phase);
    softmax (causes + i * AUS_N_HEARD_CAUSES, AUS_N_HEARD_CAUSES, frame->cause);
    frame->usable = usable[i];
    memcpy (frame->sketch, sketches + i * AUS_SKETCH_SIZE, sizeof frame->sketch);
  }
}

AusBreathing *
aus_breathing_new_with (const AusSignal *signal, const AusBreathNets *nets,
                        const AusProgress *progress, GError **error)
{
  g_return_val_if_fail (signal->rate_hz == AUS_ANALYSIS_RATE_HZ, NULL);

  g_autoptr (AusBreathing) breathing = g_atomic_rc_box_new0 (AusBreathing);
  gsize n_frames = signal->n / AUS_FRAME_SAMPLES;
  gsize n_blocks = (n_frames + BLOCK_FRAMES - 1) / BLOCK_FRAMES;

  breathing->duration_s = aus_signal_get_duration (signal);
  breathing->n_frames = n_frames;
  breathing->tuning = nets->tuning;
  breathing->frames = g_new0 (AusHeardFrame, n_frames);
  for (gsize b = 0; b < n_blocks; b++) {
    if (!aus_progress_report (progress, (double) b / n_blocks, NULL, error))
      return NULL;
    hear_block (breathing, signal, nets, n_frames * b / n_blocks, n_frames * (b + 1) / n_blocks);
  }
  breathing->artifacts = aus_artifacts_find (breathing, signal);
  return g_steal_pointer (&breathing);
}

AusBreathing *
aus_breathing_new (const AusSignal *signal, const AusProgress *progress, GError **error)
{
  return aus_breathing_new_with (signal, get_bundled_nets (), progress, error);
}

static void
clear_breathing (gpointer data)
{
  AusBreathing *breathing = data;

  g_free (breathing->frames);
  g_clear_pointer (&breathing->artifacts, aus_labels_unref);
}

void
aus_breathing_unref (AusBreathing *breathing)
{
  g_atomic_rc_box_release_full (breathing, clear_breathing);
}

gsize
aus_breathing_frame_at (const AusBreathing *breathing, double time_s)
{
  return (gsize) CLAMP (round (time_s / AUS_FRAME_S), 0, (double) breathing->n_frames);
}
