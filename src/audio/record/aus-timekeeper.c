#include "aus-timekeeper.h"

#define LATE_S 0.12   /* delivery wavers by less */
#define SETTLED_S 0.5 /* without catching up */
#define CATCHING_UP_S 0.03
#define STEADY_PAUSE_S 0.25
#define MOST_DRIFT 0.005 /* seconds a second */

/* Only over a steady second: a server may hand over its first seconds ahead of time, and then
 * rest. */
static void
follow_drift (AusTimekeeper *self, double lag_s, double now_s)
{
  gboolean steady = now_s - self->last_s < STEADY_PAUSE_S && self->n_held == 0;

  if (steady && now_s - self->window_s < 1) {
    self->window_lag_s = fmin (self->window_lag_s, lag_s);
    return;
  }
  if (steady)
    self->usual_lag_s += fmin (self->window_lag_s, MOST_DRIFT);
  self->window_s = now_s;
  self->window_lag_s = INFINITY;
}

AusTimeVerdict
aus_timekeeper_count (AusTimekeeper *self, gsize n_frames, double now_s)
{
  if (self->n_frames == 0) {
    self->start_s = now_s;
    self->last_s = -INFINITY;
  }
  self->n_frames += n_frames;

  double lag_s =
      now_s - self->start_s - (double) self->n_frames / self->rate_hz - self->usual_lag_s;
  gboolean gains = self->n_held == 0 || lag_s < self->lag_s - CATCHING_UP_S;
  AusTimeVerdict verdict = { self->n_held + n_frames };

  follow_drift (self, lag_s, now_s);
  self->last_s = now_s;
  self->lag_s = gains ? lag_s : fmin (self->lag_s, lag_s);
  self->n_held += n_frames;
  self->n_since = gains ? 0 : self->n_since + 1;
  if (gains) {
    self->lag_since_s = now_s;
    self->n_rushed = self->n_held;
  }
  if (lag_s > LATE_S && (now_s - self->lag_since_s < SETTLED_S || self->n_since < 2))
    return (AusTimeVerdict){ 0 };
  if (lag_s > LATE_S) {
    verdict.n_lost = llround (self->lag_s * self->rate_hz);
    verdict.n_doubtful = self->n_rushed;
    self->n_frames += verdict.n_lost;
  }
  self->n_held = 0;
  return verdict;
}
