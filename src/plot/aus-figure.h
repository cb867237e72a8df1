/* A figure holds computed data and draws it into any rectangle of any cairo_t, so that the screen,
 * saved files and reports show the same thing. It remembers where it last drew, to answer the
 * pointer. Any thread may use it. */
#pragma once

#include "aus-draw.h"

typedef struct _AusFigure AusFigure;

/* What a kind of figure does with its own data. All but draw may be NULL. */
typedef struct {
  void (*draw) (gpointer data, cairo_t *cr, const AusTheme *theme, AusRect rect);
  GDestroyNotify free;
  /* What lies under the pointer, in words, or NULL. */
  char *(*read_out) (gpointer data, double x, double y);
  /* Gives the tag of the thing that a click there chooses. */
  gboolean (*pick) (gpointer data, double x, double y, gint64 *tag);
  /* Turns the view by a drag of the pointer. */
  void (*turn) (gpointer data, double dx, double dy);
} AusFigureKind;

/* Takes @data. The title is not drawn: it names the figure in captions, files and screen readers.
 */
AusFigure *aus_figure_new (const AusFigureKind *kind, gpointer data, const char *title);

/* A figure that only says why there is nothing to plot. */
AusFigure *aus_figure_new_message (const char *title, const char *message);

/* Takes @n figures and sets them in rows of @columns, each under its title. With 0 columns, they
 * suit the rectangle's shape. */
AusFigure *aus_figure_new_grid (const char *title, AusFigure **figures, guint n, guint columns);

AusFigure *aus_figure_ref (AusFigure *figure);
void aus_figure_unref (AusFigure *figure);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusFigure, aus_figure_unref)

const char *aus_figure_get_title (const AusFigure *figure);

/* Adds to what a caption says of it, such as its test and its n. This and the next are for the
 * figure's maker, before it is shared. */
void aus_figure_describe (AusFigure *figure, const char *sentences);
const char *aus_figure_get_description (const AusFigure *figure);

/* Figures are made for a width of this many ems: a page's, or about 820 pixels. */
#define AUS_FIGURE_WIDTH_EM 71.0

/* The height that suits that width. A rigid one holds rows of text, and needs it at any width. */
typedef struct {
  double height_em;
  gboolean rigid;
} AusFigureShape;

void aus_figure_set_shape (AusFigure *figure, AusFigureShape shape);
AusFigureShape aus_figure_get_shape (const AusFigure *figure);

/* What @figure was made with, or NULL where it is of another @kind. */
gpointer aus_figure_get_data (const AusFigure *figure, const AusFigureKind *kind);

/* The panels of a grid, set anew for a width of @width_em, and the height that they take. With
 * @letters each is under its letter, and else its title. Any other figure keeps its drawing. */
AusFigure *aus_figure_dup_fitted (AusFigure *figure, double width_em, gboolean letters,
                                  double *height_em);

/* The figures that a grid makes when each has at most @height_em at that width; any other is alone.
 */
GPtrArray *aus_figure_split (AusFigure *figure, double width_em, double height_em);

/* A draft of its caption: the title, what each panel shows, and the description. */
char *aus_figure_dup_caption (const AusFigure *figure, gboolean letters);

/* Paints no background, and nothing outside @rect. */
void aus_figure_draw (AusFigure *figure, cairo_t *cr, const AusTheme *theme, AusRect rect);

/* Tells a widget that the figure was drawn elsewhere since it drew it. */
guint aus_figure_count_draws (const AusFigure *figure);

/* NULL too while another thread is drawing. */
char *aus_figure_read_out (AusFigure *figure, double x, double y);
gboolean aus_figure_pick (AusFigure *figure, double x, double y, gint64 *tag);

gboolean aus_figure_can_turn (const AusFigure *figure);
void aus_figure_turn (AusFigure *figure, double dx, double dy);

/* Whether @path ends in .png, .svg or .pdf. */
gboolean aus_figure_can_save_as (const char *path);

/* Writes the figure under its title, on white, whole or not at all. The size is in pixels of
 * 1/96 inch; a PNG has twice as many each way. */
gboolean aus_figure_save (AusFigure *figure, const char *path, double width, double height,
                          gboolean overwrite, GError **error);
