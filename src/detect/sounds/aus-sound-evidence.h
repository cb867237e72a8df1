/* From the scores of frames to the evidence for a sound in a span, in log-odds: a mean of the
 * frames' odds, between the plain and the geometric one, so that no single click decides. */
#pragma once

#include "aus-hearing-private.h"

#define AUS_EVIDENCE_POWER 0.5f
/* A true sound comes back with the next breath, so the stretch around a span counts too. */
#define AUS_CONTEXT_WEIGHT 0.5

/* The frames from first up to, but not including, end. */
typedef struct {
  gsize first, end;
} AusFrameRange;

typedef struct {
  double of[AUS_N_FAMILIES];
} AusEvidence;

/* At least one frame, of a hearing that has any. */
AusFrameRange aus_hearing_locate (const AusHearing *hearing, double start_s, double end_s);

/* Leaves out the frames that are set in @skipped (may be NULL); NAN where none is left. */
AusEvidence aus_evidence_weigh (const AusHearing *hearing, AusFrameRange range,
                                const guint8 *skipped);

/* A long signal is judged in equal stretches of about half a minute. */
gsize aus_hearing_count_stretches (const AusHearing *hearing);
AusFrameRange aus_hearing_get_stretch (const AusHearing *hearing, gsize number);

/* That of @stretch, less the threshold: from a sum of 0 on, it holds a sound. */
AusEvidence aus_evidence_weigh_stretch (const AusHearing *hearing, gsize stretch,
                                        const guint8 *skipped);

/* That of a span, with its context. */
AusEvidence aus_evidence_add_context (AusEvidence span, AusEvidence stretch);

/* For a sound of any family. */
double aus_evidence_sum (AusEvidence evidence);

/* Sets the frames of @skipped that lie in artifacts of this @state, other than clipping. */
void aus_evidence_skip (const AusHearing *hearing, const AusLabels *labels, AusLabelState state,
                        guint8 *skipped);

static inline double
aus_sound_probability (double log_odds)
{
  return 1 / (1 + exp (-log_odds));
}
