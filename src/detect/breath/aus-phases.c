#include "aus-phases.h"

#include "aus-phase-decode.h"
#include "aus-phase-examples.h"
#include "aus-vector.h"

/* Added to each probability, so that no single frame decides. */
#define DOUBT 0.03f
#define CERTAIN 20.0f /* log-odds */

/* What is taken to be a pause around a marked breath. */
#define BEFORE_IN_S 0.4
#define AFTER_IN_S 0.6
#define AFTER_OUT_S 0.4

/* The network has the direction wrong if it gives the marked frames this much more of the other. */
#define REVERSED_RATIO 6.0

#define PHASE_COST 6.0     /* of each phase, in summed log-odds */
#define LENGTH_SPREAD 0.33 /* of the logarithm of one person's phase lengths */
#define FITTED_SPREAD 0.22
#define OUT_ODDS 0.3f        /* unaided: the network underrates faint expirations */
#define MARKED_OUT_ODDS 0.4f /* for expirations where one is marked, and against where none is */

#define EDGE_S 0.1 /* a phase this near an end of the recording may be cut short */

static const AusPhaseLength usual_lengths[AUS_N_PHASES] = {
  [AUS_PHASE_IN] = { 0.9, 0.4 },
  [AUS_PHASE_OUT] = { 1.2, 0.5 },
};

static AusPhase
get_phase (const AusLabel *label)
{
  return label->kind == AUS_LABEL_INSPIRATION  ? AUS_PHASE_IN
         : label->kind == AUS_LABEL_EXPIRATION ? AUS_PHASE_OUT
                                               : AUS_PHASE_PAUSE;
}

static AusLabels *
select_examples (const AusHearing *hearing, const AusLabels *given)
{
  AusLabels *examples = aus_labels_new ();

  for (guint i = 0; given != NULL && i < given->n; i++) {
    const AusLabel *label = &given->items[i];

    if (label->state == AUS_LABEL_ACCEPTED && get_phase (label) != AUS_PHASE_PAUSE &&
        label->end_s > label->start_s && label->start_s < hearing->duration_s)
      aus_labels_add (examples, label);
  }
  return examples;
}

static void
paint (const AusHearing *hearing, guint8 *marks, double start_s, double end_s, AusPhase phase)
{
  gsize from = aus_hearing_frame_at (hearing, start_s);

  memset (marks + from, phase, aus_hearing_frame_at (hearing, end_s) - from);
}

static guint8 *
mark_frames (const AusHearing *hearing, const AusLabels *examples, gboolean midway)
{
  guint8 *marks = memset (g_malloc (hearing->n_frames), AUS_PHASE_UNMARKED, hearing->n_frames);

  for (guint i = 0; i < examples->n; i++) {
    const AusLabel *label = &examples->items[i];
    gboolean in = get_phase (label) == AUS_PHASE_IN;
    double after_in_s = midway && i + 1 == examples->n ? 0 : AFTER_IN_S;

    paint (hearing, marks, label->start_s - (in ? BEFORE_IN_S : 0),
           label->end_s + (in ? after_in_s : AFTER_OUT_S), AUS_PHASE_PAUSE);
  }
  for (guint i = 0; i < examples->n; i++)
    paint (hearing, marks, examples->items[i].start_s, examples->items[i].end_s,
           get_phase (&examples->items[i]));
  return marks;
}

static AusPhase
reverse (AusPhase phase)
{
  return phase == AUS_PHASE_PAUSE ? phase : AUS_PHASE_IN + AUS_PHASE_OUT - phase;
}

static gboolean
is_marked_phase (guint8 mark)
{
  return mark == AUS_PHASE_IN || mark == AUS_PHASE_OUT;
}

static AusPhaseChances *
estimate_chances (const AusHearing *hearing, const guint8 *marks, gboolean keeps_out)
{
  AusPhaseChances *chances = g_new (AusPhaseChances, hearing->n_frames);
  double same = 1, other = 0;

  for (gsize t = 0; t < hearing->n_frames; t++)
    if (is_marked_phase (marks[t])) {
      same += hearing->frames[t].phase[marks[t]];
      other += hearing->frames[t].phase[reverse (marks[t])];
    }
  for (gsize t = 0; t < hearing->n_frames; t++)
    for (AusPhase p = 0; p < AUS_N_PHASES; p++)
      chances[t].of[p] = hearing->frames[t].phase[other > REVERSED_RATIO * same ? reverse (p) : p];
  g_autofree AusPhaseChances *heard = g_memdup2 (chances, hearing->n_frames * sizeof *chances);

  aus_phase_examples_apply (hearing, marks, chances);
  /* Half a breath says nothing yet of expirations. */
  for (gsize t = 0; keeps_out && t < hearing->n_frames; t++) {
    float lost = MAX (heard[t].of[AUS_PHASE_OUT] - chances[t].of[AUS_PHASE_OUT], 0);

    chances[t].of[AUS_PHASE_OUT] += lost;
    chances[t].of[AUS_PHASE_PAUSE] = MAX (chances[t].of[AUS_PHASE_PAUSE] - lost, 0);
  }
  return chances;
}

/* No phase is suggested in a cough or in silence. Breathing goes on under other artifacts. */
static void
rule_out_artifacts (const AusHearing *hearing, AusPhaseOdds *odds)
{
  for (guint i = 0; i < hearing->artifacts->n; i++) {
    const AusLabel *label = &hearing->artifacts->items[i];
    AusCause cause = aus_cause_from_note (label->note);
    gsize to = aus_hearing_frame_at (hearing, label->end_s);

    if (cause == AUS_CAUSE_COUGH || cause == AUS_CAUSE_SILENCE)
      for (gsize t = aus_hearing_frame_at (hearing, label->start_s); t < to; t++)
        odds[t] = (AusPhaseOdds){ { 0, -1, -1 } };
  }
}

static AusPhaseOdds *
weigh (const AusHearing *hearing, const AusPhaseChances *chances, const guint8 *marks,
       float out_bias)
{
  AusPhaseOdds *odds = g_new0 (AusPhaseOdds, hearing->n_frames);

  for (gsize t = 0; t < hearing->n_frames; t++) {
    for (AusPhase p = AUS_PHASE_IN; p <= AUS_PHASE_OUT; p++)
      odds[t].of[p] = logf ((chances[t].of[p] + DOUBT) / (chances[t].of[AUS_PHASE_PAUSE] + DOUBT));
    odds[t].of[AUS_PHASE_OUT] += out_bias;
  }
  rule_out_artifacts (hearing, odds);
  for (gsize t = 0; t < hearing->n_frames; t++)
    if (is_marked_phase (marks[t])) {
      odds[t].of[marks[t]] = CERTAIN / 4;
      odds[t].of[reverse (marks[t])] = -CERTAIN;
    }
  return odds;
}

/* Takes the lengths from @labels, for each phase of which it has at least @least whole ones. */
static void
learn_lengths (const AusHearing *hearing, const AusLabels *labels, guint least,
               AusPhaseLength lengths[AUS_N_PHASES])
{
  g_autofree double *seconds = g_new (double, labels->n);

  for (AusPhase p = AUS_PHASE_IN; p <= AUS_PHASE_OUT; p++) {
    guint n = 0;

    for (guint i = 0; i < labels->n; i++) {
      const AusLabel *label = &labels->items[i];

      if (get_phase (label) == p && label->start_s > EDGE_S &&
          label->end_s < hearing->duration_s - EDGE_S)
        seconds[n++] = label->end_s - label->start_s;
    }
    if (n >= least)
      lengths[p] = (AusPhaseLength){ MAX (aus_vector_median (seconds, n), AUS_PHASE_LEAST_S),
                                     LENGTH_SPREAD };
  }
}

/* An inspiration and an expiration must fit into the breathing's period. */
static void
fit_lengths (const AusHearing *hearing, AusPhaseLength lengths[AUS_N_PHASES])
{
  double excess =
      (lengths[AUS_PHASE_IN].median_s + lengths[AUS_PHASE_OUT].median_s) / hearing->period_s;

  for (AusPhase p = AUS_PHASE_IN; excess > 1 && p <= AUS_PHASE_OUT; p++)
    lengths[p] = (AusPhaseLength){ MAX (lengths[p].median_s / excess, AUS_PHASE_LEAST_S),
                                   excess > 1.2 ? FITTED_SPREAD : lengths[p].spread };
}

static AusLabels *
decode (const AusHearing *hearing, const AusPhaseChances *chances, const AusPhaseOdds *odds,
        const AusPhaseLength lengths[AUS_N_PHASES])
{
  g_autoptr (GArray) spans = aus_phases_decode (odds, hearing->n_frames, lengths, PHASE_COST);
  AusLabels *phases = aus_labels_new ();

  for (guint i = 0; i < spans->len; i++) {
    const AusPhaseSpan *span = &g_array_index (spans, AusPhaseSpan, i);
    AusLabel label = { aus_frame_get_time (span->from), aus_frame_get_time (span->to),
                       span->phase == AUS_PHASE_IN ? AUS_LABEL_INSPIRATION : AUS_LABEL_EXPIRATION,
                       AUS_LABEL_SUGGESTED };

    for (gsize t = span->from; t < span->to; t++)
      label.confidence += chances[t].of[span->phase];
    label.confidence /= span->to - span->from;
    aus_labels_add (phases, &label);
  }
  return phases;
}

/* Drops the @phases that are @examples over again, and trims those that only touch one. */
static AusLabels *
keep_clear_of (const AusLabels *phases, const AusLabels *examples)
{
  AusLabels *kept = aus_labels_new ();
  guint first = 0;

  for (guint i = 0; i < phases->n; i++) {
    AusLabel label = phases->items[i];
    gboolean clear = TRUE;

    while (first < examples->n && examples->items[first].end_s <= label.start_s)
      first++;
    for (guint j = first; clear && j < examples->n && examples->items[j].start_s < label.end_s;
         j++) {
      const AusLabel *example = &examples->items[j];

      if (example->end_s <= label.start_s + AUS_FRAME_S)
        label.start_s = MAX (label.start_s, example->end_s);
      else if (example->start_s >= label.end_s - AUS_FRAME_S)
        label.end_s = example->start_s;
      else
        clear = FALSE;
    }
    if (clear && label.end_s - label.start_s >= AUS_PHASE_LEAST_S / 2)
      aus_labels_add (kept, &label);
  }
  return kept;
}

static AusLabels *
suggest (const AusHearing *hearing, const AusLabels *given, gboolean midway)
{
  if (hearing->n_frames == 0)
    return aus_labels_new ();

  g_autoptr (AusLabels) examples = select_examples (hearing, given);
  guint n_out = aus_labels_count (examples, AUS_LABEL_EXPIRATION, AUS_LABEL_ACCEPTED);
  /* Whether a faint expiration is worth a label is the annotator's call. */
  gboolean skips_out = examples->n > (midway ? 1 : 0);
  float out_bias = n_out > 0 ? MARKED_OUT_ODDS : skips_out ? -MARKED_OUT_ODDS : OUT_ODDS;
  g_autofree guint8 *marks = mark_frames (hearing, examples, midway);
  g_autofree AusPhaseChances *chances = estimate_chances (hearing, marks, n_out == 0 && !skips_out);
  g_autofree AusPhaseOdds *odds = weigh (hearing, chances, marks, out_bias);
  AusPhaseLength lengths[AUS_N_PHASES];

  /* One person's breaths are alike, so a second pass expects the lengths that the first found. */
  memcpy (lengths, usual_lengths, sizeof lengths);
  fit_lengths (hearing, lengths);
  learn_lengths (hearing, examples, 1, lengths);
  g_autoptr (AusLabels) draft = decode (hearing, chances, odds, lengths);
  learn_lengths (hearing, draft, 2, lengths);
  if (examples->n == 0)
    fit_lengths (hearing, lengths);
  g_autoptr (AusLabels) phases = decode (hearing, chances, odds, lengths);

  return keep_clear_of (phases, examples);
}

AusLabels *
aus_phases_suggest (const AusHearing *hearing, const AusLabels *given)
{
  return suggest (hearing, given, FALSE);
}

AusLabels *
aus_phases_suggest_midway (const AusHearing *hearing, const AusLabels *given)
{
  return suggest (hearing, given, TRUE);
}
