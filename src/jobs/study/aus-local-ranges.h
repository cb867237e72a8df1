/* A library's own reference ranges. Once built they are stored, and stand until they are built
 * again. Until then, those of a small library follow its healthy sessions. */
#pragma once

#include "aus-library.h"
#include "aus-range-set.h"

/* What the indices depend on. The user's models make results stale too, but move no index. */
char *aus_indices_dup_method (AusLibrary *library, GError **error);

/* A larger library is not read for ranges unasked. */
#define AUS_LIVE_RANGES_MAX_RECORDINGS 2000

typedef struct {
  GPtrArray *sets;   /* of AusRangeSet */
  char *built;       /* the day, in ISO 8601; NULL unless the sets are stored ones */
  gboolean outdated; /* some are stored, but of another method, or damaged */
  gboolean live;     /* the sets were computed just now */
} AusLocalRanges;

AusLocalRanges *aus_local_ranges_load (AusLibrary *library, const AusProgress *progress,
                                       GError **error);
void aus_local_ranges_free (AusLocalRanges *ranges);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusLocalRanges, aus_local_ranges_free)

/* For people: a sentence or two on which ranges are in use. */
char *aus_local_ranges_dup_state (const AusLocalRanges *ranges);

/* Reads every fresh result. Where they give no range, it fails and what was stored stays. */
gboolean aus_local_ranges_build (AusLibrary *library, const AusProgress *progress, GError **error);
gboolean aus_local_ranges_forget (AusLibrary *library, GError **error);
