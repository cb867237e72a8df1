/* The "review." actions that the page's keys, buttons and menus share. */
#pragma once

#include "aus-review.h"

#include <adwaita.h>

/* Puts the actions on @page. Its keys work wherever the focus is in the window, but for text
 * fields and menus; Tab, Enter, Delete, Esc and the arrows work while @timeline has the focus. */
void aus_review_add_commands (AusReview *review, GtkWidget *page, GtkWidget *timeline);

/* Items that give each kind of the lane to the selection or the picked label. */
GMenuModel *aus_review_kinds_menu_new (AusLane lane);

/* What can be done with the picked label or the selection. */
GMenuModel *aus_review_label_menu_new (void);
