/* Learning from the phases that a person has marked: a frame whose surroundings sound like those of
 * a marked frame is likely to be in the same phase. */
#pragma once

#include "aus-hearing-private.h"

#define AUS_PHASE_UNMARKED AUS_N_PHASES

typedef struct {
  float of[AUS_N_PHASES];
} AusPhaseChances;

/* Moves each frame's @chances towards the phases of the marked frames that it resembles. @marks
 * has an AusPhase, or AUS_PHASE_UNMARKED, for each frame. */
void aus_phase_examples_apply (const AusHearing *hearing, const guint8 *marks,
                               AusPhaseChances *chances);
