/* Every suggestion for one channel: phases, artifacts and adventitious sounds. */
#pragma once

#include "aus-breathing.h"
#include "aus-quality.h"
#include "aus-sounds.h"

/* What the detectors found in one signal. It does not depend on labels, never changes and may be
 * shared between threads: keep it while a recording is open, and suggesting after an edit takes a
 * few milliseconds. */
typedef struct {
  AusBreathing *breathing; /* for aus-phases.h, aus-artifacts.h and aus-quality.h */
  AusSoundScan *scan;      /* for aus-sounds.h */
  AusLabels *sounds;       /* every adventitious sound, before labels hide any */
} AusDetection;

/* @signal is at AUS_ANALYSIS_RATE_HZ. Fails only when cancelled. */
AusDetection *aus_detection_new (const AusSignal *signal, const AusProgress *progress,
                                 GError **error);
AusDetection *aus_detection_ref (const AusDetection *detection);
void aus_detection_unref (AusDetection *detection);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusDetection, aus_detection_unref)

/* The suggestions, adapted to the accepted phases of @labels (one channel's; may be NULL), less
 * those that its accepted or rejected labels already cover. A suggested phase never overlaps an
 * accepted one. Their channel is 0. */
AusLabels *aus_suggest (const AusDetection *detection, const AusLabels *labels);

/* The same where the breaths of @labels are finished: one without an expiration is meant so. */
AusLabels *aus_suggest_from_breaths (const AusDetection *detection, const AusLabels *labels);

/* The quality. What is not breathing at all is poor too, and nothing poor gets a sound suggested.
 */
AusVerdict aus_detection_judge (const AusDetection *detection, const AusLabels *labels);
