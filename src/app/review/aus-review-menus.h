/* The menus of the Review page, with their keys. They are made anew, since the kinds may change. */
#pragma once

#include "aus-review.h"

/* Items that give each kind of sound to the selection or the picked labels. */
GMenuModel *aus_review_sounds_menu_new (const AusReview *review);

/* What can be done with the picked labels or the selection. */
GMenuModel *aus_review_label_menu_new (const AusReview *review);

/* Who works, and the work of a team. */
GMenuModel *aus_review_team_menu_new (const AusReview *review);
