#include "aus-chart.h"

typedef struct {
  double x, y;
  const char *text;
} Annotation;

struct _AusChart {
  AusAxes axes;
  GArray *series;      /* of AusSeries */
  GArray *annotations; /* of Annotation */
  GPtrArray *memory;   /* every copy that these point to */
  double reach;        /* how near the pointer must come to a point */
};

static gpointer
keep (AusChart *chart, gconstpointer data, gsize size)
{
  gpointer copy = g_memdup2 (data, size);

  g_ptr_array_add (chart->memory, copy);
  return copy;
}

static const char *
keep_text (AusChart *chart, const char *text)
{
  return text != NULL ? keep (chart, text, strlen (text) + 1) : NULL;
}

static const char *const *
keep_texts (AusChart *chart, const char *const *texts, gsize n)
{
  const char **copy = keep (chart, texts, n * sizeof (char *));

  for (gsize i = 0; copy != NULL && i < n; i++)
    copy[i] = keep_text (chart, copy[i]);
  return copy;
}

static AusAxis
keep_axis (AusChart *chart, AusAxis axis)
{
  axis.title = keep_text (chart, axis.title);
  if (axis.names != NULL)
    axis.names = keep_texts (chart, axis.names, g_strv_length ((char **) axis.names) + 1);
  return axis;
}

AusChart *
aus_chart_new (AusAxis x, AusAxis y)
{
  AusChart *chart = g_new0 (AusChart, 1);

  chart->series = g_array_new (FALSE, FALSE, sizeof (AusSeries));
  chart->annotations = g_array_new (FALSE, FALSE, sizeof (Annotation));
  chart->memory = g_ptr_array_new_with_free_func (g_free);
  chart->axes = (AusAxes){
    .x = keep_axis (chart, x), .y = keep_axis (chart, y), .grid = TRUE, .wraps = TRUE
  };
  return chart;
}

void
aus_chart_add (AusChart *chart, AusSeries series)
{
  series.name = keep_text (chart, series.name);
  series.x = keep (chart, series.x, series.n * sizeof (double));
  series.y = keep (chart, series.y, series.n * sizeof (double));
  series.y_high = keep (chart, series.y_high, series.n * sizeof (double));
  series.tags = keep (chart, series.tags, series.n * sizeof (gint64));
  series.notes = keep_texts (chart, series.notes, series.n);
  g_array_append_val (chart->series, series);
}

void
aus_chart_annotate (AusChart *chart, double x, double y, const char *text)
{
  Annotation annotation = { x, y, keep_text (chart, text) };
  g_array_append_val (chart->annotations, annotation);
}

static void
include (AusAxis *axis, double value)
{
  if (isfinite (value) && (axis->scale != AUS_SCALE_LOG || value > 0)) {
    axis->min = fmin (axis->min, value);
    axis->max = fmax (axis->max, value);
  }
}

/* The y axis is fitted to what the x axis shows. */
static void
fit_axis (AusChart *chart, AusAxis *axis)
{
  if (axis->min != axis->max)
    return;
  axis->min = INFINITY;
  axis->max = -INFINITY;
  for (guint s = 0; s < chart->series->len; s++) {
    const AusSeries *series = &g_array_index (chart->series, AusSeries, s);

    for (gsize i = 0; i < series->n; i++) {
      if (axis == &chart->axes.x) {
        include (axis, series->x[i]);
      } else if (fabs (aus_axis_to_unit (&chart->axes.x, series->x[i]) - 0.5) <= 0.5) {
        include (axis, series->y[i]);
        include (axis, series->y_high != NULL ? series->y_high[i] : NAN);
      }
    }
  }
  aus_axis_pad (axis, 0.06);
}

static gboolean
has_points (const AusSeries *series)
{
  return series->mark == AUS_MARK_POINTS || series->mark == AUS_MARK_LINE_POINTS;
}

/* Cairo's fixed-point coordinates wrap around far outside the page. */
static void
line_to (const AusAxes *axes, cairo_t *cr, double x, double y)
{
  if (isfinite (x) && isfinite (y))
    cairo_line_to (cr, CLAMP (aus_axes_x (axes, x), -1e5, 1e5),
                   CLAMP (aus_axes_y (axes, y), -1e5, 1e5));
  else
    cairo_new_sub_path (cr);
}

static void
draw_series (const AusAxes *axes, const AusSeries *series, cairo_t *cr, const AusTheme *theme)
{
  AusColor color = aus_theme_get_series (theme, series->series);
  double radius =
      (series->n > 150 ? 0.19 : 0.28) * theme->font_size * (series->size > 0 ? series->size : 1);

  for (gsize i = 0; series->mark != AUS_MARK_POINTS && i < series->n; i++)
    line_to (axes, cr, series->x[i], series->y[i]);
  if (series->mark == AUS_MARK_AREA) {
    for (gsize i = series->n; i-- > 0;)
      line_to (axes, cr, series->x[i], series->y_high[i]);
    aus_draw_set_color (cr, aus_color_fade (color, AUS_MARK_AREA_ALPHA));
    cairo_fill (cr);
    return;
  }
  aus_mark_set_stroke (cr, theme, series->mark, series->series);
  cairo_stroke (cr);
  for (gsize i = 0; has_points (series) && i < series->n; i++)
    if (isfinite (series->x[i]) && isfinite (series->y[i]))
      aus_draw_marker (cr, aus_axes_x (axes, series->x[i]), aus_axes_y (axes, series->y[i]), radius,
                       series->series, aus_color_fade (color, series->n > 20 ? 0.75 : 1));
}

static void
draw_annotation (const AusAxes *axes, const Annotation *annotation, cairo_t *cr,
                 const AusTheme *theme)
{
  double em = theme->font_size;
  double dots[] = { theme->line_width, 2 * theme->line_width };
  AusRect area = axes->area;
  double x = isnan (annotation->x) ? area.x : aus_axes_x (axes, annotation->x);
  double y = isnan (annotation->y) ? area.y : aus_axes_y (axes, annotation->y);
  gboolean point = !isnan (annotation->x) && !isnan (annotation->y);

  cairo_set_dash (cr, dots, point ? 0 : 2, 0);
  if (point) {
    aus_draw_set_color (cr, theme->text);
    cairo_set_line_width (cr, 1.2 * theme->line_width);
    cairo_arc (cr, x, y, 0.32 * em, 0, 2 * G_PI);
    cairo_stroke (cr);
  } else {
    aus_draw_line (cr, x, y, isnan (annotation->x) ? x + area.width : x,
                   isnan (annotation->y) ? y + area.height : y, theme->dim, theme->line_width);
  }
  if (annotation->text != NULL) {
    AusTextStyle style = { .scale = 0.92, .halo = TRUE };
    AusRect box = aus_measure_text (cr, theme, annotation->text, style);

    style.align_x = x + 0.5 * em + box.width > area.x + area.width;
    style.align_y = y - box.height > area.y;
    aus_draw_text (cr, theme, x + (0.5 - style.align_x) * em, y, annotation->text, style);
  }
}

static void
draw_chart (gpointer data, cairo_t *cr, const AusTheme *theme, AusRect rect)
{
  AusChart *chart = data;
  g_autofree AusLegendEntry *entries = g_new (AusLegendEntry, chart->series->len + 1);
  guint n = 0;

  for (guint s = 0; s < chart->series->len; s++) {
    const AusSeries *series = &g_array_index (chart->series, AusSeries, s);
    if (series->name != NULL)
      entries[n++] = (AusLegendEntry){ series->name, series->series, series->mark };
  }
  chart->reach = theme->font_size;
  aus_axes_layout (&chart->axes, cr, theme, aus_legend_draw (cr, theme, rect, entries, n));
  aus_axes_draw (&chart->axes, cr, theme);
  aus_draw_clip (cr, chart->axes.area);
  for (guint s = 0; s < chart->series->len; s++)
    draw_series (&chart->axes, &g_array_index (chart->series, AusSeries, s), cr, theme);
  for (guint i = 0; i < chart->annotations->len; i++)
    draw_annotation (&chart->axes, &g_array_index (chart->annotations, Annotation, i), cr, theme);
}

static const AusSeries *
nearest_point (const AusChart *chart, double x, double y, gsize *index)
{
  const AusSeries *nearest = NULL;
  double least = chart->reach;

  for (guint s = 0; s < chart->series->len; s++) {
    const AusSeries *series = &g_array_index (chart->series, AusSeries, s);

    for (gsize i = 0; series->mark != AUS_MARK_AREA && i < series->n; i++) {
      double distance = hypot (aus_axes_x (&chart->axes, series->x[i]) - x,
                               aus_axes_y (&chart->axes, series->y[i]) - y);
      /* A marker wins over a line that passes through it. */
      distance += has_points (series) ? 0 : chart->reach / 2;
      if (distance < least) {
        least = distance;
        nearest = series;
        *index = i;
      }
    }
  }
  return nearest;
}

static char *
read_out_chart (gpointer data, double x, double y)
{
  const AusChart *chart = data;
  gsize i = 0;

  if (!aus_rect_contains (chart->axes.area, x, y))
    return NULL;

  const AusSeries *series = nearest_point (chart, x, y, &i);
  const char *name = series == NULL          ? NULL
                     : series->notes != NULL ? series->notes[i]
                                             : series->name;
  g_autofree char *across = aus_axis_describe (
      &chart->axes.x, series != NULL ? series->x[i] : aus_axes_x_at (&chart->axes, x));
  g_autofree char *up = aus_axis_describe (
      &chart->axes.y, series != NULL ? series->y[i] : aus_axes_y_at (&chart->axes, y));

  return name != NULL ? g_strjoin ("\n", name, across, up, NULL)
                      : g_strjoin ("\n", across, up, NULL);
}

static gboolean
pick_in_chart (gpointer chart, double x, double y, gint64 *tag)
{
  gsize i = 0;
  const AusSeries *series = nearest_point (chart, x, y, &i);

  if (series == NULL || series->tags == NULL)
    return FALSE;
  *tag = series->tags[i];
  return TRUE;
}

static void
free_chart (gpointer data)
{
  AusChart *chart = data;

  g_array_unref (chart->series);
  g_array_unref (chart->annotations);
  g_ptr_array_unref (chart->memory);
  g_free (chart);
}

AusFigure *
aus_chart_finish (AusChart *chart, const char *title)
{
  static const AusFigureKind kind = { draw_chart, free_chart, read_out_chart, pick_in_chart };

  fit_axis (chart, &chart->axes.x);
  fit_axis (chart, &chart->axes.y);
  return aus_figure_new (&kind, chart, title);
}

void
aus_chart_make_square (AusChart *chart)
{
  chart->axes.square = TRUE;
}
