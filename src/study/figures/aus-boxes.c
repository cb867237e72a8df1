#include "aus-boxes.h"

#include "aus-axes.h"
#include "aus-significance.h"
#include "aus-text.h"

#define WHISKER_RANGES 1.5
#define LOGARITHMIC_SPAN 60.0
#define MOST_BRACKETS 6
#define BOX_HALF_WIDTH 0.3 /* of a group's slot */
#define BRACKET_STEP_EM 0.95

typedef struct {
  guint a, b, tier;
  double p;
} Bracket;

typedef struct {
  AusPoints *points;
  double *values;
  AusMoments *summaries;
  char *unit, *caption;
  gboolean percentiles;
  GArray *brackets;
  guint n_tiers;
  AusAxis scale;

  /* Of the last drawing. */
  AusAxes axes;
  gboolean in_rows;
  double *places;
  double reach;
} Boxes;

/* From a position among the groups and a distance along the values' axis, to the page. */
static void
place (const Boxes *self, double slot, double along, double *x, double *y)
{
  *x = self->in_rows ? along : aus_axes_x (&self->axes, slot);
  *y = self->in_rows ? aus_axes_y (&self->axes, slot) : along;
}

static double
locate (const Boxes *self, double value)
{
  return self->in_rows ? aus_axes_x (&self->axes, value) : aus_axes_y (&self->axes, value);
}

static void
add_segment (const Boxes *self, cairo_t *cr, double slot0, double along0, double slot1,
             double along1)
{
  double x, y;

  place (self, slot0, along0, &x, &y);
  cairo_move_to (cr, x, y);
  place (self, slot1, along1, &x, &y);
  cairo_line_to (cr, x, y);
}

static void
add_box (const Boxes *self, cairo_t *cr, double slot, double half, double low, double high)
{
  double x0, y0, x1, y1;

  place (self, slot - half, locate (self, low), &x0, &y0);
  place (self, slot + half, locate (self, high), &x1, &y1);
  cairo_rectangle (cr, x0, y0, x1 - x0, y1 - y0);
}

static void
find_whiskers (const Boxes *self, int group, double *low, double *high)
{
  const AusMoments *summary = &self->summaries[group];
  double reach = WHISKER_RANGES * (summary->q3 - summary->q1);

  *low = summary->q1;
  *high = summary->q3;
  for (guint i = 0; i < self->points->n; i++) {
    if (self->points->groups[i] == group && self->values[i] >= summary->q1 - reach &&
        self->values[i] <= summary->q3 + reach) {
      *low = fmin (*low, self->values[i]);
      *high = fmax (*high, self->values[i]);
    }
  }
}

static void
draw_outline (const Boxes *self, cairo_t *cr, const AusTheme *theme, int group, double half)
{
  const AusMoments *summary = &self->summaries[group];
  double ends[2] = { summary->p5, summary->p95 };
  double inner[2] = { summary->mean, summary->mean };
  double centre = locate (self, self->percentiles ? summary->mean : summary->median);

  if (!self->percentiles) {
    find_whiskers (self, group, &ends[0], &ends[1]);
    inner[0] = summary->q1;
    inner[1] = summary->q3;
    add_box (self, cr, group, half, summary->q1, summary->q3);
  }
  for (int i = 0; i < 2; i++) {
    double end = locate (self, ends[i]);

    add_segment (self, cr, group, locate (self, inner[i]), group, end);
    add_segment (self, cr, group - half / 2, end, group + half / 2, end);
  }
  aus_draw_set_color (cr, aus_color_fade (theme->text, 0.85));
  cairo_set_line_width (cr, theme->line_width);
  cairo_stroke (cr);
  add_segment (self, cr, group - half, centre, group + half, centre);
  aus_draw_set_color (cr, theme->text);
  cairo_set_line_width (cr, 2.2 * theme->line_width);
  cairo_stroke (cr);
}

static AusColor
group_color (const Boxes *self, const AusTheme *theme, int group)
{
  /* Colours that came round again would suggest a kinship. */
  return aus_theme_get_series (theme, self->points->n_groups <= AUS_N_SERIES_COLORS ? group : 0);
}

static void
draw_groups (Boxes *self, cairo_t *cr, const AusTheme *theme)
{
  const AusPoints *points = self->points;
  double slot = (self->in_rows ? self->axes.area.height : self->axes.area.width) / points->n_groups;
  double half = fmin (BOX_HALF_WIDTH, 1.9 * theme->font_size / slot);
  double radius = aus_points_get_radius (points) * theme->font_size;
  g_autofree guint *drawn = g_new0 (guint, points->n_groups + 1);

  for (int g = 0; !self->percentiles && g < (int) points->n_groups; g++) {
    if (self->summaries[g].n > 0) {
      add_box (self, cr, g, half, self->summaries[g].q1, self->summaries[g].q3);
      aus_draw_set_color (cr, aus_color_fade (group_color (self, theme, g), 0.2));
      cairo_fill (cr);
    }
  }
  for (guint i = 0; i < points->n; i++) {
    int g = points->groups[i];

    if (isnan (self->values[i]))
      continue;

    /* The golden ratio spreads points evenly, and the same way every time. */
    double jitter = 2 * fmod (0.5 + 0.6180339887 * drawn[g]++, 1) - 1;
    place (self, g + 0.8 * half * jitter, locate (self, self->values[i]), &self->places[2 * i],
           &self->places[2 * i + 1]);
    aus_draw_marker (cr, self->places[2 * i], self->places[2 * i + 1], radius, 0,
                     aus_color_fade (group_color (self, theme, g), points->n > 300 ? 0.45 : 0.75));
  }
  for (int g = 0; g < (int) points->n_groups; g++)
    if (self->summaries[g].n > 0)
      draw_outline (self, cr, theme, g, half);
}

static void
draw_brackets (const Boxes *self, cairo_t *cr, const AusTheme *theme)
{
  double em = theme->font_size, outwards = self->in_rows ? 1 : -1;

  for (guint i = 0; i < self->brackets->len; i++) {
    const Bracket *bracket = &g_array_index (self->brackets, Bracket, i);
    double along =
        locate (self, self->scale.max) + outwards * (0.15 + bracket->tier * BRACKET_STEP_EM) * em;
    double ends[] = { bracket->a + 0.04, bracket->b - 0.04 }, x, y;

    add_segment (self, cr, ends[0], along, ends[1], along);
    for (int end = 0; end < 2; end++)
      add_segment (self, cr, ends[end], along, ends[end], along - outwards * 0.25 * em);
    aus_draw_set_color (cr, theme->text);
    cairo_set_line_width (cr, theme->line_width);
    cairo_stroke (cr);
    place (self, (ends[0] + ends[1]) / 2, along + outwards * 0.2 * em, &x, &y);
    aus_draw_text (cr, theme, x + (self->in_rows ? 0.35 * em : 0), y,
                   bracket->p < 0.001  ? "***"
                   : bracket->p < 0.01 ? "**"
                                       : "*",
                   (AusTextStyle){ 0.5, 0.5, .vertical = self->in_rows });
  }
}

static gboolean
names_fit (const Boxes *self, cairo_t *cr, const AusTheme *theme, double width)
{
  double slot = (width - 6.5 * theme->font_size) / self->points->n_groups;

  for (guint g = 0; g < self->points->n_groups; g++) {
    g_auto (GStrv) words = g_strsplit (self->points->names[g], " ", -1);

    for (guint i = 0; words[i] != NULL; i++)
      if (i > 2 || slot < 3.6 * theme->font_size ||
          aus_measure_text (cr, theme, words[i], (AusTextStyle){ 0 }).width > slot)
        return FALSE;
  }
  return TRUE;
}

static void
draw_boxes (gpointer data, cairo_t *cr, const AusTheme *theme, AusRect rect)
{
  Boxes *self = data;
  guint n = self->points->n_groups;
  g_auto (GStrv) names = g_new0 (char *, n + 1);
  double used = aus_draw_text (cr, theme, rect.x + rect.width / 2, rect.y, self->caption,
                               (AusTextStyle){ 0.5, 0, 0.92, rect.width, .color = theme->dim })
                    .height;

  self->reach = 0.8 * theme->font_size;
  self->in_rows = !names_fit (self, cr, theme, rect.width);
  for (guint g = 0; g < n; g++)
    names[g] = g_strdup_printf (self->in_rows ? "%s (%u)" : "%s\nn\u00a0=\u00a0%u",
                                self->points->names[g], self->summaries[g].n);

  AusAxis slots = { -0.5, n - 0.5, .names = (const char *const *) names };
  self->axes = (AusAxes){ slots, self->scale, .grid = TRUE, .wraps = TRUE };
  if (self->in_rows)
    self->axes = (AusAxes){
      self->scale, { slots.max, slots.min, .names = slots.names }, .grid = TRUE, .wraps = TRUE
    };
  rect =
      (AusRect){ rect.x, rect.y + used - 0.4 * theme->font_size, rect.width, rect.height - used };
  aus_axes_layout (&self->axes, cr, theme, rect);

  /* The axis grows by the room that the brackets take. */
  double length = self->in_rows ? self->axes.area.width : self->axes.area.height;
  double room = fmin (self->n_tiers * BRACKET_STEP_EM * theme->font_size * 1.1, length / 2);
  (self->in_rows ? &self->axes.x : &self->axes.y)->max =
      aus_axis_from_unit (&self->scale, length / (length - room));
  aus_axes_layout (&self->axes, cr, theme, rect);
  aus_axes_draw (&self->axes, cr, theme);
  draw_groups (self, cr, theme);
  draw_brackets (self, cr, theme);
  self->axes.x.names = self->axes.y.names = NULL;
}

static char *
read_out_boxes (gpointer data, double x, double y)
{
  const Boxes *self = data;
  int i = aus_points_find (self->points, self->places, x, y, self->reach);

  if (i >= 0) {
    g_autofree char *value = aus_format_number (self->values[i], 4);
    return g_strdup_printf ("%s\n%s %s", self->points->notes[i], value, self->unit);
  }
  if (!aus_rect_contains (self->axes.area, x, y))
    return NULL;

  long g = lround (self->in_rows ? aus_axes_y_at (&self->axes, y) : aus_axes_x_at (&self->axes, x));
  if (g < 0 || g >= self->points->n_groups)
    return NULL;

  g_autofree char *median = aus_format_number (self->summaries[g].median, 4);
  g_autofree char *mean = aus_format_number (self->summaries[g].mean, 4);
  return g_strdup_printf (_ ("%s\nMedian %s, mean %s"), self->points->names[g], median, mean);
}

static gboolean
pick_in_boxes (gpointer data, double x, double y, gint64 *tag)
{
  const Boxes *self = data;
  int i = aus_points_find (self->points, self->places, x, y, self->reach);

  *tag = i >= 0 ? self->points->tags[i] : 0;
  return *tag != 0;
}

static void
free_boxes (gpointer data)
{
  Boxes *self = data;

  aus_points_unref (self->points);
  g_free (self->values);
  g_free (self->summaries);
  g_free (self->unit);
  g_free (self->caption);
  g_array_unref (self->brackets);
  g_free ((char *) self->scale.title);
  g_free (self->places);
  g_free (self);
}

static int
compare_by_p (gconstpointer a, gconstpointer b)
{
  double difference = ((const Bracket *) a)->p - ((const Bracket *) b)->p;
  return (difference > 0) - (difference < 0);
}

static int
compare_by_length (gconstpointer first, gconstpointer second)
{
  const Bracket *a = first, *b = second;
  return (int) (a->b - a->a) - (int) (b->b - b->a);
}

/* Each bracket lies above the shorter ones that it overlaps. */
static void
stack_brackets (Boxes *self, const double *pair_p)
{
  GArray *brackets = self->brackets;

  for (guint a = 0; pair_p != NULL && a < self->points->n_groups; a++)
    for (guint b = a + 1; b < self->points->n_groups; b++, pair_p++)
      if (*pair_p < AUS_ALPHA)
        g_array_append_vals (brackets, &(Bracket){ a, b, 0, *pair_p }, 1);
  g_array_sort (brackets, compare_by_p);
  g_array_set_size (brackets, MIN (brackets->len, MOST_BRACKETS));
  g_array_sort (brackets, compare_by_length);
  for (guint i = 0; i < brackets->len; i++) {
    Bracket *bracket = &g_array_index (brackets, Bracket, i);

    for (guint k = 0; k < i; k++) {
      const Bracket *other = &g_array_index (brackets, Bracket, k);

      if (other->a < bracket->b && bracket->a < other->b)
        bracket->tier = MAX (bracket->tier, other->tier + 1);
    }
    self->n_tiers = MAX (self->n_tiers, bracket->tier + 1);
  }
}

static AusAxis
fit_scale (const double *values, guint n, const char *name, const char *unit)
{
  AusMoments all = aus_sample_summarize (values, n);
  AusAxis axis = { all.min, all.max };
  g_autofree char *quantity =
      *unit != '\0' ? g_strdup_printf ("%s (%s)", name, unit) : g_strdup (name);

  if (all.min > 0 && all.max > LOGARITHMIC_SPAN * all.min && all.max > 5 * all.median)
    axis.scale = AUS_SCALE_LOG;
  axis.title = axis.scale == AUS_SCALE_LOG ? g_strdup_printf (_ ("%s, log scale"), quantity)
                                           : g_strdup (quantity);
  aus_axis_pad (&axis, 0.06);
  return axis;
}

AusFigure *
aus_boxes_figure_new (AusBoxes boxes, const char *title)
{
  static const AusFigureKind kind = { draw_boxes, free_boxes, read_out_boxes, pick_in_boxes };
  const AusPoints *points = boxes.points;

  g_return_val_if_fail (points->n_groups > 0, NULL);

  Boxes *self = g_new0 (Boxes, 1);
  self->points = aus_points_ref (points);
  self->values = g_new (double, points->n + 1);
  self->places = g_new (double, 2 * points->n + 1);
  for (guint i = 0; i < points->n; i++) {
    self->values[i] = points->groups[i] >= 0 ? boxes.values[i] : NAN;
    self->places[2 * i] = self->places[2 * i + 1] = NAN;
  }
  self->summaries = aus_grouped_dup_summaries (
      &(AusGrouped){ self->values, points->groups, points->n, points->n_groups });
  self->unit = g_strdup (boxes.unit);
  self->caption = g_strdup (boxes.caption);
  self->percentiles = boxes.percentiles;
  self->brackets = g_array_new (FALSE, FALSE, sizeof (Bracket));
  self->scale = fit_scale (self->values, points->n, title, boxes.unit);
  stack_brackets (self, boxes.pair_p);
  return aus_figure_new (&kind, self, title);
}
