/* The searchable text of a whole library, in memory. Reading it takes as long as one search in SQL,
 * and each search then a few milliseconds. It does not follow later changes. */
#pragma once

#include "aus-library-search.h"

typedef struct _AusDirectory AusDirectory;

typedef struct {
  AusId id;
  const char *identifier;
  const char *name;             /* may be NULL */
  guint counts[AUS_N_STATUSES]; /* of the patient's recordings in the current author's queue */
  guint n_recordings;
} AusPatientEntry;

AusDirectory *aus_library_load_directory (AusLibrary *library, GError **error);
AusDirectory *aus_directory_ref (AusDirectory *directory);
void aus_directory_unref (AusDirectory *directory);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusDirectory, aus_directory_unref)

const AusCounts *aus_directory_get_counts (const AusDirectory *directory);

/* The AusPatientEntries that match, which belong to @directory. */
GPtrArray *aus_directory_search (const AusDirectory *directory, const AusSearch *search);
