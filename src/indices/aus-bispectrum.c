#include "aus-bispectrum.h"

#include "aus-channel-private.h"
#include "aus-methods.h"
#include "aus-triple.h"

#define TOP AUS_TRIPLE_TOP
#define STEP_HZ AUS_BISPECTRUM_STEP_HZ
#define BICOHERENCE_TOP 256 /* 1000 Hz */
/* The bicoherence of one frame is 1 everywhere, and that of two or three is close to it. */
#define LEAST_BICOHERENCE_FRAMES 4
#define N_PEAKS 3

/* The despiked signal, or its inspirations or expirations, z-scored as a sound of its own. */
typedef struct {
  GArray *spans, *starts;
  AusSpanSummary summary;
  AusTripleFrames frames;
} Part;

static void
part_clear (Part *part)
{
  g_clear_pointer (&part->spans, g_array_unref);
  g_clear_pointer (&part->starts, g_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Part, part_clear)

static gboolean
part_finish (Part *part, const AusChannel *channel, gsize length, GError **error)
{
  const float *samples = aus_channel_get_signal (channel, AUS_STAGE_DESPIKED)->samples;

  part->summary = aus_spans_summarize (part->spans, samples);
  part->frames = (AusTripleFrames){ samples, 1 / part->summary.deviation, part->starts, length };
  return part->summary.deviation > 1e-9 || aus_index_fail (error, AUS_INDEX_ERROR_SILENT);
}

static gboolean
part_open_whole (Part *part, const AusChannel *channel, GError **error)
{
  gsize length = AUS_TRIPLE_FRAME;

  part->spans = g_array_ref ((GArray *) aus_channel_get_clean (channel, AUS_STAGE_DESPIKED));
  part->starts = aus_channel_cut (channel, AUS_STAGE_DESPIKED, &length, AUS_TRIPLE_HOP,
                                  AUS_INDEX_ERROR_NO_FRAME, error);
  return part->starts != NULL && part_finish (part, channel, length, error);
}

static gboolean
part_open_phase (Part *part, const AusChannel *channel, AusLabelKind kind, GError **error)
{
  g_autoptr (GArray) phases = aus_spans_from_labels (
      aus_channel_get_phases (channel), kind, aus_channel_get_signal (channel, AUS_STAGE_RAW));

  part->spans = aus_spans_intersect (phases, aus_channel_get_clean (channel, AUS_STAGE_DESPIKED));
  part->starts = aus_spans_cut (part->spans, AUS_TRIPLE_FRAME, AUS_TRIPLE_HOP, TRUE);
  if (part->starts->len == 0)
    return aus_index_fail (error, AUS_INDEX_ERROR_NO_PHASES);
  return part_finish (part, channel, AUS_TRIPLE_FRAME, error);
}

static gboolean
fit_model (const Part *part, AusArModel *model)
{
  return aus_ar_fit (part->frames.samples, part->spans, part->summary.mean, part->frames.gain,
                     AUS_AR_ORDER, model);
}

static gboolean
estimate_parametric (const Part *part, double *magnitude)
{
  AusArModel model;

  if (!fit_model (part, &model))
    return FALSE;
  aus_ar_get_bispectrum (&model, magnitude);
  return TRUE;
}

static AusBispectrumPeak
find_parametric_peak (const Part *part)
{
  AusArModel model;

  return fit_model (part, &model) ? aus_ar_find_peak (&model) : (AusBispectrumPeak){ NAN, NAN };
}

/* Up to @top. With @by_power, each of the three frequencies is normalised by its own power, as in
 * the paper's equation 5. */
static void
fill_bicoherence (const AusTripleMeans *means, gsize top, gboolean by_power, double *values)
{
  AUS_FOR_EACH_CELL (k1, k2, 1, top)
  {
    gsize cell = aus_triple_cell (k1, k2);
    double pair = by_power ? means->power[k1] * means->power[k2] : means->pair_power[cell];
    double scale = pair * means->power[k1 + k2];

    values[cell] = scale > 0 ? means->magnitude[cell] * means->magnitude[cell] / scale : 0;
  }
}

static AusBispectrumPeak
find_maximum (const double *values, gsize top)
{
  AusBispectrumPeak peak = { .height = -1 };

  AUS_FOR_EACH_CELL (k1, k2, AUS_BISPECTRUM_LEAST_BIN, top)
  {
    if (values[aus_triple_cell (k1, k2)] > peak.height)
      peak = (AusBispectrumPeak){ k1 * STEP_HZ, k2 * STEP_HZ, values[aus_triple_cell (k1, k2)] };
  }
  return peak;
}

static guint
find_diagonal_peaks (const double *values, AusBispectrumPeak peaks[N_PEAKS])
{
  guint n = 0;

  for (gsize k = 2; k < TOP / 2; k++) {
    double height = values[aus_triple_cell (k, k)];
    guint place = n;

    if (height <= values[aus_triple_cell (k - 1, k - 1)] ||
        height < values[aus_triple_cell (k + 1, k + 1)])
      continue;
    for (; place > 0 && height > peaks[place - 1].height; place--)
      if (place < N_PEAKS)
        peaks[place] = peaks[place - 1];
    if (place < N_PEAKS)
      peaks[place] = (AusBispectrumPeak){ k * STEP_HZ, k * STEP_HZ, height };
    n = MIN (n + 1, N_PEAKS);
  }
  return n;
}

static gboolean
estimate (const Part *part, AusBispectrumKind kind, double *values, const AusProgress *progress,
          GError **error)
{
  gboolean bicoherence = kind == AUS_BISPECTRUM_BICOHERENCE;
  g_autofree AusTripleMeans *means = NULL;

  if (kind == AUS_BISPECTRUM_INDIRECT)
    return aus_triple_indirect (&part->frames, values, progress, error);
  if (kind == AUS_BISPECTRUM_PARAMETRIC)
    return estimate_parametric (part, values) || aus_index_fail (error, AUS_INDEX_ERROR_SILENT);
  if (bicoherence && part->starts->len < LEAST_BICOHERENCE_FRAMES)
    return aus_index_fail (error, AUS_INDEX_ERROR_FEW_FRAMES);
  means = aus_triple_direct (&part->frames, bicoherence ? TOP : 0, progress, error);
  if (means == NULL)
    return FALSE;
  if (bicoherence)
    fill_bicoherence (means, TOP, FALSE, values);
  else
    memcpy (values, means->magnitude, sizeof means->magnitude);
  return TRUE;
}

AusBispectrum *
aus_bispectrum_new (const AusChannel *channel, AusBispectrumKind kind, const AusProgress *progress,
                    GError **error)
{
  g_auto (Part) part = { 0 };
  g_autofree double *values = g_new0 (double, AUS_TRIPLE_CELLS);
  AusBispectrum *bispectrum;

  if (!part_open_whole (&part, channel, error) || !estimate (&part, kind, values, progress, error))
    return NULL;
  bispectrum = g_new0 (AusBispectrum, 1);
  bispectrum->kind = kind;
  bispectrum->n_frames = part.starts->len;
  if (kind == AUS_BISPECTRUM_INDIRECT)
    bispectrum->n_frames = MIN (part.starts->len, AUS_TRIPLE_MOST_INDIRECT);
  for (gsize k2 = 0; k2 <= TOP; k2++)
    for (gsize k1 = 0; k1 <= TOP; k1++)
      bispectrum->values[k2][k1] = NAN;
  AUS_FOR_EACH_CELL (k1, k2, 1, TOP)
  {
    bispectrum->values[k2][k1] = bispectrum->values[k1][k2] = values[aus_triple_cell (k1, k2)];
  }
  bispectrum->n_diagonal_peaks = find_diagonal_peaks (values, bispectrum->diagonal_peaks);
  bispectrum->maximum =
      kind == AUS_BISPECTRUM_PARAMETRIC
          ? find_parametric_peak (&part)
          : find_maximum (values, kind == AUS_BISPECTRUM_BICOHERENCE ? BICOHERENCE_TOP : TOP);
  return bispectrum;
}

/* Where the indices of one part go. */
typedef struct {
  AusResults *results;
  const char *suffix;
  gboolean provisional;
} Output;

/* A @reason makes the value missing. */
static void
put (Output output, const char *name, double value, const char *reason)
{
  g_autofree char *key = g_strconcat (name, output.suffix, NULL);

  if (reason != NULL)
    aus_results_set_missing (output.results, key, reason);
  else
    aus_results_set (output.results, key, value);
  if (reason == NULL && output.provisional)
    aus_results_mark_provisional (output.results, key);
}

static void
put_moments (Output output, const Part *part)
{
  double third = aus_spans_get_moment (part->spans, part->frames.samples, part->summary.mean, 3);
  double fourth = aus_spans_get_moment (part->spans, part->frames.samples, part->summary.mean, 4);

  put (output, "skewness", third * pow (part->frames.gain, 3), NULL);
  put (output, "kurtosis_excess", fourth * pow (part->frames.gain, 4) - 3, NULL);
}

static void
put_magnitudes (Output output, const double *magnitude)
{
  static const char *const heights[N_PEAKS] = { "bisp_v1", "bisp_v2", "bisp_v3" };
  static const char *const places[N_PEAKS] = { "bisp_f1", "bisp_f2", "bisp_f3" };
  AusBispectrumPeak peaks[N_PEAKS] = { 0 };
  guint n_peaks = find_diagonal_peaks (magnitude, peaks);
  double sum = 0, energy = 0, weighted_logs = 0;

  for (guint i = 0; i < N_PEAKS; i++) {
    const char *reason = i < n_peaks ? NULL : N_ ("the diagonal slice has too few peaks");

    put (output, heights[i], peaks[i].height, reason);
    put (output, places[i], peaks[i].f1_hz, reason);
  }
  for (gsize i = 0; i < AUS_TRIPLE_CELLS; i++) {
    sum += magnitude[i];
    energy += magnitude[i] * magnitude[i];
    weighted_logs += magnitude[i] > 0 ? magnitude[i] * log (magnitude[i]) : 0;
  }
  put (output, "bisp_energy", energy, NULL);
  put (output, "bisp_entropy", (log (sum) - weighted_logs / sum) / log (AUS_TRIPLE_CELLS), NULL);
}

static gboolean
measure_part (const Part *part, Output output, const AusProgress *progress, GError **error)
{
  g_autofree AusTripleMeans *means =
      aus_triple_direct (&part->frames, BICOHERENCE_TOP, progress, error);
  g_autofree double *values = g_new (double, AUS_TRIPLE_CELLS);
  const char *few = part->starts->len < LEAST_BICOHERENCE_FRAMES
                        ? aus_index_error_get_reason (AUS_INDEX_ERROR_FEW_FRAMES)
                        : NULL;
  AusBispectrumPeak peak;

  if (means == NULL)
    return FALSE;
  put_moments (output, part);
  put_magnitudes (output, means->magnitude);

  fill_bicoherence (means, BICOHERENCE_TOP, FALSE, values);
  peak = find_maximum (values, BICOHERENCE_TOP);
  put (output, "bicoh_max", peak.height, few);
  put (output, "bicoh_f1", peak.f1_hz, few);
  put (output, "bicoh_f2", peak.f2_hz, few);
  fill_bicoherence (means, BICOHERENCE_TOP, TRUE, values);
  put (output, "bicoh_max_power", find_maximum (values, BICOHERENCE_TOP).height, few);

  peak = find_parametric_peak (part);

  const char *edge = peak.f1_hz == AUS_BISPECTRUM_LEAST_BIN * STEP_HZ
                         ? N_ ("the parametric bispectrum has no peak above 82 Hz")
                         : NULL;

  put (output, "ar_f1", peak.f1_hz, edge);
  put (output, "ar_f2", peak.f2_hz, edge);
  return TRUE;
}

static gboolean
measure_phase (const AusChannel *channel, AusLabelKind kind, AusResults *results,
               const AusProgress *progress, GError **error)
{
  gboolean inspiration = kind == AUS_LABEL_INSPIRATION;
  g_autoptr (GError) failure = NULL;
  g_auto (Part) part = { 0 };

  if (aus_results_has (results, inspiration ? "skewness_insp" : "skewness_exp"))
    return TRUE;
  if (part_open_phase (&part, channel, kind, &failure))
    return measure_part (
        &part,
        (Output){ results, inspiration ? "_insp" : "_exp",
                  aus_channel_get_phases (channel) != aus_channel_get_labels (channel) },
        progress, error);
  for (guint i = 0; i < aus_catalog_get_count (); i++)
    if (aus_catalog_get (i)->flags & (inspiration ? AUS_INDEX_INSPIRATION : AUS_INDEX_EXPIRATION))
      aus_results_set_missing (results, aus_catalog_get (i)->key,
                               aus_index_error_get_reason (failure->code));
  return TRUE;
}

gboolean
aus_bispectrum_measure (const AusChannel *channel, AusResults *results, const AusProgress *progress,
                        GError **error)
{
  AusProgress whole = aus_progress_part (progress, 0, 0.5);
  AusProgress inspiration = aus_progress_part (progress, 0.5, 0.75);
  AusProgress expiration = aus_progress_part (progress, 0.75, 1);
  g_auto (Part) part = { 0 };

  return (isfinite (aus_results_get (results, "skewness")) ||
          (part_open_whole (&part, channel, error) &&
           measure_part (&part, (Output){ results, "" }, &whole, error))) &&
         measure_phase (channel, AUS_LABEL_INSPIRATION, results, &inspiration, error) &&
         measure_phase (channel, AUS_LABEL_EXPIRATION, results, &expiration, error);
}
