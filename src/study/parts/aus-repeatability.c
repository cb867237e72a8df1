/* How far a value agrees with itself between takes, visits or devices. */

#include "aus-chart.h"
#include "aus-paired-tests.h"
#include "aus-pairing.h"

#define MOST_STATES 12
/* Two measurements differ by less than this many within-subject SDs in 19 of 20 cases. */
#define REPEATABILITY_SDS (1.96 * G_SQRT2)

static AusFigure *
new_figure (AusRun *run, const AusPairing *pairing, const AusPairs *pairs, const char *value,
            const AusLimits *limits)
{
  gsize k = pairing->states->n;
  g_autofree double *means = g_new (double, pairs->n);
  g_autofree gint64 *tags = g_new (gint64, pairs->n);
  g_autofree const char **notes = g_new (const char *, pairs->n);
  const char *title = aus_run_title (run, value);
  AusChart *chart =
      aus_chart_new ((AusAxis){ .title = aus_run_printf (run, _ ("%s, mean of the two"), title) },
                     (AusAxis){ .title = aus_run_printf (run, _ ("%s, difference"), title) });

  for (gsize i = 0; i < pairs->n; i++) {
    means[i] = (pairs->values[i * k] + pairs->values[i * k + 1]) / 2;
    tags[i] = pairing->points->tags[pairs->rows[i * k]];
    notes[i] = pairing->points->notes[pairs->rows[i * k]];
  }

  AusMoments span = aus_sample_summarize (means, pairs->n);
  const double ends[] = { span.min, span.max },
               levels[] = { limits->bias.value, limits->lower.value, limits->upper.value };

  for (guint i = 0; i < G_N_ELEMENTS (levels); i++)
    aus_chart_add (chart, (AusSeries){ NULL, 1, i == 0 ? AUS_MARK_LINE : AUS_MARK_DASHES, ends,
                                       (double[]){ levels[i], levels[i] }, 2 });
  aus_chart_add (chart, (AusSeries){ NULL, 0, AUS_MARK_POINTS, means, pairs->differences, pairs->n,
                                     .tags = tags, .notes = notes, .size = 0.85 });
  return aus_chart_finish (chart, aus_column_get_name (value));
}

static void
begin_tables (AusRun *run, AusResultTable *icc, AusResultTable *limits)
{
  AUS_ADD_COLUMNS (icc, { "value", _ ("Value") }, { "n", "n", AUS_CELL_COUNT },
                   { "k", "k", AUS_CELL_COUNT });
  aus_run_add_interval_columns (run, icc, "icc", _ ("ICC, agreement"));
  aus_run_add_interval_columns (run, icc, "icc_consistency", _ ("ICC, consistency"));
  AUS_ADD_COLUMNS (icc, { "p", "p", AUS_CELL_P },
                   { "within_sd", _ ("SD within a patient"), AUS_CELL_NUMBER },
                   { "repeatability", _ ("Repeatability coefficient"), AUS_CELL_NUMBER },
                   { "reason", _ ("Note"), AUS_CELL_REASON });
  AUS_ADD_COLUMNS (limits, { "value", _ ("Value") }, { "n", "n", AUS_CELL_COUNT });
  aus_run_add_interval_columns (run, limits, "bias", _ ("Bias"));
  aus_run_add_interval_columns (run, limits, "lower", _ ("Lower limit"));
  aus_run_add_interval_columns (run, limits, "upper", _ ("Upper limit"));
}

gboolean
aus_run_repeatability (AusRun *run, GError **error)
{
  g_auto (AusPairing) pairing = { NULL };
  g_autoptr (GPtrArray) panels = g_ptr_array_new ();
  g_autoptr (GString) list = g_string_new (NULL);
  const char *reason = AUS_REASON_FEW_VALUES;

  if (!aus_pairing_init (&pairing, run, MOST_STATES, error))
    return FALSE;

  guint k = pairing.states->n;
  const char *order = k >= 2 ? aus_run_printf (run, _ ("Differences are “%s” less “%s”."),
                                               pairing.states->names[1], pairing.states->names[0])
                             : NULL;
  AusBlock *iccs = aus_run_add_table (
      run, "icc", _ ("Intraclass correlations"),
      _ ("Of a single measurement among k. Two measurements of one patient differ by less than the "
         "repeatability coefficient in 19 of 20 cases."));
  AusBlock *agreement = aus_run_add_table (run, "limits", _ ("Limits of agreement"), order);

  begin_tables (run, iccs->table, agreement->table);
  for (guint v = 0; run->values[v] != NULL; v++) {
    g_auto (AusPairs) pairs = aus_pairing_dup_pairs (&pairing, run->values[v]);
    guint n = pairs.n >= run->study->min_group ? pairs.n : 0;
    AusIntraclass icc = aus_intraclass (pairs.values, n, k);
    AusLimits limits = aus_limits_of_agreement (pairs.differences, n);
    AusResultCell name = { run->values[v], aus_run_title (run, run->values[v]) };
    if (n < pairs.n)
      icc.test.reason = AUS_REASON_SMALL_GROUP;
    AUS_ADD_CELLS (iccs->table, name, AUS_NUMBER (pairs.n), AUS_NUMBER (k));
    aus_run_add_interval (run, iccs->table, AUS_CELL_STATISTIC, icc.agreement);
    aus_run_add_interval (run, iccs->table, AUS_CELL_STATISTIC, icc.consistency);
    AUS_ADD_CELLS (iccs->table, AUS_NUMBER (icc.test.p), AUS_NUMBER (icc.within_sd),
                   AUS_NUMBER (REPEATABILITY_SDS * icc.within_sd), { icc.test.reason });
    AUS_ADD_CELLS (agreement->table, name, AUS_NUMBER (pairs.n));
    aus_run_add_interval (run, agreement->table, AUS_CELL_NUMBER, limits.bias);
    aus_run_add_interval (run, agreement->table, AUS_CELL_NUMBER, limits.lower);
    aus_run_add_interval (run, agreement->table, AUS_CELL_NUMBER, limits.upper);
    if (icc.test.reason != NULL) {
      reason = icc.test.reason;
      continue;
    }
    g_string_append_printf (list, "%s%s %s", list->len > 0 ? "; " : "",
                            aus_column_get_name (run->values[v]),
                            aus_run_interval (run, AUS_CELL_STATISTIC, icc.agreement));
    g_ptr_array_add (panels, new_figure (run, &pairing, &pairs, run->values[v], &limits));
    aus_figure_describe (panels->pdata[panels->len - 1],
                         aus_run_printf (run, "%s, n\u00a0=\u00a0%u",
                                         aus_run_effect (run, "ICC", icc.agreement), pairs.n));
  }
  aus_run_add_panels (
      run, "bland-altman", _ ("Bland–Altman plots"), panels, panels->len > 1 ? 2 : 1,
      panels->len > 1 ? 23 : 32,
      aus_run_keep (
          run,
          g_strjoin (
              " ",
              _ ("The lines are the mean difference and the limits of agreement, 1.96 SD from it."),
              order, NULL)));
  iccs->hidden = agreement->hidden = k < 2;
  run->outcome->main_table = iccs;
  if (list->len > 0)
    aus_run_find (run, _ ("By “%s”, the ICC of absolute agreement is: %s."),
                  aus_run_list_columns (run, run->by), list->str);
  else if (k >= 2)
    aus_run_find (run, _ ("The groups could not be compared: %s."), _ (reason));
  aus_run_nest_values (run, "icc", "limits", NULL);
  aus_run_explain (run, _ ("The ICCs are those of a single measurement in a two-way model, "
                           "ICC(A,1) and ICC(C,1) of McGraw and Wong, over the patients who have "
                           "every measurement. Bland and Altman’s limits are of the first two."));
  return TRUE;
}
