/* The cards that results are shown in. */
#pragma once

#include "aus-outcome.h"
#include "aus-study-state.h"

#include <adwaita.h>

/* A table, a page of rows at a time, with a button to export it. It copies what it needs. @note may
 * be NULL. A table without rows gets no card. */
void aus_cards_add_table (GtkBox *cards, const char *title, const char *note,
                          const AusResultTable *table);

/* A click on a point opens its recording, and a right click offers to leave it out. */
void aus_cards_add_figure (GtkBox *cards, AusStudyState *state, const AusBlock *block);

/* Fills @box with a line for each sentence, and hides it where there is none. */
void aus_cards_set_warnings (GtkBox *box, const GPtrArray *sentences);
