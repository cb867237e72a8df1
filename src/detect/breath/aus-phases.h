/* Finding inspirations and expirations. */
#pragma once

#include "aus-hearing.h"

/* Suggested phases. The accepted inspirations and expirations of @given (may be NULL) are examples
 * to which the rest adapts. No suggestion overlaps one of them, or another suggestion. */
AusLabels *aus_phases_suggest (const AusHearing *hearing, const AusLabels *given);

/* The same while a person is marking: a last inspiration may yet get its expiration, so it is no
 * example of a breath without one. */
AusLabels *aus_phases_suggest_midway (const AusHearing *hearing, const AusLabels *given);

/* The segmenter of Porieva et al., for comparison. It cannot tell direction, so its suggestions
 * are of kind AUS_LABEL_BREATH. */
AusLabels *aus_phases_segment_envelope (const AusSignal *signal);

/* Breaths a minute from the sound alone. Where the evidence is weak, or the suggested @phases say
 * otherwise, NAN, and @reason is set to an untranslated message. */
double aus_phases_estimate_rate (const AusHearing *hearing, const AusLabels *phases,
                                 const char **reason);
