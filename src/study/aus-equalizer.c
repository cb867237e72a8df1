#include "aus-equalizer.h"

#include "aus-fft.h"
#include "aus-pack.h"

#define FRAME (2 * (AUS_EQUALIZER_BINS - 1))
#define BIN_OF(hz) ((hz) *FRAME / AUS_ANALYSIS_RATE_HZ)
/* More would only raise the noise of the converter. */
#define MOST_GAIN_DB 40.0
#define FORM "(sssssuuada(suddd))"

AusEqualizer *
aus_equalizer_new (void)
{
  AusEqualizer *equalizer = g_atomic_rc_box_new0 (AusEqualizer);

  equalizer->gaps = g_array_new (FALSE, TRUE, sizeof (AusEqualizerGap));
  return equalizer;
}

AusEqualizer *
aus_equalizer_ref (const AusEqualizer *equalizer)
{
  return g_atomic_rc_box_acquire ((AusEqualizer *) equalizer);
}

static void
clear_equalizer (gpointer data)
{
  AusEqualizer *self = data;

  g_free (self->from);
  g_free (self->to);
  g_free (self->to_device);
  g_free (self->to_mode);
  g_free (self->group);
  g_array_unref (self->gaps);
}

void
aus_equalizer_unref (AusEqualizer *equalizer)
{
  g_atomic_rc_box_release_full (equalizer, clear_equalizer);
}

GBytes *
aus_equalizer_pack (const AusEqualizer *self)
{
  GVariantBuilder gaps;

  g_variant_builder_init (&gaps, G_VARIANT_TYPE ("a(suddd)"));
  for (guint i = 0; i < self->gaps->len; i++) {
    const AusEqualizerGap *gap = &g_array_index (self->gaps, AusEqualizerGap, i);
    g_variant_builder_add (&gaps, "(suddd)", gap->key, gap->n, gap->before, gap->after,
                           gap->spread);
  }
  return aus_pack (g_variant_new ("(sssssuu@ada(suddd))", self->from, self->to, self->to_device,
                                  self->to_mode, self->group, self->n_from, self->n_to,
                                  aus_pack_numbers (self->gains_db, AUS_EQUALIZER_BINS), &gaps));
}

AusEqualizer *
aus_equalizer_unpack (GBytes *bytes)
{
  g_autoptr (GVariant) packed = aus_unpack (bytes, FORM), gains = NULL;
  g_autoptr (AusEqualizer) self = aus_equalizer_new ();
  g_autoptr (GVariantIter) gaps = NULL;
  AusEqualizerGap gap = { "" };
  const char *key;

  if (packed == NULL)
    return NULL;
  g_variant_get (packed, "(sssssuu@ada(suddd))", &self->from, &self->to, &self->to_device,
                 &self->to_mode, &self->group, &self->n_from, &self->n_to, &gains, &gaps);
  while (
      g_variant_iter_next (gaps, "(&suddd)", &key, &gap.n, &gap.before, &gap.after, &gap.spread)) {
    if (g_strlcpy (gap.key, key, sizeof gap.key) < sizeof gap.key)
      g_array_append_val (self->gaps, gap);
  }

  const double *numbers = aus_peek_numbers (gains, AUS_EQUALIZER_BINS);

  for (guint k = 0; k < AUS_EQUALIZER_BINS; k++) {
    if (numbers == NULL || !(fabs (numbers[k]) <= MOST_GAIN_DB))
      return NULL;
    self->gains_db[k] = numbers[k];
  }
  return g_steal_pointer (&self);
}

gboolean
aus_equalizer_measure (const AusSignal *signal, double spectrum_db[AUS_EQUALIZER_BINS])
{
  g_autoptr (AusFft) fft = aus_fft_new (FRAME);
  g_autofree double *window = aus_window_hann (FRAME);
  double power[AUS_EQUALIZER_BINS], level = 0;
  guint n_frames = 0, first = BIN_OF (100), last = BIN_OF (1000);

  memset (spectrum_db, 0, sizeof power);
  for (gsize start = 0; start + FRAME <= signal->n; start += FRAME / 2) {
    aus_fft_power (fft, signal->samples + start, window, FRAME, power);
    if (power[first] <= 0)
      continue;
    n_frames++;
    for (guint k = 0; k < AUS_EQUALIZER_BINS; k++)
      spectrum_db[k] += (10 * log10 (power[k] + 1e-20) - spectrum_db[k]) / n_frames;
  }
  for (guint k = first; k <= last; k++)
    level += spectrum_db[k] / (last - first + 1);
  for (guint k = 0; k < AUS_EQUALIZER_BINS; k++)
    spectrum_db[k] -= level;
  return n_frames > 0;
}

void
aus_equalizer_settle (double gains_db[AUS_EQUALIZER_BINS])
{
  double raw[AUS_EQUALIZER_BINS];

  memcpy (raw, gains_db, sizeof raw);
  for (int k = 0; k < AUS_EQUALIZER_BINS; k++) {
    /* Over about a sixth of an octave. */
    int reach = MIN (k / 16, AUS_EQUALIZER_BINS - 1 - k);
    double sum = 0;
    for (int i = k - reach; i <= k + reach; i++)
      sum += raw[i];
    gains_db[k] = CLAMP (sum / (2 * reach + 1), -MOST_GAIN_DB, MOST_GAIN_DB);
  }
}

AusSignal *
aus_equalizer_apply (const double gains_db[AUS_EQUALIZER_BINS], const AusSignal *signal)
{
  g_autoptr (AusFft) fft = aus_fft_new (aus_fft_size_for (signal->n + 4 * (gsize) FRAME));
  AusSignal *result = aus_signal_new (signal->n, signal->rate_hz);
  double peak = 0, new_peak = 0;

  aus_fft_frame (fft, signal->samples, NULL, signal->n);
  for (gsize k = 0; k < fft->n_bins; k++) {
    double place = (double) k * FRAME / (double) fft->n;
    guint below = MIN ((guint) place, AUS_EQUALIZER_BINS - 2);
    fft->bins[k] *= pow (
        10, (gains_db[below] + (place - below) * (gains_db[below + 1] - gains_db[below])) / 20);
  }
  aus_fft_inverse (fft);
  for (gsize i = 0; i < signal->n; i++) {
    peak = fmax (peak, fabsf (signal->samples[i]));
    new_peak = fmax (new_peak, fabs (fft->samples[i]));
  }
  for (gsize i = 0; new_peak > 0 && i < signal->n; i++)
    result->samples[i] = (float) (fft->samples[i] * peak / new_peak);
  return result;
}
