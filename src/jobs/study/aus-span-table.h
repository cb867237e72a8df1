/* A library's table with a row for each breath or label. */
#pragma once

#include "aus-library.h"
#include "aus-study.h"

/* Each row of @recordings is repeated with the indices of its spans, and gains `start_s`, `end_s`,
 * `kind` and `sound`. One without spans stays, as excluded. */
AusTable *aus_span_table_new (AusLibrary *library, const AusStudy *study,
                              const AusTable *recordings, const AusProgress *progress,
                              GError **error);
