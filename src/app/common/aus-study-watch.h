/* Following an AusStudyState only while on screen. */
#pragma once

#include "aus-study-state.h"

/* Calls @func with @widget once it is on screen, and then after each of @changes; those that happen
 * while it is not on screen wait until it is. Where they include AUS_STUDY_TABLE, they also wait
 * for one. */
void aus_study_watch (AusStudyState *state, gpointer widget, guint changes, gpointer func);
