/* What must hold of the indices for any sound, tried on random ones. $AUSCULT_ROUNDS sets how many
 * there are; each round's number is its seed. */
#include "aus-analysis.h"
#include "aus-synth.h"
#include "aus-test.h"
#include "known-signals.h"

#define DURATION_S 5.0
#define ROUNDS 4

typedef struct {
  guint seed;
  GRand *random;
  AusSignal *signal;
  AusLabels *labels;
  AusResults *results;
} Round;

typedef void Property (Round *round);

static AusResults *
analyze (const Round *round, const AusSignal *signal)
{
  return aus_analyze_channel (signal, round->labels,
                              &(AusAnalysisOptions){ AUS_SELECTION_GROUPS, AUS_SETTINGS_DEFAULT },
                              NULL, NULL);
}

static void
round_start (Round *round, guint seed)
{
  GRand *random = g_rand_new_with_seed (seed);
  AusSynth synth = aus_synth_healthy (seed);

  synth.duration_s = DURATION_S;
  synth.breaths_per_min = g_rand_double_range (random, 26, 45);
  synth.level_dbfs = g_rand_double_range (random, -45, -25);
  synth.corner_hz = g_rand_double_range (random, 150, 500);
  synth.heart_db = g_rand_double_range (random, -10, 10);
  synth.wheeze_hz = seed % 2 == 1 ? g_rand_double_range (random, 120, 700) : 0;
  synth.wheeze_share = g_rand_double_range (random, 0.3, 0.9);
  synth.fine_crackles = seed % 4 >= 2 ? g_rand_int_range (random, 1, 12) : 0;
  *round = (Round){ seed, random };
  round->signal = aus_synth_render (&synth, &round->labels);
  round->results = analyze (round, round->signal);
}

static void
round_clear (Round *round)
{
  g_rand_free (round->random);
  aus_signal_unref (round->signal);
  aus_labels_unref (round->labels);
  aus_results_unref (round->results);
}

static AusResults *
analyze_changed (const Round *round, double gain, double offset)
{
  g_autoptr (AusSignal) signal = aus_signal_new (round->signal->n, round->signal->rate_hz);

  for (gsize i = 0; i < signal->n; i++)
    signal->samples[i] = gain * round->signal->samples[i] + offset;
  return analyze (round, signal);
}

/* Of each value but those whose keys start with one of @excepted. */
static void
assert_unchanged (const Round *round, const AusResults *changed, double tolerance,
                  const char *const *excepted)
{
  for (guint i = 0; i < changed->values->len; i++) {
    const AusValue *after = &g_array_index (changed->values, AusValue, i);
    const AusValue *before = aus_results_lookup (round->results, after->key);
    gboolean may_change = FALSE;

    for (const char *const *prefix = excepted; *prefix != NULL; prefix++)
      may_change = may_change || g_str_has_prefix (after->key, *prefix);
    g_assert_cmpstr (after->missing, ==, before->missing);
    if (!may_change && fabs (after->value - before->value) > tolerance * fabs (before->value))
      g_test_fail_printf ("seed %u: %s went from %.17g to %.17g", round->seed, after->key,
                          before->value, after->value);
  }
}

static void
gain_changes_only_the_level (Round *round)
{
  double gain_db = g_rand_double_range (round->random, -40, 10);
  g_autoptr (AusResults) changed = analyze_changed (round, pow (10, gain_db / 20), 0);

  assert_unchanged (round, changed, 1e-3, (const char *[]){ "level_dbfs", NULL });
  assert_value (changed, "level_dbfs", aus_results_get (round->results, "level_dbfs") + gain_db,
                1e-4);
}

/* The model of hearing rectifies, so it hears the two halves of a wave apart. */
static void
polarity_turns_the_skewness (Round *round)
{
  g_autoptr (AusResults) changed = analyze_changed (round, -1, 0);

  assert_unchanged (round, changed, 1e-3, (const char *[]){ "skewness", "scale_", "rate_", NULL });
  assert_value (changed, "skewness", -aus_results_get (round->results, "skewness"), 1e-9);
}

static void
an_offset_changes_nothing (Round *round)
{
  g_autoptr (AusResults) changed =
      analyze_changed (round, 1, g_rand_double_range (round->random, -0.3, 0.3));

  assert_unchanged (round, changed, 1e-3, (const char *[]){ NULL });
}

static void
values_keep_their_bounds (Round *round)
{
  static const struct {
    const char *key;
    double least, most;
  } bounds[] = {
    { "mrf", 100, 1600 },    { "subh", 0, 1 },         { "subh_overtones", 0, 1 },
    { "pw", 0, 1000 },       { "pr", -INFINITY, 1 },   { "scale_low_share", 0, 1 },
    { "bicoh_max", 0, 1 },   { "bisp_entropy", 0, 1 }, { "kurtosis_excess", -2, INFINITY },
    { "fractal_dim", 1, 2 }, { "lag", 1, 90 },         { "sample_entropy", 0, INFINITY },
  };
  const AusResults *results = round->results;

  for (guint i = 0; i < G_N_ELEMENTS (bounds); i++) {
    double value = aus_results_get (results, bounds[i].key);

    if (!(value >= bounds[i].least && value <= bounds[i].most))
      g_test_fail_printf ("seed %u: %s is %g", round->seed, bounds[i].key, value);
  }
  g_assert_cmpfloat (aus_results_get (results, "bisp_v1"), >=,
                     aus_results_get (results, "bisp_v2"));
  g_assert_cmpfloat (aus_results_get (results, "bisp_v2"), >=,
                     aus_results_get (results, "bisp_v3"));
}

/* Sounds of any length, with dropouts and with labels anywhere, past the end too. */
static void
each_has_a_number_or_a_reason (Round *round)
{
  GRand *random = round->random;
  g_autoptr (AusSignal) signal =
      known_noise (g_rand_double_range (random, 0.5, 4), 0.1, round->seed);
  g_autoptr (AusLabels) labels = aus_labels_new ();
  g_autoptr (AusResults) results = NULL;
  AusAnalysisOptions options = AUS_ANALYSIS_OPTIONS_DEFAULT;

  known_amplify (signal, 0, g_rand_double_range (random, 0, 2), 0);
  for (int i = g_rand_int_range (random, 0, 12); i > 0; i--) {
    double start_s = g_rand_double_range (random, 0, 4);

    known_add_label (labels, g_rand_int_range (random, 0, aus_label_kind_count ()), start_s,
                     start_s + g_rand_double (random));
  }
  options.settings.age_years = g_rand_double_range (random, 0, 10);
  results = aus_analyze_channel (signal, labels, &options, NULL, NULL);
  g_assert_cmpuint (results->values->len, ==, aus_catalog_get_count ());
  for (guint i = 0; i < results->values->len; i++) {
    const AusValue *value = &g_array_index (results->values, AusValue, i);

    if ((value->missing == NULL) != (isfinite (value->value) != 0))
      g_test_fail_printf ("seed %u: %s is %g", round->seed, value->key, value->value);
  }
}

static void
try_property (gconstpointer property)
{
  const char *wanted = g_getenv ("AUSCULT_ROUNDS");
  guint n_rounds = wanted != NULL ? g_ascii_strtoull (wanted, NULL, 10) : ROUNDS;

  for (guint seed = 0; seed < n_rounds; seed++) {
    Round round;

    round_start (&round, seed);
    ((Property *) property) (&round);
    round_clear (&round);
  }
}

int
main (int argc, char **argv)
{
  aus_test_init (&argc, &argv);
  g_test_set_nonfatal_assertions ();
  g_test_add_data_func ("/properties/gain", gain_changes_only_the_level, try_property);
  g_test_add_data_func ("/properties/polarity", polarity_turns_the_skewness, try_property);
  g_test_add_data_func ("/properties/offset", an_offset_changes_nothing, try_property);
  g_test_add_data_func ("/properties/bounds", values_keep_their_bounds, try_property);
  g_test_add_data_func ("/properties/number-or-reason", each_has_a_number_or_a_reason,
                        try_property);
  return g_test_run ();
}
