/* Marking while the sound plays: a label lasts as long as its key is down, and a tap starts one
 * that the next such key ends. A sound can be marked while a phase is. */
#pragma once

#include "aus-review.h"

typedef struct {
  gboolean open;
  AusLabelType type;
  AusSpan span;
  guint keycode; /* of the key that holds it open, or 0 after a tap */
  guint32 pressed_ms;
} AusOpenMark;

/* It starts as its review, and zeros. */
typedef struct {
  AusReview *review;
  AusOpenMark marks[2]; /* phases and artifacts; sounds */
  gboolean down[256];
} AusMarker;

/* A @keycode of 0 is a button, and so a tap. Repeats of a key that is down are ignored. */
void aus_marker_press (AusMarker *self, AusLabelType type, guint keycode, guint32 time_ms);
void aus_marker_release (AusMarker *self, guint keycode, guint32 time_ms);

/* Whether the key began or ended a mark and is still down. */
gboolean aus_marker_is_down (const AusMarker *self, guint keycode);

/* Both end every open label at the playhead; the second forgets the keys too. */
void aus_marker_close (AusMarker *self);
void aus_marker_finish (AusMarker *self);

/* Follows the playhead; call it for each frame. Fills @open with the labels that are being made,
 * and returns how many. */
guint aus_marker_update (AusMarker *self, AusLabel open[2]);
