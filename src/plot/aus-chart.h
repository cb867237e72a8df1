/* Lines, points and bands on a pair of axes, with a legend and a read-out. Everything is copied. */
#pragma once

#include "aus-axes.h"
#include "aus-figure.h"
#include "aus-legend.h"

typedef struct _AusChart AusChart;

typedef struct {
  const char *name; /* for the legend; NULL leaves it out */
  guint series;
  AusMark mark;
  const double *x, *y; /* a NAN breaks the line */
  gsize n;
  const double *y_high;     /* the upper edge of an area */
  const gint64 *tags;       /* optional: what a click on each point picks */
  const char *const *notes; /* optional: said first in each point's read-out */
  double size;              /* of the markers; 0 is 1 */
} AusSeries;

/* An axis with min equal to max is fitted to the data. */
AusChart *aus_chart_new (AusAxis x, AusAxis y);

void aus_chart_add (AusChart *chart, AusSeries series);

/* A dotted line across the chart at @x, or at @y; the other is NAN. With both, a ringed point.
 * @text may be NULL. */
void aus_chart_annotate (AusChart *chart, double x, double y, const char *text);

/* Makes the area as wide as it is high. */
void aus_chart_make_square (AusChart *chart);

/* Turns @chart into a figure, which owns it. */
AusFigure *aus_chart_finish (AusChart *chart, const char *title);
