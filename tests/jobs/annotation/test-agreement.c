#include "aus-comparison.h"
#include "aus-consensus.h"
#include "aus-demo.h"
#include "aus-kappa.h"
#include "aus-test.h"
#include "aus-text.h"

#define IN AUS_LABEL_INSPIRATION
#define OUT AUS_LABEL_EXPIRATION
#define SET(...)                                                                                   \
  make_set ((const AusLabel[]){ __VA_ARGS__ },                                                     \
            sizeof ((const AusLabel[]){ __VA_ARGS__ }) / sizeof (AusLabel))

static AusLabels *
make_set (const AusLabel *items, guint n)
{
  AusLabels *labels = aus_labels_new ();

  aus_labels_add_many (labels, items, n);
  return labels;
}

/* Takes @a and @b. */
static AusAgreementRow
compare (AusLabels *a, AusLabels *b, double duration_s, const char *key)
{
  g_autoptr (AusAgreement) agreement = aus_agreement_new (2);

  aus_agreement_add (agreement, (AusLabels *[]){ a, b }, duration_s, 0);
  aus_labels_unref (a);
  aus_labels_unref (b);
  g_autoptr (GArray) rows = aus_agreement_dup_rows (agreement);
  for (guint i = 0; i < rows->len; i++)
    if (g_str_equal (g_array_index (rows, AusAgreementRow, i).key, key))
      return g_array_index (rows, AusAgreementRow, i);
  g_error ("There is no row %s", key);
}

static void
test_kappa (void)
{
  /* Both for 20 s, one alone for 5 s and 10 s, neither for 15 s: (0.7 − 0.5) / (1 − 0.5). */
  AusAgreementRow row = compare (SET ({ 0, 25, IN }), SET ({ 5, 35, IN }), 50, "inspiration");

  g_assert_cmpfloat_with_epsilon (row.kappa, 0.4, 1e-12);
  g_assert_cmpfloat (row.f1, ==, 1);
  g_assert_cmpfloat (row.edge_s, ==, 7.5);

  row = compare (SET ({ 0, 1, IN }, { 1, 2, OUT }), SET ({ 0, 1, OUT }, { 1, 2, IN }), 0, "phases");
  g_assert_cmpfloat_with_epsilon (row.kappa, -1, 1e-12);
  g_assert_cmpfloat (row.f1, ==, 0);
  g_assert_true (isnan (row.edge_s));

  row = compare (aus_labels_new (), aus_labels_new (), 10, "all");
  g_assert_true (isnan (row.kappa) && isnan (row.f1));
}

static void
test_matching (void)
{
  g_assert_cmpuint (compare (SET ({ 0.1, 0.7, IN }), SET ({ 0.4, 0.7, IN }), 0, "all").n_matched,
                    ==, 0);
  g_assert_cmpuint (compare (SET ({ 0.1, 0.7, IN }), SET ({ 0.399, 0.7, IN }), 0, "all").n_matched,
                    ==, 1);
  g_assert_cmpfloat (compare (SET ({ 0, 1, IN }, { 0, 1, IN }), SET ({ 0, 1, IN }), 0, "all").f1,
                     ==, 2.0 / 3);
  g_assert_cmpuint (
      compare (SET ({ 1, 1, AUS_LABEL_CRACKLE }, { 2, 2, AUS_LABEL_CRACKLE }),
               SET ({ 1.02, 1.02, AUS_LABEL_CRACKLE }, { 2.2, 2.2, AUS_LABEL_CRACKLE }), 3,
               "sounds")
          .n_matched,
      ==, 1);
}

static void
test_states_and_channels (void)
{
  AusAgreementRow row =
      compare (SET ({ 0, 1, IN }, { 2, 3, IN, AUS_LABEL_REJECTED }), SET ({ 0, 1, IN }), 4, "all");

  g_assert_cmpfloat (row.kappa, ==, 1);
  g_assert_cmpuint (row.n_labels[0], ==, 1);

  row = compare (SET ({ 0, 1, IN, .channel = 1 }), SET ({ 0, 1, IN, .channel = 2 }), 4, "all");
  g_assert_cmpuint (row.n_matched, ==, 0);
  g_assert_cmpfloat (row.kappa, <, 0);
}

static void
test_differences (void)
{
  g_autoptr (AusLabels) a = SET ({ 0, 2, IN }, { 5, 6, AUS_LABEL_WHEEZE });
  g_autoptr (AusLabels) b = SET ({ 1, 2, IN });
  g_autoptr (AusLabels) differences = aus_labels_dup_differences ((AusLabels *[]){ a, b }, 2);

  g_assert_cmpuint (differences->n, ==, 2);
  g_assert_true (differences->items[0].start_s == 0 && differences->items[0].end_s == 1);
  g_assert_true (differences->items[1].start_s == 5 && differences->items[1].end_s == 6);
}

/* The worked example of ten subjects and fourteen raters that is commonly given: 0.210. */
static void
test_fleiss (void)
{
  static const guint counts[10][5] = { { 0, 0, 0, 0, 14 }, { 0, 2, 6, 4, 2 }, { 0, 0, 3, 5, 6 },
                                       { 0, 3, 9, 2, 0 },  { 2, 2, 8, 1, 1 }, { 7, 7, 0, 0, 0 },
                                       { 3, 2, 6, 3, 0 },  { 2, 5, 3, 2, 2 }, { 6, 5, 2, 1, 0 },
                                       { 0, 2, 2, 3, 7 } };
  g_autoptr (AusKappa) kappa = aus_kappa_new (FALSE, 10);
  double low, high;

  for (guint i = 0; i < 10; i++) {
    guint64 ratings[14];

    for (guint category = 0, n = 0; category < 5; category++)
      for (guint k = 0; k < counts[i][category]; k++)
        ratings[n++] = category;
    aus_kappa_add (kappa, i, ratings, 14, 1);
  }
  g_assert_cmpfloat_with_epsilon (aus_kappa_measure (kappa, &low, &high), 0.20993, 1e-5);
}

/* Each of three raters copies the truth with a chance of 0.8 and else guesses, so kappa is 0.64. */
static void
test_interval_covers (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  guint n_covered = 0;

  for (guint trial = 0; trial < 1000; trial++) {
    g_autoptr (AusKappa) kappa = aus_kappa_new (FALSE, 12);
    double low, high;

    for (guint i = 0; i < 12 * 8; i++) {
      guint64 truth = g_rand_int_range (random, 0, 3), ratings[3];

      for (guint k = 0; k < 3; k++)
        ratings[k] =
            g_rand_double (random) < 0.8 ? truth : (guint64) g_rand_int_range (random, 0, 3);
      aus_kappa_add (kappa, i / 8, ratings, 2 + i % 2, 1);
    }
    aus_kappa_measure (kappa, &low, &high);
    n_covered += low < 0.64 && 0.64 < high;
  }
  g_test_message ("%u of 1000", n_covered);
  g_assert_cmpuint (n_covered, >, 925);
  g_assert_cmpuint (n_covered, <, 975);
}

static void
assert_times (const AusLabel *label, double start_s, double end_s)
{
  g_assert_cmpfloat_with_epsilon (label->start_s, start_s, 1e-9);
  g_assert_cmpfloat_with_epsilon (label->end_s, end_s, 1e-9);
}

static void
test_consensus (void)
{
  const AusLabelKind breath = AUS_LABEL_BREATH, crackle = AUS_LABEL_CRACKLE;
  g_autoptr (AusLabels) a =
      SET ({ 0, 2, breath }, { 2, 4, breath }, { 5, 6, AUS_LABEL_WHEEZE }, { 7, 7, crackle });
  g_autoptr (AusLabels) b =
      SET ({ 0.2, 2.2, breath }, { 2.2, 4.4, breath }, { 7.02, 7.02, crackle });
  g_autoptr (AusLabels) c = SET ({ 0.1, 1.9, breath }, { 1.9, 3.5, breath },
                                 { 5, 6, AUS_LABEL_WHEEZE, AUS_LABEL_REJECTED });
  g_autoptr (AusLabels) most = aus_consensus_new ((AusLabels *[]){ a, b, c }, 3);
  g_autoptr (AusLabels) both = aus_consensus_new ((AusLabels *[]){ a, c }, 2);

  g_assert_cmpuint (most->n, ==, 3);
  assert_times (&most->items[0], 0.1, 2);
  assert_times (&most->items[1], 2, 4);
  assert_times (&most->items[2], 7.01, 7.01);
  g_assert_cmpuint (both->n, ==, 2);
  assert_times (&both->items[1], 2, 3.5);

  g_autoptr (AusLabels) draft = aus_consensus_dup_draft ((AusLabels *[]){ a, c }, 2);
  assert_times (&draft->items[1], 1.95, 3.75);
}

static void
test_disputes (void)
{
  g_autoptr (AusLabels) a =
      SET ({ 0, 1, IN }, { 1, 2, OUT }, { 2, 3, IN }, { 1, 2, AUS_LABEL_WHEEZE });
  g_autoptr (AusLabels) b = SET ({ 0.1, 1.1, IN }, { 1.1, 2.05, IN }, { 2.05, 3, OUT });
  g_autoptr (GArray) disputes = aus_disputes_new ((AusLabels *[]){ a, b }, 2);
  const AusDispute *each = (const AusDispute *) disputes->data;
  g_autoptr (AusLabels) settled = aus_labels_copy (a);

  g_assert_cmpuint (disputes->len, ==, 3);
  g_assert_true (each[0].lane == AUS_LANE_PHASES && each[0].start_s == 1 && each[0].end_s == 2.05);
  g_assert_true (each[1].lane == AUS_LANE_SOUNDS && each[2].start_s == 2);
  aus_dispute_settle (&each[1], settled, b, 1);
  g_assert_cmpuint (settled->n, ==, 3);
  g_assert_cmpuint (aus_labels_count (settled, AUS_LABEL_WHEEZE, AUS_LABEL_ACCEPTED), ==, 0);
}

static void
test_library (void)
{
  g_autofree char *path = aus_demo_ensure (NULL, NULL);
  g_autoptr (AusLibrary) library = aus_library_open (path, AUS_OPEN_EXISTING, NULL);
  g_autoptr (GArray) usual = g_array_new (FALSE, FALSE, sizeof (AusId));
  g_autoptr (GPtrArray) authors = aus_comparison_list_authors (library, 0, usual, NULL);
  const AusId *pair = (const AusId *) usual->data;
  g_autoptr (AusComparison) whole = aus_comparison_new (library, pair, 2, 0, NULL, NULL);
  const AusCompared *each = (const AusCompared *) whole->recordings->data;
  guint n_matched = 0;

  g_assert_cmpuint (authors->len, ==, 2);
  g_assert_cmpuint (whole->recordings->len, ==, 8);
  g_assert_null (aus_comparison_dup_warning (whole));
  for (guint i = 0; i < whole->recordings->len; i++) {
    n_matched += each[i].total.n_matched;
    g_assert_true (i == 0 || each[i].total.kappa >= each[i - 1].total.kappa);
  }
  g_assert_cmpuint (aus_agreement_get_total (whole->agreement).n_matched, ==, n_matched);

  /* A correction starts as a copy of the set that counts. */
  g_autoptr (AusLabels) added = SET ({ 0, 0.1, AUS_LABEL_RUB });
  aus_uuid_generate (added->items[0].uuid);
  g_assert_true (aus_library_edit_labels (library, each->recording, FALSE, NULL, added, NULL));

  AusId me = aus_library_ensure_current_author (library, NULL);
  g_autoptr (AusComparison) copied =
      aus_comparison_new (library, (AusId[]){ pair[0], me }, 2, 0, NULL, NULL);
  g_autoptr (AusComparison) apart =
      aus_comparison_new (library, (AusId[]){ pair[1], me }, 2, 0, NULL, NULL);
  g_assert_cmpuint (copied->recordings->len, ==, 1);
  g_assert_cmpuint (copied->n_dependent, ==, 1);
  g_assert_cmpuint (apart->n_dependent, ==, 0);
}

int
main (int argc, char **argv)
{
  aus_test_init (&argc, &argv);
  g_test_add_func ("/agreement/kappa", test_kappa);
  g_test_add_func ("/agreement/matching", test_matching);
  g_test_add_func ("/agreement/states-and-channels", test_states_and_channels);
  g_test_add_func ("/agreement/differences", test_differences);
  g_test_add_func ("/agreement/library", test_library);
  g_test_add_func ("/agreement/fleiss", test_fleiss);
  g_test_add_func ("/agreement/interval-covers", test_interval_covers);
  g_test_add_func ("/agreement/consensus", test_consensus);
  g_test_add_func ("/agreement/disputes", test_disputes);
  return g_test_run ();
}
