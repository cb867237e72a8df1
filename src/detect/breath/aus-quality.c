#include "aus-quality.h"

#include "aus-hearing-private.h"
#include "aus-vector.h"

#define LEAST_S 1.0

/* Of the score. */
#define POOR_BELOW 0.25
#define FAIR_BELOW 0.5

/* Of the time. */
#define POOR_SPOILED 0.5
#define FAIR_SPOILED 0.2

#define CLEAN AUS_N_CAUSES /* in a map of causes, where AUS_CAUSE_NONE is one that has no name */

static const struct {
  const char *some, *most;
} reasons[AUS_N_CAUSES] = {
  [AUS_CAUSE_NONE] = { N_ ("Artifacts cover part of the recording"),
                       N_ ("Artifacts cover most of the recording") },
  [AUS_CAUSE_COUGH] = { N_ ("Coughing covers part of the recording"),
                        N_ ("Coughing covers most of the recording") },
  [AUS_CAUSE_SPEECH] = { N_ ("Speech covers part of the recording"),
                         N_ ("Speech covers most of the recording") },
  [AUS_CAUSE_CRY] = { N_ ("Crying or a voice covers part of the recording"),
                      N_ ("Crying or a voice covers most of the recording") },
  [AUS_CAUSE_MOVEMENT] = { N_ ("Rubbing or handling covers part of the recording"),
                           N_ ("Rubbing or handling covers most of the recording") },
  [AUS_CAUSE_BEEP] = { N_ ("Beeping covers part of the recording"),
                       N_ ("Beeping covers most of the recording") },
  [AUS_CAUSE_CLIPPING] = { N_ ("Part of the recording is clipped; lower the gain"),
                           N_ ("Most of the recording is clipped; lower the gain") },
  [AUS_CAUSE_SILENCE] = { N_ ("Part of the recording is silent"),
                          N_ ("Most of the recording is silent") },
};

static void
paint (const AusHearing *hearing, const AusLabels *labels, AusLabelState state, guint8 *map)
{
  for (guint i = 0; labels != NULL && i < labels->n; i++) {
    const AusLabel *label = &labels->items[i];
    gsize from = aus_hearing_frame_at (hearing, label->start_s);
    gsize to = aus_hearing_frame_at (hearing, label->end_s);

    if (label->kind == AUS_LABEL_ARTIFACT && label->state == state && to > from)
      memset (map + from, state == AUS_LABEL_REJECTED ? CLEAN : aus_cause_from_note (label->note),
              to - from);
  }
}

/* The share of the time that is artifact, and its commonest cause. */
static double
measure_spoiled (const AusHearing *hearing, const AusLabels *labels, AusCause *cause)
{
  g_autofree guint8 *map = memset (g_malloc (hearing->n_frames), CLEAN, hearing->n_frames);
  double counts[CLEAN + 1] = { 0 };

  paint (hearing, hearing->artifacts, AUS_LABEL_SUGGESTED, map);
  paint (hearing, labels, AUS_LABEL_REJECTED, map);
  paint (hearing, labels, AUS_LABEL_ACCEPTED, map);
  for (gsize t = 0; t < hearing->n_frames; t++)
    counts[map[t]]++;
  *cause = aus_vector_argmax (counts, AUS_N_CAUSES);
  return 1 - counts[CLEAN] / hearing->n_frames;
}

/* How sure the network is that there is breathing to judge. */
static double
measure_usable (const AusHearing *hearing)
{
  double mean = aus_hearing_get_mean (hearing, offsetof (AusHeardFrame, sounds.usable));

  return isnan (mean) ? 0 : 1 / (1 + exp (-mean));
}

AusVerdict
aus_quality_judge (const AusHearing *hearing, const AusLabels *labels)
{
  if (hearing->duration_s < LEAST_S)
    return (AusVerdict){ AUS_QUALITY_POOR, N_ ("The recording is too short to judge"), 0 };

  AusCause cause;
  double spoiled = measure_spoiled (hearing, labels, &cause), usable = measure_usable (hearing);
  double score = usable * (1 - spoiled * spoiled);

  if (spoiled > POOR_SPOILED)
    return (AusVerdict){ AUS_QUALITY_POOR, reasons[cause].most, MIN (score, POOR_BELOW) };
  if (score < POOR_BELOW)
    return (AusVerdict){ AUS_QUALITY_POOR, N_ ("No clear breathing stands out from the noise"),
                         score };
  if (spoiled > FAIR_SPOILED)
    return (AusVerdict){ AUS_QUALITY_FAIR, reasons[cause].some, score };
  if (score < FAIR_BELOW)
    return (AusVerdict){ AUS_QUALITY_FAIR, N_ ("The breathing is faint, or noise disturbs it"),
                         score };
  return (AusVerdict){ AUS_QUALITY_GOOD, NULL, score };
}
