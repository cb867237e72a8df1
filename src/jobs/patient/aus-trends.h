/* A patient over time. @visits is an array of AusSummary, oldest first. */
#pragma once

#include "aus-index-cells.h"
#include "aus-summary.h"

/* The known AusSites that any of @visits has, in reading order. */
GArray *aus_trend_list_sites (const GPtrArray *visits);

/* Fills @values, one a visit: at @site or, where that is unknown, the median over the sites that
 * all those visits share which have any, so that a newly added site does not pass for a change.
 * With none shared, each visit gives all its own. Returns how many were shared. */
guint aus_trend_measure (const GPtrArray *visits, const AusIndex *index, AusSite site,
                         AusValue *values);

/* The line breaks, at a mark, where the device or its mode changed. A point's tag is its visit's
 * position. @caption gets what was summed up, and the caveats. */
AusFigure *aus_trend_figure_new (const GPtrArray *visits, const AusIndex *index, AusSite site,
                                 char **caption);

/* A clinical value over the same axis. */
AusFigure *aus_measure_figure_new (const GPtrArray *visits, AusMeasure measure);

/* Finds the visits before and after a bronchodilator on the day of the visit at @position, or
 * else the latest such pair. */
gboolean aus_bronchodilator_find (const GPtrArray *visits, guint position, guint *before,
                                  guint *after);

/* Spirometry and the key indices: before, after and the change. */
AusResultTable *aus_bronchodilator_table_new (const AusSummary *before, const AusSummary *after);
