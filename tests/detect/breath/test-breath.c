#include "aus-artifacts.h"
#include "aus-phase-decode.h"
#include "aus-phases.h"
#include "aus-quality.h"
#include "aus-synth.h"
#include "aus-test.h"

static double
estimate_rate (const AusHearing *hearing, const char **reason)
{
  g_autoptr (AusLabels) phases = aus_phases_suggest (hearing, NULL);

  return aus_phases_estimate_rate (hearing, phases, reason);
}

static AusHearing *
hear (AusSynth synth, AusLabels **truth)
{
  g_autoptr (AusSignal) signal = aus_synth_render (&synth, truth);

  return aus_hearing_new (signal, NULL, NULL, NULL);
}

static double
jaccard (const AusLabel *a, const AusLabel *b)
{
  return aus_label_overlap (a, b) / (MAX (a->end_s, b->end_s) - MIN (a->start_s, b->start_s));
}

/* Of the suggestions of @kind against the true labels of @true_kind, from @from_s on. */
static double
measure_f1 (const AusLabels *found, AusLabelKind kind, const AusLabels *truth,
            AusLabelKind true_kind, double from_s)
{
  guint n_matched = 0, n = 0;

  for (guint i = 0; i < found->n; i++)
    n += found->items[i].kind == kind && found->items[i].end_s > from_s;
  for (guint j = 0; j < truth->n; j++) {
    if (truth->items[j].kind != true_kind || truth->items[j].end_s <= from_s)
      continue;
    n++;
    for (guint i = 0; i < found->n; i++)
      n_matched +=
          found->items[i].kind == kind && jaccard (&found->items[i], &truth->items[j]) > 0.5;
  }
  return 2.0 * n_matched / n;
}

#define IN AUS_LABEL_INSPIRATION
#define OUT AUS_LABEL_EXPIRATION

static void
assert_apart (const AusLabels *found, const AusLabels *given, double duration_s)
{
  for (guint i = 0; i < found->n; i++) {
    const AusLabel *label = &found->items[i];

    g_assert_cmpint (label->state, ==, AUS_LABEL_SUGGESTED);
    g_assert_cmpfloat (label->start_s, >=, i > 0 ? label[-1].end_s : 0);
    g_assert_cmpfloat (label->end_s, >, label->start_s);
    g_assert_cmpfloat (label->end_s, <=, duration_s);
    g_assert_true (label->confidence >= 0 && label->confidence <= 1.0001);
    for (guint j = 0; given != NULL && j < given->n; j++)
      g_assert_cmpfloat (aus_label_overlap (label, &given->items[j]), ==, 0);
  }
}

static void
test_phases_and_rate (void)
{
  static const double rates[] = { 10, 16, 26, 40 };

  for (guint i = 0; i < G_N_ELEMENTS (rates); i++) {
    AusSynth synth = aus_synth_healthy (i);
    const char *reason = NULL;

    synth.breaths_per_min = rates[i];
    synth.duration_s = 20;
    g_autoptr (AusLabels) truth = NULL;
    g_autoptr (AusHearing) hearing = hear (synth, &truth);
    g_autoptr (AusLabels) found = aus_phases_suggest (hearing, NULL);

    assert_apart (found, NULL, synth.duration_s);
    g_assert_cmpfloat (measure_f1 (found, IN, truth, IN, 0), >, 0.85);
    g_assert_cmpfloat (measure_f1 (found, OUT, truth, OUT, 0), >, 0.7);
    g_assert_cmpfloat_with_epsilon (estimate_rate (hearing, &reason), rates[i], 2);
  }
}

static void
test_gain_does_not_matter (void)
{
  AusSynth synth = aus_synth_healthy (4);
  g_autoptr (AusHearing) loud = hear (synth, NULL);

  synth.level_dbfs -= 30;
  g_autoptr (AusHearing) quiet = hear (synth, NULL);
  g_autoptr (AusLabels) a = aus_phases_suggest (loud, NULL);
  g_autoptr (AusLabels) b = aus_phases_suggest (quiet, NULL);

  g_assert_cmpfloat (measure_f1 (a, IN, b, IN, 0), ==, 1);
  g_assert_cmpfloat (measure_f1 (a, OUT, b, OUT, 0), ==, 1);
}

static void
test_blocks_join (void)
{
  AusSynth synth = aus_synth_healthy (5);
  const char *reason = NULL;

  synth.duration_s = 90;
  g_autoptr (AusLabels) truth = NULL;
  g_autoptr (AusHearing) hearing = hear (synth, &truth);
  g_autoptr (AusLabels) given = aus_labels_new ();

  aus_labels_add_many (given, truth->items, 2);
  aus_labels_add_many (given, truth->items + 30, 8);
  g_autoptr (AusLabels) unaided = aus_phases_suggest (hearing, NULL);
  g_autoptr (AusLabels) aided = aus_phases_suggest (hearing, given);

  g_assert_cmpfloat (measure_f1 (unaided, IN, truth, IN, 0), >, 0.95);
  g_assert_cmpfloat (measure_f1 (aided, OUT, truth, OUT, truth->items[37].end_s), >, 0.85);
  assert_apart (aided, given, synth.duration_s);
  g_assert_cmpfloat_with_epsilon (estimate_rate (hearing, &reason), 16, 1);
}

static void
test_example_shows_inaudible_expirations (void)
{
  AusSynth synth = aus_synth_healthy (6);

  synth.expiration_db = -60;
  g_autoptr (AusLabels) truth = NULL;
  g_autoptr (AusHearing) hearing = hear (synth, &truth);
  g_autoptr (AusLabels) given = aus_labels_new ();

  aus_labels_add (given, &truth->items[0]);
  g_autoptr (AusLabels) without = aus_phases_suggest (hearing, given);
  aus_labels_add (given, &truth->items[1]);
  g_autoptr (AusLabels) with = aus_phases_suggest (hearing, given);

  g_assert_cmpuint (aus_labels_count (without, OUT, AUS_LABEL_SUGGESTED), ==, 0);
  g_assert_cmpfloat (measure_f1 (with, OUT, truth, OUT, truth->items[1].end_s), >, 0.75);
  assert_apart (with, given, synth.duration_s);
}

static void
test_half_a_breath_keeps_its_expiration (void)
{
  for (guint seed = 1; seed <= 4; seed++) {
    AusSynth synth = aus_synth_healthy (seed);

    synth.expiration_db = -14;
    g_autoptr (AusLabels) truth = NULL;
    g_autoptr (AusHearing) hearing = hear (synth, &truth);
    g_autoptr (AusLabels) unaided = aus_phases_suggest (hearing, NULL);
    g_autoptr (AusLabels) given = aus_labels_new ();

    aus_labels_add (given, &truth->items[0]);
    g_autoptr (AusLabels) midway = aus_phases_suggest_midway (hearing, given);

    g_assert_cmpint (unaided->items[1].kind, ==, OUT);
    g_assert_cmpint (midway->items[0].kind, ==, OUT);
    g_assert_cmpfloat (jaccard (&midway->items[0], &unaided->items[1]), >, 0.7);
  }
}

static void
test_example_sets_the_direction (void)
{
  g_autoptr (AusLabels) truth = NULL;
  g_autoptr (AusHearing) hearing = hear (aus_synth_healthy (7), &truth);
  g_autoptr (AusLabels) given = aus_labels_new ();

  for (guint i = 1; i <= 2; i++)
    aus_labels_add (given, &(AusLabel){ truth->items[i].start_s, truth->items[i].end_s,
                                        truth->items[i].kind == IN ? OUT : IN });
  g_autoptr (AusLabels) found = aus_phases_suggest (hearing, given);

  g_assert_cmpfloat (measure_f1 (found, OUT, truth, IN, truth->items[2].end_s), >, 0.75);
  g_assert_cmpfloat (measure_f1 (found, IN, truth, OUT, truth->items[2].end_s), >, 0.75);
}

static void
test_odd_examples (void)
{
  g_autoptr (AusHearing) hearing = hear (aus_synth_healthy (8), NULL);
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (guint trial = 0; trial < 40; trial++) {
    g_autoptr (AusLabels) given = aus_labels_new ();

    for (guint i = 0; i <= trial % 6; i++) {
      double start_s = g_rand_double_range (random, 0, 17);

      aus_labels_add (given,
                      &(AusLabel){ start_s, start_s + exp (g_rand_double_range (random, -6, 3)),
                                   g_rand_boolean (random) ? IN : OUT });
    }
    g_autoptr (AusLabels) found = aus_phases_suggest (hearing, given);
    assert_apart (found, given, 15);
  }
}

static void
test_decoder (void)
{
  const AusPhaseLength lengths[AUS_N_PHASES] = { { 0 }, { 1, 0.3 }, { 1.2, 0.3 } };
  AusPhaseOdds odds[200];

  /* A breath with a gap in its inspiration, and later a click. */
  for (guint t = 0; t < G_N_ELEMENTS (odds); t++) {
    gboolean in = (t >= 30 && t < 55 && t != 40 && t != 41) || t == 150 || t == 151;

    odds[t] = (AusPhaseOdds){ { 0, in ? 3 : -3, t >= 55 && t < 85 ? 1 : -3 } };
  }
  g_autoptr (GArray) spans = aus_phases_decode (odds, G_N_ELEMENTS (odds), lengths, 6);
  const AusPhaseSpan *found = (const AusPhaseSpan *) spans->data;

  g_assert_cmpuint (spans->len, ==, 2);
  g_assert_true (found[0].phase == AUS_PHASE_IN && found[0].from == 30 && found[0].to == 55);
  g_assert_true (found[1].phase == AUS_PHASE_OUT && found[1].from == 55 && found[1].to == 85);
}

static void
test_envelope (void)
{
  AusSynth synth = aus_synth_healthy (9);

  synth.expiration_db = -25;
  g_autoptr (AusLabels) truth = NULL;
  g_autoptr (AusSignal) signal = aus_synth_render (&synth, &truth);
  g_autoptr (AusLabels) found = aus_phases_segment_envelope (signal);

  g_assert_cmpfloat (measure_f1 (found, AUS_LABEL_BREATH, truth, IN, 0), >, 0.85);
}

static gboolean
finds_only (const AusHearing *hearing, const AusLabel *expected)
{
  const AusLabels *found = aus_artifacts_get (hearing);

  if (found->n != 1 || jaccard (&found->items[0], expected) <= 0.5)
    return FALSE;
  /* The synthetic cry is steadier than any child's, and passes for a beep. */
  return g_str_equal (found->items[0].note, expected->note) ||
         (g_str_equal (expected->note, AUS_ARTIFACT_CRY) &&
          g_str_equal (found->items[0].note, AUS_ARTIFACT_BEEP));
}

/* The network misses some, as its card says: three of four must be found. */
static void
test_heard_artifacts (void)
{
  for (guint cause = 0; cause < 4; cause++) {
    guint n_found = 0;

    for (guint trial = 0; trial < 4; trial++) {
      AusSynth synth = aus_synth_healthy (10 + cause + 100 * trial);
      double *starts_s[] = { &synth.cough_s, &synth.speech_s, &synth.cry_s, &synth.movement_s };

      *starts_s[cause] = 6;
      g_autoptr (AusLabels) truth = NULL;
      g_autoptr (AusHearing) hearing = hear (synth, &truth);

      for (guint j = 0; j < truth->n; j++)
        n_found +=
            truth->items[j].kind == AUS_LABEL_ARTIFACT && finds_only (hearing, &truth->items[j]);
    }
    g_assert_cmpuint (n_found, >=, 3);
  }
}

static void
test_lung_sounds_are_no_artifacts (void)
{
  for (guint i = 0; i < 4; i++) {
    AusSynth synth = aus_synth_healthy (20 + i);

    synth.wheeze_hz = i == 0 ? 380 : i == 1 ? 140 : 0;
    synth.wheeze_share = 0.8;
    synth.fine_crackles = i == 2 ? 15 : 0;
    synth.coarse_crackles = i == 3 ? 8 : 0;
    g_autoptr (AusHearing) hearing = hear (synth, NULL);

    g_assert_cmpuint (aus_artifacts_get (hearing)->n, ==, 0);
    g_assert_cmpint (aus_quality_judge (hearing, NULL).quality, ==, AUS_QUALITY_GOOD);
  }
}

static void
test_silence (void)
{
  AusSynth synth = aus_synth_healthy (30);
  g_autoptr (AusSignal) signal = aus_synth_render (&synth, NULL);
  AusLabel gap = { 5, 9, .note = AUS_ARTIFACT_SILENCE };

  memset (signal->samples + aus_signal_index_at (signal, gap.start_s), 0,
          aus_signal_index_at (signal, gap.end_s - gap.start_s) * sizeof (float));
  g_autoptr (AusHearing) hearing = aus_hearing_new (signal, NULL, NULL, NULL);
  g_autoptr (AusLabels) phases = aus_phases_suggest (hearing, NULL);
  AusVerdict verdict = aus_quality_judge (hearing, NULL);

  g_assert_true (finds_only (hearing, &gap));
  for (guint i = 0; i < phases->n; i++)
    g_assert_cmpfloat (aus_label_overlap (&phases->items[i], &gap), <, 0.5);
  g_assert_cmpint (verdict.quality, ==, AUS_QUALITY_FAIR);
  g_assert_nonnull (strstr (verdict.reason, "silent"));
}

/* At full scale, and at a ceiling under it. */
static void
test_clipping (void)
{
  AusSynth synth = aus_synth_healthy (31);

  synth.level_dbfs = -2;
  g_autoptr (AusSignal) signal = aus_synth_render (&synth, NULL);
  for (guint pass = 0; pass < 2; pass++) {
    g_autoptr (AusHearing) hearing = aus_hearing_new (signal, NULL, NULL, NULL);
    AusVerdict verdict = aus_quality_judge (hearing, NULL);

    g_assert_cmpint (verdict.quality, !=, AUS_QUALITY_GOOD);
    g_assert_nonnull (strstr (verdict.reason, "clipped"));
    for (gsize i = 0; i < signal->n; i++)
      signal->samples[i] *= 0.3f;
  }
}

static void
test_quality_follows_labels (void)
{
  AusSynth synth = aus_synth_healthy (32);

  synth.duration_s = 12;
  synth.cough_s = 1;
  synth.movement_s = 4;
  synth.speech_s = 7;
  g_autoptr (AusHearing) hearing = hear (synth, NULL);
  g_autoptr (AusLabels) labels = aus_labels_new ();

  g_assert_cmpint (aus_quality_judge (hearing, labels).quality, ==, AUS_QUALITY_FAIR);
  aus_labels_add (labels, &(AusLabel){ 0, 12, AUS_LABEL_ARTIFACT, AUS_LABEL_REJECTED });
  g_assert_cmpfloat (aus_quality_judge (hearing, labels).score, >,
                     aus_quality_judge (hearing, NULL).score);
  aus_labels_add (labels, &(AusLabel){ 1, 9, AUS_LABEL_ARTIFACT, .note = AUS_ARTIFACT_SPEECH });
  g_assert_cmpint (aus_quality_judge (hearing, labels).quality, ==, AUS_QUALITY_POOR);
  g_assert_nonnull (strstr (aus_quality_judge (hearing, labels).reason, "Speech"));
}

static void
assert_no_breathing (const AusSignal *signal)
{
  g_autoptr (AusHearing) hearing = aus_hearing_new (signal, NULL, NULL, NULL);
  g_autoptr (AusLabels) phases = aus_phases_suggest (hearing, NULL);
  AusVerdict verdict = aus_quality_judge (hearing, NULL);
  const char *reason = NULL;

  g_assert_cmpuint (phases->n, ==, 0);
  g_assert_cmpint (verdict.quality, ==, AUS_QUALITY_POOR);
  g_assert_nonnull (verdict.reason);
  g_assert_true (isnan (estimate_rate (hearing, &reason)));
  g_assert_nonnull (reason);
}

static void
test_no_breathing (void)
{
  static const gsize lengths[] = { 0, 1, 159, 160, 400, 40000 };
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (guint i = 0; i < G_N_ELEMENTS (lengths); i++) {
    g_autoptr (AusSignal) signal = aus_signal_new (lengths[i], AUS_ANALYSIS_RATE_HZ);
    g_autoptr (AusLabels) baseline = aus_phases_segment_envelope (signal);

    g_assert_cmpuint (baseline->n, ==, 0);
    assert_no_breathing (signal);
    for (gsize j = 0; j < signal->n; j++)
      signal->samples[j] = g_rand_double_range (random, -0.1, 0.1);
    assert_no_breathing (signal);
    for (gsize j = 0; j < signal->n; j++)
      signal->samples[j] = 0.3 * sin (2 * G_PI * 310 * j / AUS_ANALYSIS_RATE_HZ);
    assert_no_breathing (signal);
  }
}

static void
test_cancel (void)
{
  g_autoptr (AusSignal) signal = aus_signal_new (40000, AUS_ANALYSIS_RATE_HZ);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GError) error = NULL;

  g_cancellable_cancel (cancellable);
  g_assert_null (aus_hearing_new (signal, NULL, &(AusProgress){ cancellable }, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

int
main (int argc, char **argv)
{
  aus_test_init (&argc, &argv);
  g_test_add_func ("/phases/and-rate", test_phases_and_rate);
  g_test_add_func ("/phases/gain", test_gain_does_not_matter);
  g_test_add_func ("/phases/blocks", test_blocks_join);
  g_test_add_func ("/phases/example/half-a-breath", test_half_a_breath_keeps_its_expiration);
  g_test_add_func ("/phases/example/inaudible", test_example_shows_inaudible_expirations);
  g_test_add_func ("/phases/example/direction", test_example_sets_the_direction);
  g_test_add_func ("/phases/example/odd", test_odd_examples);
  g_test_add_func ("/phases/decoder", test_decoder);
  g_test_add_func ("/phases/envelope", test_envelope);
  g_test_add_func ("/artifacts/heard", test_heard_artifacts);
  g_test_add_func ("/artifacts/lung-sounds", test_lung_sounds_are_no_artifacts);
  g_test_add_func ("/artifacts/silence", test_silence);
  g_test_add_func ("/artifacts/clipping", test_clipping);
  g_test_add_func ("/quality/labels", test_quality_follows_labels);
  g_test_add_func ("/quality/no-breathing", test_no_breathing);
  g_test_add_func ("/breathing/cancel", test_cancel);
  return g_test_run ();
}
