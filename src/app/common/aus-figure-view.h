/* Shows an AusFigure, drawn off the main thread, with its read-out under the pointer. It expands;
 * give it a size request where it sits in something that scrolls.
 *
 * Property: "tools", with which it takes the focus and has buttons to enlarge (Enter) and save
 * (Ctrl+S) the figure. The arrow keys turn one that can be turned. Signals: "picked" (gint64 tag,
 * int n_press), for a click on something that the figure picks; "menu" (gint64 tag, double x,
 * double y), for a right click on it; "save" (AusFigure *), whose handler saves in the view's
 * place. */
#pragma once

#include "aus-chooser.h"
#include "aus-figure.h"

#include <adwaita.h>

#define AUS_TYPE_FIGURE_VIEW (aus_figure_view_get_type ())
G_DECLARE_FINAL_TYPE (AusFigureView, aus_figure_view, AUS, FIGURE_VIEW, GtkWidget)

/* Takes a reference to @figure, which may be NULL. Its title is the widget's spoken name. */
void aus_figure_view_set_figure (AusFigureView *self, AusFigure *figure);

/* The same, taking @figure; NULL hides the view. */
void aus_figure_view_take (AusFigureView *self, AusFigure *figure);

/* What asks for a PNG, SVG or PDF file for @figure. */
AusChooser aus_figure_view_make_chooser (const AusFigure *figure);
