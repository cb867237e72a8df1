#include "aus-sound-choice.h"
#include "aus-sound-evidence.h"
#include "aus-sounds.h"
#include "aus-synth.h"
#include "aus-test.h"

static gboolean
overlaps_kind (const AusLabel *label, const AusLabels *others, guint kinds)
{
  for (guint i = 0; i < others->n; i++)
    if ((kinds & AUS_KIND_BIT (others->items[i].kind)) &&
        aus_label_overlap (label, &others->items[i]) > 0)
      return TRUE;
  return FALSE;
}

static AusLabels *
detect (const AusSignal *signal)
{
  g_autoptr (AusHearing) hearing = aus_hearing_new (signal, NULL, NULL, NULL);
  g_autoptr (AusLabels) all = aus_sounds_detect (hearing);
  AusLabels *likely = aus_labels_new ();

  for (guint i = 0; i < all->n; i++)
    if (all->items[i].confidence >= AUS_SOUND_LIKELY_FROM)
      aus_labels_add (likely, &all->items[i]);
  return likely;
}

/* Most sounds of @kind are found and named so, and little else is suggested. */
static void
assert_finds (const AusSynth *synth, AusLabelKind kind)
{
  g_autoptr (AusLabels) truth = NULL;
  g_autoptr (AusSignal) signal = aus_synth_render (synth, &truth);
  g_autoptr (AusHearing) hearing = aus_hearing_new (signal, NULL, NULL, NULL);
  g_autoptr (AusLabels) found = detect (signal);
  AusLabelKind untyped = AUS_KIND_BIT (kind) & AUS_CRACKLE_KINDS ? AUS_LABEL_CRACKLE : kind;
  guint n = aus_labels_count (truth, kind, AUS_LABEL_ACCEPTED), n_found = 0, n_named = 0;
  for (guint i = 0; i < truth->n; i++) {
    const AusLabel *label = &truth->items[i];
    if (label->kind == kind) {
      n_found += overlaps_kind (label, found, AUS_KIND_BIT (kind) | AUS_KIND_BIT (untyped));
      n_named += aus_sounds_classify_span (hearing, label->start_s, label->end_s).kind == kind;
    }
  }
  g_assert_cmpuint (n, >=, 3);
  g_assert_cmpuint (4 * n_found, >=, 3 * n);
  g_assert_cmpuint (4 * n_named, >=, 3 * n);

  guint n_false = 0;
  for (guint i = 0; i < found->n; i++) {
    const AusLabel *label = &found->items[i];
    n_false +=
        !overlaps_kind (label, truth, AUS_KIND_BIT (label->kind == untyped ? kind : label->kind));
    g_assert_cmpint (label->state, ==, AUS_LABEL_SUGGESTED);
    g_assert_true (label->confidence > 0 && label->confidence <= 1);
    if (label->kind == kind && synth->wheeze_hz > 0)
      g_assert_cmpfloat_with_epsilon ((label->low_hz + label->high_hz) / 2, synth->wheeze_hz,
                                      0.15 * synth->wheeze_hz);
  }
  g_assert_cmpuint (5 * n_false, <=, found->n);
}

static AusSynth
wheezy (guint32 seed, double hz)
{
  AusSynth synth = aus_synth_healthy (seed);
  synth.wheeze_hz = hz;
  synth.wheeze_share = 0.6;
  return synth;
}

static void
test_tones (void)
{
  AusSynth wheeze = wheezy (1, 380), rhonchus = wheezy (2, 130);
  assert_finds (&wheeze, AUS_LABEL_WHEEZE);
  assert_finds (&rhonchus, AUS_LABEL_RHONCHI);
}

static void
test_crackles (void)
{
  AusSynth fine = aus_synth_healthy (3), coarse = aus_synth_healthy (4);
  fine.fine_crackles = 10;
  coarse.coarse_crackles = 8;
  assert_finds (&fine, AUS_LABEL_FINE_CRACKLE);
  assert_finds (&coarse, AUS_LABEL_COARSE_CRACKLE);
}

static void
test_healthy (void)
{
  for (guint32 seed = 1; seed <= 3; seed++) {
    AusSynth synth = aus_synth_healthy (seed);
    g_autoptr (AusSignal) signal = aus_synth_render (&synth, NULL);
    g_autoptr (AusHearing) hearing = aus_hearing_new (signal, NULL, NULL, NULL);
    g_autoptr (AusLabels) found = detect (signal);
    g_assert_null (aus_hearing_get_refusal (hearing));
    g_assert_cmpuint (found->n, ==, 0);
    g_assert_cmpint (aus_sounds_classify_span (hearing, 1, 2).kind, ==, AUS_LABEL_BREATH);
  }
}

static void
test_many_blocks (void)
{
  AusSynth synth = wheezy (5, 450);
  synth.duration_s = 50;
  assert_finds (&synth, AUS_LABEL_WHEEZE);
}

static void
test_gain_and_offset (void)
{
  AusSynth synth = wheezy (6, 300);
  g_autoptr (AusSignal) signal = aus_synth_render (&synth, NULL);
  g_autoptr (AusLabels) before = detect (signal);
  for (gsize i = 0; i < signal->n; i++)
    signal->samples[i] = 0.01F - signal->samples[i] / 30;
  g_autoptr (AusLabels) after = detect (signal);
  g_assert_cmpuint (before->n, >, 0);
  g_assert_cmpuint (after->n, ==, before->n);
  for (guint i = 0; i < after->n; i++)
    g_assert_cmpfloat_with_epsilon (after->items[i].confidence, before->items[i].confidence, 0.01);
}

static void
assert_refused (double noise, double tone, double gate_hz, const char *word)
{
  g_autoptr (AusSignal) signal = aus_signal_new (40000, AUS_ANALYSIS_RATE_HZ);
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  for (gsize i = 0; i < signal->n; i++) {
    double turn = 2 * G_PI * (double) i / AUS_ANALYSIS_RATE_HZ;
    signal->samples[i] = (float) (noise * g_rand_double_range (random, -1, 1) +
                                  tone * sin (440 * turn) * MAX (cos (gate_hz * turn), 0));
  }
  g_autoptr (AusHearing) hearing = aus_hearing_new (signal, NULL, NULL, NULL);
  g_autoptr (AusLabels) found = aus_sounds_detect (hearing);
  g_assert_nonnull (aus_hearing_get_refusal (hearing));
  g_assert_nonnull (strstr (aus_hearing_get_refusal (hearing), word));
  g_assert_cmpuint (found->n, ==, 0);
}

static void
test_refusals (void)
{
  assert_refused (0, 0, 0, "silent");
  assert_refused (0.1, 0, 0, "noise");
  assert_refused (0, 0.5, 0, "tone");
  assert_refused (1e-4, 0.5, 0.5, "beeping");
  assert_refused (0.2, 0.3, 0, "steady");
}

static void
test_short (void)
{
  AusSynth synth = wheezy (7, 300);
  g_autoptr (AusSignal) whole = aus_synth_render (&synth, NULL);
  static const gsize lengths[] = { 0, 1, 127, 128, 255, 1999, 2000, 4100 };
  for (gsize i = 0; i < G_N_ELEMENTS (lengths); i++) {
    g_autoptr (AusSignal) signal = aus_signal_new_take (
        g_memdup2 (whole->samples, lengths[i] * sizeof (float)), lengths[i], whole->rate_hz);
    g_autoptr (AusHearing) hearing = aus_hearing_new (signal, NULL, NULL, NULL);
    g_assert_cmpint (g_strcmp0 (aus_hearing_get_refusal (hearing), "the recording is too short") ==
                         0,
                     ==, lengths[i] < 2000);
    g_assert_cmpint (!isnan (aus_sounds_classify_span (hearing, -1, 99).adventitious), ==,
                     lengths[i] >= AUS_FRAME_SAMPLES);
  }
}

int
main (int argc, char **argv)
{
  aus_test_init (&argc, &argv);
  g_test_add_func ("/sounds/tones", test_tones);
  g_test_add_func ("/sounds/crackles", test_crackles);
  g_test_add_func ("/sounds/healthy", test_healthy);
  g_test_add_func ("/sounds/many-blocks", test_many_blocks);
  g_test_add_func ("/sounds/gain-and-offset", test_gain_and_offset);
  g_test_add_func ("/sounds/refusals", test_refusals);
  g_test_add_func ("/sounds/short", test_short);
  return g_test_run ();
}
