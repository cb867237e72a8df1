/* A study's settings as they are saved, and the figures that its analyses give. */
#include "aus-columns.h"
#include "aus-frozen.h"
#include "aus-test.h"

#define N_PATIENTS 12

static void
test_saved_settings (void)
{
  g_autoptr (AusStudy) study = aus_study_new ();

  study->seed = G_MAXUINT32;
  study->filter->diagnoses = g_strsplit ("EPOC \"grave\"|", "|", -1);
  study->filter->max_age = 4.5;
  study->filter->unit = AUS_UNIT_RECORDING;
  study->parts[AUS_PART_NORMS].included = FALSE;
  aus_part_set_list (&study->parts[AUS_PART_GROUPS], AUS_LIST_BY, (const char *[]){ "año", NULL });

  g_autoptr (GBytes) bytes = aus_study_serialize (study);
  g_autoptr (AusStudy) read = aus_study_deserialize (bytes, "Mine", NULL);
  g_assert_cmpuint (read->seed, ==, G_MAXUINT32);
  g_assert_cmpstrv (read->filter->diagnoses, study->filter->diagnoses);
  g_assert_true (isnan (read->filter->min_age) && read->filter->max_age == 4.5);
  g_assert_cmpint (read->filter->unit, ==, AUS_UNIT_RECORDING);
  g_assert_false (read->parts[AUS_PART_NORMS].included);
  g_assert_cmpstr (read->parts[AUS_PART_GROUPS].lists[AUS_LIST_BY][0], ==, "año");
}

static void
test_damaged_settings (void)
{
  static const char *const texts[] = { "",
                                       "[]",
                                       "{\"seed\": -1}",
                                       "{\"cohort\": {\"sexes\": [1]}}",
                                       "{\"cohort\": null}",
                                       "{\"cohort\": {\"pools\": [{\"name\": \"A\"}]}}",
                                       "{\"equalizers\": [{\"fit\": \"AAAA\"}]}",
                                       "{\"frozen\": {}}",
                                       "{\"version\": 3}" };

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++) {
    g_autoptr (GBytes) bytes = g_bytes_new_static (texts[i], strlen (texts[i]));
    g_autoptr (GError) error = NULL;

    g_assert_null (aus_study_deserialize (bytes, "Mine", &error));
    g_assert_nonnull (strstr (error->message, "Mine"));
  }
}

/* Recording n is of patient n, and of channel 2. */
static AusTable *
new_table (void)
{
  static const char *const names[] = { "patient", "recording_id", "channel", "group", "x", "y" };
  AusTable *table = aus_table_new ();

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    aus_table_add_column (table, names[i]);
  for (guint n = 1; n <= N_PATIENTS; n++) {
    const double cells[] = { n, n, 2, n % 2, n, (5 * n) % 13 };
    guint row = aus_table_add_row (table);

    for (guint i = 0; i < G_N_ELEMENTS (cells); i++)
      aus_table_set_number (table, row, i, cells[i]);
  }
  return table;
}

/* The recordings that clicks anywhere on the figure open, as bits. */
static guint
click_everywhere (AusFigure *figure)
{
  const int size = 600;
  cairo_surface_t *surface = cairo_recording_surface_create (CAIRO_CONTENT_COLOR, NULL);
  cairo_t *cr = cairo_create (surface);
  guint opened = 0;
  gint64 tag;

  aus_figure_draw (figure, cr, aus_theme_get_light (), (AusRect){ 0, 0, size, size });
  cairo_destroy (cr);
  cairo_surface_destroy (surface);
  for (int x = 0; x < size; x += 5) {
    for (int y = 0; y < size; y += 5) {
      if (aus_figure_pick (figure, x, y, &tag)) {
        g_autofree char *note = aus_figure_read_out (figure, x, y);

        g_assert_cmpuint (AUS_TAG_CHANNEL (tag), ==, 2);
        g_assert_cmpint (g_ascii_strtoll (note, NULL, 10), ==, AUS_TAG_RECORDING (tag));
        opened |= 1u << (AUS_TAG_RECORDING (tag) - 1);
      }
    }
  }
  return opened;
}

static void
test_points_open_their_recordings (void)
{
  static const struct {
    AusPartKind kind;
    const char *figure, *values, *by;
  } cases[] = {
    { AUS_PART_GROUPS, "boxes", "x,y", "group" },    { AUS_PART_GROUPS, "pca", "x,y", "group" },
    { AUS_PART_CORRELATE, "scatter", "y", "" },      { AUS_PART_SCATTER, "scatter", "y", "group" },
    { AUS_PART_NORMS, "regressions", "y", "group" },
  };
  g_autoptr (AusTable) table = new_table ();

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (AusStudy) study = aus_study_new ();
    const char *lists[AUS_N_PART_LISTS] = { cases[i].values, cases[i].by, "x", "x" };
    guint opened = 0;

    for (AusPartList list = 0; list < AUS_N_PART_LISTS; list++) {
      g_auto (GStrv) items = g_strsplit (lists[list] != NULL ? lists[list] : "", ",", -1);
      aus_part_set_list (&study->parts[cases[i].kind], list, (const char *const *) items);
    }

    g_autoptr (AusOutcome) outcome = aus_study_run (study, cases[i].kind, table, NULL, NULL);
    for (guint k = 0; k < outcome->blocks->len; k++) {
      const AusBlock *block = outcome->blocks->pdata[k];

      if (g_str_equal (block->key, cases[i].figure))
        opened = click_everywhere (block->figure);
    }
    g_assert_cmphex (opened, ==, (1u << N_PATIENTS) - 1);
  }
}

static void
test_a_study_of_the_first_format (void)
{
  const char *text = "{\"version\": 1, \"cohort\": {\"diagnoses\": [\"asthma\"]}, \"groups\": "
                     "{\"included\": true, \"groups\": [\"b\", \"a\"]}}";
  g_autoptr (GBytes) bytes = g_bytes_new_static (text, strlen (text));
  g_autoptr (AusStudy) study = aus_study_deserialize (bytes, "Old", NULL);

  g_assert_cmpstr (study->filter->diagnoses[0], ==, "asthma");
  g_assert_cmpstr (study->parts[AUS_PART_GROUPS].lists[AUS_LIST_GROUPS][1], ==, "a");
  for (AusPartKind kind = 0; kind < AUS_N_PARTS; kind++)
    g_assert_cmpint (study->parts[kind].included, ==, kind == AUS_PART_GROUPS);
}

static void
test_filters_follow_renamed_groups (void)
{
  g_autoptr (AusCohortFilter) filter = aus_cohort_filter_new ();
  const char *values[] = { "healthy", "COPD", "COPD4", NULL };

  filter->diagnoses = g_strsplit ("COPD4,gone", ",", -1);
  aus_cohort_filter_regroup (filter, "diagnosis", values,
                             (const char *[]){ "healthy", "Ill", "ill" });
  aus_cohort_filter_regroup (filter, "diagnosis", values,
                             (const char *[]){ "healthy", "Mild", "Severe" });
  g_assert_cmpstrv (filter->diagnoses, ((const char *[]){ "Mild", "Severe", "gone", NULL }));
  g_assert_cmpuint (filter->pools->len, ==, 3);
}

/* Another seed stands for a later program that computes a p otherwise. */
static void
test_frozen_results_outlive_the_program (void)
{
  g_autoptr (AusTable) table = new_table ();
  g_autoptr (AusStudy) study = aus_study_new ();
  g_autoptr (GPtrArray) outcomes =
      g_ptr_array_new_with_free_func ((GDestroyNotify) aus_outcome_free);

  aus_part_set_list (&study->parts[AUS_PART_GROUPS], AUS_LIST_VALUES,
                     (const char *[]){ "x", "y", NULL });
  aus_part_set_list (&study->parts[AUS_PART_GROUPS], AUS_LIST_BY,
                     (const char *[]){ "group", NULL });
  g_ptr_array_add (outcomes, aus_study_run (study, AUS_PART_GROUPS, table, NULL, NULL));
  study->frozen = (AusFrozen){ g_strdup ("2026-03-02"), g_strdup ("0.0.1"), g_strdup ("1"),
                               .results = aus_frozen_pack_results (outcomes) };
  for (; study->seed <= 2; study->seed++) {
    const AusOutcome *then = outcomes->pdata[0];
    g_autoptr (AusOutcome) now = aus_study_run (study, AUS_PART_GROUPS, table, NULL, NULL);
    g_autoptr (AusTable) a = aus_result_table_dup_data (
                             aus_outcome_find_table (then, "permanova")->table),
                         b = aus_result_table_dup_data (
                             aus_outcome_find_table (now, "permanova")->table);
    int column = aus_table_find_column (a, "r2_high");
    g_assert_cmpuint (now->warnings->len, ==, then->warnings->len + study->seed - 1);
    g_assert_cmpfloat (aus_table_get_number (a, 0, column), ==,
                       aus_table_get_number (b, 0, column));
    g_assert_cmpstr (now->finding->str, ==, then->finding->str);
    g_assert_cmpint (
        json_object_get_int_member (
            json_object_get_object_member (json_node_get_object (now->json), "permanova"), "seed"),
        ==, 1);
  }
}

int
main (int argc, char **argv)
{
  aus_test_init (&argc, &argv);
  g_test_add_func ("/study/saved-settings", test_saved_settings);
  g_test_add_func ("/study/first-format", test_a_study_of_the_first_format);
  g_test_add_func ("/study/renamed-groups", test_filters_follow_renamed_groups);
  g_test_add_func ("/study/frozen-results", test_frozen_results_outlive_the_program);
  g_test_add_func ("/study/damaged-settings", test_damaged_settings);
  g_test_add_func ("/study/points", test_points_open_their_recordings);
  return g_test_run ();
}
