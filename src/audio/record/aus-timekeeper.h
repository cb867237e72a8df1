/* Notices lost sound, which no sound system reliably tells of, by counting the frames against the
 * clock. Sound that is merely late catches up, so a verdict waits until it has had the time to. */
#pragma once

#include "aus-base.h"

/* Start with the rate, and the rest zero. */
typedef struct {
  guint rate_hz;
  guint64 n_frames; /* received, and lost */
  double start_s, last_s;
  double usual_lag_s; /* follows the drift between the two clocks */

  double window_s, window_lag_s; /* the start of a steady second, and its least lag */

  gsize n_held;   /* the last frames received, while they are late */
  gsize n_rushed; /* those of them that came faster than time */
  double lag_s, lag_since_s;
  guint n_since;
} AusTimekeeper;

typedef struct {
  gsize n_released; /* the frames that were held, and the new ones; or none */
  gsize n_lost;     /* just before them */
  gsize n_doubtful; /* of those released: they may belong before the loss */
} AusTimeVerdict;

/* Tells that @n_frames, at least one, had arrived at @now_s. */
AusTimeVerdict aus_timekeeper_count (AusTimekeeper *self, gsize n_frames, double now_s);
