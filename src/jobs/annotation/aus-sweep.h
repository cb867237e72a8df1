/* Walking through time along several readers' accepted labels. */
#pragma once

#include "aus-label.h"

#define AUS_MOST_READERS 16

/* Points have no Jaccard index: two this close are a pair. */
#define AUS_POINT_REACH_S 0.05

/* Over a half, two labels of one type are the same event: their Jaccard index. */
double aus_label_likeness (const AusLabel *a, const AusLabel *b);
#define AUS_LIKE_ENOUGH (0.5 + 1e-9)

typedef struct {
  double time_s;
  guint reader;
  const AusLabel *label;
  int step; /* 1 opens the label, and −1 closes it */
} AusEdge;

/* The AusEdges of the accepted labels that last, by time; at one time, ends come first. */
GArray *aus_edges_new (AusLabels *const *sets, guint n);

/* A bit for each channel that an accepted label names, 1 << 1 for the first. */
guint aus_sets_get_channels (AusLabels *const *sets, guint n);

/* The AusLabels of each set for @channel, as aus_labels_for_channel() gives them. */
GPtrArray *aus_sets_for_channel (AusLabels *const *sets, guint n, guint channel);

#define AUS_SETS(array) ((AusLabels *const *) (array)->pdata)
