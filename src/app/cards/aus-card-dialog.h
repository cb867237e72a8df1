/* The dialog that shows what a bundled model learned from, and how well it does. Its property
 * "model" names the card to begin with. */
#pragma once

#include "aus-cards.h"

#include <adwaita.h>

GType aus_card_dialog_get_type (void);

/* For a template: a button of a @widget that has the property "model". */
void aus_card_dialog_show_model (GtkWidget *widget);

GType aus_teach_dialog_get_type (void);

/* Appends the measured accuracy of @card. */
void aus_card_add_figures (GtkBox *page, const AusCard *card);
