/* The keys of the Review page. */
#pragma once

#include "aus-review.h"

#include <adwaita.h>

/* They work wherever the focus is in the window, but for text fields and menus; Tab, Enter, Delete,
 * Esc and the arrows work while @timeline has the focus. */
void aus_review_add_keys (AusReview *review, GtkWidget *page, GtkWidget *timeline);

/* What a kind's key does. A @keycode of 0 is a button. */
void aus_review_press_kind (AusReview *review, gpointer timeline, AusLabelType type, guint keycode,
                            guint32 time_ms);

/* The first key of @action, or NULL. */
char *aus_review_dup_key (const char *action);

/* The keys that neither a command nor a built-in kind has. */
GStrv aus_review_list_free_keys (void);
