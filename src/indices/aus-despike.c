#include "aus-despike.h"

#include "aus-filter.h"

#define THRESHOLD_RMS 8
#define REACH 20 /* samples on either side, of a spike and of the moving mean */
#define LOW_PASS_HZ 200
#define LOW_PASS_ORDER 4
#define LOW_PASS_MARGIN 200 /* the filter has forgotten what lies further away */

static double
step_at (const float *y, gsize i)
{
  return i > 0 ? fabs ((double) y[i] - y[i - 1]) : 0;
}

static GArray *
find_spikes (const AusSignal *signal, const GArray *clean)
{
  GArray *spikes = aus_spans_new ();
  double squares = 0, threshold;

  AUS_FOR_EACH_SPAN (span, clean)
  {
    for (gsize i = span->start; i < span->end; i++)
      squares += step_at (signal->samples, i) * step_at (signal->samples, i);
  }
  if (squares == 0)
    return spikes;
  threshold = THRESHOLD_RMS * sqrt (squares / aus_spans_count (clean));
  for (gsize i = 1; i < signal->n; i++)
    if (step_at (signal->samples, i) > threshold)
      aus_spans_append (spikes, i - MIN (i, REACH), MIN (i + REACH + 1, signal->n));
  return spikes;
}

static void
smooth_by_mean (const AusSignal *signal, AusStretch span, float *out)
{
  for (gsize i = span.start; i < span.end; i++) {
    double sum = 0;

    for (gsize j = i - MIN (i, REACH); j < MIN (i + REACH + 1, signal->n); j++)
      sum += signal->samples[j];
    *out++ = sum / (2 * REACH + 1);
  }
}

static void
smooth_by_low_pass (const AusSignal *signal, AusStretch span, float *out)
{
  AusFilter filter = aus_filter_low_pass (LOW_PASS_ORDER, LOW_PASS_HZ, signal->rate_hz);
  gsize start = span.start - MIN (span.start, LOW_PASS_MARGIN);
  gsize n = MIN (span.end + LOW_PASS_MARGIN, signal->n) - start;
  g_autofree float *smooth = g_new (float, n);

  aus_filter_zero_phase (&filter, signal->samples + start, smooth, n);
  memcpy (out, smooth + (span.start - start), (span.end - span.start) * sizeof *out);
}

GArray *
aus_despike (AusSignal *signal, const GArray *clean, AusSmoother smoother)
{
  GArray *spikes = find_spikes (signal, clean);
  g_autofree float *patches = g_new (float, aus_spans_count (spikes));
  float *patch = patches;

  /* Every patch is made from the signal as it was. */
  AUS_FOR_EACH_SPAN (span, spikes)
  {
    (smoother == AUS_SMOOTHER_MEAN ? smooth_by_mean : smooth_by_low_pass) (signal, *span, patch);
    patch += span->end - span->start;
  }
  patch = patches;
  AUS_FOR_EACH_SPAN (span, spikes)
  {
    memcpy (signal->samples + span->start, patch, (span->end - span->start) * sizeof *patch);
    patch += span->end - span->start;
  }
  return spikes;
}
