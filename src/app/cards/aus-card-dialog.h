/* The dialog that shows what a bundled model learned from, and how well it does. Its property
 * "model" names the card to begin with. */
#pragma once

#include <adwaita.h>

GType aus_card_dialog_get_type (void);

/* For a template: a button of a @widget that has the property "model". */
void aus_card_dialog_show_model (GtkWidget *widget);
