/* Adventitious sounds: wheeze, rhonchi, stridor and crackles. Labels are those of the one channel.
 * docs/models.md has the method. */
#pragma once

#include "aus-hearing.h"
#include "aus-results.h"

/* A suggestion's confidence at the detector's operating point. What lies under it is offered only
 * to an annotator who asks for more, and is never a finding. */
#define AUS_SOUND_LIKELY_FROM 0.5

/* The sounds, as suggestions, the unlikely ones too; none where the signal was refused. The low_hz
 * and high_hz of a tonal sound enclose its pitch; a crackle label covers a run of them. */
AusLabels *aus_sounds_detect (const AusHearing *hearing);

typedef struct {
  AusLabelKind kind;   /* AUS_LABEL_BREATH stands for normal */
  double adventitious; /* the confidence that the span is not normal */
} AusSpanClass;

/* What is heard in a span that overlaps the signal. It does not look at the refusal. */
AusSpanClass aus_sounds_classify_span (const AusHearing *hearing, double start_s, double end_s);

/* Sets the values of the `sounds` group from the accepted @labels (may be NULL) and from the
 * suggestions and the quality in @results, which must be filled already. Accepted labels of a
 * sound replace the suggestions of it; a value that rests on suggestions is marked provisional. */
void aus_sounds_measure (const AusHearing *hearing, const AusLabels *labels, AusResults *results);
