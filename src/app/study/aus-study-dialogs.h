/* The dialogs of the Study page. Each changes the open study. */
#pragma once

#include "aus-study-state.h"

/* Pooling, renaming and ordering the values of a column. */
void aus_groups_dialog_open (AusStudyState *state);

/* Leaving out the recording that a point's @tag means, or its patient. */
void aus_leave_out_dialog_open (AusStudyState *state, gint64 tag);

/* Saving @figure for print. Its width, font and resolution become the study's. */
void aus_figure_dialog_open (AusStudyState *state, AusFigure *figure);
