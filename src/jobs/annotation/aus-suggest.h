/* Every suggestion for one channel: phases, artifacts and adventitious sounds. */
#pragma once

#include "aus-hearing.h"
#include "aus-quality.h"
#include "aus-sounds.h"

/* What the detectors found in one signal. It does not depend on labels, and may be shared between
 * threads: keep it while a recording is open, and suggesting after an edit takes a few
 * milliseconds. */
typedef struct {
  AusHearing *hearing;

  /* Private. */
  AusLabels *sounds; /* made when first asked for */
  GMutex lock;       /* over the last phases, and what they rest on */
  AusLabels *phases;
  GBytes *phases_basis;
} AusDetection;

/* @signal is at AUS_ANALYSIS_RATE_HZ. Fails only when cancelled. */
AusDetection *aus_detection_new (const AusSignal *signal, const AusDetector *detector,
                                 const AusProgress *progress, GError **error);
/* NULL where @hearing is. */
AusDetection *aus_detection_new_take (AusHearing *hearing);
AusDetection *aus_detection_ref (const AusDetection *detection);
void aus_detection_unref (AusDetection *detection);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusDetection, aus_detection_unref)

/* NULL is the bundled detector. */
gboolean aus_detection_is_by (const AusDetection *detection, const AusDetector *detector);

/* The suggestions, adapted to the accepted phases of @labels (one channel's; may be NULL), less
 * those that its accepted or rejected labels already cover. A suggested phase never overlaps an
 * accepted one. Their channel is 0. */
AusLabels *aus_suggest (const AusDetection *detection, const AusLabels *labels);

typedef enum {
  AUS_SUGGEST_FINISHED =
      1 << 0, /* the labelled breaths are: one without an expiration is meant so */
  AUS_SUGGEST_SENSITIVE = 1 << 1, /* also sounds under the operating point, which are no findings */
  AUS_SUGGEST_NO_SOUNDS = 1 << 2, /* only phases and artifacts, which is quicker */
} AusSuggestFlags;

AusLabels *aus_suggest_with (const AusDetection *detection, const AusLabels *labels, guint flags);

/* The quality. What is not breathing at all is poor too, and nothing poor gets a sound suggested.
 */
AusVerdict aus_detection_judge (const AusDetection *detection, const AusLabels *labels);
