/* The values together: PCA, and PERMANOVA overall and between pairs of groups. */
#include "aus-contrast.h"

#include "aus-json.h"
#include "aus-permanova.h"
#include "aus-space.h"
#include "aus-text.h"

#define SHOWN_COMPONENTS 4

static AusBlock *
add_loadings (AusRun *run, const AusSpace *space)
{
  AusBlock *block =
      aus_run_add_table (run, "loadings", _ ("Loadings of the principal components"), NULL);
  guint n = space->n_columns;

  AUS_ADD_COLUMNS (block->table, { "value", _ ("Value") });
  for (guint k = 0; k < n; k++)
    AUS_ADD_COLUMNS (block->table,
                     { aus_run_printf (run, "pc%u", k + 1),
                       k < SHOWN_COMPONENTS ? aus_run_printf (run, _ ("Component %u (%.1f %%)"),
                                                              k + 1, 100 * space->pca->explained[k])
                                            : NULL,
                       AUS_CELL_SHARE });
  for (guint c = 0; c < n; c++) {
    AUS_ADD_CELLS (block->table, { space->columns[c], aus_column_get_name (space->columns[c]) });
    for (guint k = 0; k < n; k++)
      AUS_ADD_CELLS (block->table, AUS_NUMBER (space->pca->loadings[k * n + c]));
  }
  block->hidden = n < 2;
  return block;
}

static void
add_pca (AusRun *run, const AusPoints *points, const AusSpace *space, const char *count)
{
  JsonObject *json = json_object_new ();
  JsonArray *explained = json_array_new ();

  json_object_set_object_member (run->json, "pca", json);
  json_object_set_int_member (json, "n", space->n);
  aus_json_set_strings (json, "values", (AusNames) space->columns);
  json_object_set_array_member (json, "explained", explained);
  if (space->pca == NULL) {
    json_object_set_string_member (json, "reason", space->reason);
    return;
  }
  json_object_set_null_member (json, "reason");
  for (guint k = 0; k < space->n_columns; k++)
    json_array_add_double_element (explained, space->pca->explained[k]);
  if (space->n_columns >= 2) {
    aus_run_add_figure (
        run, "pca", aus_space_figure_new (space, points, NULL, NULL, _ ("Principal components")),
        42,
        aus_run_printf (run, _ ("PCA of the z-scores of %s. Crosses mark the groups’ centroids."),
                        count));
    aus_run_find (run, _ ("Two principal components hold %.0f\u00a0%% of the variance."),
                  100 * (space->pca->explained[0] + space->pca->explained[1]));
  }
  json_object_set_array_member (json, "loadings",
                                aus_result_table_to_json (add_loadings (run, space)->table, NULL));
}

static void
add_pca_of_spans (AusRun *run, const AusLevels *compared)
{
  const AusTable *rows = run->cohort->recordings;
  g_autoptr (AusLevels) levels = aus_levels_new_crossed (rows, run->by);
  g_autofree int *positions = g_new (int, compared->n + 1);

  for (guint g = 0; g < compared->n; g++)
    positions[g] = aus_levels_find (levels, compared->keys[g]);
  aus_levels_keep (levels, positions, compared->n);

  g_autoptr (AusSpace) space = aus_space_new (rows, run->values, levels);
  AusPoints *points = aus_points_new (rows, run->cohort->filter->patient_column, levels);

  add_pca (run, points, space,
           aus_run_printf (run, ngettext ("%u breath or label", "%u breaths or labels", space->n),
                           space->n));
  aus_points_unref (points);
}

typedef struct {
  AusTest test;
  AusInterval share;
} Separation;

/* Tests the groups @a and @b against each other, or all groups where @a is negative. */
static gboolean
test_groups (AusRun *run, const AusSpace *space, guint n_groups, int a, int b, Separation *found,
             const AusProgress *progress, GError **error)
{
  g_autofree int *groups = g_new (int, space->n + 1);
  g_autofree guint *counts = g_new0 (guint, n_groups + 1);

  found->share = AUS_NO_INTERVAL;
  if (space->reason != NULL) {
    found->test = aus_test_refused (space->n, space->reason);
    return TRUE;
  }
  for (guint i = 0; i < space->n; i++)
    counts[space->groups[i]]++;
  for (guint i = 0; i < space->n; i++) {
    int g = space->groups[i];
    groups[i] = counts[g] >= run->study->min_group && (a < 0 || g == a || g == b) ? g : -1;
  }

  AusGrouped data = { space->z, groups, space->n, n_groups };

  if (!aus_permanova (&data, space->n_columns,
                      (AusPermutations){ run->study->n_permutations, run->study->seed },
                      &found->test, progress, error))
    return FALSE;
  if (found->test.reason == NULL)
    found->share = aus_effect_multivariate_share (&data, space->n_columns, run->study->seed);
  return TRUE;
}

static void
add_test_cells (AusRun *run, AusResultTable *table, const Separation *found, AusResultCell p_holm)
{
  AUS_ADD_CELLS (table, AUS_NUMBER (found->test.n), AUS_NUMBER (found->test.statistic));
  aus_run_add_interval (run, table, AUS_CELL_SHARE, found->share);
  AUS_ADD_CELLS (table, AUS_NUMBER (found->test.p), p_holm, { found->test.reason });
}

/* @tests holds the overall test, then one a pair. */
static void
report_permanova (AusRun *run, const AusLevels *levels, const Separation *tests, guint n_pairs)
{
  AusBlock *block = aus_run_add_table (run, "permanova", _ ("PERMANOVA"), NULL);
  g_autofree double *corrected = g_new (double, n_pairs + 1);

  AUS_ADD_COLUMNS (block->table, { "a", _ ("Group") }, { "b", _ ("Against") },
                   { "n", "n", AUS_CELL_COUNT }, { "f", _ ("Pseudo-F"), AUS_CELL_STATISTIC });
  aus_run_add_interval_columns (run, block->table, "r2", "R²");
  AUS_ADD_COLUMNS (block->table, { "p", "p", AUS_CELL_P }, { "p_holm", _ ("p (Holm)"), AUS_CELL_P },
                   { "reason", _ ("Note"), AUS_CELL_REASON });
  for (guint i = 0; i < n_pairs; i++)
    corrected[i] = tests[i + 1].test.p;
  aus_adjust_holm (corrected, n_pairs);
  AUS_ADD_CELLS (block->table, { NULL, _ ("All groups") }, { NULL });
  add_test_cells (run, block->table, tests, (AusResultCell){ NULL, "", NAN });
  for (guint a = 0, pair = 0; a < levels->n; a++) {
    for (guint b = a + 1; b < levels->n; b++, pair++) {
      AUS_ADD_CELLS (block->table, { levels->keys[a], levels->names[a] },
                     { levels->keys[b], levels->names[b] });
      add_test_cells (run, block->table, &tests[pair + 1],
                      (AusResultCell) AUS_NUMBER (corrected[pair]));
    }
  }

  JsonArray *rows = aus_result_table_to_json (block->table, NULL);
  JsonObject *overall = json_object_ref (json_array_get_object_element (rows, 0));
  json_array_remove_element (rows, 0);
  json_object_remove_member (overall, "a");
  json_object_remove_member (overall, "b");
  json_object_remove_member (overall, "p_holm");
  json_object_set_int_member (overall, "permutations", run->study->n_permutations);
  json_object_set_int_member (overall, "seed", run->study->seed);
  json_object_set_array_member (overall, "pairs", rows);
  json_object_set_object_member (run->json, "permanova", overall);
  if (run->outcome->main_table == NULL)
    run->outcome->main_table = block;
}

static void
describe_permanova (AusRun *run, const AusTest *test)
{
  if (test->reason != NULL)
    aus_run_find (run, _ ("The values could not be tested together: %s."),
                  aus_translate (test->reason));
  else
    aus_run_find (run,
                  test->p < AUS_ALPHA
                      ? _ ("Taken together, the values separate the groups, which account for "
                           "%.1f\u00a0%% of the variance (PERMANOVA, %s).")
                      : _ ("Taken together, the values do not separate the groups significantly; "
                           "these account for %.1f\u00a0%% of the variance (PERMANOVA, %s)."),
                  100 * test->effect, aus_run_p (run, test->p));
  aus_run_explain (run,
                   _ ("For PCA and PERMANOVA, units that lack a value were left out and each value "
                      "was z-scored over the rest. PERMANOVA used Euclidean distance and %u "
                      "permutations with the seed %u; its pairwise tests have Holm’s correction."),
                   run->study->n_permutations, run->study->seed);
}

gboolean
aus_run_add_multivariate (AusRun *run, const AusGrouping *grouping, GError **error)
{
  const AusLevels *levels = grouping->levels;
  guint n_pairs = levels->n * (levels->n - 1) / 2, done = 0;
  g_autoptr (AusSpace) space = aus_space_new (grouping->units, run->values, levels);
  g_autofree Separation *tests = g_new0 (Separation, n_pairs + 1);

  if (space->n_columns > 0 && space->unused[0] != NULL)
    aus_run_warn (run, _ ("Left out of PCA and PERMANOVA, being constant or nearly empty: %s."),
                  aus_run_list_columns (run, (AusNames) space->unused));
  if (AUS_UNIT_IS_SPAN (run->cohort->filter->unit))
    add_pca_of_spans (run, levels);
  else
    add_pca (run, grouping->points, space, aus_run_count_units (run, space->n));
  for (int a = -1; a < (int) levels->n; a++) {
    for (int b = a + 1; b < (a < 0 ? 1 : (int) levels->n); b++, done++) {
      AusProgress step =
          aus_progress_part (run->progress, done / (n_pairs + 1.0), (done + 1.0) / (n_pairs + 1));

      if (!test_groups (run, space, levels->n, a, b, &tests[done], &step, error))
        return FALSE;
    }
  }
  report_permanova (run, levels, tests, n_pairs);
  describe_permanova (run, &tests->test);
  aus_run_explain (run, _ ("The interval of its R² comes from 1,000 resamplings within the groups, "
                           "corrected for bias."));
  return TRUE;
}
