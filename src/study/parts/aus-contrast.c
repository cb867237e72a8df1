#include "aus-contrast.h"

#include "aus-boxes.h"
#include "aus-mean-tests.h"
#include "aus-rank-tests.h"
#include "aus-text.h"

#define MOST_NAMED 5

AusContrast *
aus_contrast_new (AusRun *run, const AusGrouping *grouping, const char *key)
{
  const AusLevels *levels = grouping->levels;
  guint n_pairs = levels->n * (levels->n - 1) / 2;
  AusContrast *self = g_new0 (AusContrast, 1);

  self->key = key;
  self->values = aus_column_dup_numbers (grouping->units, key);
  self->counts = g_new0 (guint, levels->n + 1);
  for (guint row = 0; row < levels->n_rows; row++)
    if (levels->of_row[row] >= 0)
      self->counts[levels->of_row[row]] += !isnan (self->values[row]);
  for (guint row = 0; row < levels->n_rows; row++)
    if (levels->of_row[row] < 0 || self->counts[levels->of_row[row]] < run->study->min_group)
      self->values[row] = NAN;
  self->data = (AusGrouped){ self->values, levels->of_row, levels->n_rows, levels->n };
  self->summaries = aus_grouped_dup_summaries (&self->data);
  self->kruskal = aus_kruskal_wallis (&self->data);
  self->anova = aus_anova (self->summaries, levels->n);
  self->epsilon2 = aus_effect_epsilon_squared (&self->kruskal);
  self->eta2 = aus_effect_variance_share (&self->anova);
  self->dunn = aus_dunn (&self->data);
  self->p_holm = g_new (double, n_pairs + 1);
  for (guint i = 0; i < n_pairs; i++)
    self->p_holm[i] = self->dunn[i].p;
  aus_adjust_holm (self->p_holm, n_pairs);
  return self;
}

void
aus_contrast_free (AusContrast *contrast)
{
  g_free (contrast->values);
  g_free (contrast->counts);
  g_free (contrast->summaries);
  g_free (contrast->dunn);
  g_free (contrast->p_holm);
  g_free (contrast);
}

GPtrArray *
aus_contrasts_new (AusRun *run, const AusGrouping *grouping)
{
  GPtrArray *contrasts = g_ptr_array_new_with_free_func ((GDestroyNotify) aus_contrast_free);

  for (guint v = 0; run->values[v] != NULL; v++)
    g_ptr_array_add (contrasts, aus_contrast_new (run, grouping, run->values[v]));
  return contrasts;
}

AusBlock *
aus_contrasts_add_summary (AusRun *run, const AusGrouping *grouping, const GPtrArray *contrasts)
{
  AusBlock *block = aus_run_add_table (run, "summary", _ ("Values in each group"), NULL);

  AUS_ADD_COLUMNS (block->table, { "value", _ ("Value") }, { "group", _ ("Group") },
                   { "n", "n", AUS_CELL_COUNT }, { NULL, _ ("Median [IQR]"), AUS_CELL_FIGURES },
                   { "mean", _ ("Mean"), AUS_CELL_NUMBER }, { "sd", _ ("SD"), AUS_CELL_NUMBER },
                   { "min", NULL, AUS_CELL_NUMBER },
                   { "p5", _ ("5th percentile"), AUS_CELL_NUMBER }, { "q1", NULL, AUS_CELL_NUMBER },
                   { "median", NULL, AUS_CELL_NUMBER }, { "q3", NULL, AUS_CELL_NUMBER },
                   { "p95", _ ("95th percentile"), AUS_CELL_NUMBER },
                   { "max", NULL, AUS_CELL_NUMBER }, { "reason", _ ("Note"), AUS_CELL_REASON });
  for (guint v = 0; v < contrasts->len; v++) {
    const AusContrast *contrast = g_ptr_array_index (contrasts, v);

    for (guint g = 0; g < grouping->levels->n; g++) {
      const AusMoments *s = &contrast->summaries[g];

      AUS_ADD_CELLS (
          block->table, { contrast->key, aus_run_title (run, contrast->key) },
          { grouping->levels->keys[g], grouping->levels->names[g] },
          AUS_NUMBER (contrast->counts[g]), { s->n > 0 ? aus_run_median_iqr (run, s, FALSE) : "–" },
          AUS_NUMBER (s->mean), AUS_NUMBER (s->sd), AUS_NUMBER (s->min), AUS_NUMBER (s->p5),
          AUS_NUMBER (s->q1), AUS_NUMBER (s->median), AUS_NUMBER (s->q3), AUS_NUMBER (s->p95),
          AUS_NUMBER (s->max), { s->n > 0 ? NULL : AUS_REASON_SMALL_GROUP });
    }
  }
  block->hidden = grouping->levels->n == 0;
  return block;
}

AusFigure *
aus_contrast_new_figure (AusRun *run, const AusGrouping *grouping, const AusContrast *contrast,
                         const char *test_name, const AusTest *test, const char *effect,
                         gboolean percentiles)
{
  const char *title = aus_column_get_name (contrast->key);

  /* Pairs are marked only under the test that they follow up. */
  gboolean marked = test == &contrast->kruskal && test->p < AUS_ALPHA;
  const char *tested = test->reason != NULL
                           ? NULL
                           : aus_run_printf (run, "%s, %s", test_name, aus_run_p (run, test->p));

  if (contrast->kruskal.n == 0)
    return aus_figure_new_message (title, _ ("No group has enough values."));

  AusFigure *figure = aus_boxes_figure_new (
      (AusBoxes){ grouping->points, contrast->values, aus_column_get_unit (contrast->key), tested,
                  marked ? contrast->p_holm : NULL, percentiles },
      title);

  if (tested != NULL)
    aus_figure_describe (figure,
                         aus_run_printf (run, "%s, %s, n\u00a0=\u00a0%u", tested, effect, test->n));
  return figure;
}

void
aus_contrasts_add_panels (AusRun *run, const AusGrouping *grouping, const char *key,
                          const char *title, GPtrArray *panels, const char *note)
{
  guint n = grouping->levels->n;
  guint columns = panels->len == 1 ? 1 : n <= 3 && panels->len != 2 && panels->len != 4 ? 3 : 2;

  aus_run_add_panels (run, key, title, panels, columns,
                      fmax (columns == 1   ? 30
                            : columns == 2 ? 22
                                           : 20,
                            7 + 1.7 * n),
                      note);
}

void
aus_grouping_add_columns (AusRun *run, const AusGrouping *grouping, AusResultTable *table)
{
  const AusLevels *levels = grouping->levels;

  for (guint g = 0; g < levels->n; g++)
    AUS_ADD_COLUMNS (
        table,
        { NULL, aus_run_printf (run, "%s (n\u00a0=\u00a0%u)", levels->names[g], levels->counts[g]),
          AUS_CELL_FIGURES });
}

void
aus_run_find_differences (AusRun *run, AusNames values, const AusTest *tests)
{
  g_autoptr (GString) list = g_string_new (NULL);
  g_autofree double *corrected = g_new (double, aus_names_count (values) + 1);
  const char *by = aus_run_list_columns (run, run->by);
  guint n_tested = 0, n_significant = 0, n_remaining = 0, n = 0;

  for (; values[n] != NULL; n++) {
    corrected[n] = tests[n].p;
    n_tested += tests[n].reason == NULL;
    if (tests[n].p < AUS_ALPHA && n_significant++ <= MOST_NAMED)
      g_string_append_printf (list, "%s%s", list->len > 0 ? "; " : "",
                              n_significant > MOST_NAMED
                                  ? "…"
                                  : aus_run_printf (run, "%s (%s)", aus_column_get_name (values[n]),
                                                    aus_run_p (run, tests[n].p)));
  }
  aus_adjust_holm (corrected, n);
  for (guint i = 0; i < n; i++)
    n_remaining += corrected[i] < AUS_ALPHA;
  if (n_tested == 0)
    aus_run_find (run, _ ("The groups could not be compared: %s."),
                  aus_translate (n > 0 ? tests[0].reason : AUS_REASON_FEW_VALUES));
  else if (n_significant == 0)
    /* Translators: %s is what makes the groups, such as "Diagnosis". */
    aus_run_find (
        run,
        ngettext ("By “%s”, the groups do not differ significantly in the %u value tested.",
                  "By “%s”, the groups do not differ significantly in any of the %u values tested.",
                  n_tested),
        by, n_tested);
  else if (n_remaining == 0)
    aus_run_find (run,
                  _ ("By “%s”, the groups differ in %s, but not after Holm’s correction for the "
                     "number of values (%u)."),
                  by, list->str, n_tested);
  else
    aus_run_find (run, _ ("By “%s”, the groups differ in %s."), by, list->str);
  if (n_remaining > 0 && n_tested > 1)
    aus_run_find (run,
                  _ ("Significant after Holm’s correction for the number of values: %u of %u."),
                  n_remaining, n_tested);
}
