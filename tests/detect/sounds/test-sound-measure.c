#include "aus-sounds.h"
#include "aus-synth.h"
#include "aus-test.h"
#include "aus-tone.h"

static AusResults *
measure (const AusSignal *signal, const AusLabels *labels, AusQuality quality)
{
  g_autoptr (AusHearing) hearing = aus_hearing_new (signal, NULL, NULL, NULL);
  g_autoptr (AusLabels) found = aus_sounds_detect (hearing);
  AusResults *results = aus_results_new ();
  results->quality = quality;
  aus_labels_add_many (results->suggestions, found->items, found->n);
  aus_sounds_measure (hearing, labels, results);
  return results;
}

static AusResults *
measure_truth (const AusSynth *synth)
{
  g_autoptr (AusLabels) truth = NULL;
  g_autoptr (AusSignal) signal = aus_synth_render (synth, &truth);
  return measure (signal, truth, AUS_QUALITY_GOOD);
}

static AusSignal *
render_wheeze (void)
{
  AusSynth synth = aus_synth_healthy (1);
  synth.wheeze_hz = 320;
  synth.wheeze_share = 0.6;
  return aus_synth_render (&synth, NULL);
}

static void
test_shares_follow_labels (void)
{
  const AusLabel items[] = {
    { 0, 1, AUS_LABEL_INSPIRATION }, { 1, 4, AUS_LABEL_EXPIRATION },
    { 0.75, 1.5, AUS_LABEL_WHEEZE }, { 1.25, 1.75, AUS_LABEL_WHEEZE },
    { 3, 3.5, AUS_LABEL_RHONCHI },   { 5, 6, AUS_LABEL_INSPIRATION },
    { 5, 6, AUS_LABEL_WHEEZE },      { 5, 6, AUS_LABEL_ARTIFACT },
    { 98, 99, AUS_LABEL_CRACKLE },   { 2, 3, AUS_LABEL_WHEEZE, AUS_LABEL_REJECTED },
  };
  g_autoptr (AusLabels) labels = aus_labels_new ();
  aus_labels_add_many (labels, items, G_N_ELEMENTS (items));
  g_autoptr (AusSignal) signal = render_wheeze ();
  g_autoptr (AusResults) results = measure (signal, labels, AUS_QUALITY_GOOD);
  g_assert_cmpfloat (aus_results_get (results, "wheeze_share"), ==, 0.25);
  g_assert_cmpfloat (aus_results_get (results, "wheeze_expiratory_share"), ==, 0.75);
  g_assert_cmpfloat (aus_results_get (results, "rhonchi_share"), ==, 0.125);
  g_assert_cmpfloat (aus_results_get (results, "crackles_per_breath"), ==, 0);
  g_assert_false (aus_results_lookup (results, "wheeze_share")->provisional);
}

static void
test_suggested_wheeze (void)
{
  g_autoptr (AusSignal) signal = render_wheeze ();
  g_autoptr (AusResults) results = measure (signal, NULL, AUS_QUALITY_GOOD);
  g_assert_cmpfloat_with_epsilon (aus_results_get (results, "wheeze_pitch"), 320, 25);
  g_assert_true (aus_results_lookup (results, "wheeze_pitch")->provisional);
  g_assert_nonnull (aus_results_lookup (results, "wheeze_expiratory_share")->missing);
  g_assert_cmpfloat (aus_results_get (results, "wheeze_evidence"), >,
                     aus_results_get (results, "crackle_evidence"));

  g_autoptr (AusResults) poor = measure (signal, NULL, AUS_QUALITY_POOR);
  for (guint i = 0; i < poor->values->len; i++)
    g_assert_nonnull (strstr (g_array_index (poor->values, AusValue, i).missing, "quality"));
  g_assert_cmpuint (poor->values->len, ==, results->values->len);
}

static void
test_fine_crackles (void)
{
  AusSynth synth = aus_synth_healthy (2);
  synth.fine_crackles = 10;
  g_autoptr (AusResults) results = measure_truth (&synth);
  g_assert_cmpfloat_with_epsilon (aus_results_get (results, "crackles_per_breath"), 10, 2);
  g_assert_cmpfloat_with_epsilon (aus_results_get (results, "crackle_inspiratory_share"), 1, 0.01);
  g_assert_cmpfloat_with_epsilon (aus_results_get (results, "crackle_timing"), 0.74, 0.08);
  g_assert_cmpfloat_with_epsilon (aus_results_get (results, "crackle_2cd"), 4.5, 1.2);
}

static void
test_coarse_crackles (void)
{
  AusSynth synth = aus_synth_healthy (3);
  synth.coarse_crackles = 6;
  g_autoptr (AusResults) results = measure_truth (&synth);
  g_assert_cmpfloat_with_epsilon (aus_results_get (results, "crackles_per_breath"), 9, 2);
  g_assert_cmpfloat_with_epsilon (aus_results_get (results, "crackle_inspiratory_share"), 0.67,
                                  0.1);
  g_assert_cmpfloat_with_epsilon (aus_results_get (results, "crackle_timing"), 0.31, 0.08);
  g_assert_cmpfloat_with_epsilon (aus_results_get (results, "crackle_2cd"), 11.4, 2);
}

static void
test_pitch_beside_hum (void)
{
  AusSynth synth = aus_synth_healthy (4);
  g_autoptr (AusSignal) signal = aus_synth_render (&synth, NULL);
  for (gsize i = 0; i < signal->n; i++) {
    double t = (double) i / AUS_ANALYSIS_RATE_HZ;
    signal->samples[i] += (float) (0.2 * sin (2 * G_PI * 150 * t) +
                                   (t > 6 && t < 6.6) * 0.02 * sin (2 * G_PI * 523 * t));
  }
  g_assert_cmpfloat_with_epsilon (aus_tone_measure (signal, 5.9, 6.7).pitch_hz, 523, 3);
}

int
main (int argc, char **argv)
{
  aus_test_init (&argc, &argv);
  g_test_add_func ("/sound-measure/shares-follow-labels", test_shares_follow_labels);
  g_test_add_func ("/sound-measure/suggested-wheeze", test_suggested_wheeze);
  g_test_add_func ("/sound-measure/fine-crackles", test_fine_crackles);
  g_test_add_func ("/sound-measure/coarse-crackles", test_coarse_crackles);
  g_test_add_func ("/sound-measure/pitch-beside-hum", test_pitch_beside_hum);
  return g_test_run ();
}
