/* The single crackles and pitch tracks of what is in view. */
#pragma once

#include "aus-close-up.h"
#include "aus-review.h"

/* Finds them in the background, and hands them to @take: void (owner, AusSoundMarks *). */
void aus_timeline_marks_find (AusReview *review, gpointer owner, gpointer take);
