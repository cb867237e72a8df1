#include "aus-features.h"

#include "aus-fft.h"
#include "aus-filter.h"
#include "aus-vector.h"

#define LOWEST_HZ 60.0
#define HIGHEST_HZ 1900.0
#define KNEE_HZ 200.0 /* under which the bands are about evenly spaced */

#define LONG_WINDOW 320
#define LONG_POINTS 512
#define SHORT_WINDOW 48
#define SHORT_POINTS 64
#define SHORT_BINS (SHORT_POINTS / 2 + 1)
#define SHORTS_A_HOP 4
#define MOST_BINS 32 /* of the long window in a band */

#define MARGIN LONG_WINDOW
#define RUMBLE_HZ 50.0
#define SILENT_RANGE 1e-7f /* under a step of 24-bit audio */
#define FLOOR_BELS 6.0f    /* under the strongest band lies no sound of the chest */
#define LIMIT_BELS 4.0f

/* Powers, and then their logarithms. */
typedef struct {
  float level[AUS_N_BANDS];
  float burst[SHORT_BINS], trough[SHORT_BINS];
  gboolean silent;
} Spectra;

typedef struct {
  guint first, n;
  double weights[MOST_BINS];
} Band;

double
aus_band_get_hz (double band)
{
  double ratio = (HIGHEST_HZ + KNEE_HZ) / (LOWEST_HZ + KNEE_HZ);

  return (LOWEST_HZ + KNEE_HZ) * pow (ratio, (band + 0.5) / AUS_N_BANDS) - KNEE_HZ;
}

/* A triangle that reaches its neighbours' middles. */
static Band
design_band (guint index)
{
  double bin_hz = (double) AUS_ANALYSIS_RATE_HZ / LONG_POINTS;
  double low = aus_band_get_hz (index - 1.0) / bin_hz, middle = aus_band_get_hz (index) / bin_hz;
  double high = aus_band_get_hz (index + 1.0) / bin_hz;
  Band band = { (guint) ceil (low) };

  for (guint k = band.first; k < high; k++)
    band.weights[band.n++] =
        2 * MIN ((k - low) / (middle - low), (high - k) / (high - middle)) / (high - low);
  return band;
}

/* Without the rumble and with the bass lowered, which would leak into the bands above; mirrored
 * into a margin at each end. */
static float *
emphasise (const float *samples, gsize n)
{
  AusFilter filter = aus_filter_high_pass (2, RUMBLE_HZ, AUS_ANALYSIS_RATE_HZ);
  float *padded = g_new0 (float, n + 2 * MARGIN), *x = padded + MARGIN;

  for (gsize i = 0; i + 1 < n; i++)
    x[i] = samples[i + 1] - samples[i];
  for (gsize i = 0; i < MIN (MARGIN, n); i++) {
    padded[MARGIN - 1 - i] = x[i];
    x[n + i] = x[n - 1 - i];
  }
  aus_filter_run (&filter, &(AusFilterState){ 0 }, padded, padded, n + 2 * MARGIN);
  return padded;
}

static void
measure_levels (const float *x, gsize n_hops, Spectra *spectra)
{
  g_autoptr (AusFft) fft = aus_fft_new (LONG_POINTS);
  g_autofree double *window = aus_window_hann (LONG_WINDOW);
  double power[LONG_POINTS / 2 + 1];
  Band bands[AUS_N_BANDS];

  for (guint b = 0; b < AUS_N_BANDS; b++)
    bands[b] = design_band (b);
  x -= (LONG_WINDOW - AUS_HOP_SAMPLES) / 2;
  for (gsize h = 0; h < n_hops; h++, x += AUS_HOP_SAMPLES) {
    aus_fft_power (fft, x, window, LONG_WINDOW, power);
    for (guint b = 0; b < AUS_N_BANDS; b++) {
      double sum = 0;

      for (guint i = 0; i < bands[b].n; i++)
        sum += bands[b].weights[i] * power[bands[b].first + i];
      spectra[h].level[b] = sum / LONG_WINDOW;
    }
  }
}

static void
measure_clicks (const float *x, gsize n_hops, Spectra *spectra)
{
  const int step = AUS_HOP_SAMPLES / SHORTS_A_HOP;
  g_autoptr (AusFft) fft = aus_fft_new (SHORT_POINTS);
  g_autofree double *window = aus_window_hann (SHORT_WINDOW);
  double power[SHORT_BINS];

  x -= (SHORT_WINDOW - step) / 2;
  for (gsize h = 0; h < n_hops; h++)
    for (guint i = 0; i < SHORTS_A_HOP; i++, x += step) {
      aus_fft_power (fft, x, window, SHORT_WINDOW, power);
      for (guint k = 0; k < SHORT_BINS; k++) {
        float here = power[k] / SHORT_WINDOW;

        spectra[h].burst[k] = MAX (spectra[h].burst[k], here);
        spectra[h].trough[k] = i == 0 ? here : MIN (spectra[h].trough[k], here);
      }
    }
}

/* A percentile over the hops that sound, of the mean of two values that a hop's Spectra hold. */
static float
over_time (const Spectra *spectra, gsize n_hops, const float *a, const float *b, double percent,
           double *scratch)
{
  const gsize stride = sizeof (Spectra) / sizeof (float);
  gsize n = 0;

  for (gsize h = 0; h < n_hops; h++)
    if (!spectra[h].silent)
      scratch[n++] = (a[h * stride] + b[h * stride]) / 2;
  return n > 0 ? aus_vector_percentile_in_place (scratch, n, percent) : 0;
}

static void
take_logarithms (Spectra *spectra, gsize n_hops, double *scratch)
{
  gsize n = 0;

  for (gsize h = 0; h < n_hops; h++)
    if (!spectra[h].silent) {
      float least, greatest;

      aus_samples_range (spectra[h].level, AUS_N_BANDS, &least, &greatest);
      scratch[n++] = greatest;
    }

  double strongest = n > 0 ? aus_vector_percentile_in_place (scratch, n, 70) : 0;
  float floor = strongest * pow (10, -FLOOR_BELS) + 1e-24;
  for (gsize h = 0; h < n_hops; h++) {
    float *values = spectra[h].level;

    for (gsize i = 0; i < offsetof (Spectra, silent) / sizeof (float); i++)
      values[i] = logf (values[i] + floor) * (float) (1 / G_LN10);
  }
}

static float
limit (float bels)
{
  return CLAMP (bels, -LIMIT_BELS, LIMIT_BELS);
}

static float
between (const float *values, guint k, float share)
{
  return values[k] + share * (values[k + 1] - values[k]);
}

void
aus_features_describe (const float *samples, gsize n_hops, AusHop *hops)
{
  g_autofree float *padded = emphasise (samples, n_hops * AUS_HOP_SAMPLES);
  g_autofree Spectra *spectra = g_new0 (Spectra, n_hops);
  g_autofree double *scratch = g_new (double, n_hops);
  float levels[AUS_N_BANDS], shorts[SHORT_BINS], least, strongest;

  for (gsize h = 0; h < n_hops; h++) {
    float greatest;

    aus_samples_range (samples + h * AUS_HOP_SAMPLES, AUS_HOP_SAMPLES, &least, &greatest);
    spectra[h].silent = greatest - least <= SILENT_RANGE;
  }
  measure_levels (padded + MARGIN, n_hops, spectra);
  measure_clicks (padded + MARGIN, n_hops, spectra);
  take_logarithms (spectra, n_hops, scratch);

  for (guint b = 0; b < AUS_N_BANDS; b++)
    levels[b] = over_time (spectra, n_hops, spectra->level + b, spectra->level + b, 50, scratch);
  for (guint k = 0; k < SHORT_BINS; k++)
    shorts[k] = over_time (spectra, n_hops, spectra->burst + k, spectra->trough + k, 50, scratch);
  aus_samples_range (levels, AUS_N_BANDS, &least, &strongest);

  for (guint b = 0; b < AUS_N_BANDS; b++) {
    float bin = aus_band_get_hz (b) * SHORT_POINTS / AUS_ANALYSIS_RATE_HZ;
    guint k = (guint) bin;
    float share = bin - k, usual = between (shorts, k, share);

    for (gsize h = 0; h < n_hops; h++)
      hops[h].bands[b] = spectra[h].silent
                             ? (AusFeature){ 0 }
                             : (AusFeature){ limit (spectra[h].level[b] - levels[b]),
                                             limit (between (spectra[h].burst, k, share) - usual),
                                             limit (between (spectra[h].trough, k, share) - usual),
                                             1 + 2 * (levels[b] - strongest) / FLOOR_BELS,
                                             0.5f + b / (AUS_N_BANDS - 1.0f) };
  }
}
