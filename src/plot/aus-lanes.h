/* Labels as boxes in three lanes under a time axis. A person's are filled; suggestions are dashed
 * outlines with a question mark. */
#pragma once

#include "aus-axes.h"

typedef struct {
  const AusLabel *label;
  AusRect rect; /* it may reach past the area */
} AusLabelBox;

AusRect aus_lanes_get_rect (AusRect area, AusLane lane);

/* The AusLabelBoxes of those @labels (may be NULL) that can be seen along the x of @axes, in its
 * area. Labels that overlap share their lane's height. Rejected ones have no box. */
GArray *aus_lanes_place (const AusLabels *labels, const AusAxes *axes);

/* The lanes, their names to the left of the area, and the labels. */
void aus_lanes_draw (const AusLabels *labels, cairo_t *cr, const AusTheme *theme,
                     const AusAxes *axes);

/* The box at a point, or failing that the nearest within @slack across; NULL where there is none.
 */
const AusLabelBox *aus_lanes_pick (const GArray *boxes, double x, double y, double slack);

/* The labels in a low strip, with no names of lanes. */
void aus_lanes_draw_strip (const AusLabels *labels, cairo_t *cr, const AusTheme *theme,
                           const AusAxes *axes);

/* The part of a @sonogram's area between two frequencies; all of it where @high_hz is 0. */
AusRect aus_lanes_get_band (const AusAxes *sonogram, double low_hz, double high_hz);

/* Over a @sonogram: each label's edges, or its box where it has a band. Suggestions' are dotted. */
void aus_lanes_draw_edges (const AusLabels *labels, cairo_t *cr, const AusTheme *theme,
                           const AusAxes *sonogram);
