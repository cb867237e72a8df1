#include "aus-rulings.h"
#include "aus-site-tables.h"
#include "aus-statement.h"
#include "aus-store.h"
#include "aus-test.h"
#include "aus-trends.h"

typedef struct {
  const char *site, *mode;
  double value; /* of every index that the tests read */
} Take;

static AusSummary *
visit_new (const char *date, AusBronchodilator stage, const Take *takes)
{
  g_autoptr (AusSession) session = aus_session_new (1);

  session->date = g_strdup (date);
  session->bronchodilator = stage;
  session->measures[AUS_MEASURE_FEV1_FVC] = stage == AUS_BRONCHODILATOR_AFTER ? 68 : 61.5;

  AusSummary *visit = aus_summary_new (session);
  for (; takes->site != NULL; takes++) {
    AusRecording recording = { .name = (char *) "a.wav",
                               .filter_mode = (char *) takes->mode,
                               .n_channels = 1 };
    g_autoptr (AusResults) results = aus_results_new ();

    g_assert_true (aus_site_parse (takes->site, recording.sites));
    aus_results_set (results, "mrf", takes->value);
    aus_results_set (results, "level_dbfs", -takes->value / 10);
    aus_results_set (results, "respiratory_rate", takes->value);
    aus_summary_add (visit, &recording, 1, results, TRUE, NULL);
  }
  aus_summary_finish (visit);
  return visit;
}

static GPtrArray *
visits_new (AusSummary **visits)
{
  GPtrArray *list = g_ptr_array_new_with_free_func ((GDestroyNotify) aus_summary_unref);

  for (; *visits != NULL; visits++)
    g_ptr_array_add (list, *visits);
  return list;
}

static void
check_row (const AusResultTable *table, guint row, const char *expected)
{
  g_autoptr (GString) cells = g_string_new (NULL);

  for (guint c = 1; c < table->columns->len; c++)
    g_string_append_printf (cells, "%s|", aus_result_table_get_text (table, row, c));
  g_assert_cmpstr (cells->str, ==, expected);
}

static void
test_sides (void)
{
  g_autoptr (AusSummary) visit = visit_new (NULL, 0,
                                            (Take[]){ { "PLU", "bell", 412 },
                                                      { "PRU", "diaphragm", 100 },
                                                      { "PRU", "bell", 350 },
                                                      { "PLL", "bell", 300 },
                                                      { "ARU", "bell", 300 },
                                                      { NULL } });
  g_autoptr (AusSummary) one_side = visit_new (NULL, 0, (Take[]){ { "PLU", NULL, 1 }, { NULL } });
  g_autoptr (AusResultTable) table = aus_sides_table_new (visit, aus_catalog_lookup ("level_dbfs"));

  g_assert_cmpuint (aus_result_table_count_rows (table), ==, 1);
  check_row (table, 0, "−41.2|−35.0|−6.2|");
  g_assert_null (aus_sides_table_new (one_side, aus_catalog_lookup ("mrf")));
  g_assert_null (aus_sides_figure_new (one_side, aus_catalog_lookup ("mrf")));

  g_autofree char *gist = aus_sides_dup_loudness (visit);
  g_assert_cmpstr (gist, ==, "Largest difference: the left is 6 dB quieter (Back, upper).");
  g_assert_null (aus_sides_dup_loudness (one_side));
}

static void
test_poor_side (void)
{
  g_autoptr (AusSummary) visit = visit_new (NULL, 0,
                                            (Take[]){ { "PLU", "bell", 1 },
                                                      { "PRU", "bell", 1 },
                                                      { "PLL", "bell", 1 },
                                                      { "PRL", "bell", 1 },
                                                      { NULL } });
  AusSummaryChannel *lower_left = visit->channels->pdata[2];

  lower_left->results->quality = AUS_QUALITY_POOR;

  g_autoptr (AusResultTable) table = aus_sides_table_new (visit, aus_catalog_lookup ("mrf"));
  g_assert_cmpstr (aus_result_table_get_text (table, 0, 0), ==, "Back, upper");
  g_assert_cmpstr (aus_result_table_get_text (table, 1, 0), ==, "Back, lower ‡");
  g_assert_nonnull (strstr (table->caption, "poor quality"));
}

static void
test_agreement (void)
{
  g_autoptr (AusSummary) close =
      visit_new (NULL, 0, (Take[]){ { "PLU", NULL, 20 }, { "PRU", NULL, 22 }, { NULL } });
  g_autoptr (AusSummary) apart =
      visit_new (NULL, 0, (Take[]){ { "PLU", NULL, 20 }, { "PRU", NULL, 44 }, { NULL } });

  g_assert_cmpfloat (aus_summary_get_rate (close, "mrf"), ==, 21);
  g_assert_true (isnan (aus_summary_get_rate (apart, "mrf")));
}

/* A site that only the second visit has must not pass for a change. */
static void
test_trend (void)
{
  g_autoptr (GPtrArray) visits = visits_new ((AusSummary *[]){
      visit_new ("2025-01-01", 0,
                 (Take[]){ { "PLU", "bell", 100 }, { "PRU", "bell", 120 }, { NULL } }),
      visit_new ("2025-06-01", 0, (Take[]){ { NULL } }),
      visit_new (
          "2026-01-01", 0,
          (Take[]){
              { "PLU", "bell", 100 }, { "PRU", "bell", 130 }, { "ALU", "bell", 900 }, { NULL } }),
      NULL });
  const AusIndex *mrf = aus_catalog_lookup ("mrf");
  g_autofree char *same = NULL, *changed = NULL;
  AusValue values[3];

  g_assert_cmpuint (aus_trend_measure (visits, mrf, (AusSite){ 0 }, values), ==, 2);
  g_assert_true (values[0].value == 110 && isnan (values[1].value) && values[2].value == 115);
  aus_trend_measure (visits, mrf, (AusSite){ AUS_SIDE_LEFT, AUS_FACE_ANTERIOR, AUS_LEVEL_UPPER },
                     values);
  g_assert_true (isnan (values[0].value) && values[2].value == 900);

  aus_figure_unref (aus_trend_figure_new (visits, mrf, (AusSite){ 0 }, &same));
  g_assert_null (strstr (same, "change of device"));
  g_ptr_array_add (visits,
                   visit_new ("2026-02-01", 0, (Take[]){ { "PLU", "diaphragm", 200 }, { NULL } }));
  aus_figure_unref (aus_trend_figure_new (visits, mrf, (AusSite){ 0 }, &changed));
  g_assert_nonnull (strstr (changed, "change of device"));
}

static void
test_bronchodilator (void)
{
  const Take bell[] = { { "PLU", "bell", 100 }, { NULL } },
             higher[] = { { "PLU", "bell", 125 }, { NULL } };
  g_autoptr (GPtrArray) visits = visits_new (
      (AusSummary *[]){ visit_new ("2025-01-01T09:00", AUS_BRONCHODILATOR_BEFORE, bell),
                        visit_new ("2025-01-01T09:30", AUS_BRONCHODILATOR_AFTER, higher),
                        visit_new ("2025-06-01", AUS_BRONCHODILATOR_BEFORE, bell),
                        visit_new ("2025-06-01", AUS_BRONCHODILATOR_AFTER,
                                   (Take[]){ { "PLU", "diaphragm", 200 }, { NULL } }),
                        visit_new ("2026-01-01", AUS_BRONCHODILATOR_AFTER, bell), NULL });
  guint before, after;

  g_assert_true (aus_bronchodilator_find (visits, 1, &before, &after) && before == 0 && after == 1);
  g_assert_true (aus_bronchodilator_find (visits, 4, &before, &after) && before == 2 && after == 3);

  g_autoptr (AusResultTable) fair =
      aus_bronchodilator_table_new (visits->pdata[0], visits->pdata[1]);
  g_autoptr (AusResultTable) unfair =
      aus_bronchodilator_table_new (visits->pdata[2], visits->pdata[3]);
  check_row (fair, 0, "61.5|68.0|+6.5|");
  check_row (fair, 1, "100|125|+25|");
  check_row (unfair, 1, "100|200|–|");

  g_ptr_array_remove_range (visits, 1, 2);
  g_assert_false (aus_bronchodilator_find (visits, 0, &before, &after));
}

static void
test_norms (void)
{
  g_autoptr (AusSummary) visit = visit_new (NULL, 0, (Take[]){ { "PLU", NULL, 60 }, { NULL } });
  double *measures = visit->session->measures;

  measures[AUS_MEASURE_AGE] = 2;
  measures[AUS_MEASURE_HEIGHT] = 85;
  measures[AUS_MEASURE_WEIGHT] = 12;

  /* 44.97 + 0.46·2 − 0.196·85 − 0.26·12 = 26.1, and 1.64·√(37/1.64) = 7.8. */
  g_autoptr (AusResultTable) table = aus_norms_table_new (visit, NULL);
  check_row (table, 0, "▲ 60.0|18.3–33.9|21.5–38.9|");
  measures[AUS_MEASURE_AGE] = 6;
  g_assert_null (aus_norms_table_new (visit, NULL));
}

static AusRecording *
add_stereo (AusLibrary *library)
{
  g_autoptr (AusPatient) patient = aus_patient_new ("P");
  g_autoptr (GInputStream) stream = g_memory_input_stream_new_from_data ("sound", 5, NULL);
  AusRecording *recording = aus_recording_new ();

  g_assert_true (aus_library_put_patient (library, patient, NULL));
  g_autoptr (AusSession) session = aus_session_new (patient->id);
  g_assert_true (aus_library_put_session (library, session, NULL));
  g_assert_true (aus_library_add_original (library, stream, recording->sha256, NULL, NULL));
  recording->name = g_strdup ("a.wav");
  recording->session = session->id;
  recording->duration_s = 10;
  recording->rate_hz = 4000;
  recording->n_channels = 2;
  g_assert_true (aus_library_put_recording (library, recording, NULL));
  return recording;
}

static AusSummary *
summarise (AusLibrary *library, const AusRecording *recording)
{
  g_autoptr (AusSession) session = aus_library_load_session (library, recording->session, NULL);
  g_autoptr (AusLabels) labels =
      aus_library_load_labels (library, recording->id, AUS_COUNTING_AUTHOR, NULL);
  AusSummary *visit = aus_summary_new (session);

  for (guint channel = 1; channel <= 2; channel++)
    aus_summary_add (visit, recording, channel, NULL, FALSE, labels);
  aus_summary_finish (visit);
  return visit;
}

static void
check_states (AusLibrary *library, const AusRecording *recording, const AusLabelState *expected)
{
  g_autoptr (AusSummary) visit = summarise (library, recording);

  for (guint i = 0; i < 2; i++) {
    g_autoptr (GArray) heard = aus_heard_list (visit->channels->pdata[i]);

    g_assert_cmpuint (heard->len, ==, 1);
    g_assert_cmpint (g_array_index (heard, AusHeard, 0).state, ==, expected[i]);
    g_assert_cmpuint (g_array_index (heard, AusHeard, 0).spans->n, ==, 1);
  }
}

static void
test_rulings (void)
{
  g_autofree char *path = aus_test_scratch_path ("a.auscult");
  g_autoptr (AusLibrary) library = aus_library_open (path, AUS_OPEN_CREATE, NULL);
  g_autoptr (AusRecording) recording = add_stereo (library);
  g_autoptr (AusLabels) labels = aus_labels_new ();
  AusId source = aus_library_ensure_author (library, "Label files", AUS_AUTHOR_IMPORTED, NULL);
  const AusLabelState untouched[] = { AUS_LABEL_ACCEPTED, AUS_LABEL_ACCEPTED };

  aus_labels_add (labels, &(AusLabel){ 1, 2, AUS_LABEL_WHEEZE });
  g_assert_true (aus_library_replace_labels (library, recording->id, source, labels, NULL, NULL));

  g_autoptr (AusSummary) visit = summarise (library, recording);
  g_autoptr (GArray) heard = aus_heard_list (visit->channels->pdata[1]);
  g_autoptr (AusRuling) dismissal =
      aus_ruling_new (visit->channels->pdata[1], (AusHeard *) heard->data, AUS_LABEL_REJECTED);
  g_autoptr (AusRuling) undo = aus_ruling_new_reverse (dismissal);

  g_assert_true (aus_ruling_apply (library, dismissal, NULL));
  check_states (library, recording, (AusLabelState[]){ AUS_LABEL_ACCEPTED, AUS_LABEL_REJECTED });
  g_assert_true (aus_ruling_apply (library, undo, NULL));
  check_states (library, recording, untouched);

  g_assert_true (aus_library_set_counting_author (library, recording->id, source, NULL));
  g_assert_false (aus_ruling_apply (library, dismissal, NULL));
  g_assert_true (aus_library_set_counting_author (
      library, recording->id, aus_library_ensure_current_author (library, NULL), NULL));
  check_states (library, recording, untouched);
}

static void
check_said (AusLibrary *library, AusId id, const char *expected)
{
  g_autoptr (AusSession) session = aus_library_load_session (library, id, NULL);

  g_assert_cmpstr (session->site_findings, ==, expected);
}

/* Every key is pressed on the same stale summary, as quick fingers do. */
static void
test_statements (void)
{
  static const struct {
    AusSayVerb verb;
    AusLabelKind kind, phase;
    const char *said;
  } keys[] = {
    { AUS_SAY_CONFIRM, .said = "trachea: wheeze/ex crackle/in" },
    { AUS_SAY_SOUND, AUS_LABEL_FINE_CRACKLE, .said = "trachea: wheeze/ex fine-crackle" },
    { AUS_SAY_PHASE, AUS_LABEL_WHEEZE, AUS_LABEL_INSPIRATION, "trachea: wheeze/both fine-crackle" },
    { AUS_SAY_PHASE, AUS_LABEL_WHEEZE, AUS_LABEL_INSPIRATION, "trachea: wheeze/in fine-crackle" },
    { AUS_SAY_SOUND, AUS_LABEL_WHEEZE, .said = "trachea: fine-crackle" },
    { AUS_SAY_NORMAL, .said = "trachea: normal" },
    { AUS_SAY_CONFIRM, .said = "trachea: normal" },
    { AUS_SAY_NOTHING },
    { AUS_SAY_SOUND, AUS_LABEL_RUB, .said = "trachea: rub" },
    { AUS_SAY_SOUND, AUS_LABEL_RUB },
    { AUS_SAY_SOUND, AUS_LABEL_RUB, .said = "trachea: rub" },
  };

  guint wheeze = AUS_KIND_BIT (AUS_LABEL_WHEEZE), crackle = AUS_KIND_BIT (AUS_LABEL_CRACKLE);
  AusSummaryPlace offered = { { { .trachea = TRUE }, wheeze | crackle, crackle, wheeze },
                              .judged = TRUE };
  AusSummaryPlace unjudged = { { { AUS_SIDE_LEFT } } };
  g_autofree char *path = aus_test_scratch_path ("b.auscult");
  g_autoptr (AusLibrary) library = aus_library_open (path, AUS_OPEN_CREATE, NULL);
  g_autoptr (AusRecording) recording = add_stereo (library);
  g_autoptr (AusSummary) visit = summarise (library, recording);

  for (guint i = 0; i < G_N_ELEMENTS (keys); i++) {
    g_autoptr (AusStatement) statement =
        aus_statement_new (visit, keys[i].verb, keys[i].kind, keys[i].phase);

    aus_statement_add_place (statement, visit, &offered);
    if (keys[i].verb == AUS_SAY_CONFIRM)
      aus_statement_add_place (statement, visit, &unjudged);
    g_assert_true (aus_statement_apply (library, statement, NULL));
    g_assert_true (aus_statement_undo (library, statement, NULL));
    check_said (library, recording->session, i > 0 ? keys[i - 1].said : NULL);
    g_assert_true (aus_statement_apply (library, statement, NULL));
    check_said (library, recording->session, keys[i].said);
  }
}

static void
test_earlier (void)
{
  const Take one[] = { { "PLU", NULL, 100 }, { NULL } };
  g_autoptr (GPtrArray) visits =
      visits_new ((AusSummary *[]){ visit_new ("2025-01-01T09:00", AUS_BRONCHODILATOR_BEFORE, one),
                                    visit_new ("2025-01-01T09:30", AUS_BRONCHODILATOR_AFTER, one),
                                    visit_new ("2025-06-01T09:00", AUS_BRONCHODILATOR_BEFORE, one),
                                    visit_new ("2025-06-01T09:30", AUS_BRONCHODILATOR_AFTER, one),
                                    visit_new ("2026-01-01", 0, one), NULL });
  const int expected[] = { -1, -1, 0, 1, 2 };

  for (guint i = 0; i < visits->len; i++)
    g_assert_cmpint (aus_summaries_find_earlier (visits, i), ==, expected[i]);
}

/* The cough is left out, and the wheeze is taken in. */
static void
test_excerpt (void)
{
  g_autoptr (AusLabels) labels = aus_labels_new ();
  AusSummaryChannel channel = { &(AusRecording){ .duration_s = 30 }, .labels = labels };
  double start_s, end_s;

  for (guint i = 0; i < 10; i++)
    aus_labels_add (labels, &(AusLabel){ 3 * i, 3 * i + 1, AUS_LABEL_INSPIRATION });
  aus_labels_add (labels, &(AusLabel){ 16, 18, AUS_LABEL_ARTIFACT });
  aus_labels_add (labels, &(AusLabel){ 19, 21, AUS_LABEL_WHEEZE });
  aus_summary_channel_find_excerpt (&channel, &start_s, &end_s);
  g_assert_cmpfloat (start_s, ==, 18);
  g_assert_cmpfloat (end_s, ==, 27);
}

int
main (int argc, char **argv)
{
  aus_test_init (&argc, &argv);
  g_test_add_func ("/patient/sides", test_sides);
  g_test_add_func ("/patient/poor-side", test_poor_side);
  g_test_add_func ("/patient/agreement", test_agreement);
  g_test_add_func ("/patient/trend", test_trend);
  g_test_add_func ("/patient/bronchodilator", test_bronchodilator);
  g_test_add_func ("/patient/norms", test_norms);
  g_test_add_func ("/patient/rulings", test_rulings);
  g_test_add_func ("/patient/statements", test_statements);
  g_test_add_func ("/patient/earlier", test_earlier);
  g_test_add_func ("/patient/excerpt", test_excerpt);
  return g_test_run ();
}
