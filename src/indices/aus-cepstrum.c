#include "aus-cepstrum.h"

#include "aus-channel-private.h"
#include "aus-fft.h"
#include "aus-vector.h"

#define POINTS 256 /* 64 ms */
#define N_BINS (POINTS / 2 + 1)
#define N_BANDS 26
#define LOWEST_HZ 50.0
#define FLOOR 1e-12

typedef struct {
  guint below[N_BINS]; /* the corner under each bin; N_BANDS + 1 outside all bands */
  double rise[N_BINS]; /* how far it lies towards the next */
  double cosines[N_BANDS][AUS_N_MFCC];
} Bank;

static double
to_mel (double hz)
{
  return 2595 * log10 (1 + hz / 700);
}

static gpointer
make_bank (gpointer unused)
{
  static Bank bank;
  double step = (to_mel (AUS_ANALYSIS_RATE_HZ / 2.0) - to_mel (LOWEST_HZ)) / (N_BANDS + 1);

  for (guint k = 0; k < N_BINS; k++) {
    double place =
        (to_mel ((double) k * AUS_ANALYSIS_RATE_HZ / POINTS) - to_mel (LOWEST_HZ)) / step;

    bank.below[k] = place >= 0 ? (guint) place : N_BANDS + 1;
    bank.rise[k] = place - floor (place);
  }
  for (guint b = 0; b < N_BANDS; b++)
    for (guint c = 0; c < AUS_N_MFCC; c++)
      bank.cosines[b][c] =
          sqrt ((c > 0 ? 2.0 : 1.0) / N_BANDS) * cos (G_PI * c * (b + 0.5) / N_BANDS);
  return &bank;
}

static void
transform (const Bank *bank, const double *power, double variance, double *coefficients)
{
  double energies[N_BANDS + 3] = { 0 };

  for (guint k = 0; k < N_BINS; k++) {
    energies[bank->below[k]] += (1 - bank->rise[k]) * power[k];
    energies[bank->below[k] + 1] += bank->rise[k] * power[k];
  }
  for (guint b = 0; b < N_BANDS; b++) {
    double level = logf ((float) (energies[b + 1] / variance + FLOOR)) / G_LN10;

    for (guint c = 0; c < AUS_N_MFCC; c++)
      coefficients[c] += level * bank->cosines[b][c];
  }
}

gboolean
aus_cepstrum_measure (const AusChannel *channel, AusResults *results, GError **error)
{
  static GOnce once = G_ONCE_INIT;
  gsize length = POINTS;
  g_autoptr (GArray) starts = aus_channel_cut (channel, AUS_STAGE_RAW, &length, POINTS / 2,
                                               AUS_INDEX_ERROR_NO_FRAME, error);
  g_autoptr (AusFft) fft = aus_fft_new (POINTS);
  g_autofree double *window = aus_window_hann (length);
  double power[N_BINS], sums[AUS_N_MFCC] = { 0 }, squares[AUS_N_MFCC] = { 0 };

  if (starts == NULL)
    return FALSE;

  const float *samples = aus_channel_get_signal (channel, AUS_STAGE_RAW)->samples;
  double variance = DBL_MIN;

  for (guint i = 0; i < starts->len; i++)
    variance +=
        pow (aus_samples_deviation (samples + g_array_index (starts, gsize, i), length), 2) /
        starts->len;
  for (guint i = 0; i < starts->len; i++) {
    double coefficients[AUS_N_MFCC] = { 0 };

    aus_fft_power (fft, samples + g_array_index (starts, gsize, i), window, length, power);
    transform (g_once (&once, make_bank, NULL), power, variance, coefficients);
    for (guint c = 0; c < AUS_N_MFCC; c++) {
      sums[c] += coefficients[c] / starts->len;
      squares[c] += coefficients[c] * coefficients[c] / starts->len;
    }
  }
  for (guint c = 0; c < AUS_N_MFCC; c++) {
    g_autofree char *mean = g_strdup_printf ("mfcc_mean_%02u", c + 1),
                    *spread = g_strdup_printf ("mfcc_sd_%02u", c + 1);

    aus_results_set (results, mean, sums[c]);
    aus_results_set (results, spread, sqrt (fmax (squares[c] - sums[c] * sums[c], 0)));
  }
  return TRUE;
}
