#include "aus-scatter.h"

#include "aus-axes.h"
#include "aus-legend.h"
#include "aus-sample.h"

/* In interquartile ranges beyond the quartiles. */
#define FAR_OUT 4.0

typedef struct {
  AusPoints *points;
  double *x, *y;
  AusMoments *centre_x, *centre_y; /* NULL without centroids */
  char *mark;
  double mark_x, mark_y;
  AusAxes axes;
  double *places;
  double reach;
} Scatter;

static AusAxis
fit_axis (const double *values, guint n, const AusMoments *centres, guint n_centres, double mark,
          const char *title)
{
  AusMoments all = aus_sample_summarize (values, n);
  double spread = all.q3 > all.q1 ? FAR_OUT * (all.q3 - all.q1) : INFINITY;
  AusAxis axis = { mark, mark, g_strdup (title) };

  for (guint i = 0; i < n + n_centres; i++) {
    double value = i < n ? values[i] : centres[i - n].mean;

    if (i >= n || (value >= all.q1 - spread && value <= all.q3 + spread)) {
      axis.min = fmin (axis.min, value);
      axis.max = fmax (axis.max, value);
    }
  }
  aus_axis_pad (&axis, 0.06);
  return axis;
}

static void
draw_cross (cairo_t *cr, const AusTheme *theme, double x, double y, AusColor color)
{
  double arm = 0.42 * theme->font_size;
  const struct {
    AusColor color;
    double width;
  } strokes[] = { { theme->text, 0.4 }, { color, 0.24 } };

  cairo_set_line_cap (cr, CAIRO_LINE_CAP_SQUARE);
  for (guint i = 0; i < G_N_ELEMENTS (strokes); i++) {
    double width = strokes[i].width * theme->font_size;

    aus_draw_line (cr, x - arm, y - arm, x + arm, y + arm, strokes[i].color, width);
    aus_draw_line (cr, x - arm, y + arm, x + arm, y - arm, strokes[i].color, width);
  }
}

static void
draw_mark (const Scatter *self, cairo_t *cr, const AusTheme *theme)
{
  double em = theme->font_size;
  double x = aus_axes_x (&self->axes, self->mark_x), y = aus_axes_y (&self->axes, self->mark_y);
  gboolean leftwards = aus_axis_to_unit (&self->axes.x, self->mark_x) > 0.6;

  aus_draw_marker (cr, x, y, 0.66 * em, 0, theme->text);
  aus_draw_marker (cr, x, y, 0.5 * em, 0, theme->background);
  aus_draw_marker (cr, x, y, 0.3 * em, 0, theme->text);
  aus_draw_text (cr, theme, x + (leftwards ? -em : em), y, self->mark,
                 (AusTextStyle){ leftwards, 0.5, .bold = TRUE, .halo = TRUE });
}

/* Returns how many lie beyond the frame. */
static guint
draw_points (Scatter *self, cairo_t *cr, const AusTheme *theme)
{
  AusRect area = self->axes.area;
  double radius = 1.4 * aus_points_get_radius (self->points) * theme->font_size;
  guint outside = 0;

  for (guint i = 0; i < self->points->n; i++) {
    int group = self->points->groups[i];
    double x = aus_axes_x (&self->axes, self->x[i]), y = aus_axes_y (&self->axes, self->y[i]);

    if (group < 0 || isnan (x) || isnan (y))
      continue;
    outside += !aus_rect_contains (area, x, y);
    self->places[2 * i] = x = CLAMP (x, area.x, area.x + area.width);
    self->places[2 * i + 1] = y = CLAMP (y, area.y, area.y + area.height);
    aus_draw_marker (cr, x, y, radius, group,
                     aus_color_fade (aus_theme_get_series (theme, group), 0.72));
  }
  return outside;
}

static void
draw_scatter (gpointer data, cairo_t *cr, const AusTheme *theme, AusRect rect)
{
  Scatter *self = data;
  guint n_groups = self->points->n_groups;
  g_autofree AusLegendEntry *entries = g_new (AusLegendEntry, n_groups + 1);

  for (guint g = 0; g < n_groups; g++)
    entries[g] = (AusLegendEntry){ self->points->names[g], g, AUS_MARK_POINTS };
  self->reach = theme->font_size;
  aus_axes_layout (&self->axes, cr, theme,
                   aus_legend_draw (cr, theme, rect, entries, n_groups > 1 ? n_groups : 0));
  aus_axes_draw (&self->axes, cr, theme);

  guint outside = draw_points (self, cr, theme);
  for (guint g = 0; self->centre_x != NULL && g < n_groups; g++)
    if (self->centre_x[g].n > 0)
      draw_cross (cr, theme, aus_axes_x (&self->axes, self->centre_x[g].mean),
                  aus_axes_y (&self->axes, self->centre_y[g].mean),
                  aus_theme_get_series (theme, g));
  if (self->mark != NULL)
    draw_mark (self, cr, theme);
  if (outside > 0) {
    g_autofree char *text =
        g_strdup_printf (ngettext ("%u far point is drawn on the frame",
                                   "%u far points are drawn on the frame", outside),
                         outside);
    aus_draw_text (cr, theme, self->axes.area.x + self->axes.area.width - 0.6 * theme->font_size,
                   self->axes.area.y + 0.3 * theme->font_size, text,
                   (AusTextStyle){ 1, 0, 0.85, .halo = TRUE, .color = theme->dim });
  }
}

static char *
read_out_scatter (gpointer data, double x, double y)
{
  const Scatter *self = data;
  int i = aus_points_find (self->points, self->places, x, y, self->reach);

  if (i < 0)
    return NULL;

  g_autofree char *across = aus_axis_describe (&self->axes.x, self->x[i]);
  g_autofree char *up = aus_axis_describe (&self->axes.y, self->y[i]);
  return g_strjoin ("\n", self->points->notes[i], self->points->names[self->points->groups[i]],
                    across, up, NULL);
}

static gboolean
pick_in_scatter (gpointer data, double x, double y, gint64 *tag)
{
  const Scatter *self = data;
  int i = aus_points_find (self->points, self->places, x, y, self->reach);

  *tag = i >= 0 ? self->points->tags[i] : 0;
  return *tag != 0;
}

static void
free_scatter (gpointer data)
{
  Scatter *self = data;
  gpointer owned[] = { self->x,
                       self->y,
                       self->mark,
                       self->centre_x,
                       self->places,
                       self->centre_y,
                       (char *) self->axes.x.title,
                       (char *) self->axes.y.title };

  for (guint i = 0; i < G_N_ELEMENTS (owned); i++)
    g_free (owned[i]);
  aus_points_unref (self->points);
  g_free (self);
}

AusFigure *
aus_scatter_figure_new (AusScatter scatter, const char *title)
{
  static const AusFigureKind kind = { draw_scatter, free_scatter, read_out_scatter,
                                      pick_in_scatter };
  const AusPoints *points = scatter.points;
  Scatter *self = g_new0 (Scatter, 1);
  guint n_centres = scatter.centroids ? points->n_groups : 0;

  self->points = aus_points_ref (points);
  self->x = g_new (double, points->n + 1);
  self->y = g_new (double, points->n + 1);
  self->places = g_new (double, 2 * points->n + 1);
  for (guint i = 0; i < points->n; i++) {
    gboolean drawn = points->groups[i] >= 0 && isfinite (scatter.x[i] + scatter.y[i]);

    self->x[i] = drawn ? scatter.x[i] : NAN;
    self->y[i] = drawn ? scatter.y[i] : NAN;
    self->places[2 * i] = self->places[2 * i + 1] = NAN;
  }
  if (n_centres > 0) {
    self->centre_x =
        aus_grouped_dup_summaries (&(AusGrouped){ self->x, points->groups, points->n, n_centres });
    self->centre_y =
        aus_grouped_dup_summaries (&(AusGrouped){ self->y, points->groups, points->n, n_centres });
  }
  self->mark = g_strdup (scatter.mark);
  self->mark_x = scatter.mark != NULL ? scatter.mark_x : NAN;
  self->mark_y = scatter.mark != NULL ? scatter.mark_y : NAN;
  self->axes = (AusAxes){
    .x = fit_axis (self->x, points->n, self->centre_x, n_centres, self->mark_x, scatter.x_title),
    .y = fit_axis (self->y, points->n, self->centre_y, n_centres, self->mark_y, scatter.y_title),
    .grid = TRUE,
    .wraps = TRUE,
  };
  return aus_figure_new (&kind, self, title);
}
