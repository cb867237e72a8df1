/* The heart is often heard in only a part of a recording. So each window of the envelope votes for
 * its own period, with a weight that grows with its regularity, and a rate is given only where the
 * votes are strong and agree. */
#include "aus-heart.h"

#include "aus-channel-private.h"
#include "aus-fft.h"
#include "aus-filter.h"
#include "aus-vector.h"

/* Lengths are in steps of the envelope. */
#define ENVELOPE_HZ 100
#define STEP (AUS_ANALYSIS_RATE_HZ / ENVELOPE_HZ)
#define WINDOW 400
#define HOP 50
#define POINTS 1024
#define BLOCK 8000         /* filtered at a time */
#define SHORTEST_PERIOD 29 /* 207 a minute */
#define LONGEST_PERIOD 150 /* 40 */

/* The envelope's band leaves out breathing and the detail within a heart sound. */
#define SLOWEST_HZ 0.8
#define FASTEST_HZ 8.0
#define LEAST_DEPTH 0.03 /* under it the sound is steady, such as a hum */
/* The gap between the two sounds of a beat does not recur at its double, as the period does. */
#define DOUBLE_WEIGHT 0.25
#define LONGEST_SYSTOLE 45
#define LEAST_AT_DOUBLE 0.25 /* of the correlation, for a period that could be a systole */
/* A heart sound is over in 80 ms. The breaths of an infant are as frequent, but linger. */
#define BRIEF 8
#define MOST_LINGERING 0.15

#define VOTE_SPREAD 0.08 /* of the logarithm of the period, as is the next */
#define AGREEING 0.15
#define BEST_VOTES 5
/* Lung sound cut up and shuffled, which has no rhythm, stays under it 99 times in 100. */
#define LEAST_EVIDENCE 0.33

#define N_BANDS 2
static const double band_edges_hz[N_BANDS + 1] = { 25, 60, 150 };

typedef struct {
  double log_period, regularity;
  double lingering; /* the correlation at BRIEF */
} Vote;

/* The logarithm of the power in @band: it keeps a knock from outweighing many beats. */
static float *
make_envelope (const AusChannel *channel, gsize band, gsize n)
{
  const float *samples = aus_channel_get_signal (channel, AUS_STAGE_RAW)->samples;
  const GArray *clean = aus_channel_get_clean (channel, AUS_STAGE_RAW);
  AusFilter filter =
      aus_filter_band_pass (4, band_edges_hz[band], band_edges_hz[band + 1], AUS_ANALYSIS_RATE_HZ);
  AusFilterState state = { 0 };
  g_autofree double *powers = g_new (double, n), *clean_powers = g_new (double, n);
  g_autofree float *block = g_new (float, MIN (BLOCK, n) * STEP);
  float *envelope = g_new (float, n);
  gsize n_clean = 0;
  double usual;

  for (gsize i = 0; i < n; i++) {
    if (i % BLOCK == 0)
      aus_filter_run (&filter, &state, samples + i * STEP, block, MIN (BLOCK, n - i) * STEP);
    powers[i] = NAN;
    if (aus_spans_count_within (clean, i * STEP, (i + 1) * STEP) == STEP)
      powers[i] = clean_powers[n_clean++] =
          pow (aus_samples_rms (block + i % BLOCK * STEP, STEP), 2);
  }
  usual = fmax (aus_vector_percentile_in_place (clean_powers, n_clean, 50), 1e-20);
  for (gsize i = 0; i < n; i++)
    powers[i] = log1p (isnan (powers[i]) ? 1 : powers[i] / usual);
  filter = aus_filter_band_pass (2, SLOWEST_HZ, FASTEST_HZ, ENVELOPE_HZ);
  aus_filter_smooth (&filter, powers, n);
  for (gsize i = 0; i < n; i++)
    envelope[i] = powers[i];
  return envelope;
}

static void
add_correlation (AusFft *fft, const float *window, double correlation[WINDOW])
{
  if (aus_samples_rms (window, WINDOW) < LEAST_DEPTH)
    return;
  aus_fft_frame (fft, window, NULL, WINDOW);
  for (gsize k = 0; k < fft->n_bins; k++)
    fft->bins[k] = aus_norm (fft->bins[k]);
  aus_fft_inverse (fft);
  for (gsize lag = 0; lag < WINDOW; lag++)
    correlation[lag] += fft->samples[lag] / fft->samples[0] / N_BANDS;
}

static Vote
cast_vote (const double r[WINDOW])
{
  Vote vote = { 0 };

  for (gsize lag = SHORTEST_PERIOD; lag <= LONGEST_PERIOD; lag++) {
    double at_double = fmax (r[2 * lag], fmax (r[2 * lag - 1], r[2 * lag + 1]));
    double regularity = (r[lag] + DOUBLE_WEIGHT * at_double) / (1 + DOUBLE_WEIGHT);
    double before = r[lag] - r[lag - 1], after = r[lag] - r[lag + 1];

    if (lag <= LONGEST_SYSTOLE && at_double < LEAST_AT_DOUBLE * r[lag])
      continue;
    if (before > 0 && after >= 0 && regularity > vote.regularity)
      vote = (Vote){ log (lag + (before - after) / (before + after) / 2), regularity, r[BRIEF] };
  }
  return vote;
}

static GArray *
collect_votes (const AusChannel *channel, gsize n)
{
  const GArray *clean = aus_channel_get_clean (channel, AUS_STAGE_RAW);
  GArray *votes = g_array_new (FALSE, FALSE, sizeof (Vote));
  g_autoptr (AusFft) fft = aus_fft_new (POINTS);
  float *envelopes[N_BANDS];

  for (gsize band = 0; band < N_BANDS; band++)
    envelopes[band] = make_envelope (channel, band, n);
  for (gsize start = 0; start + WINDOW <= n; start += HOP) {
    double correlation[WINDOW] = { 0 };
    Vote vote;

    if (aus_spans_count_within (clean, start * STEP, (start + WINDOW) * STEP) < WINDOW * STEP / 2)
      continue;
    for (gsize band = 0; band < N_BANDS; band++)
      add_correlation (fft, envelopes[band] + start, correlation);
    vote = cast_vote (correlation);
    if (vote.regularity > 0)
      g_array_append_val (votes, vote);
  }
  for (gsize band = 0; band < N_BANDS; band++)
    g_free (envelopes[band]);
  return votes;
}

/* The logarithm of the period with the most support. */
static double
elect (const Vote *votes, guint n)
{
  double support[LONGEST_PERIOD + 1] = { 0 };

  for (gsize period = SHORTEST_PERIOD; period <= LONGEST_PERIOD; period++) {
    for (guint i = 0; i < n; i++) {
      double distance = (votes[i].log_period - log (period)) / VOTE_SPREAD;

      if (fabs (distance) < 5)
        support[period] += pow (votes[i].regularity, 2) * exp (-distance * distance / 2);
    }
  }
  return log (aus_vector_argmax (support, LONGEST_PERIOD + 1));
}

static double
count_votes (const Vote *votes, guint n)
{
  g_autofree double *regularities = g_new (double, n);
  double winner = elect (votes, n), total = 0, agreeing = 0, log_period = 0, lingering = 0;
  double evidence;
  guint n_best = MIN (n, BEST_VOTES);

  for (guint i = 0; i < n; i++) {
    double weight = pow (votes[i].regularity, 2);
    gboolean agrees = fabs (votes[i].log_period - winner) < AGREEING;

    total += weight;
    agreeing += agrees * weight;
    log_period += agrees * weight * votes[i].log_period;
    lingering += agrees * weight * votes[i].lingering;
    regularities[i] = agrees * votes[i].regularity;
  }
  aus_vector_sort (regularities, n);
  evidence = aus_vector_mean (regularities + n - n_best, n_best) * sqrt (agreeing / total);
  if (evidence < LEAST_EVIDENCE || lingering > MOST_LINGERING * agreeing)
    return NAN;
  return 60 * ENVELOPE_HZ / exp (log_period / agreeing);
}

double
aus_heart_estimate_rate (const AusChannel *channel, const char **reason)
{
  gsize n = aus_channel_get_signal (channel, AUS_STAGE_RAW)->n / STEP;
  g_autoptr (GArray) votes = NULL;

  if (n < WINDOW) {
    *reason = N_ ("needs at least 4 s of sound");
    return NAN;
  }
  *reason = N_ ("no regular heart sounds; they are clearest on the left front");
  votes = collect_votes (channel, n);
  return votes->len > 0 ? count_votes ((const Vote *) votes->data, votes->len) : NAN;
}
