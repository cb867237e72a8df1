/* The groups map, shape and ei. */
#include "aus-ei.h"
#include "aus-shape.h"
#include "aus-test.h"
#include "known-signals.h"

static void
test_map (void)
{
  g_autoptr (AusSignal) signal = aus_signal_new (40000, 4000);
  g_autoptr (AusResults) steady = NULL, uneven = NULL;

  known_add_tone (signal, 375, 0.2);
  known_add_tone (signal, 750, 0.1);
  known_add_tone (signal, 1000, 0.1);
  steady = known_measure (aus_map_measure, signal, NULL);
  assert_value (steady, "mrf", 375, 1e-9);
  assert_value (steady, "subh", 5.0 / 6, 0.003);
  assert_value (steady, "subh_overtones", 1.0 / 6, 0.003);
  assert_value (steady, "ltei", 0, 0.005);

  /* Energies of 1 and 9 have a mean of 5 and a deviation of 4. */
  known_amplify (signal, 5, 10, 3);
  uneven = known_measure (aus_map_measure, signal, NULL);
  assert_value (uneven, "ltei", 0.8, 0.01);
}

static void
test_shape (void)
{
  g_autoptr (AusSignal) signal = known_noise (30, 0.1, 1);
  g_autoptr (AusResults) white = known_measure (aus_shape_measure, signal, NULL), falling = NULL;

  assert_value (white, "sl", 0, 0.3);
  assert_value (white, "pr", 1, 0.02);
  for (gsize i = 1; i < signal->n; i++)
    signal->samples[i] += 0.98f * signal->samples[i - 1];
  falling = known_measure (aus_shape_measure, signal, NULL);
  assert_value (falling, "sl", aus_results_get (white, "sl") - 5.9, 0.3);
  g_assert_cmpfloat (aus_results_get (falling, "mfcc1"), >, aus_results_get (white, "mfcc1") + 1);
}

static guint
count_segments (const AusSignal *signal, const AusLabels *labels, double age_years)
{
  g_autoptr (AusChannel) channel =
      aus_channel_new (signal, labels, NULL, &(AusSettings){ 150, AUS_SMOOTHER_MEAN, age_years });
  g_autofree AusShape *shape = aus_shape_new (channel, NULL, NULL);

  return shape != NULL ? shape->n_segments : 0;
}

static void
test_faint_segments (void)
{
  g_autoptr (AusSignal) signal = known_noise (10, 0.1, 2);

  g_assert_cmpuint (count_segments (signal, NULL, NAN), ==, 9);
  known_amplify (signal, 0, 2, 0.1);
  g_assert_cmpuint (count_segments (signal, NULL, NAN), ==, 8);
}

/* 10 s of noise, with harmonics of a wavering pitch from 4.2 s on. */
static AusSignal *
make_voice (double pitch_hz, guint n_harmonics, double duration_s)
{
  AusSignal *signal = known_noise (10, 0.02, 2);
  gsize end = aus_signal_index_at (signal, 4.2 + duration_s);
  double phase = 0;

  for (gsize i = aus_signal_index_at (signal, 4.2); i < end; i++) {
    phase +=
        2 * G_PI * pitch_hz * (1 + 0.03 * sin (6 * G_PI * i / signal->rate_hz)) / signal->rate_hz;
    for (guint k = 1; k <= n_harmonics; k++)
      signal->samples[i] += 0.1 / k * sin (k * phase);
  }
  return signal;
}

static void
test_what_is_crying (void)
{
  static const struct {
    double pitch_hz;
    guint n_harmonics;
    double duration_s;
    guint n_segments;
  } sounds[] = {
    { 210, 4, 0.6, 7 },  { 350, 5, 0.6, 7 }, { 485, 3, 0.6, 7 },
    { 350, 4, 5.8, 3 },  { 350, 1, 0.6, 9 }, /* a wheeze */
    { 350, 4, 0.05, 9 },                     /* a squeak */
    { 110, 9, 0.6, 9 },                      /* a man’s voice */
    { 620, 3, 0.6, 9 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (sounds); i++) {
    g_autoptr (AusSignal) signal =
        make_voice (sounds[i].pitch_hz, sounds[i].n_harmonics, sounds[i].duration_s);

    g_assert_cmpuint (count_segments (signal, NULL, 2), ==, sounds[i].n_segments);
  }
}

static void
test_whose_crying (void)
{
  g_autoptr (AusSignal) signal = make_voice (400, 4, 0.6);
  g_autoptr (AusLabels) labels = aus_labels_new ();

  g_assert_cmpuint (count_segments (signal, NULL, NAN), ==, 9);
  g_assert_cmpuint (count_segments (signal, NULL, 5), ==, 9);
  g_assert_cmpuint (count_segments (signal, NULL, 4.9), ==, 7);
  known_add_label (labels, AUS_LABEL_WHEEZE, 4.2, 4.8);
  g_assert_cmpuint (count_segments (signal, labels, 4.9), ==, 9);
}

static void
test_ei (void)
{
  g_autoptr (AusSignal) signal = aus_signal_new (48000, 4000);
  g_autoptr (AusLabels) labels = aus_labels_new ();
  g_autoptr (AusResults) results = NULL, fewer = NULL;

  for (int hz = 150; hz <= 600; hz *= 2)
    known_add_tone (signal, hz, 0.1);
  for (int start_s = 0; start_s < 9; start_s += 3) {
    known_amplify (signal, start_s + 1, start_s + 3, 0.5);
    known_add_label (labels, AUS_LABEL_INSPIRATION, start_s, start_s + 0.3); /* under a frame */
    known_add_label (labels, AUS_LABEL_EXPIRATION, start_s + 1, start_s + 3);
  }
  known_add_label (labels, AUS_LABEL_INSPIRATION, 9, 9.5);
  known_add_label (labels, AUS_LABEL_EXPIRATION, 10.6, 12); /* too late */
  results = known_measure (aus_ei_measure, signal, labels);
  assert_value (results, "ei_cycles", 3, 1e-9);
  assert_value (results, "ei_0_800", 0.25, 1e-4);
  assert_value (results, "ei_200_400", 0.25, 1e-4);
  g_assert_false (aus_results_lookup (results, "ei_0_800")->provisional);

  known_add_label (labels, AUS_LABEL_ARTIFACT, 2, 2.01);
  fewer = known_measure (aus_ei_measure, signal, labels);
  assert_value (fewer, "ei_cycles", 2, 1e-9);
}

static void
test_suggested_phases (void)
{
  g_autoptr (AusSignal) signal = known_noise (6, 0.1, 3);
  g_autoptr (AusLabels) suggestions = aus_labels_new ();
  g_autoptr (AusChannel) channel = NULL;
  g_autofree AusPhaseSpectra *spectra = NULL;
  double level_db = 0;

  aus_labels_add (suggestions, &(AusLabel){ 0, 3, AUS_LABEL_INSPIRATION, AUS_LABEL_SUGGESTED });
  aus_labels_add (suggestions, &(AusLabel){ 3, 6, AUS_LABEL_EXPIRATION, AUS_LABEL_SUGGESTED });
  channel = aus_channel_new (signal, NULL, suggestions, NULL);
  spectra = aus_phase_spectra_new (channel, NULL, NULL);
  g_assert_true (spectra->provisional);
  for (gsize k = 0; k < AUS_EI_BINS; k++)
    level_db += spectra->expiration_db[k] / AUS_EI_BINS;
  near (level_db, -20, 0.4);
}

int
main (int argc, char **argv)
{
  aus_test_init (&argc, &argv);
  g_test_add_func ("/map/tones", test_map);
  g_test_add_func ("/shape/slopes", test_shape);
  g_test_add_func ("/shape/faint-segments", test_faint_segments);
  g_test_add_func ("/shape/what-is-crying", test_what_is_crying);
  g_test_add_func ("/shape/whose-crying", test_whose_crying);
  g_test_add_func ("/ei/ratio", test_ei);
  g_test_add_func ("/ei/suggested-phases", test_suggested_phases);
  return g_test_run ();
}
