#include "aus-quieting.h"

#include "aus-fft.h"
#include "aus-vector.h"

#include <complex.h>

/* Both work by a gain for each cell of a short-time spectrum, whose frames lie at the same places
 * wherever the playing began. */
#define FRAME_S 0.048
#define OVERLAP 4
#define HANN_SQUARED_SUM 1.5

/* Noise is subtracted (Berouti, Schwartz and Makhoul 1979). Its spectrum is the mean of the
 * quietest frames, and the power is averaged over neighbouring cells, or what is left would
 * twitter. */
#define NOISE_FRAMES 300
#define QUIET_PERCENTILE 20
#define QUIET_LOW_HZ 150
#define QUIET_HIGH_HZ 1000
#define OVERSUBTRACTION 2.0
#define LEAST_GAIN 0.15
#define NEAR_FRAMES 3

/* A heart sound is low and lasts a tenth of a second, and breath is steady over that time. So a low
 * cell may not rise far over the median of its neighbours in time. */
#define HEART_HZ 250
#define HEART_FRAMES 20
#define HEART_HEADROOM 2.0

struct _AusQuieter {
  AusFft *fft;
  double *hann;
  gssize hop;
  double *noise; /* the power of each bin, or NULL */
  gsize n_heart_bins;
};

static gsize
to_bin (const AusQuieter *self, const AusSignal *signal, double hz)
{
  return MIN ((gsize) (hz * self->fft->n / signal->rate_hz), self->fft->n_bins - 1);
}

static double *
measure_noise (AusQuieter *self, const AusSignal *signal)
{
  gsize n_bins = self->fft->n_bins, n = MIN (signal->n / self->fft->n, NOISE_FRAMES), n_heard = 0,
        n_quiet = 0;
  gsize low = to_bin (self, signal, QUIET_LOW_HZ), high = to_bin (self, signal, QUIET_HIGH_HZ);
  g_autofree double *powers = g_new (double, n *n_bins + 1);
  double *noise = g_new0 (double, n_bins);
  double levels[NOISE_FRAMES] = { 0 };

  for (gsize i = 0; i < n; i++) {
    double *power = powers + n_heard * n_bins;

    aus_fft_power (self->fft, signal->samples + i * (signal->n / n), self->hann, self->fft->n,
                   power);
    levels[n_heard] = aus_vector_mean (power + low, high - low + 1);
    n_heard += levels[n_heard] > 0; /* digital silence says nothing of the noise */
  }
  double limit = aus_vector_percentile (levels, n_heard, QUIET_PERCENTILE);

  for (gsize i = 0; i < n_heard; i++)
    n_quiet += levels[i] <= limit;
  for (gsize i = 0; i < n_heard; i++)
    for (gsize k = 0; levels[i] <= limit && k < n_bins; k++)
      noise[k] += powers[i * n_bins + k] / n_quiet;
  return noise;
}

AusQuieter *
aus_quieter_new (const AusSignal *signal, gboolean noise, gboolean heart)
{
  AusQuieter *self = g_new0 (AusQuieter, 1);

  self->hop = MAX ((gssize) (FRAME_S * signal->rate_hz / OVERLAP), 1);
  self->fft = aus_fft_new (OVERLAP * self->hop);
  self->hann = aus_window_hann (self->fft->n);
  self->noise = noise ? measure_noise (self, signal) : NULL;
  self->n_heart_bins = heart ? to_bin (self, signal, HEART_HZ) + 1 : 0;
  return self;
}

void
aus_quieter_free (AusQuieter *quieter)
{
  aus_fft_free (quieter->fft);
  g_free (quieter->hann);
  g_free (quieter->noise);
  g_free (quieter);
}

/* Frame after frame. */
typedef struct {
  double complex *cells;
  gssize n_frames, n_bins;
} Spectra;

static double
get_power (const Spectra *spectra, gssize frame, gssize bin)
{
  return aus_norm (spectra->cells[CLAMP (frame, 0, spectra->n_frames - 1) * spectra->n_bins +
                                  CLAMP (bin, 0, spectra->n_bins - 1)]);
}

static double
choose_gain (const AusQuieter *self, const Spectra *spectra, gssize frame, gssize bin)
{
  double gain = 1;

  if (self->noise != NULL) {
    double heard = 1e-30, noise = 0;

    for (gssize k = bin - 1; k <= bin + 1; k++) {
      noise += (2 * NEAR_FRAMES + 1) * self->noise[CLAMP (k, 0, spectra->n_bins - 1)];
      for (gssize i = frame - NEAR_FRAMES; i <= frame + NEAR_FRAMES; i++)
        heard += get_power (spectra, i, k);
    }
    gain = fmax (sqrt (fmax (1 - OVERSUBTRACTION * noise / heard, 0)), LEAST_GAIN);
  }
  if (bin < (gssize) self->n_heart_bins) {
    double around[2 * HEART_FRAMES + 1];

    for (gssize i = 0; i <= 2 * HEART_FRAMES; i++)
      around[i] = get_power (spectra, frame + i - HEART_FRAMES, bin);
    gain *= sqrt (fmin (1, HEART_HEADROOM *
                               aus_vector_percentile_in_place (around, G_N_ELEMENTS (around), 50) /
                               (get_power (spectra, frame, bin) + 1e-30)));
  }
  return gain;
}

void
aus_quieter_apply (AusQuieter *quieter, float *samples, gssize first, gssize n)
{
  AusFft *fft = quieter->fft;
  gssize hop = quieter->hop, length = OVERLAP * hop, start = -(first % hop) - (length - hop);
  Spectra spectra = { NULL, (n - start + hop - 1) / hop, (gssize) fft->n_bins };

  spectra.cells = g_new (double complex, spectra.n_frames *spectra.n_bins);
  for (gssize frame = 0; frame < spectra.n_frames; frame++) {
    for (gssize i = 0, at = start + frame * hop; i < length; i++, at++)
      fft->samples[i] = at >= 0 && at < n ? samples[at] * quieter->hann[i] : 0;
    aus_fft_forward (fft);
    memcpy (spectra.cells + frame * spectra.n_bins, fft->bins, fft->n_bins * sizeof *fft->bins);
  }
  memset (samples, 0, n * sizeof *samples);
  for (gssize frame = 0; frame < spectra.n_frames; frame++) {
    for (gssize bin = 0; bin < spectra.n_bins; bin++)
      fft->bins[bin] =
          spectra.cells[frame * spectra.n_bins + bin] * choose_gain (quieter, &spectra, frame, bin);
    aus_fft_inverse (fft);
    for (gssize i = 0, at = start + frame * hop; i < length; i++, at++)
      if (at >= 0 && at < n)
        samples[at] += fft->samples[i] * quieter->hann[i] / (HANN_SQUARED_SUM * length);
  }
  g_free (spectra.cells);
}
