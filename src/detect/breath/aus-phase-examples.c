#include "aus-phase-examples.h"

/* Likeness is the mean of two correlations: over a phase, and over most of a breath. */
#define NEAR_FRAMES 12
#define FAR_FRAMES 40

/* A marked frame has one vote at this likeness, and e times as many for each step above it. */
#define EVEN_LIKENESS 0.45f
#define LIKENESS_STEP 0.1f
#define ABSTAINING_VOTES 5.0f

#define EXAMPLE_WEIGHT                                                                             \
  0.45f                     /* of the marked frames where they match; the rest is the network's    \
                             */
#define UNLIKE_WEIGHT 0.15f /* of a pause, where no example matches */

/* Each block learns from the marked frames nearest to it, and from fewer in a long recording, so
 * that suggestions follow an edit at once. */
#define BLOCK_FRAMES 750
#define MOST_MARKED 300
#define LEAST_MARKED 70
#define PAIRS 3000000

typedef struct {
  float product, energy;
} Sums;

static float
dot (const float *a, const float *b)
{
  float sum = 0;

  for (guint i = 0; i < AUS_SKETCH_SIZE; i++)
    sum += a[i] * b[i];
  return sum;
}

static float
correlate (const Sums *middle, int reach)
{
  /* The constant keeps two quiet stretches from being perfectly alike. */
  return (middle[reach + 1].product - middle[-reach].product) /
         (middle[reach + 1].energy - middle[-reach].energy + 0.1f * reach);
}

typedef struct {
  const AusHearing *hearing;
  const guint8 *marks;
  const float *energies;
  gssize from, to;                             /* the block */
  AusPhaseChances votes[BLOCK_FRAMES];         /* of its frames */
  Sums sums[MOST_MARKED + 2 * FAR_FRAMES + 1]; /* running, along one shift */
} Poll;

/* The marked frames from @first to @last vote on those that lie @shift later. */
static void
vote (Poll *poll, gssize first, gssize last, gssize shift)
{
  const AusHeardFrame *frames = poll->hearing->frames;
  gssize n = (gssize) poll->hearing->n_frames;
  Sums *sums = poll->sums, *at = sums;

  first = MAX (first, poll->from - shift);
  last = MIN (last, poll->to - 1 - shift);
  sums[0] = (Sums){ 0 };
  for (gssize s = first - FAR_FRAMES; s <= last + FAR_FRAMES; s++, at++) {
    at[1] = at[0];
    if (MIN (s, s + shift) >= 0 && MAX (s, s + shift) < n) {
      at[1].product += dot (frames[s].sketch, frames[s + shift].sketch);
      at[1].energy += (poll->energies[s] + poll->energies[s + shift]) / 2;
    }
  }
  for (gssize s = first; s <= last; s++) {
    const Sums *middle = &sums[s - first + FAR_FRAMES];
    float likeness = (correlate (middle, NEAR_FRAMES) + correlate (middle, FAR_FRAMES)) / 2;

    if (likeness > 0)
      poll->votes[s + shift - poll->from].of[poll->marks[s]] +=
          expf ((likeness - EVEN_LIKENESS) / LIKENESS_STEP);
  }
}

/* @marked holds @n frames in rising order. */
static void
collect_votes (Poll *poll, const gssize *marked, gsize n)
{
  memset (poll->votes, 0, sizeof poll->votes);
  for (gsize i = 0, j; i < n; i = j + 1) {
    j = i;
    while (j + 1 < n && marked[j + 1] == marked[j] + 1)
      j++;
    for (gssize shift = poll->from - marked[j]; shift < poll->to - marked[i]; shift++)
      vote (poll, marked[i], marked[j], shift);
  }
}

static void
follow_votes (const AusPhaseChances *votes, AusPhaseChances *chances)
{
  float all = ABSTAINING_VOTES;

  for (guint p = 0; p < AUS_N_PHASES; p++)
    all += votes->of[p];

  float unlike = UNLIKE_WEIGHT * ABSTAINING_VOTES / all;
  float kept = 1 - EXAMPLE_WEIGHT * (1 - ABSTAINING_VOTES / all) - unlike;
  for (guint p = 0; p < AUS_N_PHASES; p++)
    chances->of[p] = kept * chances->of[p] + EXAMPLE_WEIGHT * votes->of[p] / all;
  chances->of[AUS_PHASE_PAUSE] += unlike;
}

void
aus_phase_examples_apply (const AusHearing *hearing, const guint8 *marks, AusPhaseChances *chances)
{
  gssize n_frames = (gssize) hearing->n_frames;
  g_autofree gssize *marked = g_new (gssize, n_frames);
  g_autofree float *energies = g_new (float, n_frames);
  gsize n_marked = 0, first = 0;

  for (gssize t = 0; t < n_frames; t++) {
    energies[t] = dot (hearing->frames[t].sketch, hearing->frames[t].sketch);
    if (marks[t] != AUS_PHASE_UNMARKED)
      marked[n_marked++] = t;
  }
  if (n_marked == 0)
    return;

  gsize n_used = MIN (n_marked, (gsize) CLAMP (PAIRS / n_frames, LEAST_MARKED, MOST_MARKED));
  Poll poll = { hearing, marks, energies };
  for (; poll.from < n_frames; poll.from = poll.to) {
    poll.to = MIN (poll.from + BLOCK_FRAMES, n_frames);
    while (first + n_used < n_marked &&
           marked[first] + marked[first + n_used] < poll.from + poll.to)
      first++;
    collect_votes (&poll, marked + first, n_used);
    for (gssize t = poll.from; t < poll.to; t++)
      follow_votes (&poll.votes[t - poll.from], &chances[t]);
  }
}
