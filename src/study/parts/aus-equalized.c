/* A study's equalisers: what they do, and what they leave. */

#include "aus-chart.h"
#include "aus-run.h"

#define LOWEST_SHOWN_BIN 4
/* A gap of more than this many SDs between patients could pass for disease. */
#define TOLERABLE_GAP 0.5

static void
add_gains (AusRun *run, const GPtrArray *equalizers)
{
  AusChart *chart =
      aus_chart_new ((AusAxis){ .title = _ ("Frequency (Hz)"), .scale = AUS_SCALE_LOG },
                     (AusAxis){ .title = _ ("Gain (dB)") });
  AusBlock *block = aus_run_add_table (run, "gains", _ ("Gain of the equaliser"), NULL);
  double hz[AUS_EQUALIZER_BINS];

  block->hidden = TRUE;
  AUS_ADD_COLUMNS (block->table, { "from", _ ("Device") },
                   { "hz", _ ("Frequency (Hz)"), AUS_CELL_NUMBER },
                   { "gain_db", _ ("Gain (dB)"), AUS_CELL_NUMBER });
  for (guint i = 0; i < equalizers->len; i++) {
    const AusEqualizer *equalizer = equalizers->pdata[i];
    for (guint k = 0; k < AUS_EQUALIZER_BINS; k++) {
      hz[k] = k * (AUS_ANALYSIS_RATE_HZ / 2.0) / (AUS_EQUALIZER_BINS - 1);
      AUS_ADD_CELLS (block->table, { equalizer->from }, AUS_NUMBER (hz[k]),
                     AUS_NUMBER (equalizer->gains_db[k]));
    }
    aus_chart_add (chart,
                   (AusSeries){ aus_run_printf (run, "%s → %s", equalizer->from, equalizer->to), i,
                                AUS_MARK_LINE, hz + LOWEST_SHOWN_BIN,
                                equalizer->gains_db + LOWEST_SHOWN_BIN,
                                AUS_EQUALIZER_BINS - LOWEST_SHOWN_BIN });
  }

  AusFigure *figure = aus_chart_finish (chart, _ ("Gain of the equaliser"));

  if (equalizers->len > 0)
    aus_run_add_figure (run, "gains", figure, 28, run->outcome->methods->str);
  else
    aus_figure_unref (figure);
}

static void
add_gaps (AusRun *run, AusResultTable *table, const AusEqualizer *equalizer)
{
  g_autoptr (GString) wide = g_string_new (NULL);
  guint n_narrower = 0, n_measured = 0;

  for (guint i = 0; i < equalizer->gaps->len; i++) {
    const AusEqualizerGap *gap = &g_array_index (equalizer->gaps, AusEqualizerGap, i);
    double sds = gap->spread > 0 ? gap->after / gap->spread : NAN;
    AUS_ADD_CELLS (table, { equalizer->from }, { gap->key, aus_run_title (run, gap->key) },
                   AUS_NUMBER (gap->n), AUS_NUMBER (gap->before), AUS_NUMBER (gap->after),
                   AUS_NUMBER (gap->spread), AUS_NUMBER (sds));
    n_measured += !isnan (gap->after);
    n_narrower += gap->after < gap->before;
    if (sds > TOLERABLE_GAP)
      g_string_append_printf (wide, "%s%s", wide->len > 0 ? "; " : "",
                              aus_column_get_name (gap->key));
  }
  aus_run_find (run,
                _ ("“%s” is equalised to “%s”. On patients left out of the fit, the gap narrowed "
                   "in %u of %u values."),
                equalizer->from, equalizer->to, n_narrower, n_measured);
  if (wide->len > 0)
    aus_run_warn (run,
                  _ ("For “%s”, the gap that remains is over half the SD between patients, and "
                     "could pass for disease, in: %s."),
                  equalizer->from, wide->str);
  if (*equalizer->group == '\0') {
    aus_run_explain (
        run,
        _ ("The equaliser of “%s” is the median difference of the spectra of patients recorded "
           "with both (n = %u). The gap is the median absolute difference within a patient."),
        equalizer->from, equalizer->n_from);
  } else {
    aus_run_explain (
        run,
        _ ("The equaliser of “%s” is the difference between the median spectra of patients with "
           "the diagnosis “%s” (n = %u and %u). The gap is that between their medians."),
        equalizer->from, equalizer->group, equalizer->n_from, equalizer->n_to);
    aus_run_warn (run,
                  _ ("“%s” was not fitted on pairs, so its equaliser also removes whatever else "
                     "sets the people on the two devices apart."),
                  equalizer->from);
  }
}

gboolean
aus_run_equalize (AusRun *run, GError **error)
{
  const GPtrArray *equalizers = run->study->equalizers;
  AusBlock *block = aus_run_add_table (
      run, "gaps", _ ("The gap between the devices, on patients left out of the fit"),
      _ ("The patients were halved, and each half was measured through a filter fitted on the "
         "other."));

  AUS_ADD_COLUMNS (block->table, { "from", _ ("Device") }, { "value", _ ("Value") },
                   { "n", "n", AUS_CELL_COUNT }, { "before", _ ("Gap before"), AUS_CELL_NUMBER },
                   { "after", _ ("Gap after"), AUS_CELL_NUMBER },
                   { "sd", _ ("SD between patients"), AUS_CELL_NUMBER },
                   { "after_sd", _ ("Gap after, in SDs"), AUS_CELL_STATISTIC });
  run->outcome->main_table = block;
  for (guint i = 0; i < equalizers->len; i++)
    add_gaps (run, block->table, equalizers->pdata[i]);
  add_gains (run, equalizers);
  if (equalizers->len == 0)
    aus_run_find (
        run, _ ("The study has no equaliser, so its indices are those of each device as it is."));
  aus_run_explain (run, _ ("The sound is filtered without delay before the indices are computed. "
                           "Vital signs, detected sounds and classes are not equalised."));
  json_object_set_array_member (run->json, "gaps", aus_result_table_to_json (block->table, NULL));
  return TRUE;
}
