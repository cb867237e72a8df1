/* What the annotator's keys, buttons and drags do. The review must be ready. */
#pragma once

#include "aus-review.h"

/* A label of @type for the open channel. Phases are for every channel, since the breath is. */
AusLabel aus_annotate_make (const AusReview *review, AusLabelType type, AusSpan span);

/* @label in @state. A suggestion becomes a label of this channel. */
AusLabel aus_annotate_adopt (const AusReview *review, const AusLabel *label, AusLabelState state);

/* Tells @label, which was made from @old, that it is no longer as it was suggested, if so. */
void aus_annotate_note_change (AusLabel *label, const AusLabel *old);

/* Adds @label, or replaces the one with its UUID, as accepted. */
void aus_annotate_put (AusReview *review, AusLabel label, gboolean pick);

/* Gives @type to the picked label if that is of its lane; else labels the selection. */
void aus_annotate_mark (AusReview *review, AusLabelType type);

/* Picks, where nothing is, the label just made or else the one under the cursor. */
void aus_annotate_pick_at_hand (AusReview *review);

/* The seconds by which an arrow key moves. */
double aus_annotate_get_step (const AusReview *review);

/* Starts or ends the selection at the cursor or the playhead. */
void aus_annotate_bracket (AusReview *review, gboolean end);

/* Picks the label after (+1) or before (−1) the picked one, or the cursor. FALSE at an end. */
gboolean aus_annotate_step (AusReview *review, int direction);

/* Moves the edges of the picked label, else of the selection, else the cursor, by steps that suit
 * the zoom. */
void aus_annotate_nudge (AusReview *review, int start_steps, int end_steps);

/* These work on the picked label. Accepting and rejecting go on to the next suggestion. */
void aus_annotate_accept (AusReview *review);
void aus_annotate_remove (AusReview *review);
void aus_annotate_split (AusReview *review);
void aus_annotate_merge (AusReview *review);

void aus_annotate_swap (AusReview *review);
void aus_annotate_undo (AusReview *review, gboolean redo);
