/* The cards and tables that the Models view and the Patient page are made of. */
#pragma once

#include "aus-figure-view.h"
#include "aus-table.h"
#include "aus-widgets.h"

/* A vertical box that looks like a card. Controls may be appended to @header (may be NULL). */
GtkBox *aus_panel_new (const char *title, GtkBox **header);

/* Two widgets of equal width, side by side where they fit and else one above the other. */
GtkWidget *aus_pair_new (gpointer first, gpointer second);

/* A view with tools, of this height, and wide enough to be read. */
AusFigureView *aus_panel_figure_new (int height);

/* Takes @figure; NULL hides the view. */
void aus_panel_figure_take (AusFigureView *view, AusFigure *figure);

/* A short table of text that scrolls sideways where it must. */
GtkWidget *aus_text_grid_new (void);

/* @notes (may be NULL) has the same shape: its names and texts are tooltips, and a cell with a
 * number is set off: in bold for 0, else as a warning. A NULL @table hides the grid. */
void aus_text_grid_set (GtkWidget *grid, const AusTable *table, const AusTable *notes);

/* A drop-down with this spoken name and no items yet. */
GtkDropDown *aus_choice_new (const char *name);

/* Replaces the items only where they differ, so that an open list stays open. */
void aus_choice_set_items (GtkDropDown *choice, const char *const *items, guint selected);

/* NULL where nothing is selected. */
const char *aus_choice_get_text (GtkDropDown *choice);

/* A page that scrolls @column, a box of panels, and follows the focus. */
GtkWidget *aus_panel_page_new (GtkBox *column);
