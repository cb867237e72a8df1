#include "aus-correlogram.h"

#include "aus-axes.h"
#include "aus-result-table.h"
#include "aus-significance.h"

/* In ems. */
#define ROW_HEIGHT 1.55
#define HEAD_HEIGHT 4.4
#define FOOT_HEIGHT 3.4
#define LEAST_COLUMN 9.5
#define BLOCK_GAP 1.2

typedef struct {
  AusCorrelogramStyle style;
  GStrv sections, rows, columns;
  guint n_rows, n_columns, n_lines;
  AusCorrelation *cells;
  guint *lines; /* of each row, counting the headings */
  double limit; /* of the bars' axis */

  /* Of the last drawing. */
  AusRect blocks[2];
} Correlogram;

static AusRect
cell_rect (const Correlogram *self, AusRect block, guint row, guint column)
{
  double width = block.width / self->n_columns, height = block.height / self->n_lines;

  return (AusRect){ block.x + column * width, block.y + self->lines[row] * height, width, height };
}

static gboolean
starts_section (const Correlogram *self, guint row)
{
  return self->sections != NULL &&
         (row == 0 || !g_str_equal (self->sections[row], self->sections[row - 1]));
}

static void
draw_names (const Correlogram *self, cairo_t *cr, const AusTheme *theme, double x, double width)
{
  double indent = self->sections != NULL ? 0.8 * theme->font_size : 0;

  for (guint row = 0; row < self->n_rows; row++) {
    AusRect cell = cell_rect (self, self->blocks[0], row, 0);

    if (self->sections != NULL && starts_section (self, row))
      aus_draw_text (cr, theme, x, cell.y - 0.45 * cell.height, self->sections[row],
                     (AusTextStyle){ 0, 0.5, .max_width = width, .bold = TRUE });
    aus_draw_text (cr, theme, x + indent, cell.y + cell.height / 2, self->rows[row],
                   (AusTextStyle){ 0, 0.5, 0.92, width - indent });
  }
}

static void
draw_column_names (const Correlogram *self, cairo_t *cr, const AusTheme *theme, AusRect block)
{
  for (guint c = 0; c < self->n_columns; c++) {
    AusRect cell = cell_rect (self, block, 0, c);
    AusTextStyle style = { 0.5, 1, 0.88, cell.width - 0.2 * theme->font_size, .wrap = TRUE };

    style.wrap =
        aus_measure_text (cr, theme, self->columns[c], style).height < 3.1 * theme->font_size;
    aus_draw_text (cr, theme, cell.x + cell.width / 2, block.y - 0.2 * theme->font_size,
                   self->columns[c], style);
  }
}

static void
draw_tile (cairo_t *cr, const AusTheme *theme, AusRect cell, double rho, double p)
{
  AusColor color = aus_colormap_get (AUS_COLORMAP_DIVERGING, (rho + 1) / 2);
  g_autofree char *number = aus_format_cell (AUS_CELL_STATISTIC, rho);
  g_autofree char *text = g_strconcat (number, p < AUS_ALPHA ? "*" : "", NULL);

  aus_draw_fill (cr, aus_rect_inset (cell, 0.7 * theme->line_width, 0.7 * theme->line_width),
                 p < AUS_ALPHA ? color : aus_color_fade (theme->grid, 0.6));
  aus_draw_text (
      cr, theme, cell.x + cell.width / 2, cell.y + cell.height / 2, text,
      (AusTextStyle){ 0.5, 0.5, 0.88, .bold = p < AUS_ALPHA,
                      .color = p < AUS_ALPHA ? aus_color_contrast (color) : theme->dim });
}

static void
draw_key (cairo_t *cr, const AusTheme *theme, AusRect rect)
{
  const int steps = 20;
  AusTextStyle style = { 0.5, 0, 0.88, .color = theme->dim };

  for (int i = 0; i < steps; i++)
    aus_draw_fill (
        cr,
        (AusRect){ rect.x + i * rect.width / steps, rect.y, rect.width / steps + 0.3, rect.height },
        aus_colormap_get (AUS_COLORMAP_DIVERGING, (i + 0.5) / steps));
  aus_draw_text (cr, theme, rect.x, rect.y + rect.height, "−1", style);
  aus_draw_text (cr, theme, rect.x + rect.width / 2, rect.y + rect.height, _ ("Spearman’s ρ"),
                 style);
  aus_draw_text (cr, theme, rect.x + rect.width, rect.y + rect.height, "1", style);
}

static void
draw_map (Correlogram *self, cairo_t *cr, const AusTheme *theme, AusRect area)
{
  const char *titles[] = { _ ("Uncorrected"), _ ("After Benjamini–Hochberg") };
  double em = theme->font_size, key = fmin (16 * em, area.width - 2 * em),
         width = (area.width - BLOCK_GAP * em) / 2;

  if (aus_measure_text (cr, theme, titles[1], (AusTextStyle){ .bold = TRUE }).width > width)
    titles[1] = _ ("Corrected");

  for (int i = 0; i < 2; i++) {
    AusRect block = self->blocks[i] =
        (AusRect){ area.x + i * (width + BLOCK_GAP * em), area.y, width, area.height };

    aus_draw_text (cr, theme, block.x + width / 2, block.y - HEAD_HEIGHT * em, titles[i],
                   (AusTextStyle){ 0.5, 0, .max_width = width, .bold = TRUE });
    draw_column_names (self, cr, theme, block);
    for (guint k = 0; k < self->n_rows * self->n_columns; k++)
      draw_tile (cr, theme, cell_rect (self, block, k / self->n_columns, k % self->n_columns),
                 self->cells[k].rho, i == 0 ? self->cells[k].p : self->cells[k].p_fdr);
  }
  draw_key (cr, theme,
            (AusRect){ area.x + (area.width - key) / 2, area.y + area.height + em, key, 0.7 * em });
}

static void
draw_bar (cairo_t *cr, const AusTheme *theme, const AusAxes *axes, AusRect cell,
          const AusCorrelation *correlation)
{
  double zero = aus_axes_x (axes, 0), middle = cell.y + cell.height / 2;
  gboolean negative = correlation->rho < 0;

  if (isnan (correlation->rho)) {
    aus_draw_text (cr, theme, zero + 0.4 * theme->font_size, middle, "–",
                   (AusTextStyle){ 0, 0.5, .color = theme->dim });
    return;
  }

  double end = aus_axes_x (axes, correlation->rho);
  aus_draw_fill (
      cr, (AusRect){ zero, middle - 0.33 * cell.height, end - zero, 0.66 * cell.height },
      aus_color_fade (aus_theme_get_series (theme, 0), correlation->p < AUS_ALPHA ? 1 : 0.35));
  if (correlation->p < AUS_ALPHA)
    aus_draw_text (cr, theme, end + (negative ? -0.2 : 0.2) * theme->font_size,
                   middle + 0.2 * theme->font_size, correlation->p_fdr < AUS_ALPHA ? "**" : "*",
                   (AusTextStyle){ negative, 0.5 });
}

static void
draw_bars (Correlogram *self, cairo_t *cr, const AusTheme *theme, AusRect area)
{
  double em = theme->font_size;

  self->blocks[0] = area;
  draw_column_names (self, cr, theme, area);
  for (guint c = 0; c < self->n_columns; c++) {
    AusRect column = cell_rect (self, area, 0, c);
    AusAxes axes = { { -self->limit, self->limit, _ ("Spearman’s ρ") },
                     { 0, 1, .hidden = TRUE },
                     .grid = TRUE };

    axes.area = (AusRect){ round (column.x + 0.4 * em), round (area.y),
                           floor (column.width - 0.8 * em), floor (area.height) };
    axes.bounds = (AusRect){ column.x, area.y, column.width, area.height + 3 * em };
    aus_axes_draw (&axes, cr, theme);
    for (guint row = 0; row < self->n_rows; row++)
      draw_bar (cr, theme, &axes, cell_rect (self, area, row, c),
                &self->cells[row * self->n_columns + c]);
    aus_draw_line (cr, aus_axes_x (&axes, 0), area.y, aus_axes_x (&axes, 0), area.y + area.height,
                   theme->dim, theme->line_width);
  }
}

static double
head_height (const Correlogram *self)
{
  return self->style == AUS_CORRELOGRAM_MAP ? HEAD_HEIGHT : HEAD_HEIGHT - 1.6;
}

static void
draw_correlogram (gpointer data, cairo_t *cr, const AusTheme *theme, AusRect rect)
{
  Correlogram *self = data;
  double em = theme->font_size, names = 0;

  for (guint row = 0; row < self->n_rows; row++) {
    names = fmax (names, aus_measure_text (cr, theme, self->rows[row], (AusTextStyle){ 0 }).width);
    if (self->sections != NULL)
      names = fmax (
          names,
          aus_measure_text (cr, theme, self->sections[row], (AusTextStyle){ .bold = TRUE }).width);
  }
  names = fmin (names + em,
                fmax (0.3 * rect.width, rect.width - (self->n_columns + 0.5) * LEAST_COLUMN * em));

  AusRect area = { rect.x + names, rect.y + head_height (self) * em, rect.width - names,
                   fmax (rect.height - (head_height (self) + FOOT_HEIGHT) * em, em) };
  (self->style == AUS_CORRELOGRAM_MAP ? draw_map : draw_bars) (self, cr, theme, area);
  draw_names (self, cr, theme, rect.x, names);
}

static char *
read_out_correlogram (gpointer data, double x, double y)
{
  const Correlogram *self = data;

  for (guint k = 0; k < 2 * self->n_rows * self->n_columns; k++) {
    guint row = k / 2 / self->n_columns, column = k / 2 % self->n_columns;
    const AusCorrelation *cell = &self->cells[k / 2];

    if (aus_rect_contains (cell_rect (self, self->blocks[k % 2], row, column), x, y)) {
      g_autofree char *rho = aus_format_cell (AUS_CELL_SHARE, cell->rho);
      g_autofree char *p = aus_format_p (cell->p);
      g_autofree char *p_fdr = aus_format_p (cell->p_fdr);

      return g_strdup_printf (_ ("%s · %s\nρ = %s, n = %u\n%s; corrected, %s"), self->rows[row],
                              self->columns[column], rho, cell->n, p, p_fdr);
    }
  }
  return NULL;
}

static void
free_correlogram (gpointer data)
{
  Correlogram *self = data;

  g_strfreev (self->sections);
  g_strfreev (self->rows);
  g_strfreev (self->columns);
  g_free (self->cells);
  g_free (self->lines);
  g_free (self);
}

static GStrv
copy_names (const char *const *names, guint n)
{
  GStrv copy = names != NULL ? g_new0 (char *, n + 1) : NULL;

  for (guint i = 0; copy != NULL && i < n; i++)
    copy[i] = g_strdup (names[i]);
  return copy;
}

AusFigure *
aus_correlogram_figure_new (AusCorrelogram correlogram, AusCorrelogramStyle style,
                            const char *title, double *height_em)
{
  static const AusFigureKind kind = { draw_correlogram, free_correlogram, read_out_correlogram };
  Correlogram *self = g_new0 (Correlogram, 1);
  guint n_cells = correlogram.n_rows * correlogram.n_columns;

  self->style = style;
  self->n_rows = correlogram.n_rows;
  self->n_columns = correlogram.n_columns;
  self->sections = copy_names (correlogram.sections, self->n_rows);
  self->rows = copy_names (correlogram.rows, self->n_rows);
  self->columns = copy_names (correlogram.columns, self->n_columns);
  self->cells = g_memdup2 (correlogram.cells, n_cells * sizeof (AusCorrelation));
  self->lines = g_new (guint, self->n_rows + 1);
  for (guint row = 0; row < self->n_rows; row++) {
    self->n_lines += starts_section (self, row);
    self->lines[row] = self->n_lines++;
  }
  /* With room for the stars. */
  self->limit = 0.6;
  for (guint k = 0; k < n_cells; k++)
    self->limit = fmax (self->limit, 1.25 * fabs (self->cells[k].rho));
  *height_em = head_height (self) + FOOT_HEIGHT + ROW_HEIGHT * self->n_lines;
  return aus_figure_new (&kind, self, title);
}
