/* Taking in rows from another file: a colleague's library, or a damaged one. */
#pragma once

#include "aus-salvage.h"

/* As aus_library_merge_file(). Each new sound is decoded, within the limits of an import. */
gboolean aus_merging_run (AusLibrary *library, const char *path, const char *password,
                          AusMergeSummary *summary, const AusProgress *progress, GError **error);

/* For people: a line on each thing that the merge did. */
char *aus_merging_describe (const AusMergeSummary *summary);

/* An AusVetSoundFunc. */
gboolean aus_vet_sound (GInputStream *sound, AusRecording *recording, const AusProgress *progress,
                        GError **error);

char *aus_salvage_describe (const AusSalvageSummary *summary);
