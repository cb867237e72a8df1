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
} Channel;

static AusSummary *
summary_new (const Channel *channels, guint n, double fev1)
{
  g_autoptr (AusSession) session = aus_session_new (1);

  session->measures[AUS_MEASURE_FEV1] = fev1;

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
  g_autoptr (AusSummary) all = summary_new (channels, 6, NAN);
  g_autoptr (AusSummary) dismissed = summary_new (channels + 4, 1, NAN);
  g_autoptr (AusSummary) unusable = summary_new (channels + 5, 1, NAN);

  assert_headline (all, "Wheeze at 2 of 4 sites (1 confirmed). Crackles at 1 of 4 sites "
                        "(suggested). 1 more site could not be judged.");
  assert_headline (dismissed, "No wheeze or crackles found at 1 site.");
  assert_headline (unusable, "No recording of this visit is usable.");
}

static void
test_places (void)
{
  static const Channel channels[] = {
    { "PLU", AUS_LABEL_WHEEZE },
    { "PRU", AUS_LABEL_WHEEZE },
    { "PLL", AUS_LABEL_WHEEZE },
    { "PRL", AUS_LABEL_WHEEZE },
    { "left-posterior-base", AUS_LABEL_WHEEZE },
    { "right-posterior-base", NONE },
    { "right-anterior-upper", AUS_LABEL_WHEEZE },
    { "left-lateral", AUS_LABEL_WHEEZE },
    { "right-lateral", AUS_LABEL_WHEEZE },
    { "trachea", AUS_LABEL_WHEEZE },
    { "trachea", AUS_LABEL_WHEEZE },
  };
  g_autoptr (AusSummary) summary = summary_new (channels, G_N_ELEMENTS (channels), NAN);

  g_assert_cmpstr (((const AusSummarySound *) summary->sounds->pdata[0])->where, ==,
                   "Back, both sides, upper/lower; Back, left, base; Side, both sides; "
                   "Front, right, upper; Trachea");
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
    "Wheeze: no longer found; before at 1 site.",
    "Crackles (suggested): new, at 1 site.",
    "This compares the 2 sites judged at both visits.",
    "FEV1: from 1.50 to 1.75 L.",
    "The stethoscope or its filter changed, so the indices cannot be compared.",
    NULL,
  };
  g_autoptr (AusSummary) earlier = summary_new (before, 3, 1.5);
  g_autoptr (AusSummary) later = summary_new (after, 2, 1.75);
  g_auto (GStrv) changes = aus_summary_dup_changes (later, earlier);

  g_assert_cmpstrv (changes, expected);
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
  g_autoptr (AusSummary) all = summary_new (channels, 4, NAN);
  g_autoptr (AusSummary) poor = summary_new (channels, 1, NAN);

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
  aus_labels_add (results->suggestions,
                  &(AusLabel){ 1, 2, AUS_LABEL_CRACKLE, AUS_LABEL_SUGGESTED, .confidence = 0.4 });
  aus_labels_add (labels, &(AusLabel){ 20, 21, AUS_LABEL_WHEEZE });
  aus_summary_add (summary, &recording, 1, results, TRUE, labels);
  aus_summary_add (summary, &recording, 1, NULL, FALSE, NULL);
  aus_summary_finish (summary);
  g_assert_cmpuint (summary->sounds->len, ==, 0);
  assert_headline (summary,
                   "No wheeze or crackles found at 1 site. 1 more site is still being analysed.");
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
  return g_test_run ();
}
