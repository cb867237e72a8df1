/* One value in each of several groups: box plots, or means with percentiles, over the points. */
#pragma once

#include "aus-figure.h"
#include "aus-points.h"

typedef struct {
  const AusPoints *points;
  const double *values; /* one a point; NAN is not drawn */
  const char *unit;     /* may be "" */
  const char *caption;  /* the overall test; may be NULL */
  const double *pair_p; /* in the order of aus_dunn(); the significant get a bracket; may be NULL */
  gboolean percentiles; /* the mean with the 5th and 95th percentiles, instead of a box */
} AusBoxes;

/* The @title names the quantity on its axis too.
 * Whiskers reach the last values within 1.5 interquartile ranges. Values that span orders of
 * magnitude get a logarithmic axis, and groups whose names do not fit side by side lie in rows. */
AusFigure *aus_boxes_figure_new (AusBoxes boxes, const char *title);
