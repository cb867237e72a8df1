/* Copying what can be read of a damaged library into a whole one. */
#pragma once

#include "aus-library-copies.h"

typedef struct {
  guint n_patients, n_recordings, n_labels; /* in the new library, outside its trash */
  guint n_stand_ins; /* of those patients: made up, to hold what has lost its own */
  guint n_soundless; /* recordings, which wait in the trash with their labels until their sound is
                        mended */
} AusSalvageSummary;

/* The file at @path is not changed. Results are left behind, to be computed again. */
gboolean aus_library_salvage (const char *path, const AusDestination *destination,
                              AusVetSoundFunc vet_sound, AusSalvageSummary *summary,
                              const AusProgress *progress, GError **error);

/* Brings @summary up to date, after sounds were mended. */
void aus_salvage_recount (AusLibrary *library, AusSalvageSummary *summary);
