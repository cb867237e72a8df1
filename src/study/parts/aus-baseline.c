/* The table that opens a clinical paper: who is in each group. */
#include "aus-contrast.h"

#include "aus-contingency.h"
#include "aus-mean-tests.h"
#include "aus-rank-tests.h"
#include "aus-text.h"

#define LEAST_EXPECTED_COUNT 5
#define MOST_CATEGORIES 30

typedef enum {
  TEST_ANOVA,
  TEST_WELCH,
  TEST_KRUSKAL,
  TEST_MANN_WHITNEY,
  TEST_CHI_SQUARE,
  TEST_FISHER
} TestKind;

static const struct {
  const char *key, *name;
  const char *effect, *symbol;
} test_kinds[] = {
  { "anova", N_ ("ANOVA"), "eta2", "η²" },
  { "welch", N_ ("Welch’s t"), "hedges_g", "g" },
  { "kruskal-wallis", N_ ("Kruskal–Wallis"), "epsilon2", "ε²" },
  { "mann-whitney", N_ ("Mann–Whitney"), "cliffs_delta", "δ" },
  { "chi-square", N_ ("Chi-square"), "cramers_v", "V" },
  { "fisher", N_ ("Fisher’s exact"), "cramers_v", "V" },
};

typedef struct {
  AusRun *run;
  const AusGrouping *grouping;
  AusResultTable *shown, *summary, *tests;
  GPtrArray *panels;
} Baseline;

static void
end_row (Baseline *self, const char *key, TestKind kind, const AusTest *test, AusInterval effect)
{
  gboolean made = test->reason == NULL;
  AusResultCell name = { made ? test_kinds[kind].key : NULL,
                         made ? _ (test_kinds[kind].name) : NULL };

  AUS_ADD_CELLS (self->shown, AUS_NUMBER (test->p),
                 { made ? aus_run_effect (self->run, test_kinds[kind].symbol, effect) : NULL },
                 name, { test->reason });
  AUS_ADD_CELLS (self->tests, { key, aus_column_get_name (key) }, AUS_NUMBER (test->n), name,
                 AUS_NUMBER (test->statistic), AUS_NUMBER (test->p),
                 { made ? test_kinds[kind].effect : NULL });
  aus_run_add_interval (self->run, self->tests, AUS_CELL_STATISTIC,
                        made ? effect : AUS_NO_INTERVAL);
  AUS_ADD_CELLS (self->tests, { test->reason });
}

static void
end_row_untested (Baseline *self)
{
  AUS_ADD_CELLS (self->shown, { NULL, "", NAN }, { NULL }, { NULL }, { NULL });
}

/* Means suit where Shapiro and Wilk's test rejects normality in no group. */
static gboolean
looks_normal (const AusContrast *contrast)
{
  for (guint g = 0; g < contrast->data.n_groups; g++) {
    guint n;
    g_autofree double *values = aus_grouped_dup_values (&contrast->data, (int) g, &n);

    if (aus_shapiro_wilk (values, n).p < AUS_ALPHA)
      return FALSE;
  }
  return TRUE;
}

static AusTest
test_numbers (const AusContrast *c, gboolean normal, TestKind *kind, AusInterval *effect)
{
  int filled[2] = { 0, 0 };
  guint n_filled = 0;

  for (guint g = 0; g < c->data.n_groups; g++)
    if (c->summaries[g].n > 0)
      filled[n_filled++ % 2] = (int) g;
  if (n_filled != 2) {
    *kind = normal ? TEST_ANOVA : TEST_KRUSKAL;
    *effect = normal ? c->eta2 : c->epsilon2;
    return normal ? c->anova : c->kruskal;
  }
  *kind = normal ? TEST_WELCH : TEST_MANN_WHITNEY;
  *effect = normal ? aus_effect_hedges_g (&c->summaries[filled[0]], &c->summaries[filled[1]])
                   : aus_effect_cliffs_delta (&c->data, filled[0], filled[1]);
  return normal ? aus_welch (&c->summaries[filled[0]], &c->summaries[filled[1]])
                : aus_mann_whitney (&c->data, filled[0], filled[1]);
}

static AusTest
add_numbers (Baseline *self, const char *key)
{
  AusRun *run = self->run;
  const AusLevels *levels = self->grouping->levels;
  g_autoptr (AusContrast) contrast = aus_contrast_new (run, self->grouping, key);
  gboolean normal = looks_normal (contrast);
  TestKind kind;
  AusInterval effect;
  AusTest test = test_numbers (contrast, normal, &kind, &effect);

  AUS_ADD_CELLS (self->shown, { aus_run_title (run, key) });
  for (guint g = 0; g < levels->n; g++) {
    const AusMoments *s = &contrast->summaries[g];
    const char *text = s->n == 0 ? "–"
                       : normal  ? aus_run_mean_sd (run, s, levels->n > AUS_MOST_UNSTACKED)
                                 : aus_run_median_iqr (run, s, levels->n > AUS_MOST_UNSTACKED);

    if (contrast->counts[g] > 0 && contrast->counts[g] < levels->counts[g])
      text = aus_run_printf (run, "%s (n\u00a0=\u00a0%u)", text, contrast->counts[g]);
    AUS_ADD_CELLS (self->shown, { text });
    AUS_ADD_CELLS (self->summary, { key }, { NULL }, { levels->keys[g] },
                   AUS_NUMBER (contrast->counts[g]), AUS_NUMBER (NAN), AUS_NUMBER (s->mean),
                   AUS_NUMBER (s->sd), AUS_NUMBER (s->q1), AUS_NUMBER (s->median),
                   AUS_NUMBER (s->q3));
  }
  end_row (self, key, kind, &test, effect);
  if (contrast->kruskal.n > 0)
    g_ptr_array_add (
        self->panels,
        aus_contrast_new_figure (run, self->grouping, contrast, _ (test_kinds[kind].name), &test,
                                 aus_run_effect (run, test_kinds[kind].symbol, effect), FALSE));
  return test;
}

static AusTest
test_counts (const guint *counts, guint rows, guint columns, gboolean exactly, TestKind *kind)
{
  double least_expected;
  AusTest test = aus_chi_square (counts, rows, columns, &least_expected);

  *kind = TEST_CHI_SQUARE;
  if (test.reason != NULL || (!exactly && least_expected >= LEAST_EXPECTED_COUNT))
    return test;

  AusTest exact = aus_fisher_exact (counts, rows, columns);
  *kind = exact.reason == NULL ? TEST_FISHER : TEST_CHI_SQUARE;
  return exact.reason == NULL ? exact : test;
}

static AusTest
add_categories (Baseline *self, const char *key, const char *name, const AusLevels *categories,
                gboolean exactly)
{
  const AusLevels *levels = self->grouping->levels;
  g_autofree guint *counts = g_new0 (guint, categories->n * levels->n + 1);
  g_autofree guint *totals = g_new0 (guint, levels->n + 1);
  TestKind kind;

  for (guint row = 0; row < levels->n_rows; row++) {
    if (levels->of_row[row] >= 0 && categories->of_row[row] >= 0) {
      counts[categories->of_row[row] * levels->n + levels->of_row[row]]++;
      totals[levels->of_row[row]]++;
    }
  }

  AusTest test = test_counts (counts, categories->n, levels->n, exactly, &kind);
  if (test.reason == NULL && kind == TEST_CHI_SQUARE &&
      test.n < LEAST_EXPECTED_COUNT * categories->n * levels->n)
    aus_run_warn (self->run,
                  _ ("“%s” has too many categories for an exact test, and the chi-square "
                     "test is rough with such small counts."),
                  name);
  for (guint k = 0; k < categories->n; k++) {
    AUS_ADD_CELLS (self->shown,
                   { aus_run_printf (self->run, "%s: %s", name, categories->names[k]) });
    for (guint g = 0; g < levels->n; g++) {
      guint count = counts[k * levels->n + g];
      double percent = totals[g] > 0 ? 100.0 * count / totals[g] : NAN;

      AUS_ADD_CELLS (self->shown, { totals[g] > 0 ? aus_run_printf (self->run, "%u (%.1f\u00a0%%)",
                                                                    count, percent)
                                                  : "–" });
      AUS_ADD_CELLS (self->summary, { key }, { categories->keys[k] }, { levels->keys[g] },
                     AUS_NUMBER (count), AUS_NUMBER (percent), AUS_NUMBER (NAN), AUS_NUMBER (NAN),
                     AUS_NUMBER (NAN), AUS_NUMBER (NAN), AUS_NUMBER (NAN));
    }
    if (k == 0)
      end_row (self, key, kind, &test, aus_effect_cramers_v (counts, categories->n, levels->n));
    else
      end_row_untested (self);
  }
  return test;
}

/* Counts the number @key in bands, each from its lower edge on, with Fisher's exact test. */
static gboolean
add_bands (Baseline *self, const char *key, GError **error)
{
  AusRun *run = self->run;
  GStrv edges = run->part->lists[AUS_LIST_EDGES];
  guint n_edges = g_strv_length (edges), n = self->grouping->levels->n_rows;
  g_autofree double *values = aus_column_dup_numbers (self->grouping->units, key);
  g_autofree int *bands = g_new (int, n + 1);
  g_autofree const char **names = g_new0 (const char *, n_edges + 2);
  double edge, last = -INFINITY;

  if (aus_sample_summarize (values, n).n == 0 || self->grouping->levels->n == 0)
    return TRUE;
  for (guint row = 0; row < n; row++)
    bands[row] = isnan (values[row]) ? -1 : 0;
  for (guint i = 0; i < MAX (n_edges, 1); i++) {
    if (n_edges == 0 || n_edges >= MOST_CATEGORIES || !aus_parse_number (edges[i], &edge) ||
        edge <= last) {
      g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT,
                           _ ("Bands need rising numbers for their edges, such as 5,25,50"));
      return FALSE;
    }
    for (guint row = 0; row < n; row++)
      bands[row] += values[row] >= edge;
    names[i] = i == 0 ? aus_run_printf (run, "< %s", edges[i])
                      : aus_run_printf (run, "%s – < %s", edges[i - 1], edges[i]);
    last = edge;
  }
  names[n_edges] = aus_run_printf (run, "≥ %s", edges[n_edges - 1]);
  add_categories (self, aus_run_printf (run, "%s_band", key), aus_run_title (run, key),
                  &(AusLevels){ n_edges + 1, (GStrv) names, (GStrv) names, NULL, n, bands }, TRUE);
  aus_run_explain (run, _ ("The bands of %s are compared by Fisher’s exact test."),
                   aus_column_get_name (key));
  return TRUE;
}

static void
add_recording_counts (Baseline *self)
{
  g_autoptr (AusLevels) recordings =
      aus_levels_new_crossed (self->run->cohort->recordings, self->run->by);
  const AusLevels *levels = self->grouping->levels;

  AUS_ADD_CELLS (self->shown, { _ ("Recordings") });
  for (guint g = 0; g < levels->n; g++) {
    int position = aus_levels_find (recordings, levels->keys[g]);

    AUS_ADD_CELLS (
        self->shown,
        { aus_run_printf (self->run, "%u", position >= 0 ? recordings->counts[position] : 0) });
  }
  end_row_untested (self);
}

static void
begin_tables (Baseline *self)
{
  AusRun *run = self->run;
  AusBlock *shown =
      aus_run_add_table (run, "baseline", _ ("Baseline characteristics"),
                         _ ("Mean ± SD, median [IQR], or number (per cent of those known)."));
  AusBlock *summary = aus_run_add_table (run, "summary", _ ("Values in each group"), NULL);
  AusBlock *tests = aus_run_add_table (run, "tests", _ ("Tests between the groups"), NULL);

  summary->hidden = tests->hidden = TRUE;
  run->outcome->main_table = shown;
  self->shown = shown->table;
  self->summary = summary->table;
  self->tests = tests->table;
  AUS_ADD_COLUMNS (self->shown, { NULL, _ ("Value") });
  aus_grouping_add_columns (run, self->grouping, self->shown);
  AUS_ADD_COLUMNS (
      self->shown, { NULL, "p", AUS_CELL_P },
      { NULL, aus_run_printf (run, _ ("%s [95\u00a0%%\u00a0CI]"), _ ("Effect")), AUS_CELL_FIGURES },
      { NULL, _ ("Test") }, { NULL, _ ("Note"), AUS_CELL_REASON });
  AUS_ADD_COLUMNS (
      self->summary, { "value", _ ("Value") }, { "category", _ ("Category") },
      { "group", _ ("Group") }, { "n", "n", AUS_CELL_COUNT },
      { "percent", "%", AUS_CELL_STATISTIC }, { "mean", _ ("Mean"), AUS_CELL_NUMBER },
      { "sd", _ ("SD"), AUS_CELL_NUMBER }, { "q1", _ ("Lower quartile"), AUS_CELL_NUMBER },
      { "median", _ ("Median"), AUS_CELL_NUMBER }, { "q3", _ ("Upper quartile"), AUS_CELL_NUMBER });
  AUS_ADD_COLUMNS (self->tests, { "value", _ ("Value") }, { "n", "n", AUS_CELL_COUNT },
                   { "test", _ ("Test") }, { "statistic", _ ("Statistic"), AUS_CELL_NUMBER },
                   { "p", "p", AUS_CELL_P }, { "effect_name" });
  aus_run_add_interval_columns (run, self->tests, "effect", _ ("Effect"));
  AUS_ADD_COLUMNS (self->tests, { "reason", _ ("Note"), AUS_CELL_REASON });
}

gboolean
aus_run_baseline (AusRun *run, GError **error)
{
  g_auto (AusGrouping) grouping = { NULL };
  g_autoptr (GPtrArray) panels = g_ptr_array_new_with_free_func ((GDestroyNotify) aus_figure_unref);
  g_autofree AusTest *tests = g_new0 (AusTest, aus_names_count (run->values) + 1);
  g_autofree const char **tested = g_new0 (const char *, aus_names_count (run->values) + 1);
  Baseline self = { run, &grouping, .panels = panels };

  if (!aus_grouping_init (&grouping, run, error))
    return FALSE;
  begin_tables (&self);
  for (guint v = 0, n = 0; run->values[v] != NULL; v++) {
    const char *key = run->values[v];
    AusContent content =
        aus_column_get_content (grouping.units, aus_table_find_column (grouping.units, key));

    /* What was never entered is left out of the table that people read. */
    if (content == AUS_CONTENT_EMPTY || grouping.levels->n == 0) {
      AUS_ADD_CELLS (self.tests, { key }, AUS_NUMBER (0), { NULL }, AUS_NUMBER (NAN),
                     AUS_NUMBER (NAN), { NULL });
      aus_run_add_interval (run, self.tests, AUS_CELL_STATISTIC, AUS_NO_INTERVAL);
      AUS_ADD_CELLS (self.tests, { AUS_REASON_FEW_VALUES });
      continue;
    }

    g_autoptr (AusLevels) categories = aus_levels_new (grouping.units, key);
    if (content == AUS_CONTENT_TEXT &&
        !aus_run_check_levels (run, categories, (const char *[]){ key, NULL }, MOST_CATEGORIES,
                               error))
      return FALSE;

    /* A column of 0 and 1 is a yes or a no. */
    gboolean binary = categories->n == 2 && g_str_equal (categories->keys[0], "0") &&
                      g_str_equal (categories->keys[1], "1");
    tests[n] = content == AUS_CONTENT_TEXT || binary
                   ? add_categories (&self, key, aus_column_get_name (key), categories, FALSE)
                   : add_numbers (&self, key);
    tested[n++] = key;
  }
  for (char **key = run->part->lists[AUS_LIST_BANDED]; *key != NULL; key++)
    if (!add_bands (&self, *key, error))
      return FALSE;
  if (run->cohort->filter->patient_column != NULL)
    add_recording_counts (&self);
  g_ptr_array_set_free_func (panels, NULL);
  aus_contrasts_add_panels (
      run, &grouping, "boxes", _ ("Box plots"), panels,
      _ ("Median, quartiles and whiskers to 1.5 IQR, over one point a unit."));
  aus_run_nest_values (run, "tests", "summary", NULL);
  if (tested[0] == NULL && grouping.levels->n > 0)
    aus_run_find (
        run, _ ("Nobody in the cohort has any of these values, so import a clinical table: %s."),
        aus_run_list_columns (run, run->values));
  else
    aus_run_find_differences (run, tested, tests);
  aus_run_explain (run,
                   _ ("A number is given as mean ± SD and compared by ANOVA, or by Welch’s t for "
                      "two groups, unless the Shapiro–Wilk test rejects normality in a group; "
                      "then it is given as median [IQR] and compared by the Kruskal–Wallis or "
                      "Mann–Whitney test. Counts are compared by the chi-square test, with "
                      "Yates’s correction for 2 × 2, or by Fisher’s exact test where an "
                      "expected count is under five."));
  aus_run_explain (run, _ ("The effect beside each test is η², Hedges’ g, ε², Cliff’s δ or "
                           "Cramér’s V; g and δ are of the first group against the second."));
  return TRUE;
}
