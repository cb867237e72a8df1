/* Confirming and dismissing the sounds of a channel. A ruling is an edit of its labels, so the
 * timeline, the indices and the report all follow it. */
#pragma once

#include "aus-library.h"
#include "aus-summary.h"

/* One kind of sound at one channel, as it stands. */
typedef struct {
  AusLabelState state; /* confirmed, suggested or dismissed */
  AusLabels *spans;
} AusHeard;

/* An array of AusHeard. */
GArray *aus_heard_list (const AusSummaryChannel *channel);

typedef struct {
  AusId recording;
  AusLabels *remove, *put;
  AusLabelState state; /* that the sound has afterwards */
  AusLabelState former;
} AusRuling;

/* Gives every span of @heard the @state, accepted or rejected. */
AusRuling *aus_ruling_new (const AusSummaryChannel *channel, const AusHeard *heard,
                           AusLabelState state);

/* The ruling that undoes @ruling. */
AusRuling *aus_ruling_new_reverse (const AusRuling *ruling);
void aus_ruling_free (AusRuling *ruling);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusRuling, aus_ruling_free)

/* Fails, changing nothing, where a reviewer has picked another author's labels to count: the
 * ruling would then be stored and never seen. */
gboolean aus_ruling_apply (AusLibrary *library, const AusRuling *ruling, GError **error);
