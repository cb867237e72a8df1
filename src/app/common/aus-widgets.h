/* Shorthands for building widgets in code. All text is plain, never markup. */
#pragma once

#include "aus-base.h"

#include <adwaita.h>

/* Sets the name that a screen reader speaks. */
void aus_widget_set_name (gpointer widget, const char *name);

/* Adds the style classes in @classes ("dim-label caption"; may be NULL), and returns @widget. */
GtkWidget *aus_widget_style (GtkWidget *widget, const char *classes);

void aus_widget_set_margins (gpointer widget, int horizontal, int vertical);

/* A label at the start of its line that wraps, and one that is cut with an ellipsis. */
GtkWidget *aus_text_label_new (const char *text, const char *classes);
GtkWidget *aus_line_label_new (const char *text, const char *classes);

/* A flat button with @name as its tooltip and spoken name. @action may be NULL. */
GtkWidget *aus_icon_button_new (const char *icon, const char *name, const char *action);

/* The same for a menu button; give it a menu model or a popover. */
GtkWidget *aus_icon_menu_button_new (const char *icon, const char *name);

/* Sets the text of @label, and hides it while there is none. */
void aus_label_show_text (GtkWidget *label, const char *text);

void aus_box_clear (GtkBox *box);
void aus_list_box_clear (GtkListBox *list);

/* Adds @controller to @widget, and connects its @signal to @handler, which gets @widget first. */
GtkEventController *aus_widget_listen (GtkWidget *widget, gpointer controller, const char *signal,
                                       GCallback handler);

/* Gives each button with only an icon, within @widget, its tooltip as its spoken name. */
void aus_widget_name_by_tooltips (GtkWidget *widget);

/* Appends an item for @action with @target, which is taken if it is floating. */
void aus_menu_append (GMenu *menu, const char *text, const char *action, GVariant *target);
