/* The overview strip, waveform, sonogram and lanes, with the selection and the playhead. Its
 * context is the review. */
#pragma once

#include "aus-marker.h"
#include "aus-timeline.h"

#include <adwaita.h>

#define AUS_TYPE_TIMELINE_VIEW (aus_timeline_view_get_type ())
G_DECLARE_FINAL_TYPE (AusTimelineView, aus_timeline_view, AUS, TIMELINE_VIEW, GtkWidget)

AusMarker *aus_timeline_view_get_marker (AusTimelineView *self);

/* For aus-timeline-pointer.c: where things are now. */
typedef struct {
  AusTheme theme;
  AusTimeline timeline; /* lent from the review */
  AusTimelineLayout layout;
  AusAxes overview;
} AusTimelineScene;

AusTimelineScene aus_timeline_view_get_scene (AusTimelineView *self);

/* A label that is being dragged, or NULL. */
void aus_timeline_view_set_ghost (AusTimelineView *self, const AusLabel *label);

/* Takes @text, which may be NULL. */
void aus_timeline_view_set_read_out (AusTimelineView *self, char *text, double x, double y);
