/* Whole libraries as files: backing up, restoring, sharing and merging. None of these runs in a
 * transaction. The store knows nothing of sound, so jobs/library supplies what it needs of that. */
#pragma once

#include "aus-library.h"
#include "aus-recording.h"

/* ZIP derives its key cheaply, so only a long password is safe. In characters. */
#define AUS_PASSWORD_LEAST 16

typedef struct {
  const char *path;
  gboolean overwrite;
  const char *password; /* locks the library in a ZIP file, with AES-256; may be NULL */
} AusDestination;

/* Whether the file needs a password. */
gboolean aus_library_is_locked (const char *path);

/* Copies one state of the library, while others go on using it. The copy is a library, and takes
 * its name only once it has passed aus_library_check(). */
gboolean aus_library_backup (AusLibrary *library, const AusDestination *destination,
                             const AusProgress *progress, GError **error);

/* Puts a checked copy of @backup in the place of the library at @path, which must not be in use.
 * What was there is kept beside it, and @kept gets its path, or NULL. Unless @force, this fails
 * with G_IO_ERROR_EXISTS where that is anything but a damaged or an empty library. @password may be
 * NULL. */
gboolean aus_library_replace (const char *path, const char *backup, const char *password,
                              gboolean force, char **kept, const AusProgress *progress,
                              GError **error);

typedef struct {
  const AusId *patients;
  guint n_patients;
  gboolean labels;   /* every author's */
  gboolean clinical; /* diagnoses and measures */
} AusShare;

/* A WAV file with the sound of @recording and nothing else of its original. */
typedef GBytes *(*AusBareSoundFunc) (AusLibrary *library, const AusRecording *recording,
                                     const AusProgress *progress, GError **error);

/* Writes a new library in which the patients have pseudonyms, and no dates or free text. The rows
 * keep their UUIDs, by which a merge knows them again. */
gboolean aus_library_write_share (AusLibrary *library, const AusShare *share,
                                  AusBareSoundFunc bare_sound, const AusDestination *destination,
                                  const AusProgress *progress, GError **error);

typedef struct {
  guint n_patients, n_sessions, n_recordings; /* added */
  guint n_renamed;      /* of those patients, as another has the identifier here */
  guint n_sets_added;   /* sets of labels */
  guint n_sets_updated; /* that an earlier merge brought from the same library, and its author went
                           on with */
  guint n_sets_apart;   /* of those added, under a second name, as the author's set here differs */
  guint n_statuses;
  guint n_mended;   /* damaged sounds here, of which the other had whole ones */
  guint n_left_out; /* recordings that are in the trash here, or were erased */
} AusMergeSummary;

/* Checks that @sound is sound, and corrects the length, rate and channels of @recording by it. */
typedef gboolean (*AusVetSoundFunc) (GInputStream *sound, AusRecording *recording,
                                     const AusProgress *progress, GError **error);

/* Adds what the library at @path has and this one lacks, all or nothing. Nothing that was written
 * here is changed, and the other file is trusted in nothing. @password may be NULL. */
gboolean aus_library_merge_file (AusLibrary *library, const char *path, const char *password,
                                 AusVetSoundFunc vet_sound, AusMergeSummary *summary,
                                 const AusProgress *progress, GError **error);
