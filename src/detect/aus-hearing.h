/* What the detector hears in one channel, before any label is taken into account.
 *
 * Making it is the costly step, and linear in the signal's length. Phases, sounds, artifacts,
 * quality and the respiratory rate are then read from it quickly, as often as the labels change. It
 * never changes, so any thread may read it. */
#pragma once

#include "aus-detector.h"
#include "aus-label.h"
#include "aus-progress.h"
#include "aus-signal.h"

typedef struct _AusHearing AusHearing;

/* @signal is at AUS_ANALYSIS_RATE_HZ and may have any length. A @detector of NULL is the bundled
 * one. Fails only when cancelled. */
AusHearing *aus_hearing_new (const AusSignal *signal, const AusDetector *detector,
                             const AusProgress *progress, GError **error);
/* To keep it without its signal. Unpacking takes the same signal and detector, and gives NULL for
 * bytes of another length or from another kind of machine. */
GBytes *aus_hearing_pack (const AusHearing *hearing);
AusHearing *aus_hearing_unpack (GBytes *bytes, const AusSignal *signal,
                                const AusDetector *detector);
void aus_hearing_free (AusHearing *hearing);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusHearing, aus_hearing_free)

/* Why the models should not judge the signal (silence, a steady noise or tone, speech), as an
 * untranslated message, or NULL. */
const char *aus_hearing_get_refusal (const AusHearing *hearing);

const AusDetector *aus_hearing_get_detector (const AusHearing *hearing);
