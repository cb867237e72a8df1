/* What most of several readers marked, and where they part. */
#pragma once

#include "aus-sweep.h"

/* For each kind, the times that more than half of the @n sets give it. Such a time is divided where
 * more than half of them go on to another label. Points count within 50 ms of each other. */
AusLabels *aus_consensus_new (AusLabels *const *sets, guint n);

/* The same to work on, with UUIDs and the readers' median edges: what two readers have in common is
 * shorter than either's label. */
AusLabels *aus_consensus_dup_draft (AusLabels *const *sets, guint n);

/* A time in one lane at which some reader has a label that another lacks. */
typedef struct {
  double start_s, end_s;
  AusLane lane;
} AusDispute;

/* The AusDisputes among the @n sets of one channel, by time. Edges that differ a little are none.
 */
GArray *aus_disputes_new (AusLabels *const *sets, guint n);

/* Whether @label is an accepted one of the dispute's lane, and has its middle in it. */
gboolean aus_dispute_holds (const AusDispute *dispute, const AusLabel *label);

/* Gives @labels, which have UUIDs, what @reader has in the dispute in place of their own on
 * @channel. */
void aus_dispute_settle (const AusDispute *dispute, AusLabels *labels, const AusLabels *reader,
                         guint channel);
