/* The respiratory rate: the period on which the suggested inspirations and the sound's own
 * repetition agree. */
#include "aus-hearing-private.h"
#include "aus-phases.h"
#include "aus-quality.h"
#include "aus-vector.h"

#define LEAST_LAG 17 /* frames: 88 breaths a minute */
#define MOST_LAG 250 /* 6 a minute */

/* The rate drifts, so a long recording gives the median of its stretches. */
#define STRETCH_FRAMES 1000
#define LEAST_CLEAR_SHARE 0.3

#define VOTE_SPREAD 0.2 /* of the logarithm of an interval */
#define MEAN_SPREAD 0.16
#define LEAST_VOTE 0.25
#define LEAST_REPETITION 0.1
#define HALF_VOTE 0.8
#define SKETCH_SHARE 0.6 /* of the repetition; the rest is that of the phases */
/* Beside the repetition count the votes, and a leaning to 20 breaths a minute. */
#define VOTE_WEIGHT 0.6
#define USUAL_WEIGHT 0.3
#define USUAL_LAG 75
#define USUAL_SPREAD 0.6
/* Where the suggested inspirations are about a period apart, the rate leans towards them. */
#define NEAR_PERIOD 0.3
#define LEAN 0.4
#define SHORT_SHARE 0.7 /* of the period: inspirations so close are not both that */
#define MOST_FILL 1.15  /* of the period, by an inspiration and an expiration */

/* The middle of an inspiration, which is steadier than its edges. */
typedef struct {
  double frame;
  double weight;
  gsize from, to;
} Beat;

typedef struct {
  double frames;
  double weight;
  gboolean is_pair; /* it spans two, which may be one breath */
} Interval;

/* An inspiration that an end of the recording cuts is taken to be as long as the others. */
static GArray *
find_beats (const AusHearing *hearing)
{
  g_autoptr (AusLabels) phases = aus_phases_suggest (hearing, NULL);
  g_autofree double *lengths = g_new (double, phases->n + 1);
  GArray *beats = g_array_new (FALSE, FALSE, sizeof (Beat));
  gsize n_whole = 0;

  for (guint i = 0; i < phases->n; i++) {
    gsize from = aus_hearing_frame_at (hearing, phases->items[i].start_s);
    gsize to = aus_hearing_frame_at (hearing, phases->items[i].end_s);

    if (phases->items[i].kind == AUS_LABEL_INSPIRATION && from > 1 && to + 1 < hearing->n_frames)
      lengths[n_whole++] = to - from;
  }
  if (n_whole < 2)
    return beats;

  double usual = aus_vector_median (lengths, n_whole);
  for (guint i = 0; i < phases->n; i++) {
    const AusLabel *label = &phases->items[i];
    double from = aus_hearing_frame_at (hearing, label->start_s);
    double to = aus_hearing_frame_at (hearing, label->end_s);

    if (from <= 1)
      from = MIN (from, to - usual);
    else if (to + 1 >= hearing->n_frames)
      to = MAX (to, from + usual);

    Beat beat = { MIN ((from + to) / 2, hearing->n_frames - 1),
                  label->confidence * label->confidence,
                  aus_hearing_frame_at (hearing, label->start_s),
                  aus_hearing_frame_at (hearing, label->end_s) };
    if (label->kind == AUS_LABEL_INSPIRATION)
      g_array_append_val (beats, beat);
  }
  return beats;
}

/* Two beats follow one another as far as both are surer than any between them. */
static GArray *
find_intervals (const Beat *beats, guint n)
{
  GArray *intervals = g_array_new (FALSE, FALSE, sizeof (Interval));

  for (guint first = 0; first < n; first++) {
    double between = 0;

    if (first + 2 < n)
      g_array_append_vals (intervals,
                           &(Interval){ beats[first + 2].frame - beats[first].frame,
                                        MIN (beats[first].weight, beats[first + 2].weight), TRUE },
                           1);

    for (guint last = first + 1; last < n && between < beats[first].weight; last++) {
      Interval interval = { beats[last].frame - beats[first].frame,
                            MIN (beats[first].weight, beats[last].weight) - between };

      if (interval.weight > 0 && interval.frames > 0)
        g_array_append_val (intervals, interval);
      between = MAX (between, beats[last].weight);
    }
  }
  return intervals;
}

/* Adds a @share of the autocorrelation of the @size values that lie @offset bytes into each frame.
 */
static void
add_repetition (const AusHeardFrame *frames, gsize n, gsize offset, guint size, double share,
                double *repetition)
{
  g_autofree float *x = g_new0 (float, n *size);
  double energy = 1e-9;

  for (guint k = 0; k < size; k++) {
    double mean = 0;

    for (gsize t = 0; t < n; t++) {
      x[t * size + k] = ((const float *) G_STRUCT_MEMBER_P (&frames[t], offset))[k];
      mean += x[t * size + k] / n;
    }
    for (gsize t = 0; t < n; t++) {
      x[t * size + k] -= mean;
      energy += x[t * size + k] * x[t * size + k];
    }
  }
  for (gsize lag = LEAST_LAG; lag <= MOST_LAG; lag++) {
    float sum = 0;

    for (gsize i = lag * size; i < n * size; i++)
      sum += x[i] * x[i - lag * size];
    repetition[lag] += share * sum / energy;
  }
}

static double
closeness (double interval, double period, double spread)
{
  double z = log (interval / period) / spread;

  return exp (-z * z / 2);
}

/* The share of the intervals that speak for @period. Fast, faint breaths are often suggested as
 * one, and a loud expiration as a second inspiration. So the half and the double get votes too, and
 * the sound's repetition decides. */
static double
count_votes (const GArray *intervals, double period)
{
  double votes = 0, all = 1e-9;

  for (const Interval *it = (Interval *) intervals->data;
       it < (Interval *) intervals->data + intervals->len; it++) {
    all += it->is_pair ? 0 : it->weight;
    votes += it->weight * (it->is_pair
                               ? closeness (it->frames, period, VOTE_SPREAD)
                               : closeness (it->frames, period, VOTE_SPREAD) +
                                     HALF_VOTE * closeness (it->frames / 2, period, VOTE_SPREAD));
  }
  return MIN (votes / all, 1);
}

/* The mean period of the intervals that are near whole multiples of @period. */
static double
refine (const GArray *intervals, double period)
{
  double frames = 0, cycles = 0;

  for (guint i = 0; i < intervals->len; i++) {
    double interval = g_array_index (intervals, Interval, i).frames;
    double count =
        g_array_index (intervals, Interval, i).is_pair ? 1 : MAX (round (interval / period), 1);
    double weight = g_array_index (intervals, Interval, i).weight *
                    closeness (interval / count, period, MEAN_SPREAD);

    frames += weight * interval;
    cycles += weight * count;
  }
  return cycles > 0.2 ? frames / cycles : period;
}

/* In frames, or NAN. */
static double
estimate_period (const AusHeardFrame *frames, gsize n_frames, const Beat *beats, guint n_beats)
{
  double repetition[MOST_LAG + 1] = { 0 }, best = -INFINITY, best_votes = 0;
  guint best_lag = LEAST_LAG;
  g_autoptr (GArray) intervals = find_intervals (beats, n_beats);

  if (n_beats < 2)
    return NAN;
  add_repetition (frames, n_frames, offsetof (AusHeardFrame, phase[AUS_PHASE_IN]), 2,
                  1 - SKETCH_SHARE, repetition);
  add_repetition (frames, n_frames, offsetof (AusHeardFrame, sketch), AUS_SKETCH_SIZE, SKETCH_SHARE,
                  repetition);
  for (guint lag = LEAST_LAG; lag <= MOST_LAG; lag++) {
    double votes = count_votes (intervals, lag);
    double score = repetition[lag] + VOTE_WEIGHT * votes +
                   USUAL_WEIGHT * closeness (lag, USUAL_LAG, USUAL_SPREAD);

    if (score > best) {
      best = score;
      best_votes = votes;
      best_lag = lag;
    }
  }
  if (best_votes < LEAST_VOTE || repetition[best_lag] < LEAST_REPETITION)
    return NAN;
  return refine (intervals, best_lag);
}

static double
mean_chance_of_out (const AusHearing *hearing, const Beat *beat)
{
  double sum = 0;

  for (gsize t = beat->from; t < beat->to; t++)
    sum += hearing->frames[t].phase[AUS_PHASE_OUT];
  return sum / (double) MAX (beat->to - beat->from, 1);
}

/* Of two inspirations within one breath, the second is its expiration. Which two go together is
 * told by the pause between them, and by the network's doubt. */
static void
pair_up (AusHearing *hearing, const Beat *beats, guint n, double period)
{
  g_autofree double *best = g_new0 (double, n + 1);
  guint n_short = 0;

  for (guint i = 1; i < n; i++) {
    gboolean is_short = beats[i].frame - beats[i - 1].frame < SHORT_SHARE * period;
    double gain = 1 + mean_chance_of_out (hearing, &beats[i]) -
                  mean_chance_of_out (hearing, &beats[i - 1]) -
                  2 * (double) (beats[i].from - beats[i - 1].to) / period;

    n_short += is_short;
    best[i + 1] = is_short ? MAX (best[i], best[i - 1] + MAX (gain, 0.01)) : best[i];
  }
  for (guint end = n; end > 1 && 3 * n_short >= n; end--) {
    if (best[end] == best[end - 1])
      continue;
    end--;
    for (gsize t = beats[end].from; t < beats[end].to; t++) {
      float *phase = hearing->frames[t].phase, in = phase[AUS_PHASE_IN];

      phase[AUS_PHASE_IN] = MIN (in, phase[AUS_PHASE_OUT]);
      phase[AUS_PHASE_OUT] = MAX (in, phase[AUS_PHASE_OUT]);
    }
  }
}

void
aus_phases_settle_rhythm (AusHearing *hearing)
{
  hearing->period_s = NAN;

  g_autoptr (GArray) beats = find_beats (hearing);
  const Beat *all = (const Beat *) beats->data;
  gsize n_stretches = (hearing->n_frames + STRETCH_FRAMES - 1) / STRETCH_FRAMES, n_clear = 0;
  g_autofree double *periods = g_new (double, n_stretches);
  guint next = 0;

  for (gsize s = 0; s < n_stretches && beats->len > 1; s++) {
    gsize from = hearing->n_frames * s / n_stretches;
    gsize to = hearing->n_frames * (s + 1) / n_stretches;
    guint first = next;

    while (next < beats->len && all[next].frame < to)
      next++;
    periods[n_clear] =
        estimate_period (hearing->frames + from, to - from, all + first, next - first);
    if (!isnan (periods[n_clear]))
      pair_up (hearing, all + first, next - first, periods[n_clear++]);
  }
  if (n_clear > 0 && n_clear >= LEAST_CLEAR_SHARE * n_stretches)
    hearing->period_s = aus_vector_median (periods, n_clear) * AUS_FRAME_S;
}

/* The median length of the @phases of a @kind; with @apart, the median time from one's start to the
 * next's. */
static double
find_median (const AusLabels *phases, AusLabelKind kind, gboolean apart)
{
  g_autofree double *times = g_new (double, phases->n + 1);
  double before_s = 0;
  guint n = 0;

  for (const AusLabel *label = phases->items; label < phases->items + phases->n; label++) {
    if (label->kind != kind)
      continue;
    if (!apart || before_s > 0)
      times[n++] = apart ? label->start_s - before_s : label->end_s - label->start_s;
    before_s = label->start_s;
  }
  return aus_vector_median (times, n);
}

double
aus_phases_estimate_rate (const AusHearing *hearing, const AusLabels *phases, const char **reason)
{
  double period_s = hearing->period_s, apart_s = find_median (phases, AUS_LABEL_INSPIRATION, TRUE);
  double in_s = find_median (phases, AUS_LABEL_INSPIRATION, FALSE),
         out_s = find_median (phases, AUS_LABEL_EXPIRATION, FALSE);

  if (isnan (apart_s) || aus_quality_judge (hearing, NULL).quality == AUS_QUALITY_POOR) {
    *reason = N_ ("too few breaths can be heard clearly; marking inspirations gives the rate");
    return NAN;
  }
  if (isnan (period_s) || apart_s < SHORT_SHARE * period_s ||
      in_s + fmax (out_s, 0) > MOST_FILL * period_s) {
    *reason = N_ ("the breathing has no clear rhythm; marking inspirations gives the rate");
    return NAN;
  }
  return 60 / (fabs (log (apart_s / period_s)) < NEAR_PERIOD
                   ? period_s + LEAN * (apart_s - period_s)
                   : period_s);
}
