/* Whole libraries as files: backing up, sharing and merging. None of these runs in a transaction.
 * The store knows nothing of sound, so jobs/library supplies what sharing and merging need. */
#pragma once

#include "aus-library.h"
#include "aus-recording.h"

/* Copies one state of the library, while others go on using it. The copy is a library. */
gboolean aus_library_backup (AusLibrary *library, const char *path, gboolean overwrite,
                             const AusProgress *progress, GError **error);

typedef struct {
  const AusId *patients;
  guint n_patients;
  gboolean labels;   /* every author's */
  gboolean clinical; /* diagnoses and measures */
  gboolean overwrite;
} AusShare;

/* A WAV file with the sound of @recording and nothing else of its original. */
typedef GBytes *(*AusBareSoundFunc) (AusLibrary *library, const AusRecording *recording,
                                     const AusProgress *progress, GError **error);

/* Writes a new library in which the patients have pseudonyms, and no dates or free text. The rows
 * keep their UUIDs, by which a merge knows them again. */
gboolean aus_library_write_share (AusLibrary *library, const AusShare *share,
                                  AusBareSoundFunc bare_sound, const char *path,
                                  const AusProgress *progress, GError **error);

typedef struct {
  guint n_patients, n_sessions, n_recordings; /* added */
  guint n_renamed;      /* of those patients, as another has the identifier here */
  guint n_sets_added;   /* sets of labels */
  guint n_sets_updated; /* that an earlier merge brought from the same library, and its author went
                           on with */
  guint n_sets_apart;   /* of those added, under a second name, as the author's set here differs */
  guint n_statuses;
  guint n_left_out; /* recordings that are in the trash here, or were erased */
} AusMergeSummary;

/* Checks that @sound is sound, and corrects the length, rate and channels of @recording by it. */
typedef gboolean (*AusVetSoundFunc) (GInputStream *sound, AusRecording *recording,
                                     const AusProgress *progress, GError **error);

/* Adds what the library at @path has and this one lacks, all or nothing. Nothing that was written
 * here is changed, and the other file is trusted in nothing. */
gboolean aus_library_merge_file (AusLibrary *library, const char *path, AusVetSoundFunc vet_sound,
                                 AusMergeSummary *summary, const AusProgress *progress,
                                 GError **error);
