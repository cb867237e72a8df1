/* The overview strip, waveform, sonogram and lanes, with the selection and the playhead. Its
 * context is the review. Property: "boxing", while the next drag is to draw a box. */
#pragma once

#include "aus-marker.h"
#include "aus-timeline-scene.h"

#include <adwaita.h>

#define AUS_TYPE_TIMELINE_VIEW (aus_timeline_view_get_type ())
G_DECLARE_FINAL_TYPE (AusTimelineView, aus_timeline_view, AUS, TIMELINE_VIEW, GtkWidget)

AusMarker *aus_timeline_view_get_marker (AusTimelineView *self);

AusTimelineScene aus_timeline_view_get_scene (AusTimelineView *self);

/* Lanes and a time that the pointer sweeps over, or the time that many labels are dragged to: a bit
 * for each lane, or 0. */
void aus_timeline_view_set_sweep (AusTimelineView *self, guint lanes, AusSpan span);

/* A label that is being dragged, or NULL. */
void aus_timeline_view_set_ghost (AusTimelineView *self, const AusLabel *label);

/* Takes @text, which may be NULL. */
void aus_timeline_view_set_read_out (AusTimelineView *self, char *text, double x, double y);
