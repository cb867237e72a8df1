/* A long recording takes seconds to hear, so the library keeps what was heard. */
#pragma once

#include "aus-library.h"
#include "aus-suggest.h"

/* Whether the library keeps the hearing of @signal. */
gboolean aus_kept_hearing_is_for (const AusSignal *signal);

/* The detection in the @signal of @channel, from the library where it is kept. Where it is not and
 * should be, @to_keep (may be NULL) gets what aus_kept_hearing_store() takes. */
AusDetection *aus_kept_hearing_detect (AusLibrary *library, AusId recording, guint channel,
                                       const AusSignal *signal, const AusDetector *taught,
                                       GBytes **to_keep, const AusProgress *progress,
                                       GError **error);

gboolean aus_kept_hearing_store (AusLibrary *library, AusId recording, guint channel,
                                 const AusDetector *taught, GBytes *to_keep, GError **error);
