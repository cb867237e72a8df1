/* Shows an AusFigure, drawn off the main thread, with its read-out under the pointer. It expands;
 * give it a size request where it sits in something that scrolls.
 *
 * Property: "tools", with which it takes the focus and has buttons to enlarge (Enter) and save
 * (Ctrl+S) the figure. The arrow keys turn one that can be turned. Signal: "picked" (gint64 tag,
 * int n_press), for a click on something that the figure picks. */
#pragma once

#include "aus-figure.h"

#include <adwaita.h>

#define AUS_TYPE_FIGURE_VIEW (aus_figure_view_get_type ())
G_DECLARE_FINAL_TYPE (AusFigureView, aus_figure_view, AUS, FIGURE_VIEW, GtkWidget)

/* Takes a reference to @figure, which may be NULL. Its title is the widget's spoken name. */
void aus_figure_view_set_figure (AusFigureView *self, AusFigure *figure);

/* The same, taking @figure; NULL hides the view. */
void aus_figure_view_take (AusFigureView *self, AusFigure *figure);

/* Asks for a PNG, SVG or PDF file and writes it, in about this shape. */
void aus_figure_view_save (AusFigureView *self, double width, double height);
