#include "aus-analysis.h"
#include "aus-cpu.h"
#include "aus-synth.h"
#include "aus-test.h"
#include "known-signals.h"

#define BIT(group) AUS_GROUP_BIT (AUS_GROUP_##group)

static AusSignal *
breathe (AusLabels **truth)
{
  AusSynth synth = aus_synth_healthy (7);

  synth.duration_s = 8;
  synth.breaths_per_min = 24;
  synth.heart_db = 6;
  return aus_synth_render (&synth, truth);
}

static AusResults *
analyze (const AusSignal *signal, const AusLabels *labels, AusGroups groups)
{
  return aus_analyze_channel (signal, labels, &(AusAnalysisOptions){ groups, AUS_SETTINGS_DEFAULT },
                              NULL, NULL);
}

static void
assert_same_values (const AusResults *some, const AusResults *all)
{
  g_assert_cmpuint (some->values->len, >, 0);
  for (guint i = 0; i < some->values->len; i++) {
    const AusValue *a = &g_array_index (some->values, AusValue, i);
    const AusValue *b = aus_results_lookup (all, a->key);

    g_assert_cmpstr (a->missing, ==, b->missing);
    if (a->missing == NULL && a->value != b->value)
      g_test_fail_printf ("%s is %.17g, then %.17g", a->key, a->value, b->value);
  }
}

static void
test_every_index_has_a_value (void)
{
  g_autoptr (AusLabels) labels = NULL;
  g_autoptr (AusSignal) signal = breathe (&labels);
  g_autoptr (AusResults) all = aus_analyze_channel (signal, labels, NULL, NULL, NULL);

  g_assert_cmpuint (all->values->len, ==, aus_catalog_get_count ());
  for (guint i = 0; i < all->values->len; i++) {
    const AusValue *value = &g_array_index (all->values, AusValue, i);

    g_assert_cmpstr (value->key, ==, aus_catalog_get (i)->key);
    if (aus_catalog_get (i)->group != AUS_GROUP_SOUNDS && (value->missing || value->provisional))
      g_test_fail_printf ("%s is missing or provisional", value->key);
  }
  for (AusGroup group = 0; group < AUS_GROUP_CLASSES; group++) {
    g_autoptr (AusResults) alone = analyze (signal, labels, AUS_GROUP_BIT (group));

    assert_same_values (alone, all);
  }
}

static void
test_vector_levels_agree (void)
{
  g_autoptr (AusSignal) signal = known_noise (2.1, 0.1, 1);
  AusGroups groups = BIT (MODULATION) | BIT (BISPECTRUM) | BIT (COMPLEXITY);
  g_autoptr (AusResults) best = analyze (signal, NULL, groups);

  for (AusCpuLevel level = 0; level < AUS_CPU_AVX512; level++) {
    g_autoptr (AusResults) results = NULL;

    g_setenv ("AUSCULT_CPU", aus_cpu_level_get_key (level), TRUE);
    results = analyze (signal, NULL, groups);
    assert_same_values (results, best);
  }
  g_unsetenv ("AUSCULT_CPU");
}

static void
test_suggestions_are_provisional (void)
{
  g_autoptr (AusSignal) signal = breathe (NULL);
  g_autoptr (AusResults) results = analyze (signal, NULL, BIT (EI) | BIT (VITALS) | BIT (MAP));

  g_assert_true (aus_results_lookup (results, "ei_100_200")->provisional);
  g_assert_true (aus_results_lookup (results, "inspiration_s")->provisional);
  g_assert_false (aus_results_lookup (results, "mrf")->provisional);
}

static void
test_excluded (void)
{
  g_autoptr (AusSignal) signal = known_noise (3, 0.1, 2);
  g_autoptr (AusLabels) labels = aus_labels_new ();
  g_autoptr (AusResults) results = NULL;

  known_add_label (labels, AUS_LABEL_ARTIFACT, 0, 1.6);
  results = analyze (signal, labels, AUS_ALL_GROUPS);
  g_assert_nonnull (results->excluded);
  for (guint i = 0; i < aus_catalog_get_count (); i++)
    assert_missing (results, aus_catalog_get (i)->key, AUS_INDEX_ERROR_MOSTLY_ARTIFACT);
}

static void
test_dropout (void)
{
  g_autoptr (AusSignal) signal = known_noise (3, 0.1, 3);
  g_autoptr (AusLabels) labels = aus_labels_new ();
  g_autoptr (AusResults) unmarked = NULL, marked = NULL;

  known_amplify (signal, 1, 1.5, 0);
  known_add_label (labels, AUS_LABEL_ARTIFACT, 1, 1.5);
  unmarked = analyze (signal, NULL, BIT (MAP));
  marked = analyze (signal, labels, BIT (MAP));
  g_assert_cmpuint (unmarked->warnings->len, ==, 1);
  g_assert_cmpuint (marked->warnings->len, ==, 0);
}

static void
test_short_selection (void)
{
  g_autoptr (AusSignal) signal = breathe (NULL);
  g_autoptr (AusChannel) channel = aus_channel_new (signal, NULL, NULL, NULL);
  g_autoptr (AusChannel) selection = aus_channel_select (channel, 1.00025, 1.25025);
  g_autoptr (AusResults) results = aus_analyze_selection (selection, AUS_ALL_GROUPS, NULL, NULL);
  static const char *const keys[] = { "mrf", "sl", "scale_1", "bisp_v1", "fractal_dim", "lag" };

  for (guint i = 0; i < G_N_ELEMENTS (keys); i++)
    g_assert_null (aus_results_lookup (results, keys[i])->missing);
  assert_missing (results, "ltei", AUS_INDEX_ERROR_FEW_FRAMES);
  assert_missing (results, "bicoh_max", AUS_INDEX_ERROR_FEW_FRAMES);
  g_assert_null (aus_results_lookup (results, "wheeze_share"));
}

static void
test_stamp (void)
{
  g_autoptr (AusLabels) labels = aus_labels_new ();
  g_autoptr (GHashTable) seen = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  AusSettings settings = AUS_SETTINGS_DEFAULT;

  g_hash_table_add (seen, aus_analysis_dup_stamp (NULL, NULL, NULL));
  settings.age_years = 40;
  aus_labels_add (labels, &(AusLabel){ 0, 1, AUS_LABEL_WHEEZE, AUS_LABEL_SUGGESTED });
  g_assert_false (g_hash_table_add (seen, aus_analysis_dup_stamp (labels, &settings, NULL)));
  settings.age_years = 4;
  g_assert_true (g_hash_table_add (seen, aus_analysis_dup_stamp (labels, &settings, NULL)));
  settings.notch_hz = 180;
  g_assert_true (g_hash_table_add (seen, aus_analysis_dup_stamp (labels, &settings, NULL)));
  known_add_label (labels, AUS_LABEL_ARTIFACT, 1, 2);
  g_assert_true (g_hash_table_add (seen, aus_analysis_dup_stamp (labels, &settings, NULL)));
}

static void
test_few_cycles_are_named (void)
{
  g_autoptr (AusLabels) labels = NULL;
  g_autoptr (AusSignal) signal = breathe (&labels);
  g_autoptr (AusResults) all = analyze (signal, labels, AUS_GROUP_BIT (AUS_GROUP_EI)), few = NULL;

  aus_labels_add (labels, &(AusLabel){ .kind = AUS_LABEL_ARTIFACT, .start_s = 1, .end_s = 3.5 });
  few = analyze (signal, labels, AUS_GROUP_BIT (AUS_GROUP_EI));
  g_assert_cmpuint (all->warnings->len, ==, 0);
  g_assert_cmpuint (few->warnings->len, ==, 1);
}

/* Whatever an edit touches, the results are those of a fresh analysis. */
static void
test_carrying_over (void)
{
  static const AusLabel edits[] = { { 1, 1.6, AUS_LABEL_WHEEZE },
                                    { 0.2, 1.1, AUS_LABEL_INSPIRATION },
                                    { 1.2, 2.1, AUS_LABEL_EXPIRATION },
                                    { 6, 6.9, AUS_LABEL_INSPIRATION },
                                    { 3, 3.5, AUS_LABEL_CRACKLE, AUS_LABEL_REJECTED },
                                    { 5, 5.8, AUS_LABEL_ARTIFACT },
                                    { 2.7, 3.6, AUS_LABEL_INSPIRATION } };
  g_autoptr (AusSignal) signal = breathe (NULL);
  g_autoptr (AusLabels) labels = aus_labels_new ();
  AusResults *earlier = aus_analyze_channel (signal, labels, NULL, NULL, NULL);
  g_autoptr (AusDetection) detection = aus_detection_new (signal, NULL, NULL, NULL);
  g_autoptr (AusChannel) prepared = aus_channel_new (signal, NULL, NULL, NULL);

  for (guint i = 0; i < G_N_ELEMENTS (edits); i++) {
    aus_labels_add (labels, &edits[i]);
    g_autoptr (AusResults) fresh = aus_analyze_channel (signal, labels, NULL, NULL, NULL),
                           before = earlier;
    earlier = aus_analyze_channel (signal, labels,
                                   &(AusAnalysisOptions){ AUS_ALL_GROUPS, AUS_SETTINGS_DEFAULT,
                                                          detection, .earlier = before, prepared },
                                   NULL, NULL);
    assert_same_values (earlier, fresh);
  }
  aus_results_set (earlier, "mrf", -1);
  aus_labels_add (labels, &(AusLabel){ 6, 7, AUS_LABEL_WHEEZE });

  g_autoptr (AusResults) carried = aus_analyze_channel (
      signal, labels,
      &(AusAnalysisOptions){ AUS_ALL_GROUPS, AUS_SETTINGS_DEFAULT, .earlier = earlier }, NULL,
      NULL);

  g_assert_cmpfloat (aus_results_get (carried, "mrf"), ==, -1);
  aus_results_unref (earlier);
}

int
main (int argc, char **argv)
{
  aus_test_init (&argc, &argv);
  g_test_add_func ("/analysis/every-index-has-a-value", test_every_index_has_a_value);
  g_test_add_func ("/analysis/vector-levels-agree", test_vector_levels_agree);
  g_test_add_func ("/analysis/suggestions-are-provisional", test_suggestions_are_provisional);
  g_test_add_func ("/analysis/few-cycles-are-named", test_few_cycles_are_named);
  g_test_add_func ("/analysis/excluded", test_excluded);
  g_test_add_func ("/analysis/dropout", test_dropout);
  g_test_add_func ("/analysis/short-selection", test_short_selection);
  g_test_add_func ("/analysis/carrying-over", test_carrying_over);
  g_test_add_func ("/analysis/stamp", test_stamp);
  return g_test_run ();
}
