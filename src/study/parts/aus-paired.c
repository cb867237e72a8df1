/* Two states of each patient: before and after, or left and right. */

#include "aus-chart.h"
#include "aus-paired-tests.h"
#include "aus-pairing.h"

#define GREY (AUS_N_SERIES_COLORS - 1)

typedef struct {
  AusTest t, wilcoxon;
  AusInterval mean, shift;
  double medians[2];
} Comparison;

static Comparison
compare (const AusRun *run, const AusPairs *pairs)
{
  Comparison found = { .medians = { NAN, NAN } };
  g_autofree double *state = g_new (double, pairs->n + 1);

  found.t = aus_paired_t (pairs->differences, pairs->n, &found.mean);
  found.wilcoxon = aus_wilcoxon (pairs->differences, pairs->n);
  found.shift = aus_hodges_lehmann (pairs->differences, pairs->n);
  if (pairs->n >= 3 && pairs->n < run->study->min_group) {
    found.t = found.wilcoxon = aus_test_refused (pairs->n, AUS_REASON_SMALL_GROUP);
    found.mean = found.shift = AUS_NO_INTERVAL;
  }
  for (guint s = 0; s < 2; s++) {
    for (guint i = 0; i < pairs->n; i++)
      state[i] = pairs->values[2 * i + s];
    found.medians[s] = aus_sample_summarize (state, pairs->n).median;
  }
  return found;
}

/* A line for each patient, from the first state to the second. */
static AusFigure *
new_figure (AusRun *run, const AusPairing *pairing, const AusPairs *pairs, const char *value,
            const Comparison *found)
{
  gsize n = pairs->n;
  g_autofree double *x = g_new (double, 3 * n), *y = g_new (double, 3 * n);
  g_autofree gint64 *tags = g_new (gint64, n);
  g_autofree const char **notes = g_new (const char *, n);
  AusChart *chart = aus_chart_new ((AusAxis){ -0.5, 1.5, aus_run_list_columns (run, run->by),
                                              .names = (AusNames) pairing->states->names },
                                   (AusAxis){ .title = aus_run_title (run, value) });

  for (gsize i = 0; i < 3 * n; i++) {
    x[i] = i % 3 < 2 ? (double) (i % 3) : NAN;
    y[i] = i % 3 < 2 ? pairs->values[i / 3 * 2 + i % 3] : NAN;
  }
  aus_chart_add (chart, (AusSeries){ NULL, GREY, AUS_MARK_HAIRLINE, x, y, 3 * n });
  for (guint s = 0; s < 2; s++) {
    for (gsize i = 0; i < n; i++) {
      x[i] = s;
      y[i] = pairs->values[2 * i + s];
      tags[i] = pairing->points->tags[pairs->rows[2 * i + s]];
      notes[i] = pairing->points->notes[pairs->rows[2 * i + s]];
    }
    aus_chart_add (chart, (AusSeries){ NULL, s, AUS_MARK_POINTS, x, y, n, .tags = tags,
                                       .notes = notes, .size = 0.85 });
  }

  AusFigure *figure = aus_chart_finish (chart, aus_column_get_name (value));

  if (found->wilcoxon.reason == NULL)
    aus_figure_describe (figure,
                         aus_run_printf (run, _ ("shift %s, Wilcoxon %s, n\u00a0=\u00a0%u"),
                                         aus_run_interval (run, AUS_CELL_NUMBER, found->shift),
                                         aus_run_p (run, found->wilcoxon.p), pairs->n));
  return figure;
}

static void
add_table (AusRun *run, const AusLevels *states, const Comparison *found, const double *corrected)
{
  AusNames names = states->n == 2 ? (AusNames) states->names : (const char *[]){ "1", "2" };
  AusBlock *block = aus_run_add_table (
      run, "tests", _ ("Paired tests"),
      aus_run_printf (run,
                      _ ("Differences are “%s” less “%s”. The shift is Hodges and Lehmann’s. "
                         "Holm’s correction is of Wilcoxon’s p, over the values."),
                      names[1], names[0]));
  AusResultTable *table = block->table;

  AUS_ADD_COLUMNS (
      table, { "value", _ ("Value") }, { "a" }, { "b" }, { "n", "n", AUS_CELL_COUNT },
      { "median_a", aus_run_printf (run, _ ("Median, %s"), names[0]), AUS_CELL_NUMBER },
      { "median_b", aus_run_printf (run, _ ("Median, %s"), names[1]), AUS_CELL_NUMBER });
  aus_run_add_interval_columns (run, table, "shift", _ ("Shift"));
  AUS_ADD_COLUMNS (table, { "wilcoxon_v", NULL, AUS_CELL_NUMBER },
                   { "wilcoxon_p", _ ("Wilcoxon p"), AUS_CELL_P },
                   { "wilcoxon_p_holm", _ ("p (Holm)"), AUS_CELL_P });
  aus_run_add_interval_columns (run, table, "mean_difference", _ ("Mean difference"));
  AUS_ADD_COLUMNS (table, { "t", NULL, AUS_CELL_NUMBER }, { "cohens_dz", NULL, AUS_CELL_NUMBER },
                   { "t_p", _ ("t-test p"), AUS_CELL_P },
                   { "reason", _ ("Note"), AUS_CELL_REASON });
  for (guint v = 0; run->values[v] != NULL; v++, found++) {
    AUS_ADD_CELLS (table, { run->values[v], aus_run_title (run, run->values[v]) },
                   { states->n == 2 ? states->keys[0] : NULL },
                   { states->n == 2 ? states->keys[1] : NULL }, AUS_NUMBER (found->t.n),
                   AUS_NUMBER (found->medians[0]), AUS_NUMBER (found->medians[1]));
    aus_run_add_interval (run, table, AUS_CELL_NUMBER, found->shift);
    AUS_ADD_CELLS (table, AUS_NUMBER (found->wilcoxon.statistic), AUS_NUMBER (found->wilcoxon.p),
                   AUS_NUMBER (corrected[v]));
    aus_run_add_interval (run, table, AUS_CELL_NUMBER, found->mean);
    AUS_ADD_CELLS (table, AUS_NUMBER (found->t.statistic), AUS_NUMBER (found->t.effect),
                   AUS_NUMBER (found->t.p), { found->t.reason });
  }
  block->hidden = states->n < 2;
  run->outcome->main_table = block;
}

static void
describe (AusRun *run, const AusLevels *states, const Comparison *found, const double *corrected)
{
  guint n_tested = 0, n_significant = 0, best = 0;

  for (guint v = 0; run->values[v] != NULL; v++) {
    n_tested += found[v].wilcoxon.reason == NULL;
    n_significant += corrected[v] < AUS_ALPHA;
    best =
        found[v].wilcoxon.p < found[best].wilcoxon.p || isnan (found[best].wilcoxon.p) ? v : best;
  }
  if (n_tested == 0) {
    aus_run_find (run, _ ("The groups could not be compared: %s."), _ (found->wilcoxon.reason));
    return;
  }
  aus_run_find (run,
                _ ("Values that differ between “%s” and “%s” after Holm’s correction: %u of %u. "
                   "The clearest shift is that of %s: %s, %s, n = %u."),
                states->names[0], states->names[1], n_significant, n_tested,
                aus_run_title (run, run->values[best]),
                aus_run_interval (run, AUS_CELL_NUMBER, found[best].shift),
                aus_run_p (run, found[best].wilcoxon.p), found[best].wilcoxon.n);
}

gboolean
aus_run_paired (AusRun *run, GError **error)
{
  guint n = aus_names_count (run->values);
  g_auto (AusPairing) pairing = { NULL };
  g_autoptr (GPtrArray) panels = g_ptr_array_new ();
  g_autofree Comparison *found = g_new0 (Comparison, n + 1);
  g_autofree double *corrected = g_new0 (double, n + 1);

  if (!aus_pairing_init (&pairing, run, 2, error))
    return FALSE;
  for (guint v = 0; v < n; v++) {
    g_auto (AusPairs) pairs = aus_pairing_dup_pairs (&pairing, run->values[v]);
    found[v] = compare (run, &pairs);
    corrected[v] = found[v].wilcoxon.p;
    if (pairs.n > 0)
      g_ptr_array_add (panels, new_figure (run, &pairing, &pairs, run->values[v], &found[v]));
  }
  aus_adjust_holm (corrected, n);
  aus_run_add_panels (run, "pairs", _ ("Each patient’s two values"), panels,
                      panels->len > 1 ? 2 : 1, panels->len > 1 ? 22 : 32,
                      _ ("A line joins the values of one patient."));
  add_table (run, pairing.states, found, corrected);
  if (pairing.states->n == 2)
    describe (run, pairing.states, found, corrected);
  aus_run_nest_values (run, "tests", NULL);
  aus_run_explain (run,
                   _ ("Each patient’s two values are medians over the sites that both have, where "
                      "there are such. They were compared by Wilcoxon’s signed-rank test, which is "
                      "exact under 50 pairs without ties or zeros and otherwise normal with a "
                      "continuity correction, and by the paired t-test."));
  return TRUE;
}
