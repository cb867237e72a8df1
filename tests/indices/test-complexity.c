#include "aus-cpu.h"
#include "aus-fft.h"
#include "aus-filter.h"
#include "aus-nonlinear.h"
#include "aus-test.h"
#include "aus-vector.h"
#include "known-signals.h"

#define N AUS_COMPLEXITY_WINDOW

static void
test_fractal (void)
{
  g_autoptr (AusSignal) white = known_noise (8.192, 1, 1);
  g_autoptr (AusFft) fft = aus_fft_new (white->n);
  double before = aus_fractal_dimension (white->samples, N);
  float x[N];

  near (before, 1.87, 0.05);
  /* Fractional Brownian motion has the dimension 2 − H. Counting boxes falls a little short. */
  for (int tenths = 3; tenths <= 9; tenths += 2) {
    double dimension;

    aus_fft_frame (fft, white->samples, NULL, white->n);
    for (gsize k = 1; k < fft->n_bins; k++)
      fft->bins[k] *= pow (k, -(tenths / 10.0 + 0.5));
    aus_fft_inverse (fft);
    for (gsize i = 0; i < N; i++)
      x[i] = fft->samples[i];
    dimension = aus_fractal_dimension (x, N);
    near (dimension, 2 - tenths / 10.0 - 0.07, 0.11);
    g_assert_cmpfloat (dimension, <, before - 0.08);
    before = dimension;
  }
  for (gsize i = 0; i < N; i++)
    x[i] = i;
  near (aus_fractal_dimension (x, N), 1, 1e-9);
}

static void
test_entropy (void)
{
  g_autoptr (AusSignal) noise = known_noise (2.1, 1, 2);
  float cycle[1000];

  /* Independent samples match with the chance that their difference is under 0.2 σ. */
  near (aus_sample_entropy (noise->samples, N), -log (erf (0.1)), 0.02);
  for (gsize i = 0; i < G_N_ELEMENTS (cycle); i++)
    cycle[i] = i % 7;
  g_assert_cmpfloat (aus_sample_entropy (cycle, G_N_ELEMENTS (cycle)), ==, 0);
}

static void
test_portrait (void)
{
  g_autoptr (AusSignal) signal = known_noise (2.1, 0.2, 3);
  g_autoptr (AusChannel) channel = NULL;
  g_autoptr (AusResults) results = NULL;
  g_autofree AusPortrait *portrait = NULL;

  known_add_tone (signal, 4000 / 24.1, 1);
  channel = aus_channel_new (signal, NULL, NULL, NULL);
  portrait = aus_portrait_new (channel, NULL, NULL);
  results = known_measure (aus_complexity_measure, signal, NULL);
  near ((double) portrait->lag, 6, 1.5); /* a quarter of the period */
  g_assert_cmpfloat (portrait->information[11], >, 2 * portrait->information[5]);
  assert_value (results, "lag", portrait->lag, 1e-9);
  assert_value (results, "embedding_dim", portrait->dimension, 1e-9);
  assert_value (results, "psd_02", 0.96, 0.02);
}

static void
test_henon (void)
{
  double x = 0.1, y = 0.1, e1[AUS_MAX_DIMENSION + 1];
  float orbit[2100];

  for (gsize i = 0; i < G_N_ELEMENTS (orbit); i++) {
    double next = 1 - 1.4 * x * x + y;

    y = 0.3 * x;
    orbit[i] = x = next;
  }
  g_assert_cmpuint (aus_cao_dimension (orbit + 100, 2000, 1, FALSE, e1), ==, 2);
  g_assert_cmpfloat (e1[0], <, 0.05);
}

static double
growth_by_definition (const float *x, guint n, guint lag, guint d)
{
  double sum = 0;

  for (guint i = 0; i < n - d * lag; i++) {
    float best = INFINITY, further = 0;
    guint nearest = 0;

    for (guint j = 0; j < n - d * lag; j++) {
      float distance = 0;

      for (guint k = 0; k < d && distance <= best; k++)
        distance = fmaxf (distance, fabsf (x[i + k * lag] - x[j + k * lag]));
      /* Points that share samples tie, and then the lower wins. */
      if (j != i && (distance < best || (distance == best && x[j] < x[nearest]))) {
        nearest = j;
        best = distance;
        further = fmaxf (best, fabsf (x[i + d * lag] - x[j + d * lag]));
      }
    }
    sum += (double) further / best;
  }
  return sum / (n - d * lag);
}

static void
test_searches_are_exact (void)
{
  enum {
    LENGTH = 1201,
    LAG = 3
  };
  g_autoptr (AusSignal) signal = known_noise (0.4, 1, 4);
  AusFilter smoother = aus_filter_low_pass (4, 300, 4000);
  double growth[AUS_MAX_DIMENSION + 2], e1[AUS_MAX_DIMENSION + 1], entropies[AUS_N_CPU_LEVELS];

  known_amplify (signal, 0, 0.04, 0.05);
  aus_filter_zero_phase (&smoother, signal->samples, signal->samples, signal->n / 2);
  for (guint d = 0; d < G_N_ELEMENTS (growth); d++)
    growth[d] = growth_by_definition (signal->samples, LENGTH, LAG, d + 1);
  for (AusCpuLevel level = 0; level < AUS_N_CPU_LEVELS; level++) {
    g_setenv ("AUSCULT_CPU", aus_cpu_level_get_key (level), TRUE);
    g_assert_cmpint (aus_cpu_get_level (), <=, level);
    aus_cao_dimension (signal->samples, LENGTH, LAG, TRUE, e1);
    for (guint d = 0; d < G_N_ELEMENTS (e1); d++)
      near (e1[d], growth[d + 1] / growth[d], 1e-9);
    entropies[level] = aus_sample_entropy (signal->samples, LENGTH);
    g_assert_cmpfloat (entropies[level], ==, entropies[0]);
  }
  g_unsetenv ("AUSCULT_CPU");

  /* At a long lag the higher dimensions have no points. */
  aus_cao_dimension (signal->samples, 301, 90, TRUE, e1);
  g_assert_true (isfinite (e1[0]) && isnan (e1[3]));
}

static void
test_entropy_is_exact (void)
{
  enum {
    LENGTH = 1500
  };

  g_autoptr (AusSignal) signal = known_noise (0.4, 1, 5);
  float *x = signal->samples;
  double two = 0, three = 0;

  /* Many samples tie. */
  for (guint i = 0; i < LENGTH; i++)
    x[i] = i < 200 ? 0 : roundf (20 * x[i]);
  float tolerance = 0.2 * aus_samples_deviation (x, LENGTH);

  for (guint i = 0; i + 2 < LENGTH; i++)
    for (guint j = 0; j < i; j++)
      if (fabsf (x[i] - x[j]) < tolerance && fabsf (x[i + 1] - x[j + 1]) < tolerance) {
        two++;
        three += fabsf (x[i + 2] - x[j + 2]) < tolerance;
      }
  near (aus_sample_entropy (x, LENGTH), log (two / three), 1e-12);
}

int
main (int argc, char **argv)
{
  aus_test_init (&argc, &argv);
  g_test_add_func ("/complexity/fractal", test_fractal);
  g_test_add_func ("/complexity/entropy", test_entropy);
  g_test_add_func ("/complexity/portrait", test_portrait);
  g_test_add_func ("/complexity/henon", test_henon);
  g_test_add_func ("/complexity/searches-are-exact", test_searches_are_exact);
  g_test_add_func ("/complexity/entropy-is-exact", test_entropy_is_exact);
  return g_test_run ();
}
