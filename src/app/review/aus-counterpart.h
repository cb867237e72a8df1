/* The channels that an open one can be compared with by ear. */
#pragma once

#include "aus-workspace.h"

typedef struct {
  AusPlace place;
  char *title; /* the site, with the visit where that is another */
  int rank;
} AusCounterpart;

/* The patient's other channels as AusCounterparts, the likeliest first: the same place on the other
 * side, then the same site at other visits, then the rest. */
GArray *aus_counterpart_list (const AusWorkspace *workspace);
