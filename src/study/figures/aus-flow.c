#include "aus-flow.h"

#define ROW_EM 5.0
#define GAP_EM 1.5
#define MOST_ABREAST 3
#define WIDEST_EM 52.0

typedef struct {
  GStrv texts, counts;
  guint n_steps, n_groups;
} Flow;

static guint
count_rows (const Flow *self)
{
  return 2 + self->n_steps +
         (self->n_groups <= MOST_ABREAST ? self->n_groups > 0 : (self->n_groups + 1) / 2);
}

static void
draw_box (const Flow *self, cairo_t *cr, const AusTheme *theme, guint box, AusRect rect,
          gboolean strong)
{
  AusTextStyle style = { 0.5, 0, .max_width = rect.width - 0.6 * theme->font_size, .wrap = TRUE,
                         .bold = strong };
  AusTextStyle small = { 0.5, 0, 0.9, style.max_width, .wrap = TRUE };
  double below = aus_measure_text (cr, theme, self->counts[box], small).height;

  style.wrap = aus_measure_text (cr, theme, self->texts[box], style).height + below <= rect.height;

  double above = aus_measure_text (cr, theme, self->texts[box], style).height;
  double x = rect.x + rect.width / 2, y = rect.y + (rect.height - above - below) / 2;

  aus_draw_rounded_path (cr, rect, 0.3 * theme->font_size);
  aus_draw_set_color (cr, aus_color_mix (theme->background, theme->accent, strong ? 0.1 : 0));
  cairo_fill_preserve (cr);
  aus_draw_set_color (cr, theme->dim);
  cairo_set_line_width (cr, theme->line_width);
  cairo_stroke (cr);
  aus_draw_text (cr, theme, x, y, self->texts[box], style);
  aus_draw_text (cr, theme, x, y + above, self->counts[box], small);
}

static void
draw_arrow (cairo_t *cr, const AusTheme *theme, double x0, double y0, double x1, double y1)
{
  double angle = atan2 (y1 - y0, x1 - x0), size = 0.45 * theme->font_size;

  aus_draw_line (cr, x0, y0, x1, y1, theme->dim, theme->line_width);
  cairo_move_to (cr, x1, y1);
  for (int side = -1; side <= 1; side += 2)
    cairo_line_to (cr, x1 - size * cos (angle + side * 0.45),
                   y1 - size * sin (angle + side * 0.45));
  cairo_fill (cr);
}

/* A few stand abreast under @stem_x; more hang in pairs from a line down the middle. */
static void
draw_groups (const Flow *self, cairo_t *cr, const AusTheme *theme, AusRect row, double stem_x,
             double pitch)
{
  gboolean abreast = self->n_groups <= MOST_ABREAST;
  guint across = abreast ? self->n_groups : 2;
  double gap = (abreast ? 0.6 : 2.4) * theme->font_size, width = (row.width + gap) / across - gap;
  double top = row.y + row.height - pitch, bar = top + 0.35 * (pitch - row.height),
         middle = row.x + row.width / 2;

  aus_draw_line (cr, stem_x, top, stem_x, bar, theme->dim, theme->line_width);
  for (guint g = 0; g < self->n_groups; g++) {
    guint line = g / across;
    AusRect box = { row.x + g % across * (width + gap), row.y + line * pitch, width, row.height };
    double x = abreast ? box.x + width / 2 : middle, y = abreast ? bar : box.y + box.height / 2;
    aus_draw_line (cr, stem_x, bar, x, bar, theme->dim, theme->line_width);
    aus_draw_line (cr, x, bar, x, y, theme->dim, theme->line_width);
    draw_arrow (cr, theme, x, y,
                abreast      ? x
                : g % 2 == 0 ? box.x + width
                             : box.x,
                abreast ? box.y : y);
    draw_box (self, cr, theme, self->n_steps + 2 + g, box, FALSE);
  }
}

static void
draw_flow (gpointer data, cairo_t *cr, const AusTheme *theme, AusRect rect)
{
  const Flow *self = data;
  double em = theme->font_size, width = fmin (rect.width - 2, WIDEST_EM * em),
         left = rect.x + (rect.width - width) / 2;
  double pitch = (rect.height - 2 + GAP_EM * em) / count_rows (self), height = pitch - GAP_EM * em;
  double top = rect.y + 1, end = top + (self->n_steps + 1) * pitch, stem = left + 0.16 * width;

  draw_box (self, cr, theme, 0, (AusRect){ left, top, 0.62 * width, height }, TRUE);
  draw_arrow (cr, theme, stem, top + height, stem, end);
  for (guint i = 1; i <= self->n_steps; i++) {
    AusRect box = { left + 0.26 * width, top + i * pitch, 0.74 * width, height };
    draw_arrow (cr, theme, stem, box.y + height / 2, box.x, box.y + height / 2);
    draw_box (self, cr, theme, i, box, FALSE);
  }
  draw_box (self, cr, theme, self->n_steps + 1, (AusRect){ left, end, 0.62 * width, height }, TRUE);
  if (self->n_groups > 0)
    draw_groups (self, cr, theme, (AusRect){ left, end + pitch, width, height }, stem, pitch);
}

static void
free_flow (gpointer data)
{
  Flow *self = data;

  g_strfreev (self->texts);
  g_strfreev (self->counts);
  g_free (self);
}

AusFigure *
aus_flow_figure_new (const AusFlowBox *boxes, guint n_steps, guint n_groups, const char *title)
{
  static const AusFigureKind kind = { draw_flow, free_flow };
  guint n = n_steps + n_groups + 2;
  Flow *self = g_new (Flow, 1);

  *self = (Flow){ g_new0 (char *, n + 1), g_new0 (char *, n + 1), n_steps, n_groups };
  for (guint i = 0; i < n; i++) {
    self->texts[i] = g_strdup (boxes[i].text);
    self->counts[i] = g_strdup (boxes[i].counts);
  }

  AusFigure *figure = aus_figure_new (&kind, self, title);

  aus_figure_set_shape (figure, (AusFigureShape){ ROW_EM * count_rows (self), TRUE });
  return figure;
}
