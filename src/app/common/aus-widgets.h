/* Shorthands for what a template cannot say. All text is plain, never markup. */
#pragma once

#include <adwaita.h>

/* Sets the name that a screen reader speaks. */
void aus_widget_set_name (gpointer widget, const char *name);

/* Adds the style classes in @classes ("dim-label caption"; may be NULL), and returns @widget. */
GtkWidget *aus_widget_style (GtkWidget *widget, const char *classes);

void aus_widget_set_margins (gpointer widget, int horizontal, int vertical);

/* A label at the start of its line that wraps, and one that is cut with an ellipsis. */
GtkWidget *aus_text_label_new (const char *text, const char *classes);
GtkWidget *aus_line_label_new (const char *text, const char *classes);

/* Sets the text of @label, and hides it while there is none. */
void aus_label_show_text (gpointer label, const char *text);

void aus_box_clear (GtkBox *box);
void aus_list_box_clear (GtkListBox *list);

/* Appends an item for @action with @target, which is taken if it is floating. */
void aus_menu_append (GMenu *menu, const char *text, const char *action, GVariant *target);

void aus_widget_toggle_style (gpointer widget, const char *name, gboolean on);

/* Among its siblings, from 0. */
guint aus_widget_get_position (gpointer widget);

/* A check box whose text may wrap. */
GtkWidget *aus_check_new (const char *text, gboolean active);

/* Without the space around it. */
char *aus_entry_dup_text (gpointer entry);

/* Makes @label, its child, fill @button however long its text is. */
void aus_menu_button_fill_with (gpointer button, GtkLabel *label);

/* For a list view whose rows are known by their positions alone. */
void aus_rows_set_count (GtkStringList *rows, guint n);
