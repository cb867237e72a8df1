#include "aus-fft.h"
#include "aus-filter.h"
#include "aus-resample.h"
#include "aus-scalogram.h"
#include "aus-test.h"
#include "aus-vector.h"

#include <complex.h>

#define near g_assert_cmpfloat_with_epsilon

static AusSignal *
sine (double hz, double amplitude, double duration_s, double rate_hz)
{
  AusSignal *signal = aus_signal_new (duration_s * rate_hz, rate_hz);

  for (gsize i = 0; i < signal->n; i++)
    signal->samples[i] = amplitude * sin (2 * G_PI * hz * i / rate_hz);
  return signal;
}

static void
test_butterworth_gains (void)
{
  double low = tan (G_PI * 100 / 4000), high = tan (G_PI * 1600 / 4000);

  for (guint order = 1; order <= 8; order++) {
    AusFilter low_pass = aus_filter_low_pass (order, 100, 4000);
    AusFilter high_pass = aus_filter_high_pass (order, 100, 4000);
    AusFilter band_pass = aus_filter_band_pass (order, 100, 1600, 4000);

    for (int hz = 25; hz < 2000; hz += 75) {
      double w = tan (G_PI * hz / 4000), band = (w * w - low * high) / (w * (high - low));

      near (aus_filter_get_gain (&low_pass, hz, 4000), 1 / hypot (1, pow (w / low, order)), 1e-9);
      near (aus_filter_get_gain (&high_pass, hz, 4000), 1 / hypot (1, pow (low / w, order)), 1e-9);
      near (aus_filter_get_gain (&band_pass, hz, 4000), 1 / hypot (1, pow (band, order)), 1e-9);
    }
  }
}

static void
test_notch (void)
{
  AusFilter notch = aus_filter_notch (150, 30, 4000);

  near (aus_filter_get_gain (&notch, 150, 4000), 0, 1e-9);
  near (aus_filter_get_gain (&notch, 152.5, 4000), G_SQRT2 / 2, 0.005);
  near (aus_filter_get_gain (&notch, 400, 4000), 1, 1e-3);
}

static void
test_zero_phase (void)
{
  g_autoptr (AusSignal) tone = sine (100, 1, 1, 4000);
  AusFilter filter = aus_filter_low_pass (5, 100, 4000);
  g_autoptr (AusSignal) filtered = aus_filter_apply (&filter, tone);

  for (gsize i = 500; i < 3500; i++)
    near (filtered->samples[i], tone->samples[i] / 2, 1e-5);

  /* Starting in the steady state, it leaves a constant alone, however short. */
  for (gsize n = 0; n <= 3; n++) {
    float x[] = { 0.5f, 0.5f, 0.5f };

    aus_filter_zero_phase (&filter, x, x, n);
    near (x[0], 0.5, 1e-6);
  }
}

static void
test_stream (void)
{
  g_autoptr (AusSignal) whole = sine (310, 1, 0.5, 4000), pieces = sine (310, 1, 0.5, 4000);
  AusFilter filter = aus_filter_band_pass (3, 100, 600, 4000);
  AusFilterState state = { 0 };

  aus_filter_run (&filter, &(AusFilterState){ 0 }, whole->samples, whole->samples, whole->n);
  for (gsize i = 0; i < pieces->n; i += 125)
    aus_filter_run (&filter, &state, pieces->samples + i, pieces->samples + i, 125);
  g_assert_cmpmem (whole->samples, whole->n * 4, pieces->samples, pieces->n * 4);
}

static void
test_fft (void)
{
  static const float x[] = { 3, -1, 4, 1, -5, 9, 2 };
  g_autoptr (AusFft) fft = aus_fft_new (12);

  aus_fft_frame (fft, x, NULL, G_N_ELEMENTS (x));
  for (gsize k = 0; k < fft->n_bins; k++) {
    double complex sum = 0;

    for (gsize i = 0; i < G_N_ELEMENTS (x); i++)
      sum += x[i] * cexp (-2 * G_PI * I * k * i / 12);
    near (cabs (fft->bins[k] - sum), 0, 1e-12);
  }
  aus_fft_inverse (fft);
  near (fft->samples[5], 12 * 9, 1e-10);
}

static void
test_resample (void)
{
  static const double rates_hz[] = { 3496, 8000, 44100 };
  g_autoptr (AusSignal) expected = sine (440, 0.5, 1, 4000), high = sine (2500, 0.5, 1, 44100);
  g_autoptr (AusSignal) alias = aus_resample (high, 4000);

  for (guint r = 0; r < G_N_ELEMENTS (rates_hz); r++) {
    g_autoptr (AusSignal) tone = sine (440, 0.5, 1, rates_hz[r]);
    g_autoptr (AusSignal) resampled = aus_resample (tone, 4000);

    g_assert_cmpuint (resampled->n, ==, 4000);
    for (gsize i = 400; i < 3600; i++)
      near (resampled->samples[i], expected->samples[i], 1e-4);
  }
  near (aus_samples_rms (alias->samples + 400, 3200), 0, 1e-5);
}

static void
test_summaries (void)
{
  static const double values[] = { 9, 2, 4, 4, 7, 4, 5, 5 };
  static const float samples[] = { 2.5f, -1, 0, 2.5f, -300, 1e-30f };
  static const guint32 expected[] = { 4, 1, 2, 5, 0, 3 };
  g_autofree guint32 *order = aus_samples_order (samples, G_N_ELEMENTS (samples));
  AusLine line = aus_vector_fit_line ((double[]){ 0, 1, 2 }, (double[]){ 1, 2, 6 }, 3);

  near (aus_vector_deviation (values, 8), 2, 1e-12);
  near (aus_vector_median (values, 8), 4.5, 1e-12);
  near (aus_vector_percentile (values, 8, 90), 7.6, 1e-12);
  g_assert_true (isnan (aus_vector_median (NULL, 0)));
  g_assert_cmpmem (order, sizeof expected, expected, sizeof expected);
  near (line.slope, 2.5, 1e-12);
  near (line.intercept, 0.5, 1e-12);
}

static float
level_at (const AusScalogram *scalogram, guint row, guint column)
{
  return scalogram->level_db[row * scalogram->n_columns + column];
}

static void
test_scalogram_tones (void)
{
  for (guint row = 0; row <= 50; row += 25) {
    g_autoptr (AusSignal) tone = sine (50 * exp2 (row / 10.0), 0.1, 2, 4000);
    g_autofree AusScalogram *wide = aus_scalogram_new (tone, 0, 4, 40, NULL, NULL);
    g_autofree AusScalogram *close = aus_scalogram_new (tone, 1, 1.01, 400, NULL, NULL);
    double u = exp2 (-0.1);

    near (level_at (wide, row, 10), -20, 0.02);
    near (level_at (close, row, 123), -20, 0.02);
    near (level_at (wide, row + 1, 10),
          -20 + 20 * log10 (pow (u, 20) * exp (20 * (1 - u * u * u) / 3)), 0.02);
    g_assert_cmpfloat (level_at (wide, row, 30), <, -150);
  }
}

static void
test_scalogram_click (void)
{
  g_autoptr (AusSignal) click = aus_signal_new (8000, 4000);
  g_autoptr (AusSignal) long_tone = sine (200, 1, 100, 4000);
  g_autofree AusScalogram *scalogram = NULL;
  g_autofree AusScalogram *sampled = aus_scalogram_new (long_tone, 0, 100, 20, NULL, NULL);

  click->samples[5020] = 1;
  scalogram = aus_scalogram_new (click, 0, 2, 200, NULL, NULL);
  for (guint row = 0; row < scalogram->n_rows; row++)
    for (guint column = 0; column < 200; column++)
      g_assert_cmpfloat (level_at (scalogram, row, column), <=, level_at (scalogram, row, 125));
  for (guint column = 1; column < 20; column++)
    near (level_at (sampled, 20, column), 0, 0.02);
}

/* A long signal is filtered in stretches side by side; a short piece never is. */
static void
test_stretches (void)
{
  enum {
    LENGTH = 400003,
    PIECE = 1000
  };

  AusFilter filters[] = { aus_filter_band_pass (4, 25, 60, 4000), aus_filter_notch (150, 30, 4000),
                          aus_filter_high_pass (2, 75, 4000) };
  g_autofree float *x = g_new (float, LENGTH), *whole = g_new (float, LENGTH),
                   *pieces = g_new (float, LENGTH);
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (gsize i = 0; i < LENGTH; i++)
    x[i] = (float) g_rand_double (random);
  for (guint k = 0; k < G_N_ELEMENTS (filters); k++) {
    AusFilterState state = { 0 };

    memcpy (whole, x, LENGTH * sizeof *x);
    aus_filter_run (&filters[k], &(AusFilterState){ 0 }, whole, whole, LENGTH);
    for (gsize i = 0; i < LENGTH; i += PIECE)
      aus_filter_run (&filters[k], &state, x + i, pieces + i, MIN (PIECE, LENGTH - i));
    for (gsize i = 0; i < LENGTH; i++)
      near (whole[i], pieces[i], 2e-7);
  }
}

int
main (int argc, char **argv)
{
  aus_test_init (&argc, &argv);
  g_test_add_func ("/filter/butterworth-gains", test_butterworth_gains);
  g_test_add_func ("/filter/notch", test_notch);
  g_test_add_func ("/filter/zero-phase", test_zero_phase);
  g_test_add_func ("/filter/stream", test_stream);
  g_test_add_func ("/fft/definition", test_fft);
  g_test_add_func ("/resample/no-delay-no-alias", test_resample);
  g_test_add_func ("/vector/summaries", test_summaries);
  g_test_add_func ("/scalogram/tones", test_scalogram_tones);
  g_test_add_func ("/scalogram/click", test_scalogram_click);
  g_test_add_func ("/filter/stretches", test_stretches);
  return g_test_run ();
}
