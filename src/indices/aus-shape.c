#include "aus-shape.h"

#include "aus-cepstrum.h"
#include "aus-channel-private.h"
#include "aus-fft.h"
#include "aus-filter.h"
#include "aus-methods.h"
#include "aus-vector.h"

#define POINTS 16384
#define BINS AUS_SHAPE_BINS
#define STEP_HZ AUS_SHAPE_STEP_HZ
#define SMOOTHING_ORDER 5
#define SMOOTHING_CORNER 0.02 /* of Nyquist */
#define FLOOR 1e-12
#define REFERENCE 5e-5 /* 0 dB */
#define PEAK_BELOW_HZ 200
#define WIDTH_HEIGHT 0.75
#define FIT_POINTS 90
#define FIT_POINTS_AN_OCTAVE 24
#define N_FILTERS 10
#define FILTER_STEP_MEL 86.4

static double
corner_hz (guint k)
{
  return 700 * (pow (10, k * FILTER_STEP_MEL / 2595) - 1);
}

/* Adds the cepstral coefficients of one segment's @power to @mfcc. */
static void
add_cepstrum (const double *power, double mfcc[3])
{
  double energies[N_FILTERS + 2] = { 0 };

  /* Between two corners one triangle falls as the next rises. */
  for (guint corner = 0; corner <= N_FILTERS; corner++) {
    double low = corner_hz (corner) / STEP_HZ, high = corner_hz (corner + 1) / STEP_HZ;
    double sum = 0, moment = 0;

    for (gsize k = ceil (low); k < high && k < BINS; k++) {
      sum += power[k];
      moment += power[k] * (k - low);
    }
    energies[corner] += sum - moment / (high - low);
    energies[corner + 1] += moment / (high - low);
  }
  for (guint filter = 0; filter < N_FILTERS; filter++)
    for (guint c = 1; c <= 3; c++)
      mfcc[c - 1] += sqrt (2.0 / N_FILTERS) * log10 (fmax (energies[filter + 1], FLOOR * FLOOR)) *
                     cos (G_PI * c * (filter + 0.5) / N_FILTERS);
}

static double
to_db (double amplitude)
{
  return 20 * log10 (amplitude / REFERENCE);
}

static void
find_peak (AusShape *shape, const double *amplitude)
{
  gsize peak = aus_vector_argmax (amplitude, (gsize) (PEAK_BELOW_HZ / STEP_HZ) + 1);
  gsize low = peak, high = peak;
  double height = WIDTH_HEIGHT * amplitude[peak];

  while (low > 0 && amplitude[low - 1] >= height)
    low--;
  while (high + 1 < BINS && amplitude[high + 1] >= height)
    high++;
  shape->peak_hz = peak * STEP_HZ;
  shape->width_low_hz = low * STEP_HZ;
  shape->width_high_hz = high * STEP_HZ;
  shape->width_db = to_db (height);
}

static void
fit_line (AusShape *shape)
{
  double octaves[FIT_POINTS], levels[FIT_POINTS];
  AusLine line;

  for (guint i = 0; i < FIT_POINTS; i++) {
    double position;
    gsize k;

    octaves[i] = log2 (AUS_SHAPE_FIT_LOW_HZ) + (double) i / FIT_POINTS_AN_OCTAVE;
    position = exp2 (octaves[i]) / STEP_HZ;
    k = (gsize) position;
    levels[i] = shape->level_db[k] + (position - k) * (shape->level_db[k + 1] - shape->level_db[k]);
  }
  line = aus_vector_fit_line (octaves, levels, FIT_POINTS);
  shape->slope_db_per_octave = line.slope;
  shape->intercept_db = line.intercept;
}

AusShape *
aus_shape_new (const AusChannel *channel, const AusProgress *progress, GError **error)
{
  gsize length;
  g_autofree AusShape *shape = g_new0 (AusShape, 1);
  g_autoptr (GArray) starts = aus_channel_cut_segments (channel, &length, &shape->cried, error);
  g_autoptr (AusFft) fft = aus_fft_new (POINTS);
  g_autofree double *amplitude = g_new0 (double, BINS), *power = g_new (double, BINS);
  AusFilter smoother = aus_filter_low_pass (SMOOTHING_ORDER, SMOOTHING_CORNER, 2);
  const float *samples;

  if (starts == NULL)
    return NULL;
  samples = aus_channel_get_signal (channel, AUS_STAGE_LOW_BAND)->samples;
  shape->n_segments = starts->len;
  for (guint i = 0; i < starts->len; i++) {
    if (i % 64 == 0 && !aus_progress_report (progress, (double) i / starts->len, NULL, error))
      return NULL;
    aus_fft_power (fft, samples + g_array_index (starts, gsize, i), NULL, length, power);
    for (gsize k = 0; k < BINS; k++)
      amplitude[k] += sqrt (power[k]);
    add_cepstrum (power, shape->mfcc);
  }
  for (guint c = 0; c < 3; c++)
    shape->mfcc[c] /= starts->len;

  aus_filter_smooth (&smoother, amplitude, BINS);
  for (gsize k = 0; k < BINS; k++) {
    amplitude[k] = fmax (amplitude[k] / POINTS / starts->len, FLOOR);
    shape->level_db[k] = to_db (amplitude[k]);
  }
  find_peak (shape, amplitude);
  fit_line (shape);
  return g_steal_pointer (&shape);
}

gboolean
aus_shape_measure (const AusChannel *channel, AusResults *results, const AusProgress *progress,
                   GError **error)
{
  g_autofree AusShape *shape = aus_shape_new (channel, progress, error);
  gsize first = ceil (AUS_SHAPE_FIT_LOW_HZ / STEP_HZ);
  double line_area = 0, area = 0;

  if (shape == NULL)
    return FALSE;
  for (gsize k = first; k < BINS; k++) {
    double width_hz = k == first || k == BINS - 1 ? STEP_HZ / 2 : STEP_HZ;

    area += width_hz * shape->level_db[k];
    line_area += width_hz * (shape->intercept_db + shape->slope_db_per_octave * log2 (k * STEP_HZ));
  }
  aus_results_set (results, "pw", shape->width_high_hz - shape->width_low_hz);
  aus_results_set (results, "sl", shape->slope_db_per_octave);
  aus_results_set (results, "pln", line_area);
  aus_results_set (results, "pr", 1 - fabs (1 - area / line_area));
  aus_results_set (results, "mfcc1", shape->mfcc[0]);
  aus_results_set (results, "mfcc2", shape->mfcc[1]);
  aus_results_set (results, "mfcc3", shape->mfcc[2]);
  if (shape->cried)
    aus_results_warn (results, AUS_CRYING_WARNING);
  return aus_cepstrum_measure (channel, results, error);
}
