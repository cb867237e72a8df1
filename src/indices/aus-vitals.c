/* Rates, durations and loudness. */
#include "aus-channel-private.h"
#include "aus-cycles.h"
#include "aus-heart.h"
#include "aus-methods.h"
#include "aus-vector.h"

#define LEVEL_FRAME 800
#define LEVEL_HOP 400
/* Two starts that lie further apart have unmarked breaths between them, and two that lie closer
 * belong to one breath. */
#define LONGEST_BREATH_S 15.0
#define SHORTEST_BREATH_S 0.4

/* From the median time between the starts of the accepted phases of this @kind. */
static double
rate_of_phases (const AusLabels *labels, AusLabelKind kind)
{
  g_autofree double *periods = g_new (double, labels->n);
  double before_s = -INFINITY;
  guint n = 0;

  for (guint i = 0; i < labels->n; i++) {
    const AusLabel *label = &labels->items[i];

    if (label->kind != kind || label->state != AUS_LABEL_ACCEPTED ||
        label->start_s - before_s < SHORTEST_BREATH_S)
      continue;
    if (label->start_s - before_s <= LONGEST_BREATH_S)
      periods[n++] = label->start_s - before_s;
    /* A phase that was under way at the first sample has no start. */
    if (label->start_s > 0)
      before_s = label->start_s;
  }
  return 60 / aus_vector_median (periods, n);
}

static void
measure_rates (const AusChannel *channel, AusResults *results)
{
  const AusLabels *labels = aus_channel_get_labels (channel);
  double breaths = rate_of_phases (labels, AUS_LABEL_INSPIRATION), beats;
  const char *reason = NULL;

  if (isnan (breaths))
    breaths = rate_of_phases (labels, AUS_LABEL_EXPIRATION);
  if (isnan (breaths))
    aus_results_set_missing (results, "respiratory_rate", N_ ("needs two marked inspirations"));
  else
    aus_results_set (results, "respiratory_rate", breaths);

  if (aus_results_has (results, "heart_rate"))
    return;
  beats = aus_heart_estimate_rate (channel, &reason);
  if (isnan (beats))
    aus_results_set_missing (results, "heart_rate", reason);
  else
    aus_results_set (results, "heart_rate", beats);
}

static void
measure_durations (const AusChannel *channel, AusResults *results)
{
  static const char *const keys[] = { "inspiration_s", "expiration_s", "ei_duration" };
  g_autoptr (GError) failure = NULL;
  gboolean provisional;
  g_autoptr (GArray) cycles = aus_cycles_find (channel, &provisional, &failure);

  for (guint k = 0; k < G_N_ELEMENTS (keys); k++) {
    g_autofree double *values = NULL;

    if (cycles == NULL) {
      aus_results_set_missing (results, keys[k], aus_index_error_get_reason (failure->code));
      continue;
    }
    values = g_new (double, cycles->len);
    for (guint i = 0; i < cycles->len; i++) {
      AusCycle cycle = g_array_index (cycles, AusCycle, i);
      double in_s =
          (double) (cycle.inspiration.end - cycle.inspiration.start) / AUS_ANALYSIS_RATE_HZ;
      double out_s =
          (double) (cycle.expiration.end - cycle.expiration.start) / AUS_ANALYSIS_RATE_HZ;

      values[i] = (double[]){ in_s, out_s, out_s / in_s }[k];
    }
    aus_results_set (results, keys[k], aus_vector_median (values, cycles->len));
    if (provisional)
      aus_results_mark_provisional (results, keys[k]);
  }
}

static void
measure_level (const AusChannel *channel, AusResults *results)
{
  g_autoptr (GError) failure = NULL;
  gsize length = LEVEL_FRAME;
  g_autoptr (GArray) starts = aus_channel_cut (channel, AUS_STAGE_BREATH_BAND, &length, LEVEL_HOP,
                                               AUS_INDEX_ERROR_NO_FRAME, &failure);
  const float *samples = aus_channel_get_signal (channel, AUS_STAGE_BREATH_BAND)->samples;
  g_autofree double *levels = NULL;

  if (starts == NULL) {
    aus_results_set_missing (results, "level_dbfs", aus_index_error_get_reason (failure->code));
    return;
  }
  levels = g_new (double, starts->len);
  for (guint i = 0; i < starts->len; i++)
    levels[i] = aus_samples_rms (samples + g_array_index (starts, gsize, i), length);
  aus_results_set (results, "level_dbfs",
                   20 * log10 (aus_vector_median (levels, starts->len) *
                               aus_channel_get_scale (channel, AUS_STAGE_BREATH_BAND)));
}

gboolean
aus_vitals_measure (const AusChannel *channel, AusResults *results, const AusProgress *progress,
                    GError **error)
{
  if (!aus_channel_check (channel, error))
    return FALSE;
  measure_rates (channel, results);
  if (!aus_progress_report (progress, 0.5, NULL, error))
    return FALSE;
  measure_durations (channel, results);
  if (!aus_results_has (results, "level_dbfs"))
    measure_level (channel, results);
  return TRUE;
}
