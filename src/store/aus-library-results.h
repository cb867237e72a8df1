/* Stored results, and knowing when they are stale.
 *
 * Results are fresh while two things stand. One is the @method: the caller's text for all that is
 * the same across the library (the methods' version, settings, models). The other is the
 * recording's revision, which the store raises when its counting labels or sites, its session's
 * date or measures, or its patient's birth date or sex change, or when it moves. */
#pragma once

#include "aus-library.h"
#include "aus-recording.h"
#include "aus-results.h"
#include "aus-session.h"

/* All that the analysis of a recording rests on, read at one instant. */
typedef struct {
  AusPatient *patient;
  AusSession *session;
  AusRecording *recording;
  AusLabels *labels; /* those that count */
  gint64 revision;
} AusSnapshot;

AusSnapshot *aus_library_load_snapshot (AusLibrary *library, AusId recording, GError **error);
void aus_snapshot_free (AusSnapshot *snapshot);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusSnapshot, aus_snapshot_free)

/* Stores the results of @channel (from 1), with their suggestions and stamp. Results of a @revision
 * that has passed, or of a recording that is gone, are dropped without an error. */
gboolean aus_library_put_results (AusLibrary *library, AusId recording, guint channel,
                                  const AusResults *results, const char *method, gint64 revision,
                                  GError **error);

/* The last results stored, fresh or not. @fresh may be NULL, and then so may @method. */
AusResults *aus_library_find_results (AusLibrary *library, AusId recording, guint channel,
                                      const char *method, gboolean *fresh, GError **error);

/* What a detector heard in a channel, which no edit changes. Finding gives NULL without an error
 * where there is none of this @method. */
gboolean aus_library_put_hearing (AusLibrary *library, AusId recording, guint channel,
                                  GBytes *hearing, const char *method, GError **error);
GBytes *aus_library_find_hearing (AusLibrary *library, AusId recording, guint channel,
                                  const char *method, GError **error);

/* The AusIds of the recordings of @patient (0: of everyone) with a channel whose results are stale
 * or missing. */
GArray *aus_library_list_stale (AusLibrary *library, AusId patient, const char *method,
                                GError **error);

/* One channel. Everything is lent for the call, but the results may be referenced. */
typedef struct {
  const AusPatient *patient;
  const AusSession *session;
  const AusRecording *recording;
  guint channel;
  const AusResults *results; /* NULL where there are none; without suggestions */
  gboolean fresh;
} AusChannelRow;

/* It may read the library, not change it. FALSE, with an error, stops the walk. */
typedef gboolean (*AusChannelFunc) (const AusChannelRow *row, gpointer data, GError **error);

/* Walks over every channel of @patient (0: of everyone), in the order of the lists, in one state of
 * the library and in flat memory. With a NULL @method, only the revision decides what is fresh. */
gboolean aus_library_foreach_channel (AusLibrary *library, AusId patient, const char *method,
                                      AusChannelFunc func, gpointer data,
                                      const AusProgress *progress, GError **error);
