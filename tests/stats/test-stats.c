/* Expected values are from SciPy 1.10, statsmodels 0.13, R 4.2 and vegan 2.6, on data with ties,
 * missing values and unequal groups. */
#include "aus-contingency.h"
#include "aus-linear-model.h"
#include "aus-mean-tests.h"
#include "aus-pca.h"
#include "aus-permanova.h"
#include "aus-rank-tests.h"
#include "aus-test.h"

#define N 20
#define assert_close(value, expected)                                                              \
  g_assert_cmpfloat_with_epsilon (value, expected, 1e-8 * fabs (expected))

static const double y[N] = { 3.1, 4.5, NAN, 2.2, 4.5, 5.0, 3.3, 6.1, 4.5, 7.2,
                             5.0, 6.6, 8.4, 2.9, 3.1, 5.5, 4.0, 9.1, 3.8, 4.5 };
static const double x[N] = { 12, 15, 11, 9, 15, NAN, 10, 18, 13, 22,
                             17, 15, 25, 8, 14, 16,  12, 19, 10, 13 };
static const double w[N] = { 1.2, 0.4, 2.2, 1.9, 0.7, 1.1, 1.5, 0.3, 0.9, 1.4,
                             2.8, 0.6, 0.2, 2.1, 1.7, 0.8, 2.5, 1.0, 1.3, 0.5 };
static const int groups[N] = { 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 2, 2 };
static const int halves[N] = { 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1 };
static const AusGrouped grouped = { y, groups, N, 3 };

static void
assert_test (AusTest test, double statistic, double p)
{
  g_assert_null (test.reason);
  assert_close (test.statistic, statistic);
  assert_close (test.p, p);
}

static void
assert_refused (AusTest test, const char *reason)
{
  g_assert_cmpstr (test.reason, ==, reason);
  g_assert_true (isnan (test.statistic) && isnan (test.p));
}

static void
test_summary (void)
{
  AusMoments summary = aus_sample_summarize (y, N);

  g_assert_cmpuint (summary.n, ==, 19);
  assert_close (summary.mean, 4.910526315789473);
  assert_close (summary.sd, 1.869014813817431);
  assert_close (summary.p5, 2.83);
  assert_close (summary.q1, 3.55);
  assert_close (summary.median, 4.5);
  assert_close (summary.q3, 5.8);
  assert_close (summary.p95, 8.47);
  g_assert_true (isnan (aus_sample_summarize (y + 2, 1).median));
}

static void
test_ranks (void)
{
  g_autofree AusTest *pairs = aus_dunn (&grouped);

  assert_test (aus_kruskal_wallis (&grouped), 6.459726443768996, 0.039562909758579706);
  assert_close (pairs[0].p, 0.015357373001479055);
  assert_close (pairs[1].p, 0.5458523967409376);
  assert_close (pairs[2].p, 0.05595952319850992);
  g_assert_cmpfloat (pairs[0].statistic, <, 0);
  assert_test (aus_mann_whitney (&grouped, 0, 1), 2.5, 0.01538456014154389);
  assert_test (aus_mann_whitney (&(AusGrouped){ w, groups, N, 3 }, 1, 2), 14, 0.36596736596736595);
  assert_test (aus_spearman (x, y, N), 0.9098978079400939, 1.641257831262611e-07);
  g_assert_cmpfloat (aus_spearman (x, x, N).p, ==, 0);
}

static void
test_means (void)
{
  g_autofree AusMoments *summaries = aus_grouped_dup_summaries (&grouped);

  assert_test (aus_anova (summaries, 3), 3.662051574066544, 0.04903658689777761);
  assert_test (aus_welch (&summaries[0], &summaries[1]), -3.469632446270558, 0.006771440808140853);
  assert_test (aus_shapiro_wilk (y, N), 0.934337162005, 0.208064792378);
  assert_test (aus_shapiro_wilk (w, 3), 0.995901639344, 0.877650116389);
  assert_test (aus_shapiro_wilk (w, 5), 0.940436337646, 0.669024828356);
  assert_test (aus_shapiro_wilk (w, 9), 0.961404138452, 0.81289890113);
}

static void
test_corrections (void)
{
  double holm[] = { 0.01, 0.04, NAN, 0.03, 0.04, 0.6, 0.002 }, fdr[G_N_ELEMENTS (holm)];
  const double expected[][2] = { { 0.05, 0.03 },  { 0.12, 0.048 }, { NAN, NAN },    { 0.12, 0.048 },
                                 { 0.12, 0.048 }, { 0.6, 0.6 },    { 0.012, 0.012 } };

  memcpy (fdr, holm, sizeof holm);
  aus_adjust_holm (holm, G_N_ELEMENTS (holm));
  aus_adjust_benjamini_hochberg (fdr, G_N_ELEMENTS (fdr));
  for (guint i = 0; i < G_N_ELEMENTS (holm); i++) {
    if (isnan (expected[i][0])) {
      g_assert_true (isnan (holm[i]) && isnan (fdr[i]));
    } else {
      assert_close (holm[i], expected[i][0]);
      assert_close (fdr[i], expected[i][1]);
    }
  }
}

static void
test_counts (void)
{
  const struct {
    guint rows, columns, counts[16];
    double fisher, chi_square;
  } cases[] = {
    { 2, 2, { 3, 1, 1, 3 }, 0.485714285714, 0.479500122187 },
    { 3, 3, { 3, 0, 1, 0, 0, 0, 1, 0, 3 }, 0.485714285714, 0.479500122187 },
    { 4, 2, { 22, 2, 32, 36, 26, 44, 5, 6 }, 2.38139068436e-05, 7.99211684356e-05 },
    { 3, 2, { 46, 16, 73, 12, 69, 19 }, 0.175230705197, 0.193602977185 },
    { 4,
      4,
      { 1, 2, 1, 0, 3, 3, 6, 1, 10, 10, 14, 9, 6, 7, 12, 11 },
      0.782684938966,
      0.743364725053 },
    { 5, 3, { 5, 0, 2, 3, 3, 1, 0, 4, 6, 2, 2, 2, 1, 5, 0 }, 0.00754332938712, 0.0161181513421 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    AusTest exact = aus_fisher_exact (cases[i].counts, cases[i].rows, cases[i].columns);
    AusTest pearson = aus_chi_square (cases[i].counts, cases[i].rows, cases[i].columns, NULL);

    assert_close (exact.p, cases[i].fisher);
    assert_close (pearson.p, cases[i].chi_square);
  }
}

static void
test_regression (void)
{
  const double expected[3][4] = {
    { 0.066889930542, 1.111357671883, 9.528008204087e-01, -2.301912874147 },
    { 0.355815928167, 0.058010054261, 1.913085111586e-05, 0.232170424376 },
    { -0.297413204487, 0.341208565425, 3.971385866918e-01, -1.024682046203 },
  };
  double predictors[2 * N], margin;

  for (guint i = 0; i < N; i++) {
    predictors[2 * i] = x[i];
    predictors[2 * i + 1] = w[i];
  }

  g_autoptr (AusRegression) fit = aus_regression_new (predictors, y, N, 2);
  assert_test (fit->overall, 26.009000532012895, 1.331215658843803e-05);
  assert_close (fit->r2, 0.7761795374101099);
  assert_close (fit->adjusted_r2, 0.7463368090647913);
  for (guint i = 0; i < 3; i++) {
    assert_close (fit->coefficients[i].estimate, expected[i][0]);
    assert_close (fit->coefficients[i].se, expected[i][1]);
    assert_close (fit->coefficients[i].test.p, expected[i][2]);
    assert_close (fit->coefficients[i].low, expected[i][3]);
  }

  double value = aus_regression_predict (fit, (const double[]){ 20, 2 }, 0.9, &margin);
  assert_close (value - margin, 4.643378872478);
  assert_close (value + margin, 8.533385297359);

  for (guint i = 0; i < N; i++)
    predictors[2 * i + 1] = 3 * x[i] + 1;
  g_autoptr (AusRegression) repeated = aus_regression_new (predictors, y, N, 2);
  assert_refused (repeated->overall, "a predictor follows from the others");
}

static void
test_two_way (void)
{
  AusTest tests[3];

  aus_anova_two_way (&grouped, &(AusGrouped){ y, halves, N, 2 }, tests);
  assert_test (tests[0], 3.567028104423, 0.058220843259);
  assert_test (tests[1], 1.603617708784, 0.22761233942);
  assert_test (tests[2], 0.403394516806, 0.676128608033);
  assert_close (tests[0].effect, 19.96804040404 / (19.96804040404 + 36.386666666667));
}

static void
test_multivariate (void)
{
  double z[3 * N];
  int kept[N];
  guint n = 0;

  for (guint i = 0; i < N; i++) {
    if (!isnan (x[i] + y[i])) {
      memcpy (z + 3 * n, (const double[]){ y[i], x[i], w[i] }, 3 * sizeof (double));
      kept[n++] = groups[i];
    }
  }
  g_assert_cmpint (aus_sample_standardize (z, n, 3), ==, -1);

  g_autoptr (AusPca) pca = aus_pca_new (z, n, 3);
  assert_close (pca->explained[0], 0.7331962837325);
  assert_close (pca->explained[2], 0.0413209800736);
  assert_close (pca->loadings[0], 0.632081074853);
  assert_close (pca->loadings[2], -0.461785585600);

  AusGrouped data = { z, kept, n, 3 };
  AusTest test, again;
  g_assert_true (aus_permanova (&data, 3, (AusPermutations){ 19999, 1 }, &test, NULL, NULL));
  g_assert_true (aus_permanova (&data, 3, (AusPermutations){ 19999, 1 }, &again, NULL, NULL));
  assert_close (test.effect, 0.256922913476);
  assert_close (test.statistic, 13.1030685873 / 2 / (37.8969314127 / 15));
  g_assert_cmpfloat_with_epsilon (test.p, 0.0629, 0.008);
  g_assert_cmpfloat (test.p, ==, again.p);

  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GError) error = NULL;
  g_cancellable_cancel (cancellable);
  g_assert_false (aus_permanova (&data, 3, (AusPermutations){ 99, 1 }, &test,
                                 &(AusProgress){ cancellable }, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

/* Of the 20 ways to split six values in halves, two are as extreme as the ordered one. */
static void
test_permanova_counts_equal_groupings (void)
{
  AusGrouped data = { (const double[]){ 0.1, 0.2, 0.3, 0.7, 0.8, 0.9 }, groups + 4, 6, 2 };
  AusTest test;

  g_assert_true (aus_permanova (&data, 1, (AusPermutations){ 9999, 7 }, &test, NULL, NULL));
  g_assert_cmpfloat_with_epsilon (test.p, 0.1, 0.01);
}

static void
test_degenerate (void)
{
  double same[N];
  AusTest test;

  for (guint i = 0; i < N; i++)
    same[i] = 0.1;

  AusGrouped constant = { same, groups, N, 3 }, alone = { y, groups, 7, 3 };
  AusGrouped two = { y, halves, 2, 2 }, with_empty = { y, groups, 13, 3 };
  g_autofree AusMoments *summaries = aus_grouped_dup_summaries (&constant);
  g_autofree AusTest *pairs = aus_dunn (&with_empty);
  g_autoptr (AusRegression) flat = aus_regression_new (w, same, N, 1);
  g_autoptr (AusRegression) tiny = aus_regression_new (w, y, 2, 1);

  assert_refused (aus_kruskal_wallis (&constant), AUS_REASON_CONSTANT);
  assert_refused (aus_kruskal_wallis (&alone), AUS_REASON_FEW_GROUPS);
  assert_refused (aus_kruskal_wallis (&two), AUS_REASON_FEW_VALUES);
  assert_refused (aus_mann_whitney (&constant, 0, 1), AUS_REASON_CONSTANT);
  assert_refused (aus_anova (summaries, 3), AUS_REASON_CONSTANT);
  assert_refused (aus_welch (&summaries[0], &summaries[1]), AUS_REASON_CONSTANT);
  assert_refused (aus_shapiro_wilk (same, N), AUS_REASON_CONSTANT);
  assert_refused (aus_spearman (same, y, N), AUS_REASON_CONSTANT);
  assert_refused (aus_spearman (x, y, 3), AUS_REASON_FEW_VALUES);
  assert_refused (flat->overall, AUS_REASON_CONSTANT);
  assert_refused (tiny->overall, AUS_REASON_FEW_VALUES);
  g_assert_null (pairs[0].reason);
  assert_refused (pairs[1], "a group has too few values");
  g_assert_nonnull (aus_fisher_exact ((const guint[]){ 4, 5, 0, 0 }, 2, 2).reason);
  g_assert_true (aus_permanova (&constant, 1, (AusPermutations){ 9, 1 }, &test, NULL, NULL));
  assert_refused (test, AUS_REASON_CONSTANT);
}

/* GSL's default for an underflow is to abort. */
static void
test_extreme_statistics (void)
{
  for (int power = -300; power <= 300; power++) {
    for (guint df = 1; df < 1000000; df *= 7) {
      double value = pow (10, power) * 1.7;

      g_assert_cmpfloat (aus_test_from_chi_square (value, df, 0).p, <=, 1);
      g_assert_cmpfloat (aus_test_from_f (value, 2, df, 0).p, <=, 1);
    }
  }
}

int
main (int argc, char **argv)
{
  aus_test_init (&argc, &argv);
  g_test_add_func ("/stats/summary", test_summary);
  g_test_add_func ("/stats/ranks", test_ranks);
  g_test_add_func ("/stats/means", test_means);
  g_test_add_func ("/stats/corrections", test_corrections);
  g_test_add_func ("/stats/counts", test_counts);
  g_test_add_func ("/stats/regression", test_regression);
  g_test_add_func ("/stats/two-way", test_two_way);
  g_test_add_func ("/stats/multivariate", test_multivariate);
  g_test_add_func ("/stats/permanova-equal-groupings", test_permanova_counts_equal_groupings);
  g_test_add_func ("/stats/degenerate", test_degenerate);
  g_test_add_func ("/stats/extreme", test_extreme_statistics);
  return g_test_run ();
}
