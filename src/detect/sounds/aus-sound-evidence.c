#include "aus-sound-evidence.h"

#define STRETCH_FRAMES 800
/* Each further stretch is a further chance to err, so all need this much more, times the logarithm
 * of their number. */
#define STRETCH_COST 0.5

AusFrameRange
aus_hearing_locate (const AusHearing *hearing, double start_s, double end_s)
{
  gsize first = MIN (aus_hearing_frame_at (hearing, start_s), hearing->n_frames - 1);

  return (AusFrameRange){ first, MAX (aus_hearing_frame_at (hearing, end_s), first + 1) };
}

AusEvidence
aus_evidence_weigh (const AusHearing *hearing, AusFrameRange range, const guint8 *skipped)
{
  AusEvidence evidence;

  for (guint family = 0; family < AUS_N_FAMILIES; family++) {
    double sum = 0, n = 0;

    for (gsize t = range.first; t < range.end; t++)
      if (skipped == NULL || !skipped[t]) {
        sum += expf (AUS_EVIDENCE_POWER *
                     CLAMP (hearing->frames[t].sounds.family[family], AUS_NO_ODDS, -AUS_NO_ODDS));
        n++;
      }
    evidence.of[family] = n > 0 ? log (sum / n) / AUS_EVIDENCE_POWER : NAN;
  }
  return evidence;
}

double
aus_evidence_sum (AusEvidence evidence)
{
  return log (exp (evidence.of[AUS_FAMILY_TONE]) + exp (evidence.of[AUS_FAMILY_CRACKLE]));
}

void
aus_evidence_skip (const AusHearing *hearing, const AusLabels *labels, AusLabelState state,
                   guint8 *skipped)
{
  for (guint i = 0; labels != NULL && i < labels->n; i++) {
    const AusLabel *label = &labels->items[i];
    gsize first = aus_hearing_frame_at (hearing, label->start_s);

    if (label->kind == AUS_LABEL_ARTIFACT && label->state == state &&
        aus_cause_from_note (label->note) != AUS_CAUSE_CLIPPING)
      memset (skipped + first, TRUE, aus_hearing_frame_at (hearing, label->end_s) - first);
  }
}

gsize
aus_hearing_count_stretches (const AusHearing *hearing)
{
  return (hearing->n_frames + STRETCH_FRAMES - 1) / STRETCH_FRAMES;
}

AusFrameRange
aus_hearing_get_stretch (const AusHearing *hearing, gsize number)
{
  gsize n = aus_hearing_count_stretches (hearing);

  return (AusFrameRange){ hearing->n_frames * number / n, hearing->n_frames * (number + 1) / n };
}

AusEvidence
aus_evidence_weigh_stretch (const AusHearing *hearing, gsize stretch, const guint8 *skipped)
{
  AusEvidence evidence =
      aus_evidence_weigh (hearing, aus_hearing_get_stretch (hearing, stretch), skipped);

  for (guint f = 0; f < AUS_N_FAMILIES; f++)
    evidence.of[f] -= hearing->detector->thresholds.recording +
                      STRETCH_COST * log ((double) aus_hearing_count_stretches (hearing));
  return evidence;
}

AusEvidence
aus_evidence_add_context (AusEvidence span, AusEvidence stretch)
{
  for (guint f = 0; f < AUS_N_FAMILIES; f++)
    span.of[f] += AUS_CONTEXT_WEIGHT * stretch.of[f];
  return span;
}
