/* From a channel's sound and labels to its results. These block; any thread may call them. */
#pragma once

#include "aus-analysis-stamp.h"
#include "aus-catalog.h"
#include "aus-suggest.h"

typedef struct {
  AusGroups groups;
  AusSettings settings;
  const AusDetection *detection; /* of the same signal, to save making it again; or NULL */
  const AusDetector *detector;   /* a taught one, or NULL; a detection by another is not used */
  const AusResults *earlier; /* of the same signal, to take what an edit has not touched; or NULL */
  const AusChannel *prepared; /* to borrow filtered signals from; or NULL */
} AusAnalysisOptions;

#define AUS_ANALYSIS_OPTIONS_DEFAULT ((AusAnalysisOptions){ AUS_ALL_GROUPS, AUS_SETTINGS_DEFAULT })

/* Every index of the wanted groups gets a value or a reason, in the catalogue's order. The
 * detectors run, and give suggestions and quality, only where a wanted group needs them.
 * @signal is at AUS_ANALYSIS_RATE_HZ; the @given labels are the channel's own; they and @options
 * may be NULL. Fails only when cancelled. */
AusResults *aus_analyze_channel (const AusSignal *signal, const AusLabels *given,
                                 const AusAnalysisOptions *options, const AusProgress *progress,
                                 GError **error);

/* The groups that a selection has values of. */
#define AUS_SELECTION_GROUPS                                                                       \
  (AUS_ALL_GROUPS & ~(AUS_GROUP_BIT (AUS_GROUP_SOUNDS) | AUS_GROUP_BIT (AUS_GROUP_CLASSES)))

/* The values of what aus_channel_select() gave: to be shown, never stored. */
AusResults *aus_analyze_selection (const AusChannel *selection, AusGroups groups,
                                   const AusProgress *progress, GError **error);
