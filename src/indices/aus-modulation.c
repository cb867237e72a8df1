#include "aus-modulation.h"

#include "aus-channel-private.h"
#include "aus-cochlea.h"
#include "aus-fft.h"
#include "aus-filter.h"
#include "aus-methods.h"
#include "aus-vector.h"

#include <complex.h>

#define CHANNELS AUS_COCHLEA_CHANNELS
#define MOST_FRAMES 250 /* of a segment */
#define FRAME_RATE_HZ 125.0
/* Both axes are padded to twice their length, so that responses do not wrap around. */
#define SCALE_POINTS (2 * CHANNELS)
#define SCALE_BINS (SCALE_POINTS / 2 + 1)
#define RATE_POINTS 512
#define RATE_BINS (RATE_POINTS / 2 + 1)
/* Lower carriers pass the cochlea's integrator, and would pose as modulations of 26–33 Hz. */
#define LOWEST_HZ 70.0
#define UNIT_SCALE 15 /* the position of 1 cycle an octave */

/* The power of the spectrogram's modulations. Each array sums to a mean square. */
typedef struct {
  double by_scale[SCALE_BINS];
  double down[RATE_BINS], up[RATE_BINS];
} Power;

typedef struct {
  double complex by_scale[SCALE_BINS][MOST_FRAMES]; /* a ring of the frames' transforms */
} Workspace;

static void
add_frame (Workspace *work, AusFft *across, const float frame[CHANNELS], gsize number)
{
  aus_fft_frame (across, frame, NULL, CHANNELS);
  for (gsize s = 0; s < SCALE_BINS; s++)
    work->by_scale[s][number % MOST_FRAMES] = across->bins[s];
}

/* Adds @weight times the power of the @n frames from number @first on. */
static void
add_segment (Power *power, const Workspace *work, gsize first, gsize n, double weight)
{
  g_autoptr (AusComplexFft) along = aus_complex_fft_new (1, RATE_POINTS);
  gsize start = first % MOST_FRAMES, n_before_end = MIN (n, MOST_FRAMES - start);

  double complex *values = along->values;
  for (gsize s = 0; s < SCALE_BINS; s++) {
    /* The other bins stand for their mirror images too. The first and the last have no direction,
     * and so give half to each. */
    double share = weight / (n * CHANNELS * SCALE_POINTS) * (s % (SCALE_BINS - 1) == 0 ? 1 : 2);
    double complex sum = 0;
    double energy = 0;

    memcpy (values, work->by_scale[s] + start, n_before_end * sizeof *values);
    memcpy (values + n_before_end, work->by_scale[s], (n - n_before_end) * sizeof *values);
    memset (values + n, 0, (RATE_POINTS - n) * sizeof *values);
    for (gsize t = 0; t < n; t++) {
      energy += aus_norm (values[t]);
      sum += values[t];
    }
    power->by_scale[s] += share * energy;

    /* Left in, the steady level would turn the segment's ends into slow modulations. */
    for (gsize t = 0; t < n; t++)
      values[t] -= sum / n;
    aus_complex_fft_forward (along);
    for (gsize r = 1; r < RATE_BINS - 1; r++) {
      power->down[r] += share / RATE_POINTS * aus_norm (values[r]);
      power->up[r] += share / RATE_POINTS * aus_norm (values[RATE_POINTS - r]);
    }
  }
}

static double
respond_to_scale (const Power *power, double scale)
{
  double sum = 0;

  for (gsize s = 0; s < SCALE_BINS; s++) {
    double u = (double) s * AUS_COCHLEA_CHANNELS_AN_OCTAVE / SCALE_POINTS / scale;
    double gain = u * u * exp (fmax (1 - u * u, -100));

    sum += gain * gain * power->by_scale[s];
  }
  return sqrt (sum);
}

/* The squared transform of u²·exp(−3.5u)·sin(2πu), but for a factor, at @v times the rate. */
static double
rate_filter_power (double v)
{
  double complex below = 3.5 + 2 * G_PI * I * (v - 1), above = 3.5 + 2 * G_PI * I * (v + 1);

  return aus_norm (1 / (below * below * below) - 1 / (above * above * above));
}

static double
respond_to_rate (const double power[RATE_BINS], double rate_hz)
{
  double sum = 0;

  for (gsize r = 0; r < RATE_BINS; r++)
    sum += rate_filter_power (r * FRAME_RATE_HZ / RATE_POINTS / rate_hz) * power[r];
  return sqrt (sum / rate_filter_power (1));
}

static AusModulation *
make_profiles (const Power *power, gboolean cried)
{
  AusModulation *modulation = g_new0 (AusModulation, 1);

  for (guint i = 0; i < AUS_N_SCALES; i++) {
    modulation->scales[i] = 0.125 * exp2 (6.0 * i / (AUS_N_SCALES - 1));
    modulation->scale_profile[i] = respond_to_scale (power, modulation->scales[i]);
  }
  for (guint i = 0; i < AUS_N_RATES; i++) {
    modulation->rates_hz[i] = 0.5 * exp2 (7.0 * i / (AUS_N_RATES - 1));
    modulation->down[i] = respond_to_rate (power->down, modulation->rates_hz[i]);
    modulation->up[i] = respond_to_rate (power->up, modulation->rates_hz[i]);
  }
  modulation->down_1_hz = respond_to_rate (power->down, 1);
  modulation->up_1_hz = respond_to_rate (power->up, 1);
  modulation->cried = cried;
  return modulation;
}

AusModulation *
aus_modulation_new (const AusChannel *channel, const AusProgress *progress, GError **error)
{
  gsize length, done = 0;
  gboolean cried;
  g_autoptr (GArray) starts = aus_channel_cut_segments (channel, &length, &cried, error);
  g_autofree AusCochlea *cochlea = aus_cochlea_new ();
  g_autofree Workspace *work = g_new (Workspace, 1);
  g_autoptr (AusFft) across = aus_fft_new (SCALE_POINTS);
  Power power = { 0 };

  if (starts == NULL)
    return NULL;

  const AusSignal *low = aus_channel_get_signal (channel, AUS_STAGE_LOW_BAND);
  AusFilter filter = aus_filter_high_pass (4, LOWEST_HZ, low->rate_hz);
  g_autoptr (AusSignal) signal = aus_filter_apply (&filter, low);

  for (guint i = 0; i < starts->len; i++) {
    gsize first = g_array_index (starts, gsize, i) / AUS_COCHLEA_FRAME;
    gsize n = length / AUS_COCHLEA_FRAME;

    if (i % 16 == 0 && !aus_progress_report (progress, (double) i / starts->len, NULL, error))
      return NULL;
    for (; done < first + n; done++) {
      float frame[CHANNELS];

      aus_cochlea_step (cochlea, signal->samples + done * AUS_COCHLEA_FRAME, frame);
      add_frame (work, across, frame, done);
    }
    add_segment (&power, work, first, n, 1.0 / starts->len);
  }
  return make_profiles (&power, cried);
}

gboolean
aus_modulation_measure (const AusChannel *channel, AusResults *results, const AusProgress *progress,
                        GError **error)
{
  g_autofree AusModulation *m = aus_modulation_new (channel, progress, error);

  if (m == NULL)
    return FALSE;
  aus_results_set (results, "scale_1", m->scale_profile[UNIT_SCALE]);
  aus_results_set (results, "scale_low_share",
                   UNIT_SCALE * aus_vector_mean (m->scale_profile, UNIT_SCALE) /
                       (AUS_N_SCALES * aus_vector_mean (m->scale_profile, AUS_N_SCALES)));
  aus_results_set (results, "rate_down_1", m->down_1_hz);
  aus_results_set (results, "rate_up_1", m->up_1_hz);
  aus_results_set (results, "rate_peak_down",
                   m->rates_hz[aus_vector_argmax (m->down, AUS_N_RATES)]);
  aus_results_set (results, "rate_peak_up", m->rates_hz[aus_vector_argmax (m->up, AUS_N_RATES)]);
  if (m->cried)
    aus_results_warn (results, AUS_CRYING_WARNING);
  return TRUE;
}
