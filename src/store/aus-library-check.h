/* Whether a library is whole. */
#pragma once

#include "aus-library.h"

typedef struct {
  guint n_sounds; /* whose hashes were computed */
  guint64 n_bytes;
  GPtrArray *problems;  /* a sentence each; empty where the library is whole */
  gboolean only_sounds; /* the rest is whole */
} AusCheck;

/* Reads everything, the trash included: pages and indices, references between rows, and each sound
 * against its hash. Damage is a problem found, not a failure. A sound that a salvage gave up as
 * lost is none while its recording lies in the trash. */
AusCheck *aus_library_check (AusLibrary *library, const AusProgress *progress, GError **error);

void aus_check_free (AusCheck *check);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusCheck, aus_check_free)

/* For people: up to @most problems, a line each, and then the remedy. */
char *aus_check_dup_problems (const AusCheck *check, guint most);
