/* Where the timeline's parts are now, and drawing the rows between its sonogram and its lanes. */
#pragma once

#include "aus-review.h"
#include "aus-timeline.h"

typedef struct {
  AusTheme theme;
  AusTimeline timeline; /* lent from the review */
  AusTimelineLayout layout;
  AusAxes overview;

  /* A companion's labels get a strip, which has no height where the room is short. */
  AusAxes companions[AUS_MOST_COMPANIONS], strips[AUS_MOST_COMPANIONS];
  AusAxes readers[AUS_MOST_READERS];
  guint n_companions, n_readers;
} AusTimelineScene;

AusTimelineScene aus_timeline_scene_new (const AusReview *review, AusTheme theme, int width,
                                         int height);

/* The companions' sound. FALSE means that a sonogram lacks tiles. */
gboolean aus_timeline_scene_draw_companions (const AusTimelineScene *scene, const AusReview *review,
                                             cairo_t *cr);

/* All labels: in the lanes, over the sonograms, and those of companions and readers. */
void aus_timeline_scene_draw_labels (const AusTimelineScene *scene, const AusReview *review,
                                     cairo_t *cr);

/* The position of the one of @n @rows that lies at @y, or -1. */
int aus_timeline_find_row (const AusAxes *rows, guint n, double y);
