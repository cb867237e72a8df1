/* Private to teaching: one channel's frames, and what a person said of them. */
#pragma once

#include "aus-sound-evidence.h"
#include "aus-teaching.h"

typedef struct {
  AusFrameRange range;
  float truth[AUS_N_FAMILIES]; /* 1, 0, or NAN where nobody has said */
  gboolean whole;              /* the recording, and no span of it */
} AusPupilCase;

/* Its frames are longer than a hearing's, to save memory. */
struct _AusPupil {
  gint64 patient;
  gsize n_frames;
  guint n_traits;
  float *scores; /* [frame][family], of the bundled detector */
  float *traits; /* [frame][trait] */
  GArray *cases;
};

static inline gboolean
aus_case_is_abnormal (const AusPupilCase *it)
{
  return it->truth[AUS_FAMILY_TONE] > 0 || it->truth[AUS_FAMILY_CRACKLE] > 0;
}

/* Fills in the evidence of each case, as the detector would with @lesson (may be NULL). */
void aus_pupil_weigh (const AusPupil *pupil, const float *lesson, AusEvidence *evidence);

/* Learns from the @pupils for which @chosen is set. FALSE only when cancelled. */
gboolean aus_lesson_learn (float *lesson, const GPtrArray *pupils, const guint8 *chosen,
                           const AusProgress *progress, GError **error);
