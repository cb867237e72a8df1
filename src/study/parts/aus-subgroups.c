#include "aus-subgroups.h"

#include "aus-linear-model.h"
#include "aus-mean-tests.h"
#include "aus-rank-tests.h"
#include "aus-text.h"

/* Fisher's z has the variance 1/(n − 3). */
#define LEAST_FOR_Z 4

AusTest
aus_correlate_within (const double *x, const double *y, guint n, const int *first, int a,
                      const int *second, int b)
{
  g_autofree double *xs = g_new (double, n + 1);
  g_autofree double *ys = g_new (double, n + 1);
  guint kept = 0;

  for (guint i = 0; i < n; i++) {
    if ((first == NULL || first[i] == a) && (second == NULL || second[i] == b)) {
      xs[kept] = x[i];
      ys[kept++] = y[i];
    }
  }
  return aus_spearman (xs, ys, kept);
}

static void
add_welch_rows (AusRun *run, AusResultTable *table, const AusTable *units, const char *column)
{
  g_autoptr (AusLevels) levels = aus_levels_new (units, column);
  g_autofree double *values = aus_column_dup_numbers (units, run->with[0]);
  g_autofree AusMoments *summaries = aus_grouped_dup_summaries (
      &(AusGrouped){ values, levels->of_row, levels->n_rows, levels->n });
  g_autofree AusTest *tests = g_new0 (AusTest, levels->n * levels->n + 1);
  g_autofree double *corrected = g_new (double, levels->n * levels->n + 1);
  guint n_pairs = 0;

  for (guint a = 0; a < levels->n; a++) {
    for (guint b = a + 1; b < levels->n; b++, n_pairs++) {
      tests[n_pairs] =
          MIN (summaries[a].n, summaries[b].n) >= run->study->min_group
              ? aus_welch (&summaries[a], &summaries[b])
              : aus_test_refused (summaries[a].n + summaries[b].n, AUS_REASON_SMALL_GROUP);
      corrected[n_pairs] = tests[n_pairs].p;
    }
  }
  aus_adjust_holm (corrected, n_pairs);
  for (guint a = 0, pair = 0; a < levels->n; a++)
    for (guint b = a + 1; b < levels->n; b++, pair++) {
      AUS_ADD_CELLS (
          table, { column, aus_column_get_name (column) },
          { levels->keys[a], aus_run_printf (run, "%s (%u)", levels->names[a], summaries[a].n) },
          { levels->keys[b], aus_run_printf (run, "%s (%u)", levels->names[b], summaries[b].n) },
          AUS_NUMBER (summaries[a].n), AUS_NUMBER (summaries[b].n), AUS_NUMBER (summaries[a].mean),
          AUS_NUMBER (summaries[b].mean), AUS_NUMBER (tests[pair].statistic),
          AUS_NUMBER (tests[pair].df), AUS_NUMBER (tests[pair].p), AUS_NUMBER (corrected[pair]));
      aus_run_add_interval (run, table, AUS_CELL_STATISTIC,
                            tests[pair].reason == NULL
                                ? aus_effect_hedges_g (&summaries[a], &summaries[b])
                                : AUS_NO_INTERVAL);
      AUS_ADD_CELLS (table, { tests[pair].reason });
    }
}

void
aus_run_add_welch_tests (AusRun *run)
{
  g_autoptr (AusTable) units = aus_cohort_dup_units (run->cohort, NULL);
  AusResultTable *table =
      aus_run_add_table (run, "welch",
                         aus_run_printf (run, _ ("Welch’s tests of %s between subgroups"),
                                         aus_column_get_name (run->with[0])),
                         NULL)
          ->table;

  AUS_ADD_COLUMNS (table, { "column", _ ("Subgroups") }, { "a", _ ("First (n)") },
                   { "b", _ ("Second (n)") }, { "n_a", NULL, AUS_CELL_COUNT },
                   { "n_b", NULL, AUS_CELL_COUNT }, { "mean_a", _ ("First mean"), AUS_CELL_NUMBER },
                   { "mean_b", _ ("Second mean"), AUS_CELL_NUMBER },
                   { "t", "t", AUS_CELL_STATISTIC }, { "df", _ ("df"), AUS_CELL_STATISTIC },
                   { "p", "p", AUS_CELL_P }, { "p_holm", _ ("p (Holm)"), AUS_CELL_P });
  aus_run_add_interval_columns (run, table, "hedges_g", "g");
  AUS_ADD_COLUMNS (table, { "reason", _ ("Note"), AUS_CELL_REASON });
  /* That age groups differ in age needs no test. */
  for (guint i = 0; run->subgroups[i] != NULL; i++)
    if (!g_str_equal (run->subgroups[i], "age_group") || !g_str_equal (run->with[0], "age"))
      add_welch_rows (run, table, units, run->subgroups[i]);
  aus_run_explain (run, _ ("Welch’s t-tests compare %s between the subgroups."),
                   aus_column_get_name (run->with[0]));
}

/* The z-values of one combination of the two factors, whose rows have the @cell in @cells: one for
 * each group, averaged over the values; or one for each value where there is a single group. */
static void
append_cell (const AusRun *run, const AusTable *units, const AusLevels *groups, const int *cells,
             int cell, GArray *z)
{
  guint n_values = aus_names_count (run->values);
  guint n_replicates = groups->n > 1 ? groups->n : n_values;
  g_autofree double *x = aus_column_dup_numbers (units, run->with[0]);
  g_autofree double *sums = g_new0 (double, n_replicates + 1);
  g_autofree guint *counts = g_new0 (guint, n_replicates + 1);

  for (guint v = 0; v < n_values; v++) {
    g_autofree double *y = aus_column_dup_numbers (units, run->values[v]);

    for (guint g = 0; g < groups->n; g++) {
      AusTest test =
          aus_correlate_within (x, y, groups->n_rows, cells, cell, groups->of_row, (int) g);

      if (test.n >= LEAST_FOR_Z && fabs (test.statistic) < 1 - 1e-12) {
        sums[groups->n > 1 ? g : v] += atanh (test.statistic);
        counts[groups->n > 1 ? g : v]++;
      }
    }
  }
  for (guint i = 0; i < n_replicates; i++)
    if (counts[i] > 0)
      g_array_append_vals (z, &(double){ sums[i] / counts[i] }, 1);
}

static void
test_factors (const AusRun *run, const AusTable *units, const AusLevels *groups, AusTest tests[3])
{
  g_autoptr (AusLevels) first = aus_levels_new (units, run->subgroups[0]);
  g_autoptr (AusLevels) second = aus_levels_new (units, run->subgroups[1]);
  g_autoptr (GArray) z = g_array_sized_new (FALSE, FALSE, sizeof (double), 1);
  g_autoptr (GArray) of_first = g_array_sized_new (FALSE, FALSE, sizeof (int), 1);
  g_autoptr (GArray) of_second = g_array_sized_new (FALSE, FALSE, sizeof (int), 1);
  g_autofree int *cells = g_new (int, groups->n_rows + 1);

  for (guint row = 0; row < groups->n_rows; row++)
    cells[row] = first->of_row[row] < 0 || second->of_row[row] < 0
                     ? -1
                     : first->of_row[row] * (int) second->n + second->of_row[row];
  for (int a = 0; a < (int) first->n; a++) {
    for (int b = 0; b < (int) second->n; b++) {
      append_cell (run, units, groups, cells, a * (int) second->n + b, z);
      while (of_first->len < z->len) {
        g_array_append_val (of_first, a);
        g_array_append_val (of_second, b);
      }
    }
  }
  aus_anova_two_way (
      &(AusGrouped){ (double *) z->data, (int *) of_first->data, z->len, first->n },
      &(AusGrouped){ (double *) z->data, (int *) of_second->data, z->len, second->n }, tests);
}

void
aus_run_add_fisher_anova (AusRun *run, const AusTable *units, const AusLevels *groups)
{
  const char *a = run->subgroups[0], *b = run->subgroups[1];
  const AusResultCell sources[] = {
    { a, aus_column_get_name (a) },
    { b, aus_column_get_name (b) },
    { aus_run_printf (run, "%s:%s", a, b),
      aus_run_printf (run, "%s × %s", aus_column_get_name (a), aus_column_get_name (b)) },
  };
  AusResultTable *table =
      aus_run_add_table (run, "anova", _ ("Two-way ANOVA on Fisher’s z"),
                         _ ("The z-values of a subgroup come from the same patients and are not "
                            "independent, so these p-values are exploratory."))
          ->table;
  AusTest tests[3];

  test_factors (run, units, groups, tests);
  AUS_ADD_COLUMNS (table, { "source", _ ("Source") }, { "df", _ ("df"), AUS_CELL_COUNT },
                   { "df_error", _ ("Error df"), AUS_CELL_COUNT }, { "f", "F", AUS_CELL_STATISTIC },
                   { "p", "p", AUS_CELL_P });
  aus_run_add_interval_columns (run, table, "partial_eta2", _ ("Partial η²"));
  AUS_ADD_COLUMNS (table, { "reason", _ ("Note"), AUS_CELL_REASON });
  for (guint i = 0; i < 3; i++) {
    AUS_ADD_CELLS (table, sources[i], AUS_NUMBER (tests[i].df), AUS_NUMBER (tests[i].df_error),
                   AUS_NUMBER (tests[i].statistic), AUS_NUMBER (tests[i].p));
    aus_run_add_interval (run, table, AUS_CELL_STATISTIC, aus_effect_variance_share (&tests[i]));
    AUS_ADD_CELLS (table, { tests[i].reason });
  }
  aus_run_explain (run,
                   _ ("For the two-way ANOVA (type II), ρ was computed anew in each combination "
                      "of the two kinds of subgroup with at least four units and turned into "
                      "Fisher’s z. The replicates are the groups, each averaged over the "
                      "values, or the values where there is one group."));
}
