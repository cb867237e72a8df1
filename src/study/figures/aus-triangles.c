#include "aus-triangles.h"

#include "aus-legend.h"
#include "aus-text.h"

#define N_STOPS 16
#define INNER_RADIUS 0.3 /* where the lowest median lies on an axis */
#define LINE_EM 1.3

typedef struct {
  double x, y;
} Point;

typedef struct {
  GStringChunk *strings;
  const char *groups[3];
  guint n;
  AusTriple triples[];
} Triples;

/* Of a triangle around the origin, with corners at a distance of 1. */
static const Point corners[3] = { { 0, -1 }, { -0.8660254, 0.5 }, { 0.8660254, 0.5 } };

const char *
aus_triple_get_arrow (const AusTriple *triple, guint group)
{
  static const guint pairs[3][2] = { { 0, 1 }, { 0, 2 }, { 1, 2 } };
  gboolean higher = FALSE, lower = FALSE;

  for (guint i = 0; i < 3; i++) {
    int sign = triple->differences[i] * ((pairs[i][0] == group) - (pairs[i][1] == group));

    higher |= sign > 0;
    lower |= sign < 0;
  }
  return higher && lower ? "↕" : higher ? "↑" : lower ? "↓" : "≈";
}

static double
scaled (const AusTriple *triple, guint group)
{
  const double *m = triple->medians;
  double low = fmin (m[0], fmin (m[1], m[2])), high = fmax (m[0], fmax (m[1], m[2]));

  return high > low ? (m[group] - low) / (high - low) : 0.5;
}

static Point
along_axis (Point centre, guint group, double distance)
{
  return (Point){ centre.x + distance * corners[group].x, centre.y + distance * corners[group].y };
}

static void
add_triangle (cairo_t *cr, Point centre, const double distances[3])
{
  cairo_new_path (cr);
  for (guint g = 0; g < 3; g++) {
    Point corner = along_axis (centre, g, distances[g]);
    cairo_line_to (cr, corner.x, corner.y);
  }
  cairo_close_path (cr);
}

static void
fill_with_ramp (cairo_t *cr, Point at_zero, Point at_one)
{
  cairo_pattern_t *ramp = cairo_pattern_create_linear (at_zero.x, at_zero.y, at_one.x, at_one.y);

  for (int i = 0; i <= N_STOPS; i++) {
    AusColor color = aus_colormap_get (AUS_COLORMAP_VIRIDIS, (double) i / N_STOPS);
    cairo_pattern_add_color_stop_rgb (ramp, (double) i / N_STOPS, color.r, color.g, color.b);
  }
  cairo_set_source (cr, ramp);
  cairo_fill (cr);
  cairo_pattern_destroy (ramp);
}

/* Interpolating between three corners gives a plane, which is a linear gradient along its slope. */
static void
fill_plane (cairo_t *cr, const AusTriple *triple, Point centre, double radius)
{
  Point slope = { 0, 0 };
  double mean = 0;

  for (guint g = 0; g < 3; g++) {
    mean += scaled (triple, g) / 3;
    slope.x += scaled (triple, g) * corners[g].x / (1.5 * radius);
    slope.y += scaled (triple, g) * corners[g].y / (1.5 * radius);
  }

  double norm = slope.x * slope.x + slope.y * slope.y;
  add_triangle (cr, centre, (double[]){ radius, radius, radius });
  if (norm * radius * radius < 1e-6) {
    aus_draw_set_color (cr, aus_colormap_get (AUS_COLORMAP_VIRIDIS, mean));
    cairo_fill (cr);
    return;
  }
  fill_with_ramp (
      cr, (Point){ centre.x - mean * slope.x / norm, centre.y - mean * slope.y / norm },
      (Point){ centre.x + (1 - mean) * slope.x / norm, centre.y + (1 - mean) * slope.y / norm });
}

static void
draw_color_bar (cairo_t *cr, const AusTheme *theme, double x, double top, double height)
{
  double width = 0.7 * theme->font_size;
  AusTextStyle style = { 0, 0.5, 0.85, .color = theme->dim };

  cairo_rectangle (cr, x, top, width, height);
  fill_with_ramp (cr, (Point){ x, top + height }, (Point){ x, top });
  aus_draw_text (cr, theme, x + 1.4 * width, top, "1", style);
  aus_draw_text (cr, theme, x + 1.4 * width, top + height, "0", style);
  aus_draw_text (cr, theme, x + 2.6 * width, top + height / 2, _ ("Scaled median"),
                 (AusTextStyle){ 0.5, 0, 0.85, .vertical = TRUE, .color = theme->dim });
}

static void
draw_triangle (gpointer data, cairo_t *cr, const AusTheme *theme, AusRect rect)
{
  const Triples *self = data;
  double em = theme->font_size;
  double radius = fmax (fmin ((rect.height - 6.4 * em) / 1.5, (rect.width - 11 * em) / 1.732), em);
  Point centre = { rect.x + rect.width / 2, rect.y + rect.height / 2 + radius / 4 };

  fill_plane (cr, self->triples, centre, radius);
  for (guint g = 0; g < 3; g++) {
    Point corner = along_axis (centre, g, radius);
    g_autofree char *median = aus_format_number (self->triples->medians[g], 4);
    g_autofree char *text = g_strdup_printf ("%s\n(%s)", self->groups[g], median);

    aus_draw_text (cr, theme, corner.x, corner.y + (g == 0 ? -0.2 : 0.2) * em, text,
                   (AusTextStyle){ 0.5, g == 0,
                                   .max_width = fmin (rect.width - 1.732 * radius, 1.7 * radius) });
  }
  draw_color_bar (cr, theme, centre.x + 0.866 * radius + 1.5 * em, centre.y - radius, radius);
}

static void
draw_arrows (const Triples *self, cairo_t *cr, const AusTheme *theme, guint group, Point at,
             double width)
{
  double em = theme->font_size, widest = 0;
  AusTextStyle style = { 0 };

  for (guint i = 0; i < self->n; i++)
    widest =
        fmax (widest, aus_measure_text (cr, theme, self->triples[i].name, style).width + 1.5 * em);

  /* Where the names do not fit, their markers in the legend stand for them. */
  gboolean named = widest <= width;

  widest = fmax (named ? widest : 2.6 * em,
                 aus_measure_text (cr, theme, self->groups[group],
                                   (AusTextStyle){ 0, 0, 1.1, width, .bold = TRUE })
                     .width);

  double x = at.x - (group == 0 ? widest / 2 : group == 1 ? widest : 0);
  aus_draw_text (cr, theme, x, at.y, self->groups[group],
                 (AusTextStyle){ 0, 0, 1.1, width, .bold = TRUE });
  for (guint i = 0; i < self->n; i++) {
    const char *arrow = aus_triple_get_arrow (&self->triples[i], group);
    gboolean differs = !g_str_equal (arrow, "≈");
    double y = at.y + (i + 1.7) * LINE_EM * em;

    style.align_y = 0.5;
    style.color = differs ? theme->text : theme->dim;
    aus_draw_text (cr, theme, x + 0.5 * em, y, arrow,
                   (AusTextStyle){ 0.5, 0.5, 1.15, .bold = differs, .color = style.color });
    if (named)
      aus_draw_text (cr, theme, x + 1.5 * em, y, self->triples[i].name, style);
    else
      aus_draw_marker (cr, x + 2 * em, y, 0.38 * em, i, aus_theme_get_series (theme, i));
  }
}

static void
draw_outlines (const Triples *self, cairo_t *cr, const AusTheme *theme, Point centre, double radius)
{
  for (guint i = 0; i < self->n; i++) {
    double distances[3];

    for (guint g = 0; g < 3; g++)
      distances[g] = radius * (INNER_RADIUS + (1 - INNER_RADIUS) * scaled (&self->triples[i], g));
    add_triangle (cr, centre, distances);
    aus_mark_set_stroke (cr, theme, AUS_MARK_LINE, i);
    cairo_stroke (cr);
    for (guint g = 0; g < 3; g++) {
      Point point = along_axis (centre, g, distances[g]);

      /* Several markers meet at each end of an axis; the later ones are smaller. */
      aus_draw_marker (cr, point.x, point.y, theme->font_size * (0.5 - 0.25 * i / self->n), i,
                       aus_theme_get_series (theme, i));
    }
  }
}

static void
draw_three_axes (gpointer data, cairo_t *cr, const AusTheme *theme, AusRect rect)
{
  const Triples *self = data;
  g_autofree AusLegendEntry *entries = g_new (AusLegendEntry, self->n + 1);
  double em = theme->font_size, block = (self->n + 1.4) * LINE_EM * em;

  for (guint i = 0; i < self->n; i++)
    entries[i] = (AusLegendEntry){ self->triples[i].name, i, AUS_MARK_LINE_POINTS };
  rect = aus_legend_draw (cr, theme, rect, entries, self->n);

  double radius = fmax (fmin ((rect.height - 1.5 * block - 2.5 * em) / 1.5, 0.27 * rect.width), em);
  Point centre = { rect.x + rect.width / 2,
                   rect.y + (rect.height + 0.5 * block + 0.5 * radius + em) / 2 };

  for (int ring = 0; ring <= 2; ring++) {
    double distance = radius * (INNER_RADIUS + (1 - INNER_RADIUS) * ring / 2);

    add_triangle (cr, centre, (double[]){ distance, distance, distance });
    aus_draw_set_color (cr, theme->grid);
    cairo_set_line_width (cr, theme->line_width);
    cairo_stroke (cr);
  }
  for (guint g = 0; g < 3; g++) {
    Point end = along_axis (centre, g, radius + 0.9 * em);

    aus_draw_line (cr, centre.x, centre.y, end.x, end.y, theme->frame, theme->line_width);
    end = along_axis (centre, g, radius + (g == 0 ? 1 : 1.8) * em);
    draw_arrows (self, cr, theme, g, (Point){ end.x, end.y - (g == 0 ? block : 0.6 * block) },
                 g == 0 ? rect.width / 2 : rect.width / 2 - 0.866 * radius - 2 * em);
  }
  draw_outlines (self, cr, theme, centre, radius);
}

static void
free_triples (gpointer data)
{
  g_string_chunk_free (((Triples *) data)->strings);
  g_free (data);
}

static Triples *
copy_triples (const char *const groups[3], const AusTriple *triples, guint n)
{
  Triples *self = g_malloc (sizeof (Triples) + n * sizeof (AusTriple));

  self->strings = g_string_chunk_new (256);
  self->n = n;
  for (guint g = 0; g < 3; g++)
    self->groups[g] = g_string_chunk_insert (self->strings, groups[g]);
  for (guint i = 0; i < n; i++) {
    self->triples[i] = triples[i];
    self->triples[i].name = g_string_chunk_insert (self->strings, triples[i].name);
  }
  return self;
}

AusFigure *
aus_triangle_figure_new (const char *const groups[3], const AusTriple *triple)
{
  static const AusFigureKind kind = { draw_triangle, free_triples };
  return aus_figure_new (&kind, copy_triples (groups, triple, 1), triple->name);
}

AusFigure *
aus_three_axis_figure_new (const char *const groups[3], const AusTriple *triples, guint n,
                           const char *title)
{
  static const AusFigureKind kind = { draw_three_axes, free_triples };
  return aus_figure_new (&kind, copy_triples (groups, triples, n), title);
}
