#include "aus-axes.h"

/* In ems of the theme's font. */
#define TICK_SCALE 0.92
#define LEAST_TITLE_SCALE 0.8
#define TICK_LENGTH 0.3
#define TICK_GAP 0.5
#define TITLE_ROOM 1.45
#define LEAST_WRAPPED_EM 6.0
#define X_TITLE_SHARE 0.8 /* of the width */
#define BAR_GAP 0.6
#define BAR_WIDTH 0.8

double
aus_axes_x (const AusAxes *axes, double x)
{
  return axes->area.x + aus_axis_to_unit (&axes->x, x) * axes->area.width;
}

double
aus_axes_y (const AusAxes *axes, double y)
{
  return axes->area.y + (1 - aus_axis_to_unit (&axes->y, y)) * axes->area.height;
}

double
aus_axes_x_at (const AusAxes *axes, double position)
{
  return aus_axis_from_unit (&axes->x, (position - axes->area.x) / axes->area.width);
}

double
aus_axes_y_at (const AusAxes *axes, double position)
{
  return aus_axis_from_unit (&axes->y, 1 - (position - axes->area.y) / axes->area.height);
}

static guint
upright_ticks (const AusAxis *axis, const AusTheme *theme, double height, AusTick *ticks)
{
  return aus_axis_get_ticks (axis, height / (3 * theme->font_size), ticks);
}

static double
upright_ticks_width (const AusAxis *axis, cairo_t *cr, const AusTheme *theme, double height)
{
  AusTick ticks[AUS_MAX_TICKS];
  guint n = upright_ticks (axis, theme, height, ticks);
  double widest = 0;

  for (guint i = 0; i < n; i++)
    widest = fmax (
        widest,
        aus_measure_text (cr, theme, ticks[i].text, (AusTextStyle){ .scale = TICK_SCALE }).width);
  return widest + TICK_GAP * theme->font_size;
}

/* Names wrap within their own share of the axis. */
static AusTextStyle
x_tick_style (const AusAxis *axis, const AusTheme *theme, double width)
{
  AusTextStyle style = { 0.5, 0, TICK_SCALE, .color = theme->dim };

  if (axis->names != NULL) {
    style.max_width = fmax (0.96 * width / fabs (axis->max - axis->min), 3.5 * theme->font_size);
    style.wrap = TRUE;
    style.color = theme->text;
  }
  return style;
}

static double
x_ticks_height (const AusAxis *axis, cairo_t *cr, const AusTheme *theme, double width)
{
  double tallest = 1.25 * theme->font_size;

  if (axis->hidden)
    return 0;
  for (guint i = 0; axis->names != NULL && axis->names[i] != NULL; i++)
    tallest = fmax (
        tallest,
        aus_measure_text (cr, theme, axis->names[i], x_tick_style (axis, theme, width)).height);
  return tallest + TICK_LENGTH * theme->font_size;
}

/* The style of a title that is wrapped to @length, or none that wraps where it need not. */
static AusTextStyle
wrapped_title (const AusAxes *axes, cairo_t *cr, const AusTheme *theme, const char *title,
               double length)
{
  AusTextStyle style = { 0.5, 0, TICK_SCALE, length, .color = theme->dim };

  style.wrap = axes->wraps && title != NULL && length > LEAST_WRAPPED_EM * theme->font_size &&
               TICK_SCALE * aus_measure_text (cr, theme, title, (AusTextStyle){ 0 }).width > length;
  return style;
}

static double
measure_title (const AusAxes *axes, cairo_t *cr, const AusTheme *theme, const char *title,
               double length)
{
  AusTextStyle style = wrapped_title (axes, cr, theme, title, length);

  if (title == NULL)
    return 0;
  return style.wrap ? aus_measure_text (cr, theme, title, style).height + 0.2 * theme->font_size
                    : TITLE_ROOM * theme->font_size;
}

void
aus_axes_layout (AusAxes *axes, cairo_t *cr, const AusTheme *theme, AusRect rect)
{
  double em = theme->font_size;
  double top = 0.7 * em;
  double title = measure_title (axes, cr, theme, axes->x.title, X_TITLE_SHARE * rect.width);
  double height = rect.height - top - title - x_ticks_height (&axes->x, cr, theme, rect.width);
  double left = fmin (upright_ticks_width (&axes->y, cr, theme, height), 0.4 * rect.width) +
                measure_title (axes, cr, theme, axes->y.title, height);
  double right = em;

  if (axes->color.title != NULL)
    right = (BAR_GAP + BAR_WIDTH + TITLE_ROOM) * em +
            upright_ticks_width (&axes->color, cr, theme, height);

  axes->title_lengths[0] = X_TITLE_SHARE * rect.width;
  axes->title_lengths[1] = height;

  double width = fmax (rect.width - left - right, em);
  double bottom = title + x_ticks_height (&axes->x, cr, theme, width);

  height = fmax (rect.height - top - bottom, em);
  if (axes->square)
    width = height = fmin (width, height);
  axes->bounds = (AusRect){ 0, 0, left + width + right, top + height + bottom };
  axes->bounds.x = rect.x + (rect.width - axes->bounds.width) / 2;
  axes->bounds.y = rect.y + (rect.height - axes->bounds.height) / 2;
  axes->area = (AusRect){ round (axes->bounds.x + left), round (axes->bounds.y + top),
                          floor (width), floor (height) };
}

/* On screen, a line of one pixel is sharp only between two pixel edges. */
static double
crisp (const AusTheme *theme, double position)
{
  return theme->line_width >= 1 ? floor (position) + 0.5 : position;
}

static void
draw_x_axis (const AusAxes *axes, cairo_t *cr, const AusTheme *theme)
{
  double em = theme->font_size;
  AusRect area = axes->area;
  double base = area.y + area.height;
  double taken = -G_MAXDOUBLE;
  AusTextStyle style = x_tick_style (&axes->x, theme, area.width);
  AusTick ticks[AUS_MAX_TICKS];
  guint n = aus_axis_get_ticks (&axes->x, fmax (area.width / (5 * em), 4), ticks);

  for (guint i = 0; i < n; i++) {
    guint k = axes->x.min < axes->x.max ? i : n - 1 - i;
    double x = crisp (theme, aus_axes_x (axes, ticks[k].value));
    double half = aus_measure_text (cr, theme, ticks[k].text, style).width / 2;
    double centre = fmin (x, axes->bounds.x + axes->bounds.width - half);

    if (axes->grid && axes->x.names == NULL)
      aus_draw_line (cr, x, area.y, x, base, theme->grid, theme->line_width);
    aus_draw_line (cr, x, base, x, base + TICK_LENGTH * em, theme->frame, theme->line_width);
    if (centre - half >= taken) {
      aus_draw_text (cr, theme, centre, base + TICK_LENGTH * em, ticks[k].text, style);
      taken = centre + half + (axes->x.names != NULL ? 0 : 0.3 * em);
    }
  }
  style = wrapped_title (axes, cr, theme, axes->x.title, axes->title_lengths[0]);
  if (!style.wrap)
    style = (AusTextStyle){ 0.5, .max_width = axes->bounds.width, .color = theme->dim };
  style.align_y = 1;
  if (axes->x.title != NULL)
    aus_draw_text (cr, theme, area.x + area.width / 2, axes->bounds.y + axes->bounds.height,
                   axes->x.title, style);
}

/* Where "Frequency (Hz)" does not fit, it shrinks a little; after that, the unit alone is left. */
static void
draw_upright_title (cairo_t *cr, const AusTheme *theme, double x, double y, const char *title,
                    double room, int direction)
{
  AusTextStyle style = { 0.5, direction > 0, .max_width = room + 2, .vertical = TRUE,
                         .color = theme->dim };
  double share = room / aus_measure_text (cr, theme, title, (AusTextStyle){ 0 }).width;
  const char *bracket = strrchr (title, '(');
  g_autofree char *unit = NULL;

  if (share < LEAST_TITLE_SCALE && bracket != NULL)
    unit = g_strndup (bracket + 1, strcspn (bracket + 1, ")"));
  else if (share < 1)
    style.scale = fmax (0.97 * share, LEAST_TITLE_SCALE - 0.03);
  aus_draw_text (cr, theme, x, y, unit != NULL ? unit : title, style);
}

/* Ticks at @edge that point left (@direction −1) or right (+1), and the title outside them. */
static void
draw_upright_axis (const AusAxes *axes, const AusAxis *axis, cairo_t *cr, const AusTheme *theme,
                   double edge, int direction)
{
  double em = theme->font_size;
  AusRect area = axes->area;
  double outside = direction < 0 ? axes->bounds.x : axes->bounds.x + axes->bounds.width;
  AusTextStyle style = { direction < 0, 0.5, TICK_SCALE, .color = theme->dim };
  AusTick ticks[AUS_MAX_TICKS];
  guint n = upright_ticks (axis, theme, area.height, ticks);
  double last = G_MAXDOUBLE;

  if (axis->names != NULL) {
    style.max_width =
        fabs (edge - outside) - TICK_GAP * em - (axis->title != NULL ? TITLE_ROOM * em : 0) + 1;
    style.color = theme->text;
  }
  for (guint i = 0; i < n; i++) {
    double y = crisp (theme, area.y + (1 - aus_axis_to_unit (axis, ticks[i].value)) * area.height);
    double text_y =
        CLAMP (y, axes->bounds.y + 0.5 * em, axes->bounds.y + axes->bounds.height - 0.5 * em);

    if (axes->grid && direction < 0 && axis->names == NULL)
      aus_draw_line (cr, area.x, y, area.x + area.width, y, theme->grid, theme->line_width);
    aus_draw_line (cr, edge, y, edge + direction * TICK_LENGTH * em, y, theme->frame,
                   theme->line_width);
    if (fabs (text_y - last) >= 0.9 * em) {
      aus_draw_text (cr, theme, edge + direction * TICK_GAP * em, text_y, ticks[i].text, style);
      last = text_y;
    }
  }
  style = wrapped_title (axes, cr, theme, axis->title, direction < 0 ? axes->title_lengths[1] : 0);
  style.vertical = TRUE;
  if (style.wrap)
    aus_draw_text (cr, theme, outside, area.y + area.height / 2, axis->title, style);
  else if (axis->title != NULL)
    draw_upright_title (cr, theme, outside, area.y + area.height / 2, axis->title,
                        fmin (axes->bounds.height, area.height + 0.8 * em), direction);
}

static void
draw_color_bar (const AusAxes *axes, cairo_t *cr, const AusTheme *theme)
{
  double em = theme->font_size;
  AusRect bar = { round (axes->area.x + axes->area.width + BAR_GAP * em), axes->area.y,
                  round (BAR_WIDTH * em), axes->area.height };
  cairo_pattern_t *ramp = cairo_pattern_create_linear (0, bar.y + bar.height, 0, bar.y);

  for (int i = 0; i <= 16; i++) {
    AusColor color = aus_colormap_get (axes->colormap, i / 16.0);
    cairo_pattern_add_color_stop_rgb (ramp, i / 16.0, color.r, color.g, color.b);
  }
  cairo_set_source (cr, ramp);
  cairo_rectangle (cr, bar.x, bar.y, bar.width, bar.height);
  cairo_fill (cr);
  cairo_pattern_destroy (ramp);
  draw_upright_axis (axes, &axes->color, cr, theme, bar.x + bar.width, +1);
}

void
aus_axes_draw (const AusAxes *axes, cairo_t *cr, const AusTheme *theme)
{
  AusRect frame = aus_rect_inset (axes->area, -theme->line_width / 2, -theme->line_width / 2);

  draw_x_axis (axes, cr, theme);
  draw_upright_axis (axes, &axes->y, cr, theme, axes->area.x, -1);
  if (axes->color.title != NULL)
    draw_color_bar (axes, cr, theme);
  aus_draw_set_color (cr, theme->frame);
  cairo_set_line_width (cr, theme->line_width);
  cairo_rectangle (cr, frame.x, frame.y, frame.width, frame.height);
  cairo_stroke (cr);
}
