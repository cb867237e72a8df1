#include "aus-marker.h"

#include "aus-annotate.h"
#include "aus-label-edit.h"

#define TAP_MS 150

/* Fingers are this far off when two labels are meant to touch. */
#define SNAP_S 0.06

static void
close_mark (AusMarker *self, AusOpenMark *mark)
{
  AusReview *review = self->review;

  if (!mark->open)
    return;
  mark->open = FALSE;
  if (!aus_review_is_ready (review))
    return;

  double end_s = fmax (mark->span.end_s, aus_transport_get_position (review->time));
  AusSpan span = { aus_labels_snap (review->shown, mark->span.start_s, SNAP_S, NULL),
                   aus_labels_snap (review->shown, end_s, SNAP_S, NULL) };

  if (span.end_s - span.start_s >= AUS_LABEL_LEAST_S)
    aus_annotate_put (review, aus_annotate_make (review, mark->type, span), FALSE);
}

gboolean
aus_marker_is_down (const AusMarker *self, guint keycode)
{
  return self->down[keycode % G_N_ELEMENTS (self->down)];
}

void
aus_marker_press (AusMarker *self, AusLabelType type, guint keycode, guint32 time_ms)
{
  AusOpenMark *mark = &self->marks[aus_label_kind_get_lane (type.kind) == AUS_LANE_SOUNDS];
  gboolean only_ends = mark->open && aus_label_type_equal (mark->type, type);
  double time_s = aus_transport_get_position (self->review->time);

  if (aus_marker_is_down (self, keycode))
    return;
  self->down[keycode % G_N_ELEMENTS (self->down)] = keycode != 0;
  close_mark (self, mark);
  if (!only_ends)
    *mark = (AusOpenMark){ TRUE, type, { time_s, time_s }, keycode, time_ms };
}

void
aus_marker_release (AusMarker *self, guint keycode, guint32 time_ms)
{
  self->down[keycode % G_N_ELEMENTS (self->down)] = FALSE;
  for (guint i = 0; i < G_N_ELEMENTS (self->marks); i++) {
    AusOpenMark *mark = &self->marks[i];

    if (mark->keycode == keycode && time_ms - mark->pressed_ms < TAP_MS)
      mark->keycode = 0;
    else if (mark->keycode == keycode)
      close_mark (self, mark);
  }
}

void
aus_marker_finish (AusMarker *self)
{
  aus_marker_close (self);
  memset (self->down, 0, sizeof self->down);
}

guint
aus_marker_update (AusMarker *self, AusLabel open[2])
{
  double time_s = aus_transport_get_position (self->review->time);
  guint n = 0;

  for (guint i = 0; i < G_N_ELEMENTS (self->marks); i++) {
    AusOpenMark *mark = &self->marks[i];

    /* A loop has come round, or the user has jumped back. */
    if (mark->open && time_s < mark->span.end_s - SNAP_S)
      close_mark (self, mark);
    if (mark->open) {
      mark->span.end_s = fmax (mark->span.end_s, time_s);
      open[n++] = (AusLabel){ mark->span.start_s, mark->span.end_s, mark->type.kind,
                              .own = mark->type.own };
    }
  }
  return n;
}

void
aus_marker_close (AusMarker *self)
{
  for (guint i = 0; i < G_N_ELEMENTS (self->marks); i++)
    close_mark (self, &self->marks[i]);
}
