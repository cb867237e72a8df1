#include "aus-findings.h"
#include "aus-test.h"
#include "aus-text.h"
#include "aus-visit-verdict.h"

static AusResults *
judged_results_new (void)
{
  AusResults *results = aus_results_new ();
  aus_results_set (results, "wheeze_evidence", 0);
  return results;
}

static void
put (AusLabels *labels, double start_s, AusLabelKind kind, AusLabelState state)
{
  aus_labels_add (labels, &(AusLabel){ start_s, start_s + 1, kind, state, .confidence = 0.9 });
}

/* A line a finding: its text, "?" where it is only suggested, and its detail. */
static void
assert_findings (const AusResults *results, const AusLabels *labels, const char *expected)
{
  g_autoptr (GPtrArray) findings = aus_findings_new (results, labels);
  g_autoptr (GString) text = g_string_new (NULL);
  for (guint i = 0; i < findings->len; i++) {
    const AusFinding *finding = findings->pdata[i];
    gboolean is_sound = aus_finding_is_sound (finding);
    g_string_append_printf (text, "%s%s%s%s\n", finding->text,
                            is_sound && !finding->confirmed ? "?" : "",
                            finding->detail ? " | " : "", finding->detail ? finding->detail : "");
    g_assert_cmpint (finding->spans->n > 0, ==, is_sound);
    if (is_sound)
      g_assert_cmpstr (finding->model, ==, finding->confirmed ? NULL : "sounds");
  }
  g_assert_cmpstr (text->str, ==, expected);
}

static void
test_clear (void)
{
  g_autoptr (AusResults) results = aus_results_new ();
  assert_findings (NULL, NULL, "");
  assert_findings (results, NULL, "");
  aus_results_set (results, "wheeze_evidence", -4);
  aus_results_set (results, "respiratory_rate", 15.7);
  results->quality = AUS_QUALITY_GOOD;
  assert_findings (results, NULL,
                   "No wheeze or crackles found\n16 breaths a minute\nQuality: good\n");
}

static void
test_wheeze (void)
{
  g_autoptr (AusResults) results = judged_results_new ();
  g_autoptr (AusLabels) labels = aus_labels_new ();
  put (results->suggestions, 1, AUS_LABEL_WHEEZE, AUS_LABEL_SUGGESTED);
  assert_findings (results, labels, "Wheeze? | heard 1 time\n");

  aus_results_set (results, "wheeze_share", 0.184);
  aus_results_set (results, "wheeze_pitch", 317);
  aus_results_set (results, "wheeze_expiratory_share", 0.9);
  assert_findings (results, labels, "Expiratory wheeze, about 320 Hz? | 18 % of the breathing\n");

  aus_results_set (results, "wheeze_pitch", 700);
  aus_results_set (results, "wheeze_expiratory_share", 0.1);
  assert_findings (results, labels,
                   "Inspiratory wheeze, about 700 Hz? | 18 % of the breathing. "
                   "It may be stridor: listen over the neck.\n");

  put (labels, 1.2, AUS_LABEL_ARTIFACT, AUS_LABEL_ACCEPTED);
  assert_findings (results, labels, "No wheeze or crackles found\n");

  put (labels, 5, AUS_LABEL_WHEEZE, AUS_LABEL_ACCEPTED);
  aus_results_set (results, "wheeze_expiratory_share", 0.5);
  assert_findings (results, labels,
                   "Wheeze in both phases, about 700 Hz | 18 % of the breathing, not counting 1 "
                   "more that is only suggested\n");

  /* A person's wheeze has a phase only where they marked that too. */
  aus_labels_remove (results->suggestions, 0);
  put (results->suggestions, 5, AUS_LABEL_EXPIRATION, AUS_LABEL_SUGGESTED);
  aus_results_set (results, "wheeze_expiratory_share", 1);
  assert_findings (results, labels, "Wheeze, about 700 Hz | 18 % of the breathing\n");
  aus_labels_remove (results->suggestions, 0);
  put (labels, 5, AUS_LABEL_EXPIRATION, AUS_LABEL_ACCEPTED);
  assert_findings (results, labels, "Expiratory wheeze, about 700 Hz | 18 % of the breathing\n");
}

static void
test_crackles (void)
{
  g_autoptr (AusResults) results = judged_results_new ();
  aus_labels_add (results->suggestions, &(AusLabel){ 1, 2, AUS_LABEL_FINE_CRACKLE,
                                                     AUS_LABEL_SUGGESTED, .confidence = 0.6 });
  aus_results_set (results, "crackles_per_breath", 7.6);
  aus_results_set (results, "crackle_inspiratory_share", 0.9);
  aus_results_set (results, "crackle_timing", 0.7);
  assert_findings (results, NULL,
                   "Fine crackles, late in inspiration? | about 8 crackles a breath\n");

  put (results->suggestions, 4, AUS_LABEL_COARSE_CRACKLE, AUS_LABEL_SUGGESTED);
  aus_results_set (results, "crackle_inspiratory_share", 0.1);
  assert_findings (results, NULL, "Crackles in expiration? | about 8 crackles a breath\n");
}

static void
test_not_judged (void)
{
  g_autoptr (AusResults) results = aus_results_new ();
  g_autoptr (AusLabels) labels = aus_labels_new ();
  aus_results_set_missing (results, "wheeze_evidence", "it is too poor");
  put (results->suggestions, 1, AUS_LABEL_WHEEZE, AUS_LABEL_SUGGESTED);
  put (labels, 3, AUS_LABEL_STRIDOR, AUS_LABEL_ACCEPTED);
  put (labels, 5, AUS_LABEL_RHONCHI, AUS_LABEL_REJECTED);
  assert_findings (results, labels,
                   "Stridor | heard 1 time\nNot searched for further sounds | It is too poor\n");

  results->excluded = g_strdup ("mostly artifact");
  assert_findings (results, labels, "Left out of the analysis | Mostly artifact\n");
}

static void
test_screen (void)
{
  g_autoptr (AusResults) results = aus_results_new ();
  AusClassification *screen = aus_results_add_classification (results, "screen");
  screen->classes = g_strsplit ("healthy abnormal", " ", -1);
  screen->probabilities = g_memdup2 ((const double[]){ 0.18, 0.82 }, 2 * sizeof (double));
  screen->label = g_strdup ("abnormal");
  assert_findings (results, NULL,
                   "Screening: Inconclusive | From the sound alone; not a diagnosis\n");

  AusLabel rhonchus = { 1, 2, AUS_LABEL_RHONCHI, AUS_LABEL_SUGGESTED, .confidence = 0.9 };
  aus_labels_add (results->suggestions, &rhonchus);
  assert_findings (
      results, NULL,
      "Rhonchi? | heard 1 time\n"
      "Screening: Abnormal sounds (82\u00a0%) | From the sound alone; not a diagnosis\n");

  /* A person's judgement silences the screen. */
  g_autoptr (AusLabels) ruled = aus_labels_new ();
  rhonchus.state = AUS_LABEL_REJECTED;
  aus_labels_add (ruled, &rhonchus);
  aus_labels_remove (results->suggestions, 0);
  assert_findings (results, ruled, "");

  aus_set_text (&screen->label, "healthy");
  assert_findings (results, NULL,
                   "Screening: No abnormal sound heard | From the sound alone; not a diagnosis\n");
  aus_set_text (&screen->label, "abnormal");
  screen->probabilities[0] = 0.3;
  screen->probabilities[1] = 0.7;
  assert_findings (results, NULL,
                   "Screening: Inconclusive | From the sound alone; not a diagnosis\n");
  screen->experimental = TRUE;
  assert_findings (results, NULL, "");
}

/* The first site has a wheeze this far over the operating point; the rest are clear. */
static AusVisitVerdict
judge (guint n, double evidence, const AusLabels *labels)
{
  g_autoptr (GPtrArray) all = g_ptr_array_new_with_free_func ((GDestroyNotify) aus_results_unref);
  AusVisitSite sites[12];

  for (guint i = 0; i < n; i++) {
    AusResults *results = aus_results_new ();

    g_ptr_array_add (all, results);
    aus_results_set (results, "wheeze_evidence", i == 0 ? evidence : -3);
    aus_results_set (results, "crackle_evidence", -3);
    if (i == 0 && evidence > 0)
      aus_labels_add (results->suggestions, &(AusLabel){ 1, 2, AUS_LABEL_WHEEZE,
                                                         AUS_LABEL_SUGGESTED, .confidence = 0.6 });
    sites[i] = (AusVisitSite){ results, i == 0 ? labels : NULL };
  }
  return aus_visit_judge (sites, n);
}

static void
test_visit (void)
{
  g_autoptr (AusLabels) confirmed = aus_labels_new ();

  aus_labels_add (confirmed, &(AusLabel){ 1, 2, AUS_LABEL_WHEEZE });
  g_assert_cmpint (judge (0, 0, NULL).outcome, ==, AUS_VISIT_NOT_JUDGED);
  g_assert_cmpint (judge (12, -1, NULL).outcome, ==, AUS_VISIT_CLEAR);
  g_assert_cmpint (judge (1, 0.3, NULL).outcome, ==, AUS_VISIT_ABNORMAL);
  g_assert_cmpint (judge (12, 0.3, NULL).outcome, ==, AUS_VISIT_ISOLATED);
  g_assert_cmpint (judge (12, 3, NULL).outcome, ==, AUS_VISIT_ABNORMAL);
  g_assert_cmpint (judge (12, 0.3, confirmed).outcome, ==, AUS_VISIT_ABNORMAL);
  g_assert_cmpfloat (aus_visit_find_rate ((double[]){ 16, 17, 18, 19, 20 }, 5, 5), ==, 18);
  g_assert_true (isnan (aus_visit_find_rate ((double[]){ 16, 24, 32, 40, 48 }, 5, 5)));
}

int
main (int argc, char **argv)
{
  aus_test_init (&argc, &argv);
  g_test_add_func ("/findings/clear", test_clear);
  g_test_add_func ("/findings/wheeze", test_wheeze);
  g_test_add_func ("/findings/crackles", test_crackles);
  g_test_add_func ("/findings/not-judged", test_not_judged);
  g_test_add_func ("/findings/screen", test_screen);
  g_test_add_func ("/findings/visit", test_visit);
  return g_test_run ();
}
