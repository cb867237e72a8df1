/* Sample entropy (Richman and Moorman) and mutual information. */
#include "aus-cpu.h"
#include "aus-nonlinear.h"
#include "aus-vector.h"

#define TOLERANCE_SIGMAS 0.2
#define BINS 20

#define RUN 32 /* patterns compared side by side */

/* The samples within the tolerance of one are a range of ranks, and a rank is half a float wide. */
typedef struct {
  gint16 low, high;
} Range;

/* The patterns, sorted by their first sample, so that those close in it are neighbours. */
typedef struct {
  gint16 seconds[AUS_COMPLEXITY_WINDOW + RUN], thirds[AUS_COMPLEXITY_WINDOW + RUN]; /* ranks */
  Range near[AUS_COMPLEXITY_WINDOW];                                                /* by rank */
  guint n;
} Patterns;

/* All bits where @rank is in @range. The range is moved to the bottom, so one comparison does. */
static inline gint16
is_within (gint16 rank, Range range)
{
  return (gint16) - ((gint16) (rank + (gint16) (G_MININT16 - range.low)) <
                     (gint16) (G_MININT16 + range.high - range.low));
}

/* Counts the matches among the first @n patterns of the run from @first on. */
static inline __attribute__ ((always_inline)) void
match_run (const Patterns *patterns, gsize first, gint16 n, Range second, Range third,
           gint16 counts[2][RUN])
{
#pragma GCC unroll 4
  for (gint16 k = 0; k < RUN; k++) {
    gint16 match = (gint16) (-(k < n) & is_within (patterns->seconds[first + k], second));

    counts[0][k] = (gint16) (counts[0][k] - match);
    counts[1][k] =
        (gint16) (counts[1][k] - (match & is_within (patterns->thirds[first + k], third)));
  }
}

/* Counts the pairs that match in two samples, and in three. */
AUS_KERNEL_BODY
count_matches_body (const Patterns *patterns, guint64 counts[2])
{
  guint32 totals[2][RUN] = { 0 };

  for (gsize i = 0; i < patterns->n; i++) {
    if (patterns->seconds[i] < 0)
      continue;

    Range second = patterns->near[patterns->seconds[i]],
          third = patterns->near[patterns->thirds[i]];
    gsize first = i + 1, end = patterns->near[i].high;
    gint16 found[2][RUN] = { 0 };

    for (; first + RUN < end; first += RUN)
      match_run (patterns, first, RUN, second, third, found);
    match_run (patterns, first, (gint16) (end - first), second, third, found);
#pragma GCC unroll 4
    for (guint k = 0; k < RUN; k++) {
      totals[0][k] += (guint16) found[0][k];
      totals[1][k] += (guint16) found[1][k];
    }
  }
  for (guint k = 0; k < RUN; k++) {
    counts[0] += totals[0][k];
    counts[1] += totals[1][k];
  }
}

AUS_DEFINE_KERNEL (count_matches, (const Patterns *patterns, guint64 counts[2]),
                   (patterns, counts));

double
aus_sample_entropy (const float *x, guint n)
{
  g_assert (n <= AUS_COMPLEXITY_WINDOW);

  g_autofree guint32 *order = aus_samples_order (x, n);
  g_autofree gint16 *ranks = g_new (gint16, n);
  g_autofree float *sorted = g_new (float, n + 1);
  g_autofree Patterns *patterns = g_new0 (Patterns, 1);
  float tolerance = TOLERANCE_SIGMAS * aus_samples_deviation (x, n);
  guint64 counts[2] = { 0 };

  if (tolerance == 0)
    return NAN;
  for (guint i = 0; i < n; i++) {
    ranks[order[i]] = (gint16) i;
    sorted[i] = x[order[i]];
  }
  sorted[n] = INFINITY;
  /* One end or the other of the range moves on, without a branch. */
  for (guint i = 0, high = 0; i < n;) {
    guint within = sorted[high] - sorted[i] < tolerance;

    patterns->near[i].high = (gint16) high;
    if (high < n)
      patterns->near[high].low = (gint16) i;
    high += within;
    i += !within;
  }
  /* The last two samples start no pattern, and match none. */
  for (guint i = 0; i < n; i++) {
    patterns->seconds[i] = order[i] + 2 < n ? ranks[order[i] + 1] : -1;
    patterns->thirds[i] = order[i] + 2 < n ? ranks[order[i] + 2] : -1;
  }
  patterns->n = n;
  count_matches[aus_cpu_get_level ()](patterns, counts);
  return counts[1] > 0 ? log ((double) counts[0] / counts[1]) : NAN;
}

static double
information_at (const guint8 *bins, guint n, guint lag)
{
  guint joint[BINS][BINS] = { 0 }, before[BINS] = { 0 }, after[BINS] = { 0 };
  double total = n - lag, sum = 0;

  for (guint i = 0; i + lag < n; i++)
    joint[bins[i]][bins[i + lag]]++;
  for (guint a = 0; a < BINS; a++) {
    for (guint b = 0; b < BINS; b++) {
      before[a] += joint[a][b];
      after[b] += joint[a][b];
    }
  }
  for (guint a = 0; a < BINS; a++)
    for (guint b = 0; b < BINS; b++)
      if (joint[a][b] > 0)
        sum += joint[a][b] * log (joint[a][b] * total / before[a] / after[b]);
  return sum / total;
}

guint
aus_mutual_information (const float *x, guint n, gboolean whole_curve,
                        double information[AUS_MAX_LAG + 1])
{
  g_autofree guint8 *bins = g_new0 (guint8, n);
  float least, greatest;
  guint found = 0;

  aus_samples_range (x, n, &least, &greatest);
  for (guint i = 0; i < n && greatest > least; i++)
    bins[i] = MIN (BINS - 1, (int) (BINS * ((double) x[i] - least) / ((double) greatest - least)));
  information[0] = information_at (bins, n, 1);
  for (guint lag = 1; lag <= AUS_MAX_LAG && (found == 0 || whole_curve); lag++) {
    information[lag] = information_at (bins, n, lag + 1);
    if (found == 0 && information[lag - 1] <= information[lag])
      found = lag;
  }
  return found > 0 ? found : AUS_MAX_LAG;
}
