/* Which labels of a sound count: a person's where there are any, else the program's. */
#pragma once

#include "aus-label.h"

/* Sets of kinds. */
#define AUS_WHEEZE_KINDS (AUS_KIND_BIT (AUS_LABEL_WHEEZE) | AUS_KIND_BIT (AUS_LABEL_STRIDOR))
#define AUS_TONAL_KINDS (AUS_WHEEZE_KINDS | AUS_KIND_BIT (AUS_LABEL_RHONCHI))
#define AUS_CRACKLE_KINDS                                                                          \
  (AUS_KIND_BIT (AUS_LABEL_CRACKLE) | AUS_KIND_BIT (AUS_LABEL_FINE_CRACKLE) |                      \
   AUS_KIND_BIT (AUS_LABEL_COARSE_CRACKLE))

/* The accepted @labels of @kinds. Where there is none, the @suggestions of those kinds, less those
 * that lie mostly in an accepted artifact or under an accepted label of a kindred sound. Either
 * set may be NULL. The state of any label of the result tells which it is. */
AusLabels *aus_sounds_choose (const AusLabels *labels, const AusLabels *suggestions, guint kinds);

/* Whether a person has confirmed or dismissed any added sound. @labels may be NULL. */
gboolean aus_sounds_are_ruled_on (const AusLabels *labels);

static inline gboolean
aus_sounds_are_confirmed (const AusLabels *chosen)
{
  return chosen->n > 0 && chosen->items[0].state == AUS_LABEL_ACCEPTED;
}
