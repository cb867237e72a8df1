/* Keeping a library's results fresh. These block, and use @library on the calling thread only. */
#pragma once

#include "aus-analysis.h"
#include "aus-decode.h"
#include "aus-store.h"

/* The library's notch and smoother, with the age at the session of @snapshot (may be NULL). */
gboolean aus_analysis_load_settings (AusLibrary *library, const AusSnapshot *snapshot,
                                     AusSettings *settings, GError **error);

/* Stores the notch and the smoother. A change makes every result stale. */
gboolean aus_analysis_save_settings (AusLibrary *library, const AusSettings *settings,
                                     GError **error);

/* The `method` of aus-library-results.h: the version, the settings, and the user's models and
 * detector. */
char *aus_analysis_dup_method (AusLibrary *library, GError **error);

/* The AusIds of the recordings of @patient (0: of everyone) that need analysing. */
GArray *aus_analysis_list_stale (AusLibrary *library, AusId patient, GError **error);

/* The taught detector that serves @recording, or NULL. */
AusDetector *aus_analysis_load_detector (AusLibrary *library, AusId recording);

/* What the caller may have at hand of an open recording; any member may be NULL. */
typedef struct {
  const AusAudio *audio;                            /* with its analysis signals */
  const AusDetection *detections[AUS_MAX_CHANNELS]; /* channel 1 is detections[0] */
  const AusLabels *labels;    /* of the recording, in place of the current author's */
  const AusChannel *prepared; /* to borrow filtered signals from */
  const AusResults *shown;    /* of the channel that is asked for, with any labels */
} AusAnalysisCache;

/* Analyses and stores each stale channel of @recording, and returns the fresh AusResults of all
 * its channels, channel 1 first. A read-only library gets them computed but not stored.
 * @cache may be NULL. */
GPtrArray *aus_analyze_recording (AusLibrary *library, AusId recording,
                                  const AusAnalysisCache *cache, const AusProgress *progress,
                                  GError **error);

/* The results that go with the labels which the current author sees: the stored ones where those
 * count, and else their own, which are not stored and say so in a warning. @cache has the sound. */
AusResults *aus_analyze_working_labels (AusLibrary *library, AusId recording, guint channel,
                                        const AusAnalysisCache *cache, const AusProgress *progress,
                                        GError **error);

/* The same as far as it is stored, fresh or not; NULL without an error where it is not. */
AusResults *aus_analysis_find_working (AusLibrary *library, AusId recording, guint channel,
                                       gboolean *fresh, GError **error);

/* Told of each recording as it is done, on the thread that runs the batch. @failure is NULL, or
 * says why the recording's sound could not be read. */
typedef void (*AusBatchFunc) (AusId recording, const GError *failure, gpointer data);

typedef struct {
  AusId patient;     /* 0 is everyone */
  guint jobs;        /* threads; 0 is one a processor */
  gboolean yielding; /* at a low priority, so that the window and the open recording go first */
  AusBatchFunc func; /* may be NULL */
  gpointer data;
} AusBatch;

/* Analyses every stale recording, outside any transaction. Each is stored as it is done, so a
 * batch that was stopped resumes where it was. A recording that cannot be decoded does not stop
 * the rest; cancelling, or a library that cannot be written, does. @batch may be NULL. */
gboolean aus_analyze_library (AusLibrary *library, const AusBatch *batch,
                              const AusProgress *progress, GError **error);
