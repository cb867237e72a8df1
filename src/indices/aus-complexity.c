/* Which windows the nonlinear measures look at, and what becomes of their values. */
#include "aus-channel-private.h"
#include "aus-fft.h"
#include "aus-methods.h"
#include "aus-nonlinear.h"
#include "aus-vector.h"

#define HOP 4096
#define MOST_WINDOWS 7
#define PSD_POINTS 8192
#define PSD_LOW_HZ 100.0
#define PSD_HIGH_HZ 1000.0

typedef struct {
  const float *samples;
  gsize length;
  GArray *starts;           /* of every clean window */
  gsize kept[MOST_WINDOWS]; /* the starts of a few, from the quietest to the loudest */
  guint n_kept;
} Windows;

static void
windows_clear (Windows *windows)
{
  g_clear_pointer (&windows->starts, g_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Windows, windows_clear)

static gboolean
windows_open (Windows *windows, const AusChannel *channel, GError **error)
{
  double deviations[MOST_WINDOWS];
  gsize n;

  windows->length = AUS_COMPLEXITY_WINDOW;
  windows->starts = aus_channel_cut (channel, AUS_STAGE_BREATH_BAND, &windows->length, HOP,
                                     AUS_INDEX_ERROR_NO_WINDOW, error);
  if (windows->starts == NULL)
    return FALSE;
  windows->samples = aus_channel_get_signal (channel, AUS_STAGE_BREATH_BAND)->samples;
  n = windows->starts->len;
  for (gsize i = 0; i < MIN (n, MOST_WINDOWS); i++) {
    gsize start = g_array_index (windows->starts, gsize,
                                 n > MOST_WINDOWS ? i * (n - 1) / (MOST_WINDOWS - 1) : i);
    double deviation = aus_samples_deviation (windows->samples + start, windows->length);
    guint place = windows->n_kept;

    if (deviation == 0)
      continue;
    for (; place > 0 && deviations[place - 1] > deviation; place--) {
      deviations[place] = deviations[place - 1];
      windows->kept[place] = windows->kept[place - 1];
    }
    deviations[place] = deviation;
    windows->kept[place] = start;
    windows->n_kept++;
  }
  return windows->n_kept > 0 || aus_index_fail (error, AUS_INDEX_ERROR_SILENT);
}

static AusPortrait *
portray_typical (const Windows *windows, gboolean whole_curve)
{
  gsize start = windows->kept[(windows->n_kept - 1) / 2];
  AusPortrait *portrait = g_new0 (AusPortrait, 1);

  portrait->n = windows->length;
  portrait->start_s = (double) start / AUS_ANALYSIS_RATE_HZ;
  memcpy (portrait->samples, windows->samples + start, portrait->n * sizeof (float));
  portrait->lag =
      aus_mutual_information (portrait->samples, portrait->n, whole_curve, portrait->information);
  portrait->dimension =
      aus_cao_dimension (portrait->samples, portrait->n, portrait->lag, whole_curve, portrait->e1);
  return portrait;
}

AusPortrait *
aus_portrait_new (const AusChannel *channel, const AusProgress *progress, GError **error)
{
  g_auto (Windows) windows = { 0 };

  if (!windows_open (&windows, channel, error) || !aus_progress_check (progress, error))
    return NULL;
  return portray_typical (&windows, TRUE);
}

static double
median_over (const Windows *windows, double (*measure) (const float *, guint))
{
  double values[MOST_WINDOWS];
  guint n = 0;

  for (guint i = 0; i < windows->n_kept; i++) {
    values[n] = measure (windows->samples + windows->kept[i], windows->length);
    n += !isnan (values[n]);
  }
  return aus_vector_median (values, n);
}

static gboolean
measure_bands (const Windows *windows, double bands[AUS_N_PSD_BANDS], const AusProgress *progress,
               GError **error)
{
  gsize length = MIN (windows->length, PSD_POINTS);
  double step_hz = (double) AUS_ANALYSIS_RATE_HZ / PSD_POINTS;
  double width_hz = (PSD_HIGH_HZ - PSD_LOW_HZ) / AUS_N_PSD_BANDS;
  g_autoptr (AusFft) fft = aus_fft_new (PSD_POINTS);
  g_autofree double *window = aus_window_hann (length), *power = g_new (double, fft->n_bins);

  for (guint i = 0; i < windows->starts->len; i++) {
    if (i % 128 == 0 &&
        !aus_progress_report (progress, (double) i / windows->starts->len, NULL, error))
      return FALSE;
    aus_fft_power (fft, windows->samples + g_array_index (windows->starts, gsize, i), window,
                   length, power);
    for (guint band = 0; band < AUS_N_PSD_BANDS; band++) {
      gsize first = ceil ((PSD_LOW_HZ + band * width_hz) / step_hz - 1e-9);
      gsize end = ceil ((PSD_LOW_HZ + (band + 1) * width_hz) / step_hz - 1e-9);

      bands[band] += aus_vector_mean (power + first, end - first);
    }
  }
  return TRUE;
}

gboolean
aus_complexity_measure (const AusChannel *channel, AusResults *results, const AusProgress *progress,
                        GError **error)
{
  g_auto (Windows) windows = { 0 };
  g_autofree AusPortrait *portrait = NULL;
  double bands[AUS_N_PSD_BANDS] = { 0 }, dimension, total;

  if (!windows_open (&windows, channel, error) || !measure_bands (&windows, bands, progress, error))
    return FALSE;
  dimension = median_over (&windows, aus_fractal_dimension);
  aus_results_set (results, "fractal_dim", dimension);
  aus_results_set (results, "hurst", 2 - dimension);
  aus_results_set (results, "sample_entropy", median_over (&windows, aus_sample_entropy));

  portrait = portray_typical (&windows, FALSE);
  aus_results_set (results, "lag", portrait->lag);
  if (portrait->dimension > 0)
    aus_results_set (results, "embedding_dim", portrait->dimension);
  else
    aus_results_set_missing (results, "embedding_dim",
                             N_ ("Cao’s curve does not level off within 13 dimensions"));

  total = AUS_N_PSD_BANDS * aus_vector_mean (bands, AUS_N_PSD_BANDS);
  for (guint band = 0; band < AUS_N_PSD_BANDS; band++) {
    char key[16];

    g_snprintf (key, sizeof key, "psd_%02u", band + 1);
    aus_results_set (results, key, bands[band] / total);
  }
  return TRUE;
}
