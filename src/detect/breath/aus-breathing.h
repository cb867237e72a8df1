/* What the detectors hear in one channel, before any label is taken into account.
 *
 * Making it is the costly step, and linear in the signal's length. Phases, artifacts, quality and
 * the respiratory rate are then read from it quickly, as often as the labels change. It never
 * changes, so any thread may read it. */
#pragma once

#include "aus-label.h"
#include "aus-progress.h"
#include "aus-signal.h"

typedef struct _AusBreathing AusBreathing;

/* @signal is at AUS_ANALYSIS_RATE_HZ and may have any length. Fails only when cancelled. */
AusBreathing *aus_breathing_new (const AusSignal *signal, const AusProgress *progress,
                                 GError **error);
void aus_breathing_unref (AusBreathing *breathing);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusBreathing, aus_breathing_unref)
