#include "aus-tone.h"

#include "aus-fft.h"
#include "aus-vector.h"

#define WINDOW 256
#define HOP 64
#define BIN_HZ ((double) AUS_ANALYSIS_RATE_HZ / WINDOW)
#define N_BINS (WINDOW / 2 + 1)
#define LOWEST_BIN 5 /* 78 Hz */
#define NEAR 2       /* bins from a tone to the sound beside it */
#define FAR 5
#define END_BIN (N_BINS - FAR - 1)
#define MAX_HOPS 256 /* a longer span is followed in wider steps */

#define N_SURROUNDING 32
#define SURROUNDING_S 6.0
#define HUM_MARGIN_DB 6.0    /* from a bin's lower quartile to what a steady tone reaches there */
#define LOUDNESS_WEIGHT 0.25 /* of two tones that stand out alike, the louder is the pitch */
#define GLIDE_PRICE_DB 2.0   /* a bin */

#define AUDIBLE_DB 5.0
#define SECOND_DB 10.0 /* the mean prominence that makes a second track a tone, over: */
#define SECOND_S 0.25
#define HARMONIC_BINS 2.0

typedef struct {
  const AusSignal *signal;
  AusFft *fft;
  double *window;
} Analyser;

typedef struct {
  double level_db[N_BINS], prominence_db[N_BINS];
  gint8 came_from[N_BINS]; /* the step of the best track into each bin */
} Hop;

static void
take_spectrum (const Analyser *analyser, double centre_s, double level_db[N_BINS])
{
  gsize centre = aus_signal_index_at (analyser->signal, centre_s);
  gsize first = MIN (centre - MIN (centre, WINDOW / 2), analyser->signal->n - WINDOW);
  aus_fft_power (analyser->fft, analyser->signal->samples + first, analyser->window, WINDOW,
                 level_db);
  for (guint k = 0; k < N_BINS; k++)
    level_db[k] = 10 * log10 (level_db[k] + 1e-20);
}

/* What each bin holds most of the time around the span, so that hum is not taken for the pitch. */
static void
take_floor (const Analyser *analyser, double start_s, double end_s, double floor_db[N_BINS])
{
  double from_s = MAX (start_s - SURROUNDING_S, 0), spectrum[N_BINS];
  double to_s = MIN (end_s + SURROUNDING_S, aus_signal_get_duration (analyser->signal));
  double columns[N_BINS][N_SURROUNDING];
  for (guint i = 0; i < N_SURROUNDING; i++) {
    take_spectrum (analyser, from_s + (to_s - from_s) * (i + 0.5) / N_SURROUNDING, spectrum);
    for (guint k = 0; k < N_BINS; k++)
      columns[k][i] = spectrum[k];
  }
  /* In a clip that is all wheeze, the wheeze would be the floor. */
  gboolean is_clip = to_s - from_s < 1.5 * (end_s - start_s);
  for (guint k = 0; k < N_BINS; k++)
    floor_db[k] =
        is_clip ? -G_MAXFLOAT
                : aus_vector_percentile_in_place (columns[k], N_SURROUNDING, 25) + HUM_MARGIN_DB;
}

static void
find_prominence (Hop *hop, const double floor_db[N_BINS])
{
  for (guint k = LOWEST_BIN; k < END_BIN; k++) {
    double below = aus_vector_mean (hop->level_db + k - FAR, FAR - NEAR + 1);
    double above = aus_vector_mean (hop->level_db + k + NEAR, FAR - NEAR + 1);
    double beside = 0.75 * MAX (below, above) + 0.25 * MIN (below, above);
    hop->prominence_db[k] = hop->level_db[k] - MAX (beside, floor_db[k]);
  }
}

/* Viterbi's search. Returns the bin in which the best track ends. */
static guint
find_track (Hop *hops, gsize n_hops, double loudness)
{
  double merits[2][N_BINS] = { { 0 } };
  for (gsize h = 0; h < n_hops; h++) {
    const double *before = merits[h % 2];
    for (int k = LOWEST_BIN; k < END_BIN; k++) {
      double best = -G_MAXDOUBLE;
      for (int from = MAX (k - 2, LOWEST_BIN); from <= MIN (k + 2, END_BIN - 1); from++)
        if (before[from] - GLIDE_PRICE_DB * abs (from - k) > best) {
          best = before[from] - GLIDE_PRICE_DB * abs (from - k);
          hops[h].came_from[k] = (gint8) (from - k);
        }
      merits[(h + 1) % 2][k] =
          best + MAX (hops[h].prominence_db[k], 0) + loudness * hops[h].level_db[k];
    }
  }
  return LOWEST_BIN + aus_vector_argmax (merits[n_hops % 2] + LOWEST_BIN, END_BIN - LOWEST_BIN);
}

/* The top of the parabola through a bin and its neighbours. */
static double
refine_hz (const double *level_db, guint k)
{
  double bend = 2 * level_db[k] - level_db[k - 1] - level_db[k + 1];
  double shift = bend > 0 ? (level_db[k + 1] - level_db[k - 1]) / (2 * bend) : 0;
  return (k + CLAMP (shift, -1, 1)) * BIN_HZ;
}

static void
trace (Hop *hops, gsize n_hops, double loudness, double *hz, double *prominences)
{
  guint bin = find_track (hops, n_hops, loudness);

  for (gsize h = n_hops; h-- > 0; bin += hops[h].came_from[bin]) {
    hz[h] = refine_hz (hops[h].level_db, bin);
    prominences[h] = hops[h].prominence_db[bin];
  }
}

/* The strongest tone may itself be the second or third harmonic, so its halves and thirds go too.
 */
static void
hide_harmonics (Hop *hop, double hz)
{
  static const double ratios[] = { 1 / 3.0, 0.5, 2 / 3.0, 1, 1.5, 2, 3, 4, 5, 6, 7, 8 };

  for (guint k = LOWEST_BIN; k < END_BIN; k++) {
    for (guint i = 0; i < G_N_ELEMENTS (ratios); i++)
      if (fabs (k - ratios[i] * hz / BIN_HZ) <= HARMONIC_BINS)
        hop->prominence_db[k] = 0;
  }
}

static double
find_best_mean (const double *values, gsize n, gsize width)
{
  double best = 0;

  for (gsize first = 0; first + width <= n; first++)
    best = MAX (best, aus_vector_mean (values + first, width));
  return best;
}

AusTone
aus_tone_follow (const AusSignal *signal, double start_s, double end_s, GArray *track)
{
  if (signal->n < WINDOW)
    return (AusTone){ NAN, NAN, NAN, NAN };

  g_autoptr (AusFft) fft = aus_fft_new (WINDOW);
  g_autofree double *window = aus_window_hann (WINDOW);
  Analyser analyser = { signal, fft, window };
  double floor_db[N_BINS];
  take_floor (&analyser, start_s, end_s, floor_db);

  gsize n_hops = (gsize) CLAMP ((end_s - start_s) * AUS_ANALYSIS_RATE_HZ / HOP, 1, MAX_HOPS);
  g_autofree Hop *hops = g_new0 (Hop, n_hops);
  for (gsize h = 0; h < n_hops; h++) {
    take_spectrum (&analyser, start_s + (end_s - start_s) * ((double) h + 0.5) / (double) n_hops,
                   hops[h].level_db);
    find_prominence (&hops[h], floor_db);
  }

  double hz[MAX_HOPS], prominences[MAX_HOPS], second_hz[MAX_HOPS], seconds[MAX_HOPS],
      hop_s = (end_s - start_s) / (double) n_hops;

  trace (hops, n_hops, LOUDNESS_WEIGHT, hz, prominences);
  for (gsize h = 0; h < n_hops; h++)
    hide_harmonics (&hops[h], hz[h]);
  trace (hops, n_hops, 0, second_hz, seconds);
  for (gsize h = 0; h < n_hops; h++)
    seconds[h] = prominences[h] >= AUDIBLE_DB ? MIN (seconds[h], 1.5 * SECOND_DB) : 0;

  gboolean polyphonic =
      find_best_mean (seconds, n_hops, (gsize) ceil (SECOND_S / MAX (hop_s, 1e-3))) >= SECOND_DB;

  for (gsize h = 0; track != NULL && h < n_hops; h++)
    g_array_append_vals (
        track,
        &(AusPitch){ start_s + ((double) h + 0.5) * hop_s,
                     { prominences[h] >= AUDIBLE_DB ? hz[h] : NAN,
                       polyphonic && seconds[h] >= AUDIBLE_DB ? second_hz[h] : NAN } },
        1);

  /* A span may be wider than its tone: only the clearer half of the track counts. */
  double prominence_db = aus_vector_median (prominences, n_hops);
  gsize n_clear = 0;
  for (gsize h = 0; h < n_hops; h++)
    if (prominences[h] >= prominence_db)
      hz[n_clear++] = hz[h];
  return (AusTone){ aus_vector_median (hz, n_clear),
                    aus_vector_percentile (hz, n_clear, 10) - BIN_HZ,
                    aus_vector_percentile (hz, n_clear, 90) + BIN_HZ, prominence_db, polyphonic };
}

AusTone
aus_tone_measure (const AusSignal *signal, double start_s, double end_s)
{
  return aus_tone_follow (signal, start_s, end_s, NULL);
}
