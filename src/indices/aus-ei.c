#include "aus-ei.h"

#include "aus-channel-private.h"
#include "aus-cycles.h"
#include "aus-fft.h"
#include "aus-methods.h"
#include "aus-vector.h"

#define FRAME 2048
#define HOP 512
#define FLOOR_POWER 1e-20

static const struct {
  const char *key;
  double low_hz, high_hz;
} bands[] = {
  { "ei_0_800", 0, 800 },
  { "ei_100_200", 100, 200 },
  { "ei_200_400", 200, 400 },
  { "ei_400_800", 400, 800 },
};
#define N_BANDS G_N_ELEMENTS (bands)

/* The spectra of one cycle after another. */
typedef struct {
  GArray *cycles;
  gboolean provisional;
  const float *samples;
  double mean;
  AusFft *fft;
  double *window;
  double inspiration[AUS_EI_BINS], expiration[AUS_EI_BINS];
} Reader;

static void
reader_clear (Reader *reader)
{
  g_clear_pointer (&reader->cycles, g_array_unref);
  g_clear_pointer (&reader->fft, aus_fft_free);
  g_free (reader->window);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Reader, reader_clear)

static gboolean
reader_open (Reader *reader, const AusChannel *channel, GError **error)
{
  reader->cycles = aus_cycles_find (channel, &reader->provisional, error);
  if (reader->cycles == NULL)
    return FALSE;
  reader->samples = aus_channel_get_signal (channel, AUS_STAGE_RAW)->samples;
  reader->mean =
      aus_spans_get_moment (aus_channel_get_clean (channel, AUS_STAGE_RAW), reader->samples, 0, 1);
  reader->fft = aus_fft_new (FRAME);
  reader->window = aus_window_hann (FRAME);
  return TRUE;
}

static void
read_phase (Reader *reader, AusStretch phase, double power[AUS_EI_BINS])
{
  gsize length = MIN (FRAME, phase.end - phase.start), n_frames = 0;
  g_autofree double *own_window = length < FRAME ? aus_window_hann (length) : NULL;
  const double *window = own_window != NULL ? own_window : reader->window;
  double window_power = 3.0 / 8 * length;
  AusFft *fft = reader->fft;

  memset (power, 0, AUS_EI_BINS * sizeof *power);
  memset (fft->samples, 0, FRAME * sizeof *fft->samples);
  for (gsize start = phase.start; start + length <= phase.end; start += HOP, n_frames++) {
    for (gsize i = 0; i < length; i++)
      fft->samples[i] = (reader->samples[start + i] - reader->mean) * window[i];
    aus_fft_forward (fft);
    for (gsize k = 0; k < AUS_EI_BINS; k++)
      power[k] += aus_norm (fft->bins[k]);
  }
  for (gsize k = 0; k < AUS_EI_BINS; k++)
    power[k] /= window_power * n_frames;
}

static gboolean
read_cycle (Reader *reader, guint i, const AusProgress *progress, GError **error)
{
  AusCycle cycle = g_array_index (reader->cycles, AusCycle, i);

  read_phase (reader, cycle.inspiration, reader->inspiration);
  read_phase (reader, cycle.expiration, reader->expiration);
  return i % 32 != 0 ||
         aus_progress_report (progress, (double) i / reader->cycles->len, NULL, error);
}

AusPhaseSpectra *
aus_phase_spectra_new (const AusChannel *channel, const AusProgress *progress, GError **error)
{
  g_auto (Reader) reader = { 0 };
  g_autofree AusPhaseSpectra *spectra = g_new0 (AusPhaseSpectra, 1);

  if (!reader_open (&reader, channel, error))
    return NULL;
  spectra->n_cycles = reader.cycles->len;
  spectra->provisional = reader.provisional;
  for (guint i = 0; i < spectra->n_cycles; i++) {
    if (!read_cycle (&reader, i, progress, error))
      return NULL;
    for (gsize k = 0; k < AUS_EI_BINS; k++) {
      spectra->inspiration_db[k] += reader.inspiration[k] / spectra->n_cycles;
      spectra->expiration_db[k] += reader.expiration[k] / spectra->n_cycles;
    }
  }
  for (gsize k = 0; k < AUS_EI_BINS; k++) {
    spectra->inspiration_db[k] = 10 * log10 (fmax (spectra->inspiration_db[k], FLOOR_POWER));
    spectra->expiration_db[k] = 10 * log10 (fmax (spectra->expiration_db[k], FLOOR_POWER));
  }
  return g_steal_pointer (&spectra);
}

static double
band_power (const double *power, gsize band)
{
  gsize first = ceil (bands[band].low_hz / AUS_EI_STEP_HZ);

  return aus_vector_mean (power + first,
                          (gsize) ceil (bands[band].high_hz / AUS_EI_STEP_HZ) - first);
}

gboolean
aus_ei_measure (const AusChannel *channel, AusResults *results, const AusProgress *progress,
                GError **error)
{
  g_auto (Reader) reader = { 0 };
  g_autofree double *ratios = NULL;
  guint n, n_heard = 0;

  if (!reader_open (&reader, channel, error))
    return FALSE;
  n = reader.cycles->len;
  ratios = g_new (double, N_BANDS *n);
  for (guint i = 0; i < n; i++) {
    gboolean heard = TRUE;

    if (!read_cycle (&reader, i, progress, error))
      return FALSE;
    for (gsize band = 0; band < N_BANDS; band++) {
      double inspiration = band_power (reader.inspiration, band);

      heard = heard && inspiration > FLOOR_POWER;
      ratios[band * n + n_heard] = band_power (reader.expiration, band) / inspiration;
    }
    n_heard += heard;
  }
  if (n_heard == 0)
    return aus_index_fail (error, AUS_INDEX_ERROR_SILENT);

  for (gsize band = 0; band < N_BANDS; band++) {
    aus_results_set (results, bands[band].key, aus_vector_median (ratios + band * n, n_heard));
    if (reader.provisional)
      aus_results_mark_provisional (results, bands[band].key);
  }
  aus_results_set (results, "ei_cycles", n_heard);
  if (reader.provisional)
    aus_results_mark_provisional (results, "ei_cycles");
  return TRUE;
}
