/* Adapting the detector to a clinic's own judgements. The networks stay as they are; what is learnt
 * is a linear lesson on what their last layers read. docs/models.md has the method. */
#pragma once

#include "aus-hearing.h"

typedef struct _AusPupil AusPupil;

typedef enum {
  AUS_REVIEWED_MARKS,   /* only what is accepted or rejected was judged */
  AUS_REVIEWED_BREATHS, /* a labelled breath with no sound over it is normal */
  AUS_REVIEWED_ALL,     /* and so is all else */
} AusReviewed;

/* Whether @labels (one channel's) have anything to teach. */
gboolean aus_pupil_is_wanted (const AusLabels *labels, AusReviewed reviewed);

/* What one channel teaches. NULL where that is nothing, or with an error when cancelled. */
AusPupil *aus_pupil_new (const AusSignal *signal, const AusLabels *labels, AusReviewed reviewed,
                         gint64 patient, const AusProgress *progress, GError **error);
void aus_pupil_free (AusPupil *pupil);

typedef enum {
  AUS_BALANCE_EVEN,
  AUS_BALANCE_FEWER_MISSES,
  AUS_BALANCE_FEWER_ALARMS
} AusBalance;

typedef struct {
  double value, low, high;
} AusTeachingShare;

/* With patients kept apart. */
typedef struct {
  guint n_abnormal, n_normal;                      /* where either is too few, the shares are NAN */
  AusTeachingShare sensitivity[2], specificity[2]; /* before and after */
} AusTeachingTrial;

typedef struct {
  guint n_recordings, n_patients;
  AusTeachingTrial spans, recordings;
  gboolean gains;
} AusTeaching;

/* The file of a detector that has learnt from the AusPupils. Fails with G_IO_ERROR_INVALID_DATA
 * where they are too few. */
GKeyFile *aus_teach (const GPtrArray *pupils, AusBalance balance, AusTeaching *teaching,
                     const AusProgress *progress, GError **error);
