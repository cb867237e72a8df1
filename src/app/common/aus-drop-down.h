/* A choice among texts that tells only of what the user chooses, so that filling it is safe.
 *
 * Properties: "spoken", its name; "cut", the characters to which a text is shortened on the button;
 * "items", a GtkStringList to begin with; "selected". Signal: "chosen" (). */
#pragma once

#include <adwaita.h>

#define AUS_TYPE_DROP_DOWN (aus_drop_down_get_type ())
G_DECLARE_FINAL_TYPE (AusDropDown, aus_drop_down, AUS, DROP_DOWN, AdwBin)

AusDropDown *aus_drop_down_new (const char *name);

/* Replaces the items only where they differ, so that an open list stays open. */
void aus_drop_down_set_items (AusDropDown *self, const char *const *items, guint selected);

/* The same with the names that @get_name gives to 0…@n − 1. */
void aus_drop_down_set_names (AusDropDown *self, gpointer get_name, guint n, guint selected);

void aus_drop_down_select (AusDropDown *self, guint position);

/* The last that was selected, even while a search of the list matches nothing. */
guint aus_drop_down_get_selected (AusDropDown *self);

/* NULL while there are no items. */
const char *aus_drop_down_get_text (AusDropDown *self);
