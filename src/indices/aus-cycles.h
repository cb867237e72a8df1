/* Breath cycles: an inspiration with the expiration that follows it. */
#pragma once

#include "aus-channel.h"
#include "aus-spans.h"

typedef struct {
  AusStretch inspiration, expiration;
} AusCycle;

/* The clean AusCycles: at least one, or else NULL with an error. They come from the accepted
 * phases, or, where there is none, from the suggested ones, and are then @provisional. */
GArray *aus_cycles_find (const AusChannel *channel, gboolean *provisional, GError **error);
