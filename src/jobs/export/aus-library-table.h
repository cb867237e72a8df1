/* A library as one table: a row a recording and channel, in the order of the store's lists. */
#pragma once

#include "aus-library.h"
#include "aus-table.h"

/* All zero is everything but the row numbers. */
typedef struct {
  AusId patient;      /* 0 is everyone */
  gboolean ids;       /* adds the numeric columns patient_id, session_id and recording_id */
  gboolean anonymous; /* by aus-anonymity.h */
} AusLibraryTableOptions;

/* The columns are: the patient's fields, session (1 for a patient's first), the visit's fields,
 * recording, channel, site, side, face, level, device, filter_mode, duration_s, status, the
 * measures, the further fields, quality, excluded, provisional (keys with spaces between), each
 * index's key, and class_MODEL with p_MODEL_CLASS. Notes and impressions are not among them. Stale
 * results are left empty, and `excluded` says so. @options may be NULL. */
AusTable *aus_library_table_new (AusLibrary *library, const AusLibraryTableOptions *options,
                                 const AusProgress *progress, GError **error);

/* A row for each column of such a @table: column, name, unit and explanation. */
AusTable *aus_library_table_dup_legend (const AusTable *table);
