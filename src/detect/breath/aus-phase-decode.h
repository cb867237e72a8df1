/* From each frame's evidence to whole phases: the best path through a semi-Markov model that knows
 * how long phases last and in which order they come. */
#pragma once

#include "aus-hearing-private.h"

#define AUS_PHASE_LEAST_S 0.2

/* The log-odds of each phase against a pause, whose own is 0. */
typedef struct {
  float of[AUS_N_PHASES];
} AusPhaseOdds;

/* A log-normal duration. */
typedef struct {
  double median_s, spread;
} AusPhaseLength;

typedef struct {
  gsize from, to; /* frames */
  AusPhase phase;
} AusPhaseSpan;

/* The AusPhaseSpans in order, without the pauses. Each must earn @phase_cost in summed log-odds.
 * The length of a pause is not read. */
GArray *aus_phases_decode (const AusPhaseOdds *odds, gsize n_frames,
                           const AusPhaseLength lengths[AUS_N_PHASES], double phase_cost);
