/* Measuring the key indices breath by breath. */
#pragma once

#include "aus-index-changes.h"
#include "aus-library.h"
#include "aus-summary.h"

/* At the sites that @visit shares with @earlier (may be NULL), or else at all its own. It decodes
 * their recordings, so call it on a worker. */
gboolean aus_index_survey (AusLibrary *library, const AusPatient *patient, const AusSummary *visit,
                           const AusSummary *earlier, AusIndexChanges *changes,
                           const AusProgress *progress, GError **error);
