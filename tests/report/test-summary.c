#include "aus-anonymity.h"
#include "aus-index-changes.h"
#include "aus-session-clinical.h"
#include "aus-summary-changes.h"
#include "aus-summary-text.h"
#include "aus-summary.h"
#include "aus-test.h"

#define NONE AUS_LABEL_OTHER

typedef struct {
  const char *site;
  AusLabelKind sound;
  AusLabelState state;
  double mrf;
  AusQuality quality;
  const char *mode;
  double level;
} Channel;

static AusSummary *
summary_new (const Channel *channels, guint n, double fev1, const char *said)
{
  g_autoptr (AusSession) session = aus_session_new (1);

  session->measures[AUS_MEASURE_FEV1] = fev1;
  session->site_findings = g_strdup (said);

  AusSummary *summary = aus_summary_new (session);
  for (guint i = 0; i < n; i++) {
    AusRecording recording = { .name = (char *) "a.wav",
                               .filter_mode = (char *) channels[i].mode,
                               .duration_s = 10,
                               .n_channels = 1 };
    AusLabel label = { 1, 2, channels[i].sound, channels[i].state, .confidence = 0.9 };
    g_autoptr (AusResults) results = aus_results_new ();
    g_autoptr (AusLabels) labels = aus_labels_new ();

    aus_site_parse (channels[i].site, &recording.sites[0]);
    aus_results_set (results, "mrf", channels[i].mrf);
    aus_results_set (results, "wheeze_evidence", isnan (channels[i].mrf) ? NAN : 0);
    aus_results_set (results, "level_dbfs", isnan (channels[i].mrf) ? NAN : channels[i].level);
    results->quality = channels[i].quality;
    if (label.kind != NONE)
      aus_labels_add (label.state == AUS_LABEL_SUGGESTED ? results->suggestions : labels, &label);
    aus_summary_add (summary, &recording, 1, results, TRUE, labels);
  }
  aus_summary_finish (summary);
  return summary;
}

static void
assert_headline (const AusSummary *summary, const char *expected)
{
  g_autofree char *headline = aus_summary_dup_headline (summary);

  g_assert_cmpstr (headline, ==, expected);
}

static void
test_headline (void)
{
  static const Channel channels[] = {
    { "PLU", AUS_LABEL_WHEEZE, AUS_LABEL_ACCEPTED },
    { "PLU", AUS_LABEL_WHEEZE, AUS_LABEL_SUGGESTED },
    { "PRU", AUS_LABEL_WHEEZE, AUS_LABEL_SUGGESTED },
    { "PLL", AUS_LABEL_FINE_CRACKLE, AUS_LABEL_SUGGESTED },
    { "PRL", AUS_LABEL_RHONCHI, AUS_LABEL_REJECTED },
    { "trachea", NONE, .mrf = NAN },
  };
  g_autoptr (AusSummary) all = summary_new (channels, 6, NAN, NULL);
  g_autoptr (AusSummary) dismissed = summary_new (channels + 4, 1, NAN, NULL);
  g_autoptr (AusSummary) unusable = summary_new (channels + 5, 1, NAN, NULL);

  assert_headline (all, "Wheeze in the left upper zone.\nSuggested by the program, not confirmed: "
                        "wheeze in the right upper zone; "
                        "fine crackles in the left lower zone.\n1 more site could not be judged.");
  assert_headline (dismissed, "The program found no wheeze or crackles at 1 site; not confirmed.");
  assert_headline (unusable, "No recording of this visit is usable.");
}

static void
test_places (void)
{
  static const char *const cases[][2] = {
    { "PLU: wheeze/ex; PRU: wheeze/ex; PLL: wheeze/ex; PRB: wheeze/both fine-crackle; "
      "ALU: wheeze; ARU: normal",
      "Widespread expiratory wheeze on both sides; fine crackles at the right base. "
      "Normal at 1 other site." },
    { "PLB: coarse-crackle/in; PRB: coarse-crackle/in",
      "Inspiratory coarse crackles at both bases." },
    { "PLU: normal; ALU: bronchial; trachea: stridor/in",
      "Inspiratory stridor over the trachea; bronchial breathing in the left upper zone at the "
      "front. Normal at 1 other site." },
    { "PLU: rub; PLM: rub; PLB: rub; PRU: normal",
      "Scattered pleural rub on the left. Normal at 1 other site." },
    { "left-lateral: diminished", "Diminished breathing on the left at the side." },
    { "PLU: normal; PRU: normal", "Normal breath sounds at 2 sites." },
    { "PLU: clear; nowhere: wheeze; PRU; PRL: inspiration", "Nothing was recorded at this visit." },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (AusSummary) summary = summary_new (NULL, 0, NAN, cases[i][0]);

    assert_headline (summary, cases[i][1]);
  }
}

static void
test_the_clinician_outranks (void)
{
  static const Channel channels[] = { { "PLU", AUS_LABEL_WHEEZE, AUS_LABEL_SUGGESTED },
                                      { "PRU", AUS_LABEL_WHEEZE, AUS_LABEL_ACCEPTED } };
  g_autoptr (AusSummary) summary = summary_new (channels, 2, NAN, "PLU: normal; PRU: rhonchi");
  g_autoptr (AusPatient) patient = aus_patient_new ("P-1");

  assert_headline (summary, "Rhonchi in the right upper zone. Normal at 1 other site.");

  /* A name that is part of a finding's word must not cost the findings, nor may other text pass. */
  patient->name = g_strdup ("Ana Nor");
  g_free (summary->session->site_findings);
  summary->session->site_findings = g_strdup ("PLU: normal; Ana Nor: wheeze");

  g_autoptr (AusSession) bare = aus_anonymous_session (patient, summary->session, AUS_FOR_STUDY);
  g_autoptr (AusSession) blind = aus_anonymous_session (patient, summary->session, AUS_FOR_ANYONE);

  g_assert_cmpstr (bare->site_findings, ==, "left-posterior-upper: normal");
  g_assert_null (blind->site_findings);
}

static void
test_sides (void)
{
  static const Channel channels[] = { { "PLU", NONE, .level = -51 },
                                      { "PRU", NONE, .level = -40 },
                                      { "PLL", NONE, .level = -70, .mode = "bell" },
                                      { "PRL", NONE, .level = -40 },
                                      { "PLB", NONE, .level = -53 },
                                      { "PRB", NONE, .level = -40 } };
  g_autoptr (AusSummary) summary = summary_new (channels, G_N_ELEMENTS (channels), NAN, NULL);
  g_autofree char *remarks = aus_summary_dup_remarks (summary);

  g_assert_cmpstr (remarks, ==,
                   "The sound is 13 dB quieter at the left base than on the other side.");
}

static AusSession *
spirometry_new (double fev1, double fvc, double percent)
{
  AusSession *session = aus_session_new (1);

  session->measures[AUS_MEASURE_FEV1] = fev1;
  session->measures[AUS_MEASURE_FVC] = fvc;
  session->measures[AUS_MEASURE_FEV1_PERCENT] = percent;
  return session;
}

static void
test_gold (void)
{
  static const struct {
    const char *diagnosis;
    double fev1, percent, age;
    AusBronchodilator stage;
    guint grade;
  } cases[] = { { "stable COPD", 2, 80, 60, 0, 1 },
                { "EPOC", 2, 79, 60, 0, 2 },
                { "COPD", 2, 50, NAN, 0, 2 },
                { "COPD", 2, 30, 60, AUS_BRONCHODILATOR_AFTER, 3 },
                { "COPD", 2, 29, 60, 0, 4 },
                { "COPD", 2.8, 60, 60 },
                { "COPD", 2, NAN, 60 },
                { "COPD", 2, 60, 12 },
                { "COPD", 2, 60, 60, AUS_BRONCHODILATOR_BEFORE },
                { "asthma", 2, 60, 60 },
                { "no COPD", 2, 60, 60 },
                { "COPD exacerbation", 2, 60, 60 } };
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (AusSession) session = spirometry_new (cases[i].fev1, 4, cases[i].percent);

    session->diagnosis = g_strdup (cases[i].diagnosis);
    session->bronchodilator = cases[i].stage;
    session->measures[AUS_MEASURE_AGE] = cases[i].age;
    g_assert_cmpuint (aus_session_get_gold (session, NULL), ==, cases[i].grade);
  }
}

static void
test_response (void)
{
  g_autoptr (AusSession) before = spirometry_new (1, 3, 40);
  g_autoptr (AusSession) after = spirometry_new (1.2, 3, NAN);
  g_autoptr (AusSession) little = spirometry_new (1.15, 3.1, NAN);
  g_autofree char *some = aus_session_dup_response (before, after);
  g_autofree char *none = aus_session_dup_response (little, before);

  g_assert_cmpstr (some, ==,
                   "FEV1 rose by 200 mL (20 %). Significant by ATS/ERS 2005. "
                   "It is 8.0 % of predicted: not significant by ERS/ATS 2022.");
  g_assert_cmpstr (none, ==, "FEV1 fell by 150 mL (13 %). Not significant by ATS/ERS 2005.");
}

/* @n breaths that lie by turns a @factor over and under @value. */
static GArray *
breaths_new (double value, double factor, guint n)
{
  GArray *breaths = g_array_new (FALSE, FALSE, sizeof (double));

  for (guint i = 0; i < n; i++)
    g_array_append_vals (breaths, &(double){ i % 2 == 0 ? value * factor : value / factor }, 1);
  return breaths;
}

/* The median frequency at one site, which was 100 Hz, and now is @whole with breaths of @typical.
 */
static AusShift
judge (double whole, double typical, double factor, guint n)
{
  g_autoptr (GArray) then = breaths_new (100, factor, n);
  g_autoptr (GArray) now = breaths_new (typical, factor, n);

  return aus_index_change_judge (0, &(AusSiteSample){ whole, now }, &(AusSiteSample){ 100, then },
                                 1)
      .shift;
}

static void
test_real_change (void)
{
  g_assert_cmpint (judge (130, 130, 1.02, 6), ==, AUS_SHIFT_ROSE);
  g_assert_cmpint (judge (75, 75, 1.02, 6), ==, AUS_SHIFT_FELL);
  g_assert_cmpint (judge (115, 115, 1.02, 6), ==, AUS_SHIFT_NONE); /* repeats differ as much */
  g_assert_cmpint (judge (130, 130, 1.6, 6), ==, AUS_SHIFT_NONE);  /* and so do these breaths */
  g_assert_cmpint (judge (130, 130, 1.02, 2), ==, AUS_SHIFT_UNCLEAR);
  g_assert_cmpint (judge (130, 100, 1.02, 6), ==, AUS_SHIFT_UNCLEAR); /* a cough */
}

/* A site that was not recorded again has not got better. */
static void
test_changes (void)
{
  static const Channel before[] = { { "PLU", AUS_LABEL_WHEEZE },
                                    { "PRU", NONE },
                                    { "PLL", AUS_LABEL_RHONCHI } };
  static const Channel after[] = { { "PLU", NONE, .mode = "bell" },
                                   { "PRU", AUS_LABEL_CRACKLE, AUS_LABEL_SUGGESTED,
                                     .mode = "bell" } };
  const char *const expected[] = {
    "Wheeze (not confirmed): no longer found; before at 1 site.",
    "Crackles (not confirmed): new, in the right upper zone.",
    "This compares the 2 sites judged at both visits.",
    "Not all of the earlier findings were confirmed.",
    NULL,
  };
  g_autoptr (AusSummary) earlier = summary_new (before, 3, 1.5, NULL);
  g_autoptr (AusSummary) later = summary_new (after, 2, 1.75, NULL);
  g_auto (GStrv) changes = aus_summary_dup_sound_changes (later, earlier);
  g_autofree char *measures = aus_summary_dup_measure_changes (later, earlier);

  g_assert_cmpstrv (changes, expected);
  g_assert_cmpstr (measures, ==, "FEV1 rose by 0.25 L (17 %).");
}

static void
test_median (void)
{
  static const Channel channels[] = {
    { "PLU", NONE, .mrf = 900, .quality = AUS_QUALITY_POOR },
    { "PRU", NONE, .mrf = 100 },
    { "PLL", NONE, .mrf = 120 },
    { "PRL", NONE, .mrf = 500, .mode = "bell" },
  };
  g_autoptr (AusSummary) all = summary_new (channels, 4, NAN, NULL);
  g_autoptr (AusSummary) poor = summary_new (channels, 1, NAN, NULL);

  g_assert_cmpfloat (aus_summary_get_median (all, "mrf", NULL), ==, 110);
  g_assert_cmpfloat (aus_summary_get_median (poor, "mrf", NULL), ==, 900);
}

static void
test_weak_late_and_waiting (void)
{
  g_autoptr (AusSession) session = aus_session_new (1);
  g_autoptr (AusSummary) summary = aus_summary_new (session);
  g_autoptr (AusResults) results = aus_results_new ();
  g_autoptr (AusLabels) labels = aus_labels_new ();
  AusRecording recording = { .name = (char *) "a.wav", .duration_s = 10, .n_channels = 1 };

  aus_results_set (results, "wheeze_evidence", 0);
  aus_labels_add (labels, &(AusLabel){ 20, 21, AUS_LABEL_WHEEZE });
  aus_summary_add (summary, &recording, 1, results, TRUE, labels);
  aus_summary_add (summary, &recording, 1, NULL, FALSE, NULL);
  aus_summary_finish (summary);

  assert_headline (summary, "The program found no wheeze or crackles at 1 site; not confirmed.\n"
                            "1 more site is still being analysed.");
}

int
main (int argc, char **argv)
{
  aus_test_init (&argc, &argv);
  g_test_add_func ("/summary/headline", test_headline);
  g_test_add_func ("/summary/places", test_places);
  g_test_add_func ("/summary/changes", test_changes);
  g_test_add_func ("/summary/median", test_median);
  g_test_add_func ("/summary/weak-late-waiting", test_weak_late_and_waiting);
  g_test_add_func ("/summary/clinician", test_the_clinician_outranks);
  g_test_add_func ("/summary/sides", test_sides);
  g_test_add_func ("/summary/gold", test_gold);
  g_test_add_func ("/summary/response", test_response);
  g_test_add_func ("/summary/real-change", test_real_change);
  return g_test_run ();
}
