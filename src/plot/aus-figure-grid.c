/* Several figures as one. */
#include "aus-figure.h"

#define LEAST_PANEL_EM 17.0

typedef struct {
  AusFigure *figure;
  AusRect rect;
} Cell;

typedef struct {
  guint n, columns;
  gboolean lettered;
  Cell cells[];
} Grid;

/* The count of columns that gives the largest cells of about 5:4. */
static guint
fitting_columns (guint n, AusRect rect)
{
  guint best = 1;
  double best_size = 0;

  for (guint columns = 1; columns <= n; columns++) {
    double size = fmin (rect.width / columns / 1.25, rect.height / ceil ((double) n / columns));
    if (size > best_size) {
      best_size = size;
      best = columns;
    }
  }
  return best;
}

static void
draw_grid (gpointer data, cairo_t *cr, const AusTheme *theme, AusRect rect)
{
  Grid *grid = data;
  guint columns = grid->columns > 0 ? grid->columns : fitting_columns (grid->n, rect);
  guint rows = MAX (1, (grid->n + columns - 1) / columns);
  double gap = 0.8 * theme->font_size;
  double width = (rect.width + gap) / columns - gap;
  double height = (rect.height + gap) / rows - gap;

  for (guint i = 0; i < grid->n; i++) {
    Cell *cell = &grid->cells[i];
    const char *title = aus_figure_get_title (cell->figure);
    guint row = i / columns;
    double x = rect.x + (i % columns) * (width + gap);
    double y = rect.y + row * (height + gap);
    double used = 0;

    if (grid->lettered)
      used = aus_draw_text (cr, theme, x, y, (char[]){ (char) ('A' + i), '\0' },
                            (AusTextStyle){ .scale = 1.2, .bold = TRUE })
                 .height;
    else if (*title != '\0')
      used = aus_draw_text (cr, theme, x + width / 2, y, title,
                            (AusTextStyle){ 0.5, 0, .max_width = width, .bold = TRUE })
                 .height;
    cell->rect = (AusRect){ x, y + used, width, height - used };
    aus_figure_draw (cell->figure, cr, theme, cell->rect);
  }
}

static AusFigure *
figure_at (const Grid *grid, double x, double y)
{
  for (guint i = 0; i < grid->n; i++)
    if (aus_rect_contains (grid->cells[i].rect, x, y))
      return grid->cells[i].figure;
  return NULL;
}

static char *
read_out_grid (gpointer grid, double x, double y)
{
  AusFigure *figure = figure_at (grid, x, y);
  return figure != NULL ? aus_figure_read_out (figure, x, y) : NULL;
}

static gboolean
pick_in_grid (gpointer grid, double x, double y, gint64 *tag)
{
  AusFigure *figure = figure_at (grid, x, y);
  return figure != NULL && aus_figure_pick (figure, x, y, tag);
}

static void
free_grid (gpointer data)
{
  Grid *grid = data;

  for (guint i = 0; i < grid->n; i++)
    aus_figure_unref (grid->cells[i].figure);
  g_free (grid);
}

static const AusFigureKind kind = { draw_grid, free_grid, read_out_grid, pick_in_grid };

AusFigure *
aus_figure_new_grid (const char *title, AusFigure **figures, guint n, guint columns)
{

  Grid *grid = g_malloc0 (sizeof (Grid) + n * sizeof (Cell));

  grid->n = n;
  grid->columns = columns;
  for (guint i = 0; i < n; i++)
    grid->cells[i].figure = figures[i];
  return aus_figure_new (&kind, grid, title);
}

static gboolean
takes_letters (const Grid *grid)
{
  return grid->n > 1 && grid->n <= 'Z' - 'A' + 1;
}

AusFigure *
aus_figure_dup_fitted (AusFigure *figure, double width_em, gboolean letters, double *height_em)
{
  const Grid *grid = aus_figure_get_data (figure, &kind);
  AusFigureShape shape = aus_figure_get_shape (figure);

  if (grid == NULL || grid->n <= 1) {
    *height_em = shape.rigid ? shape.height_em : fmin (shape.height_em, fmax (0.9 * width_em, 20));
    return aus_figure_ref (grid != NULL && grid->n == 1 ? grid->cells[0].figure : figure);
  }

  guint wide = grid->columns > 0 ? grid->columns : MIN (grid->n, 2);
  guint columns = CLAMP ((guint) (width_em / LEAST_PANEL_EM), 1, wide);
  double narrowing = width_em / columns / (AUS_FIGURE_WIDTH_EM / wide);
  Grid *fitted = g_memdup2 (grid, sizeof (Grid) + grid->n * sizeof (Cell));

  fitted->columns = columns;
  fitted->lettered = letters && takes_letters (grid);
  for (guint i = 0; i < grid->n; i++)
    aus_figure_ref (grid->cells[i].figure);
  *height_em = shape.height_em / ceil ((double) grid->n / wide) *
               ceil ((double) grid->n / columns) *
               (shape.rigid ? 1 : CLAMP (0.9 * narrowing, 0.75, 1));
  return aus_figure_new (&kind, fitted, aus_figure_get_title (figure));
}

char *
aus_figure_dup_caption (const AusFigure *figure, gboolean letters)
{
  const Grid *grid = aus_figure_get_data (figure, &kind);
  GString *caption = g_string_new (aus_figure_get_title (figure));

  g_string_append_c (caption, '.');
  for (guint i = 0; grid != NULL && i < grid->n; i++) {
    const char *description = aus_figure_get_description (grid->cells[i].figure);
    if (letters && takes_letters (grid))
      g_string_append_printf (caption, " (%c)", 'A' + i);
    g_string_append_printf (caption, " %s%s%s.", aus_figure_get_title (grid->cells[i].figure),
                            description != NULL ? ": " : "",
                            description != NULL ? description : "");
  }
  if (aus_figure_get_description (figure) != NULL)
    g_string_append_printf (caption, " %s", aus_figure_get_description (figure));
  return g_string_free (caption, FALSE);
}

GPtrArray *
aus_figure_split (AusFigure *figure, double width_em, double height_em)
{
  GPtrArray *parts = g_ptr_array_new_with_free_func ((GDestroyNotify) aus_figure_unref);
  const Grid *grid = aus_figure_get_data (figure, &kind);
  double whole;
  g_autoptr (AusFigure) fitted = aus_figure_dup_fitted (figure, width_em, FALSE, &whole);

  if (grid == NULL || grid->n < 2 || grid->columns == 0 || whole <= height_em) {
    g_ptr_array_add (parts, aus_figure_ref (figure));
    return parts;
  }

  guint columns = ((const Grid *) aus_figure_get_data (fitted, &kind))->columns;
  double rows = ceil ((double) grid->n / columns),
         n_parts = ceil (rows / fmax (1, floor (height_em * rows / whole)));
  guint most = columns * (guint) ceil (rows / n_parts);

  for (guint first = 0; first < grid->n; first += most) {
    guint n = MIN (most, grid->n - first);
    g_autofree AusFigure **panels = g_new (AusFigure *, n);
    AusFigureShape shape = aus_figure_get_shape (figure);
    for (guint i = 0; i < n; i++)
      panels[i] = aus_figure_ref (grid->cells[first + i].figure);

    AusFigure *part = aus_figure_new_grid (aus_figure_get_title (figure), panels, n, grid->columns);
    shape.height_em *= ceil ((double) n / grid->columns) / ceil ((double) grid->n / grid->columns);
    aus_figure_set_shape (part, shape);
    aus_figure_describe (part, aus_figure_get_description (figure));
    g_ptr_array_add (parts, part);
  }
  return parts;
}
