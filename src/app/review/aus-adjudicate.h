/* Settling the readers' disagreements one by one, in a set that starts as their consensus. */
#pragma once

#include "aus-review.h"

/* Begins on @recording; 0 is the open one, or else the next that two readers have finished. */
void aus_adjudicate_begin (AusReview *review, AusId recording);
void aus_adjudicate_leave (AusReview *review);

/* Makes the set count, and goes on to the next recording. */
void aus_adjudicate_finish (AusReview *review);

/* Shows, selects and plays the next (+1) or the previous (−1) disagreement. */
void aus_adjudicate_step (AusReview *review, int direction);

/* Whether a disagreement is in hand and selected, so that the next two apply to it. */
gboolean aus_adjudicate_is_asking (const AusReview *review);

/* Each settles it and goes on: as @reader has it; or as one label of @type, or with NULL none. */
void aus_adjudicate_take (AusReview *review, guint reader);
void aus_adjudicate_mark (AusReview *review, const AusLabelType *type);
