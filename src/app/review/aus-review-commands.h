/* The "review." actions that the page's keys, buttons and menus share. */
#pragma once

#include "aus-review.h"

#include <adwaita.h>

/* Puts the actions on @page, with their keys; and "win.adjudicate", whose target is a recording. */
void aus_review_add_commands (AusReview *review, GtkWidget *page, GtkWidget *timeline);
