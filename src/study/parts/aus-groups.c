/* Comparing values between groups, one by one and together. */
#include "aus-acoustic-map.h"
#include "aus-chart.h"
#include "aus-contrast.h"
#include "aus-mean-tests.h"
#include "aus-rank-tests.h"
#include "aus-text.h"

/* The most groups, values or pairs that a table sets side by side. */
#define MOST_ABREAST 8

/* The power of ten to take out of a row whose numbers would each need one; else 1. */
static double
find_common_factor (const AusMoments *summaries, guint n)
{
  double least = INFINITY, most = 0;

  for (guint g = 0; g < n; g++) {
    least = fmin (least, summaries[g].q1);
    most = fmax (most, summaries[g].q3);
  }
  return least > 0 && least < 1e-3 && most < 1e4 * least ? pow (10, floor (log10 (least))) : 1;
}

static void
add_medians (AusRun *run, const AusGrouping *grouping, const GPtrArray *contrasts)
{
  AusResultTable *table =
      aus_run_add_table (run, "medians", _ ("Median [IQR] in each group"), NULL)->table;

  AUS_ADD_COLUMNS (table, { NULL, _ ("Value") });
  aus_grouping_add_columns (run, grouping, table);
  for (guint v = 0; v < contrasts->len; v++) {
    const AusContrast *contrast = g_ptr_array_index (contrasts, v);
    guint n = grouping->levels->n;
    double factor = find_common_factor (contrast->summaries, n);
    const char *power = strstr (aus_run_keep (run, aus_format_number (factor, 1)), "×");
    const char *title = aus_run_title (run, contrast->key);

    AUS_ADD_CELLS (table,
                   { power != NULL ? aus_run_printf (run, "%s (%s)", title, power) : title });
    for (guint g = 0; g < n; g++) {
      const AusMoments *s = &contrast->summaries[g];
      AusMoments scaled = { .q1 = s->q1 / factor,
                            .median = s->median / factor,
                            .q3 = s->q3 / factor };

      AUS_ADD_CELLS (table,
                     { s->n > 0 ? aus_run_median_iqr (run, &scaled, n > AUS_MOST_UNSTACKED)
                                : aus_run_printf (run, _ ("too few (%u)"), contrast->counts[g]) });
    }
  }
}

static void
add_tests (AusRun *run, const GPtrArray *contrasts)
{
  AusBlock *block = aus_run_add_table (
      run, "tests", _ ("Tests between the groups"),
      _ ("H and ε² are those of the Kruskal–Wallis test, and F and η² those of the one-way ANOVA. "
         "Holm’s correction is of the Kruskal–Wallis p, over the values."));
  g_autofree AusTest *tests = g_new (AusTest, contrasts->len);
  g_autofree double *corrected = g_new (double, contrasts->len);

  AUS_ADD_COLUMNS (block->table, { "value", _ ("Value") }, { "n", "n", AUS_CELL_COUNT },
                   { "kruskal_h", "H", AUS_CELL_STATISTIC }, { "df", _ ("df"), AUS_CELL_COUNT },
                   { "kruskal_p", "p", AUS_CELL_P },
                   { "kruskal_p_holm", _ ("p (Holm)"), AUS_CELL_P });
  aus_run_add_interval_columns (run, block->table, "epsilon2", "ε²");
  AUS_ADD_COLUMNS (block->table, { "anova_f", "F", AUS_CELL_STATISTIC },
                   { "anova_p", _ ("ANOVA p"), AUS_CELL_P });
  aus_run_add_interval_columns (run, block->table, "eta2", "η²");
  AUS_ADD_COLUMNS (block->table, { "reason", _ ("Note"), AUS_CELL_REASON });
  for (guint v = 0; v < contrasts->len; v++) {
    tests[v] = ((const AusContrast *) g_ptr_array_index (contrasts, v))->kruskal;
    corrected[v] = tests[v].p;
  }
  aus_adjust_holm (corrected, contrasts->len);
  for (guint v = 0; v < contrasts->len; v++) {
    const AusContrast *contrast = g_ptr_array_index (contrasts, v);
    const AusTest *anova = &contrast->anova;

    AUS_ADD_CELLS (block->table, { run->values[v], aus_column_get_name (run->values[v]) },
                   AUS_NUMBER (tests[v].n), AUS_NUMBER (tests[v].statistic),
                   AUS_NUMBER (tests[v].df), AUS_NUMBER (tests[v].p), AUS_NUMBER (corrected[v]));
    aus_run_add_interval (run, block->table, AUS_CELL_STATISTIC, contrast->epsilon2);
    AUS_ADD_CELLS (block->table, AUS_NUMBER (anova->statistic), AUS_NUMBER (anova->p));
    aus_run_add_interval (run, block->table, AUS_CELL_STATISTIC, contrast->eta2);
    AUS_ADD_CELLS (block->table, { tests[v].reason != NULL ? tests[v].reason : anova->reason });
  }
  aus_run_find_differences (run, run->values, tests);
  run->outcome->main_table = block;
}

static AusBlock *
add_pairs (AusRun *run, const AusLevels *levels, const GPtrArray *contrasts)
{
  AusBlock *block = aus_run_add_table (
      run, "dunn", _ ("Dunn’s tests"),
      _ ("Cliff’s δ and Hedges’ g are positive where the first group is higher."));
  AusResultTable *table = block->table;

  AUS_ADD_COLUMNS (table, { "value", _ ("Value") }, { "a", _ ("Group") }, { "b", _ ("Against") },
                   { "z", "z", AUS_CELL_STATISTIC }, { "p", "p", AUS_CELL_P },
                   { "p_holm", _ ("p (Holm)"), AUS_CELL_P }, { "mann_whitney_p", NULL, AUS_CELL_P },
                   { "welch_p", NULL, AUS_CELL_P });
  aus_run_add_interval_columns (run, table, "cliffs_delta", "δ");
  aus_run_add_interval_columns (run, table, "hedges_g", "g");
  AUS_ADD_COLUMNS (table, { "reason", _ ("Note"), AUS_CELL_REASON });
  for (guint v = 0; v < contrasts->len; v++) {
    const AusContrast *c = g_ptr_array_index (contrasts, v);
    for (guint a = 0, pair = 0; a < levels->n; a++) {
      for (guint b = a + 1; b < levels->n; b++, pair++) {
        AUS_ADD_CELLS (table, { c->key, aus_column_get_name (c->key) },
                       { levels->keys[a], levels->names[a] }, { levels->keys[b], levels->names[b] },
                       AUS_NUMBER (c->dunn[pair].statistic), AUS_NUMBER (c->dunn[pair].p),
                       AUS_NUMBER (c->p_holm[pair]),
                       AUS_NUMBER (aus_mann_whitney (&c->data, a, b).p),
                       AUS_NUMBER (aus_welch (&c->summaries[a], &c->summaries[b]).p));
        aus_run_add_interval (run, table, AUS_CELL_STATISTIC,
                              aus_effect_cliffs_delta (&c->data, a, b));
        aus_run_add_interval (run, table, AUS_CELL_STATISTIC,
                              aus_effect_hedges_g (&c->summaries[a], &c->summaries[b]));
        AUS_ADD_CELLS (table, { c->dunn[pair].reason });
      }
    }
  }
  return block;
}

/* The corrected p-values over Cliff's δ, with a row a pair and a column a value. */
static void
add_pair_matrix (AusRun *run, const AusLevels *levels, const GPtrArray *contrasts)
{
  AusResultTable *table =
      aus_run_add_table (
          run, "pairs", _ ("Pairs of groups"),
          _ ("p of Dunn’s test, with Holm’s correction over each value’s pairs, above Cliff’s δ "
             "with its confidence interval. Pairs for which every p is 1 are left out."))
          ->table;

  AUS_ADD_COLUMNS (table, { NULL, _ ("Group") }, { NULL, _ ("Against") });
  for (guint v = 0; v < contrasts->len; v++)
    AUS_ADD_COLUMNS (table, { NULL, aus_column_get_name (run->values[v]), AUS_CELL_P });
  for (guint a = 0, pair = 0; a < levels->n; a++) {
    for (guint b = a + 1; b < levels->n; b++, pair++) {
      gboolean telling = FALSE;
      for (guint v = 0; v < contrasts->len; v++)
        telling |= ((AusContrast *) g_ptr_array_index (contrasts, v))->p_holm[pair] != 1;
      if (!telling)
        continue;
      AUS_ADD_CELLS (table, { levels->names[a] }, { levels->names[b] });
      for (guint v = 0; v < contrasts->len; v++) {
        const AusContrast *c = g_ptr_array_index (contrasts, v);
        AUS_ADD_CELLS (
            table,
            { NULL,
              aus_run_printf (run, "%s\n%s", aus_run_number (run, AUS_CELL_P, c->p_holm[pair]),
                              aus_run_interval (run, AUS_CELL_STATISTIC,
                                                aus_effect_cliffs_delta (&c->data, a, b))),
              c->p_holm[pair] });
      }
    }
  }
}

static void
add_boxes (AusRun *run, const AusGrouping *grouping, const GPtrArray *contrasts)
{
  g_autoptr (GPtrArray) panels = g_ptr_array_new ();

  for (guint v = 0; grouping->levels->n > 0 && v < contrasts->len; v++) {
    const AusContrast *contrast = g_ptr_array_index (contrasts, v);

    g_ptr_array_add (panels, aus_contrast_new_figure (
                                 run, grouping, contrast, _ ("Kruskal–Wallis"), &contrast->kruskal,
                                 aus_run_effect (run, "ε²", contrast->epsilon2), FALSE));
  }
  aus_contrasts_add_panels (
      run, grouping, "boxes", _ ("Box plots"), panels,
      aus_run_printf (
          run,
          _ ("Median, quartiles and whiskers to 1.5 IQR, over one point a unit. Brackets "
             "mark up to six pairs that differ by Dunn’s test with Holm’s correction: "
             "%s."),
          aus_run_printf (run, "*p\u00a0<\u00a0%.2f; **p\u00a0<\u00a0%.2f; ***%s", 0.05, 0.01,
                          aus_run_p (run, 0))));
}

static void
add_map (AusRun *run, const AusLevels *levels, const GPtrArray *contrasts)
{
  g_autofree AusTriple *triples = g_new0 (AusTriple, contrasts->len);
  guint n = 0;

  for (guint v = 0; v < contrasts->len; v++) {
    const AusContrast *c = g_ptr_array_index (contrasts, v);

    if (c->kruskal.reason != NULL || c->kruskal.df < 2)
      continue;
    triples[n].name = aus_column_get_name (c->key);
    for (guint i = 0; i < 3; i++) {
      triples[n].medians[i] = c->summaries[i].median;
      if (c->kruskal.p < AUS_ALPHA && c->p_holm[i] < AUS_ALPHA)
        triples[n].differences[i] = c->dunn[i].statistic > 0 ? 1 : -1;
    }
    n++;
  }
  if (n > 0)
    aus_run_add_acoustic_map (run, (AusNames) levels->names, triples, n);
}

/* Which way the clearest difference goes. */
static void
find_direction (AusRun *run, const AusLevels *levels, const GPtrArray *contrasts)
{
  const AusContrast *best = NULL;
  int high = -1, low = -1;

  for (guint v = 0; v < contrasts->len; v++) {
    const AusContrast *contrast = g_ptr_array_index (contrasts, v);

    if (contrast->kruskal.p < (best != NULL ? best->kruskal.p : AUS_ALPHA))
      best = contrast;
  }
  for (int g = 0; best != NULL && g < (int) levels->n; g++) {
    const AusMoments *s = best->summaries;

    high = s[g].n > 0 && (high < 0 || s[g].median > s[high].median) ? g : high;
    low = s[g].n > 0 && (low < 0 || s[g].median < s[low].median) ? g : low;
  }
  if (high != low)
    aus_run_find (run, _ ("%s has its highest median in “%s” and its lowest in “%s”."),
                  aus_column_get_name (best->key), levels->names[high], levels->names[low]);
}

static void
compare_each (AusRun *run, const AusGrouping *grouping, const GPtrArray *contrasts)
{
  const AusLevels *levels = grouping->levels;
  gboolean wide = levels->n > 0 && levels->n <= MOST_ABREAST;
  gboolean matrix = levels->n > AUS_MOST_UNSTACKED && contrasts->len <= AUS_MOST_UNSTACKED;

  add_boxes (run, grouping, contrasts);
  if (wide)
    add_medians (run, grouping, contrasts);
  aus_contrasts_add_summary (run, grouping, contrasts)->hidden |= wide;
  add_tests (run, contrasts);
  find_direction (run, levels, contrasts);
  if (matrix)
    add_pair_matrix (run, levels, contrasts);
  add_pairs (run, levels, contrasts)->hidden = matrix || levels->n < 2;
  aus_run_nest_values (run, "tests", "summary", "dunn", NULL);
  aus_run_explain (run, _ ("Each value was compared between the groups by the Kruskal–Wallis test, "
                           "then between pairs by Dunn’s test with Holm’s correction, both "
                           "corrected for ties. A one-way ANOVA is given beside it."));
  aus_run_explain (
      run, _ ("The intervals of ε² and η² invert the noncentral F distribution, that of Cliff’s δ "
              "is DeLong’s on the logit scale, and that of Hedges’ g is normal."));
}

gboolean
aus_run_higher_order (AusRun *run, GError **error)
{
  g_auto (AusGrouping) grouping = { NULL };

  if (!aus_grouping_init (&grouping, run, error))
    return FALSE;

  g_autoptr (GPtrArray) contrasts = aus_contrasts_new (run, &grouping);
  compare_each (run, &grouping, contrasts);
  return TRUE;
}

gboolean
aus_run_groups (AusRun *run, GError **error)
{
  g_auto (AusGrouping) grouping = { NULL };

  if (!aus_grouping_init (&grouping, run, error))
    return FALSE;

  g_autoptr (GPtrArray) contrasts = aus_contrasts_new (run, &grouping);
  compare_each (run, &grouping, contrasts);
  if (grouping.levels->n == 3)
    add_map (run, grouping.levels, contrasts);
  return aus_run_add_multivariate (run, &grouping, error);
}

/* The middle of a band, from its key: the 26 divide 100–1000 Hz equally. NAN for another column. */
static double
band_centre_hz (const char *key)
{
  guint64 band;

  if (!g_str_has_prefix (key, "psd_") ||
      !g_ascii_string_to_unsigned (key + 4, 10, 1, 26, &band, NULL))
    return NAN;
  return 100 + (band - 0.5) * 900 / 26;
}

static void
add_spectra (AusRun *run, const AusLevels *levels, const GPtrArray *contrasts)
{
  g_autofree double *centres = g_new (double, contrasts->len);
  g_autofree double *medians = g_new (double, contrasts->len);

  for (guint v = 0; v < contrasts->len; v++) {
    centres[v] = band_centre_hz (run->values[v]);
    if (isnan (centres[v]) || ((AusContrast *) g_ptr_array_index (contrasts, v))->kruskal.n == 0)
      return;
  }

  AusChart *chart =
      aus_chart_new ((AusAxis){ 100, 1000, _ ("Frequency (Hz)") },
                     (AusAxis){ .title = _ ("Share of the power"), .scale = AUS_SCALE_LOG });
  for (guint g = 0; g < levels->n; g++) {
    for (guint v = 0; v < contrasts->len; v++)
      medians[v] = ((AusContrast *) g_ptr_array_index (contrasts, v))->summaries[g].median;
    aus_chart_add (chart, (AusSeries){ levels->names[g], g, AUS_MARK_LINE_POINTS, centres, medians,
                                       contrasts->len, .size = 0.8 });
  }
  aus_run_add_figure (run, "spectra", aus_chart_finish (chart, _ ("Median spectrum of each group")),
                      30, _ ("Each band’s share of the power from 100 to 1000 Hz."));
}

gboolean
aus_run_bands (AusRun *run, GError **error)
{
  g_auto (AusGrouping) grouping = { NULL };

  if (!aus_grouping_init (&grouping, run, error))
    return FALSE;

  g_autoptr (GPtrArray) contrasts = aus_contrasts_new (run, &grouping);
  add_spectra (run, grouping.levels, contrasts);
  aus_contrasts_add_summary (run, &grouping, contrasts)->hidden = TRUE;
  return aus_run_add_multivariate (run, &grouping, error);
}
