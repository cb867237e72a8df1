#include "aus-lanes.h"

#define MOST_ROWS 3

/* Narrower labels are plain bars, and narrower suggestions hollow diamonds. */
#define LEAST_BOX_EM 0.8

/* Edges that lie closer than this on average would hide the sound. */
#define LEAST_EDGE_GAP_EM 0.5

AusRect
aus_lanes_get_rect (AusRect area, AusLane lane)
{
  double height = area.height / AUS_N_LANES;

  return (AusRect){ area.x, area.y + lane * height, area.width, height };
}

/* Shares the lane's height among the boxes from @first on, whose y holds their row. */
static void
close_cluster (GArray *boxes, guint first, guint n_rows, AusRect lane)
{
  double margin = round (0.08 * lane.height);
  double height = (lane.height - 2 * margin) / MAX (n_rows, 1);

  for (guint i = first; i < boxes->len; i++) {
    AusRect *rect = &g_array_index (boxes, AusLabelBox, i).rect;

    rect->y = lane.y + margin + rect->y * height;
    rect->height = height;
  }
}

static void
place_lane (GArray *boxes, const AusLabels *labels, const AusAxes *axes, AusLane lane)
{
  AusRect rect = aus_lanes_get_rect (axes->area, lane);
  double scale = rect.width / (axes->x.max - axes->x.min);
  double row_ends[MOST_ROWS] = { 0 }, cluster_end = -G_MAXDOUBLE, last_bar = -G_MAXDOUBLE;
  guint first = boxes->len, n_rows = 0;

  for (guint i = 0; i < labels->n && labels->items[i].start_s <= axes->x.max; i++) {
    const AusLabel *label = &labels->items[i];

    if (label->end_s < axes->x.min || label->state == AUS_LABEL_REJECTED ||
        aus_label_kind_get_lane (label->kind) != lane)
      continue;

    double left = rect.x + fmax ((label->start_s - axes->x.min) * scale, -rect.width);
    double right = rect.x + fmin ((label->end_s - axes->x.min) * scale, 2 * rect.width);
    guint row = 0;

    /* Of many labels within one pixel, one shows. */
    if (right - left < 1 && floor (left) == last_bar)
      continue;
    last_bar = right - left < 1 ? floor (left) : -G_MAXDOUBLE;
    if (left >= cluster_end) {
      close_cluster (boxes, first, n_rows, rect);
      first = boxes->len;
      n_rows = 0;
    }
    while (row < n_rows && row < MOST_ROWS - 1 && left < row_ends[row])
      row++;
    n_rows = MAX (n_rows, row + 1);
    /* An overlap of a pixel or two is no reason for another row. */
    row_ends[row] = right - 2;
    cluster_end = fmax (cluster_end, row_ends[row]);
    g_array_append_vals (boxes, &(AusLabelBox){ label, { left, row, right - left, 0 } }, 1);
  }
  close_cluster (boxes, first, n_rows, rect);
}

GArray *
aus_lanes_place (const AusLabels *labels, const AusAxes *axes)
{
  GArray *boxes = g_array_new (FALSE, FALSE, sizeof (AusLabelBox));

  for (AusLane lane = 0; labels != NULL && lane < AUS_N_LANES; lane++)
    place_lane (boxes, labels, axes, lane);
  return boxes;
}

const AusLabelBox *
aus_lanes_pick (const GArray *boxes, double x, double y, double slack)
{
  const AusLabelBox *best = NULL;

  for (guint i = 0; i < boxes->len; i++) {
    const AusLabelBox *box = &g_array_index (boxes, AusLabelBox, i);
    double distance = fmax (0, fmax (box->rect.x - x, x - box->rect.x - box->rect.width));

    if (y >= box->rect.y - 1 && y <= box->rect.y + box->rect.height + 1 && distance <= slack) {
      best = box;
      slack = distance;
    }
  }
  return best;
}

static void
draw_name (const AusLabel *label, cairo_t *cr, const AusTheme *theme, AusRect room)
{
  g_autofree char *title = aus_label_dup_title (label);
  g_autofree char *initials =
      label->own != NULL
          ? g_utf8_substring (label->own->name, 0, MIN (2, g_utf8_strlen (label->own->name, -1)))
          : g_strdup (aus_label_kind_get_abbreviation (label->kind));
  const char *names[] = { title, aus_label_type_get_name (aus_label_get_type (label)), initials };
  AusTextStyle style = { 0.5, 0.5, room.height < 1.2 * theme->font_size ? 0.75 : 0.95 };

  /* Neighbouring phases read best in one form, so both stay short until there is ample room. */
  gboolean brief = label->kind <= AUS_LABEL_EXPIRATION && room.width < 9 * theme->font_size;

  for (guint i = brief ? 2 : 0; i < G_N_ELEMENTS (names) && room.height >= 0.7 * theme->font_size;
       i++) {
    g_autofree char *text = label->state == AUS_LABEL_SUGGESTED
                                /* Translators: a label that the program suggests: "Wheeze?" */
                                ? g_strdup_printf (_ ("%s?"), names[i])
                                : g_strdup (names[i]);

    g_strdelimit (text, "\n\r\t", ' ');
    if (aus_measure_text (cr, theme, text, style).width + 3 * theme->line_width <= room.width) {
      aus_draw_text (cr, theme, round (room.x + room.width / 2), room.y + room.height / 2, text,
                     style);
      return;
    }
  }
}

static void
draw_diamond (cairo_t *cr, const AusTheme *theme, AusRect rect, AusColor color)
{
  double x = rect.x + rect.width / 2, y = rect.y + rect.height / 2;
  double across = LEAST_BOX_EM * theme->font_size / 2, down = fmin (1.5 * across, rect.height / 2);

  cairo_move_to (cr, x - across, y);
  cairo_line_to (cr, x, y - down);
  cairo_line_to (cr, x + across, y);
  cairo_line_to (cr, x, y + down);
  cairo_close_path (cr);
  aus_draw_set_color (cr, theme->background);
  cairo_fill_preserve (cr);
  aus_draw_set_color (cr, color);
  cairo_set_line_width (cr, theme->line_width);
  cairo_stroke (cr);
}

static void
draw_box (const AusLabelBox *box, cairo_t *cr, const AusTheme *theme, AusRect area)
{
  AusColor color = aus_theme_get_type_color (theme, aus_label_get_type (box->label));
  gboolean suggested = box->label->state == AUS_LABEL_SUGGESTED;
  double line = theme->line_width;
  AusRect rect = box->rect;

  if (line >= 1)
    rect = (AusRect){ round (rect.x), round (rect.y), round (rect.x + rect.width) - round (rect.x),
                      round (rect.height) };
  if (rect.width < LEAST_BOX_EM * theme->font_size) {
    rect.width = fmax (rect.width, box->label->start_s == box->label->end_s ? 2 * line : line);
    if (suggested)
      draw_diamond (cr, theme, rect, color);
    else
      aus_draw_fill (cr, rect, color);
    return;
  }

  AusRect outline = aus_rect_inset (rect, line / 2, line / 2);
  double left = fmax (rect.x, area.x), right = fmin (rect.x + rect.width, area.x + area.width);

  aus_draw_fill (cr, rect, aus_color_mix (theme->background, color, suggested ? 0.06 : 0.38));
  aus_draw_set_color (cr, color);
  cairo_set_line_width (cr, line);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_MITER);
  cairo_set_dash (cr, (double[]){ 3 * line, 2 * line }, suggested ? 2 : 0, line / 2);
  cairo_rectangle (cr, outline.x, outline.y, outline.width, outline.height);
  cairo_stroke (cr);
  cairo_set_dash (cr, NULL, 0, 0);
  draw_name (box->label, cr, theme, (AusRect){ left, rect.y, right - left, rect.height });
}

/* Where diamonds would run into one another, a suggestion is a faint bar. */
static void
draw_boxes (const GArray *boxes, cairo_t *cr, const AusTheme *theme, AusRect area)
{
  double least = LEAST_BOX_EM * theme->font_size;
  guint counts[AUS_N_LANES] = { 0 };

  for (guint i = 0; i < boxes->len; i++)
    counts[aus_label_get_lane (g_array_index (boxes, AusLabelBox, i).label)]++;
  for (guint i = 0; i < boxes->len; i++) {
    const AusLabelBox *box = &g_array_index (boxes, AusLabelBox, i);
    AusRect rect = { round (box->rect.x), round (box->rect.y), fmax (round (box->rect.width), 1),
                     round (box->rect.height) };

    if (box->label->state == AUS_LABEL_SUGGESTED && rect.width < least &&
        counts[aus_label_get_lane (box->label)] * least > area.width)
      aus_draw_fill (
          cr, rect,
          aus_color_mix (theme->background,
                         aus_theme_get_type_color (theme, aus_label_get_type (box->label)), 0.45));
    else
      draw_box (box, cr, theme, area);
  }
}

void
aus_lanes_draw (const AusLabels *labels, cairo_t *cr, const AusTheme *theme, const AusAxes *axes)
{
  g_autoptr (GArray) boxes = aus_lanes_place (labels, axes);
  double gap = 0.5 * theme->font_size;

  for (AusLane lane = 0; lane < AUS_N_LANES; lane++) {
    AusRect rect = aus_lanes_get_rect (axes->area, lane);

    if (lane > 0)
      aus_draw_fill (cr, (AusRect){ rect.x, rect.y, rect.width, theme->line_width }, theme->grid);
    aus_draw_text (
        cr, theme, rect.x - gap, rect.y + rect.height / 2, aus_lane_get_name (lane),
        (AusTextStyle){ 1, 0.5, 0.92, rect.x - axes->bounds.x - gap, .color = theme->dim });
  }
  cairo_save (cr);
  aus_draw_clip (cr, axes->area);
  draw_boxes (boxes, cr, theme, axes->area);
  cairo_restore (cr);
}

AusRect
aus_lanes_get_band (const AusAxes *sonogram, double low_hz, double high_hz)
{
  AusRect band = sonogram->area;
  double bottom = band.y + band.height;

  if (high_hz > 0) {
    band.y = fmin (round (aus_axes_y (sonogram, CLAMP (high_hz, sonogram->y.min, sonogram->y.max))),
                   bottom - 1);
    band.height = fmax (
        round (aus_axes_y (sonogram, CLAMP (low_hz, sonogram->y.min, sonogram->y.max))) - band.y,
        1);
  }
  return band;
}

void
aus_lanes_draw_edges (const AusLabels *labels, cairo_t *cr, const AusTheme *theme,
                      const AusAxes *sonogram)
{
  g_autoptr (GArray) boxes = aus_lanes_place (labels, sonogram);
  double line = theme->line_width;

  if (2 * boxes->len * LEAST_EDGE_GAP_EM * theme->font_size > sonogram->area.width)
    return;
  cairo_save (cr);
  aus_draw_clip (cr, sonogram->area);
  cairo_set_line_width (cr, line);
  for (guint i = 0; i < boxes->len; i++) {
    const AusLabelBox *box = &g_array_index (boxes, AusLabelBox, i);
    const AusLabel *label = box->label;
    AusRect band = aus_lanes_get_band (sonogram, label->low_hz, label->high_hz);
    double left = round (box->rect.x) + line / 2;
    double right = fmax (round (box->rect.x + box->rect.width) - line / 2, left);

    if (label->high_hz > 0) {
      cairo_rectangle (cr, left, band.y + line / 2, right - left, band.height - line);
    } else {
      cairo_move_to (cr, left, band.y);
      cairo_rel_line_to (cr, 0, band.height);
      cairo_move_to (cr, right, band.y);
      cairo_rel_line_to (cr, 0, band.height);
    }
    /* The picture is dark in any theme, and has the hues of some kinds. */
    AusColor color =
        aus_color_mix (aus_theme_get_type_color (aus_theme_get_dark (), aus_label_get_type (label)),
                       aus_color_from_rgb (0xffffff), 0.4);
    aus_draw_set_color (cr, aus_color_fade (color, label->state == AUS_LABEL_SUGGESTED ? 0.7 : 1));
    cairo_set_dash (cr, (double[]){ 2 * line, 4 * line },
                    label->state == AUS_LABEL_SUGGESTED ? 2 : 0, 0);
    cairo_stroke (cr);
  }
  cairo_restore (cr);
}

void
aus_lanes_draw_strip (const AusLabels *labels, cairo_t *cr, const AusTheme *theme,
                      const AusAxes *axes)
{
  g_autoptr (GArray) boxes = aus_lanes_place (labels, axes);
  AusRect area = axes->area;
  gboolean crowded = FALSE;

  /* Artifacts are rare: without any, the other two lanes share their room. */
  for (guint i = 0; i < boxes->len; i++)
    crowded |=
        aus_label_get_lane (g_array_index (boxes, AusLabelBox, i).label) == AUS_LANE_ARTIFACTS;
  if (!crowded) {
    AusAxes taller = *axes;

    taller.area.height *= AUS_N_LANES / (AUS_N_LANES - 1.0);
    g_array_unref (boxes);
    boxes = aus_lanes_place (labels, &taller);
  }
  cairo_save (cr);
  aus_draw_clip (cr, area);
  aus_draw_fill (cr, area, aus_color_mix (theme->background, theme->grid, 0.5));
  draw_boxes (boxes, cr, theme, area);
  cairo_restore (cr);
}
