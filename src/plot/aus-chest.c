#include "aus-chest.h"

#include "aus-chest-sign.h"
#include "aus-torso.h"

#define VIEW_WIDTH 106.0 /* a torso and its margin, in the torso's units */
#define MARKER_RADIUS 6.2

typedef struct {
  AusChestMarker marker;
  gboolean back;
  double torso_x, torso_y;
  double x, y; /* as last drawn */
} Spot;

typedef struct {
  GArray *spots;
  GStringChunk *texts;
  AusAxis color;
  gboolean keyed;
  double radius;
} Chest;

gboolean
aus_chest_can_place (AusSite site)
{
  return site.trachea || (site.side != AUS_SIDE_UNKNOWN && site.face != AUS_FACE_UNKNOWN);
}

static void
draw_view (cairo_t *cr, const AusTheme *theme, gboolean back, double centre, double top,
           double scale)
{
  /* Translators: up to three letters each, for the patient's left and right on the chest map. */
  const char *left = C_ ("chest map", "L");
  const char *right = C_ ("chest map", "R");
  AusTextStyle side = { 0.5, 0.5, CLAMP (10 * scale / theme->font_size, 1, 1.6), .bold = TRUE };

  cairo_save (cr);
  cairo_translate (cr, centre, top);
  cairo_scale (cr, scale, scale);
  aus_torso_draw (cr, theme, back, scale);
  cairo_restore (cr);
  aus_draw_text (cr, theme, centre - 36 * scale, top + 8 * scale, back ? left : right, side);
  aus_draw_text (cr, theme, centre + 36 * scale, top + 8 * scale, back ? right : left, side);
  aus_draw_text (cr, theme, centre, top + AUS_TORSO_HEIGHT * scale,
                 back ? C_ ("chest map", "Back") : C_ ("chest map", "Front"),
                 (AusTextStyle){ 0.5, 0, .color = theme->dim });
}

static void
choose_colors (const Chest *chest, const AusChestMarker *marker, const AusTheme *theme,
               AusColor *fill, AusColor *edge)
{
  *fill = theme->background;
  switch (marker->style) {
  case AUS_CHEST_GOOD:
    *edge = theme->good;
    break;
  case AUS_CHEST_WARNING:
    *edge = theme->warning;
    break;
  case AUS_CHEST_ACTIVE:
    *fill = *edge = theme->accent;
    break;
  case AUS_CHEST_VALUE:
    *fill =
        aus_colormap_get (AUS_COLORMAP_VIRIDIS, aus_axis_to_unit (&chest->color, marker->value));
    *edge = theme->dim;
    break;
  default:
    *edge = theme->dim;
  }
}

static void
draw_tick (cairo_t *cr, double x, double y, double radius, AusColor color)
{
  cairo_move_to (cr, x - 0.45 * radius, y + 0.02 * radius);
  cairo_line_to (cr, x - 0.12 * radius, y + 0.36 * radius);
  cairo_line_to (cr, x + 0.46 * radius, y - 0.32 * radius);
  aus_draw_set_color (cr, color);
  cairo_set_line_width (cr, 0.2 * radius);
  cairo_stroke (cr);
}

/* Several signs share the marker's place: two side by side, and more in a ring. */
static void
draw_signs (const AusChestMarker *marker, cairo_t *cr, const AusTheme *theme, double x, double y,
            double radius)
{
  guint n = __builtin_popcount (marker->sounds), i = 0;
  double size = radius * (n == 1 ? 0.95 : n <= 3 ? 0.66 : 0.5);
  double apart = radius * (n == 1 ? 0 : n == 2 ? 0.74 : 0.88);

  AUS_FOR_EACH_SOUND (info) {
    double angle = 2 * G_PI * i / n + (n == 2 ? -G_PI / 2 : 0);

    if (!(marker->sounds & AUS_KIND_BIT (info->kind)))
      continue;
    aus_chest_sign_draw (cr, theme, info->kind, !(marker->confirmed & AUS_KIND_BIT (info->kind)),
                         x + apart * sin (angle), y - apart * cos (angle), size);
    i++;
  }
}

static void
draw_disc (const Chest *chest, const AusChestMarker *marker, cairo_t *cr, const AusTheme *theme,
           double x, double y, double radius)
{
  const char *text =
      marker->text == NULL && marker->style == AUS_CHEST_WARNING ? "!" : marker->text;
  double dashes[] = { radius * G_PI / 7, radius * G_PI / 10.5 };
  AusColor fill, edge;

  choose_colors (chest, marker, theme, &fill, &edge);
  cairo_new_path (cr);
  cairo_arc (cr, x, y, radius, 0, 2 * G_PI);
  aus_draw_set_color (cr, fill);
  cairo_fill_preserve (cr);
  cairo_set_dash (cr, dashes, marker->style == AUS_CHEST_EMPTY || marker->suggested ? 2 : 0, 0);
  aus_draw_set_color (cr, edge);
  cairo_set_line_width (cr, 1.3 * theme->line_width);
  cairo_stroke (cr);
  cairo_set_dash (cr, NULL, 0, 0);
  if (text != NULL) {
    double size = radius * (g_utf8_strlen (text, -1) > 2   ? 0.78
                            : g_utf8_strlen (text, -1) > 1 ? 0.98
                                                           : 1.2);

    aus_draw_text (cr, theme, x, y, text,
                   (AusTextStyle){ 0.5, 0.5, size / theme->font_size, .bold = TRUE,
                                   .color = aus_color_contrast (fill) });
  } else if (marker->style == AUS_CHEST_GOOD) {
    draw_tick (cr, x, y, radius, edge);
  }
}

static void
draw_marker (const Chest *chest, const AusChestMarker *marker, cairo_t *cr, const AusTheme *theme,
             double x, double y, double radius)
{
  if (marker->selected) {
    cairo_new_path (cr);
    cairo_arc (cr, x, y,
               marker->style == AUS_CHEST_SOUNDS ? 1.65 * radius : radius + 3 * theme->line_width,
               0, 2 * G_PI);
    aus_draw_set_color (cr, theme->accent);
    cairo_set_line_width (cr, 2 * theme->line_width);
    cairo_stroke (cr);
  }
  if (marker->style == AUS_CHEST_SOUNDS)
    draw_signs (marker, cr, theme, x, y, radius);
  else
    draw_disc (chest, marker, cr, theme, x, y,
               marker->style == AUS_CHEST_VACANT ? 0.3 * radius : radius);
  if (marker->caption != NULL)
    aus_draw_text (cr, theme, x, y + radius, marker->caption,
                   (AusTextStyle){ 0.5, 0, CLAMP (0.8 * radius / theme->font_size, 0.75, 1),
                                   4.6 * radius, .halo = TRUE });
}

typedef struct {
  AusChestMarker marker;
  const char *name;
} KeyEntry;

/* One for each sign that the map shows. */
static GArray *
list_key (const Chest *chest)
{
  GArray *key = g_array_new (FALSE, FALSE, sizeof (KeyEntry));
  guint sounds = 0, styles = 0;
  gboolean suggested = FALSE, normal = FALSE;

  for (guint i = 0; i < chest->spots->len; i++) {
    const AusChestMarker *marker = &g_array_index (chest->spots, Spot, i).marker;

    sounds |= marker->sounds;
    styles |= 1U << marker->style;
    suggested |= marker->suggested || marker->sounds != marker->confirmed;
    normal |= marker->style == AUS_CHEST_GOOD && !marker->suggested;
  }
  AUS_FOR_EACH_SOUND (info) {
    guint bit = AUS_KIND_BIT (info->kind);

    if (sounds & bit)
      g_array_append_vals (
          key, &(KeyEntry){ { .style = AUS_CHEST_SOUNDS, .sounds = bit, bit }, _ (info->name) }, 1);
  }
  if (styles & 1U << AUS_CHEST_GOOD)
    g_array_append_vals (key,
                         &(KeyEntry){ { .style = AUS_CHEST_GOOD },
                                      normal ? C_ ("finding", "Normal") : _ ("None found") },
                         1);
  if (styles & 1U << AUS_CHEST_PLAIN)
    g_array_append_vals (key, &(KeyEntry){ { .text = "?" }, _ ("Not judged") }, 1);
  if (suggested)
    g_array_append_vals (
        key, &(KeyEntry){ { .style = AUS_CHEST_EMPTY }, _ ("Dashed: not confirmed") }, 1);
  return key;
}

/* Flows the key into lines from the top of @rect, and returns their height. With @dry, only that.
 */
static double
draw_key (const Chest *chest, cairo_t *cr, const AusTheme *theme, AusRect rect, gboolean dry)
{
  g_autoptr (GArray) key = list_key (chest);
  double em = theme->font_size, x = 0, y = 0;
  AusTextStyle style = { 0, 0.5 };

  for (guint i = 0; i < key->len; i++) {
    const KeyEntry *entry = &g_array_index (key, KeyEntry, i);
    double width = 1.8 * em + aus_measure_text (cr, theme, entry->name, style).width;

    if (i == 0 || x + width > rect.width) {
      x = 0;
      y += 1.7 * em;
    }
    if (!dry) {
      draw_marker (chest, &entry->marker, cr, theme, rect.x + x + 0.8 * em, rect.y + y - 0.8 * em,
                   0.55 * em);
      aus_draw_text (cr, theme, rect.x + x + 1.8 * em, rect.y + y - 0.8 * em, entry->name, style);
    }
    x += width + 0.9 * em;
  }
  return y;
}

static void
draw_key_alone (gpointer chest, cairo_t *cr, const AusTheme *theme, AusRect rect)
{
  draw_key (chest, cr, theme, rect, FALSE);
}

/* Where the two torsos go. */
typedef struct {
  double scale, top, centres[2]; /* of the front and the back */
} Frame;

static Frame
fit_frame (const AusTheme *theme, AusRect rect)
{
  double caption = 1.5 * theme->font_size;
  double scale =
      fmax (fmin (rect.width / (2 * VIEW_WIDTH), (rect.height - caption) / AUS_TORSO_HEIGHT), 0.05);
  double middle = rect.x + rect.width / 2;
  double apart = fmin (rect.width / 4, 0.58 * VIEW_WIDTH * scale);

  return (Frame){ scale,
                  rect.y + (rect.height - caption - scale * AUS_TORSO_HEIGHT) / 2,
                  { middle - apart, middle + apart } };
}

void
aus_chest_locate (AusSite site, const AusTheme *theme, AusRect rect, double *x, double *y)
{
  Frame frame = fit_frame (theme, rect);
  gboolean back = aus_torso_locate (site, x, y);

  *x = frame.centres[back] + frame.scale * *x;
  *y = frame.top + frame.scale * *y;
}

/* Returns what is left of @rect. */
static AusRect
draw_color_bar (const Chest *chest, cairo_t *cr, const AusTheme *theme, AusRect rect)
{
  double em = theme->font_size;
  double width = fmin (0.8 * rect.width, 20 * em);
  AusAxes axes = { .x = chest->color, .y = { 0, 1, .hidden = TRUE } };

  rect.height -= 4.6 * em;
  aus_axes_layout (
      &axes, cr, theme,
      (AusRect){ rect.x + (rect.width - width) / 2, rect.y + rect.height, width, 4.6 * em });
  for (int i = 0; i < 64; i++) {
    AusRect step = axes.area;
    step.x += step.width * i / 64;
    step.width *= 1 - i / 64.0;
    aus_draw_fill (cr, step, aus_colormap_get (AUS_COLORMAP_VIRIDIS, i / 63.0));
  }
  aus_axes_draw (&axes, cr, theme);
  return rect;
}

static void
draw_chest (gpointer data, cairo_t *cr, const AusTheme *theme, AusRect rect)
{
  Chest *chest = data;

  if (chest->color.title != NULL)
    rect = draw_color_bar (chest, cr, theme, rect);
  if (chest->keyed) {
    rect.height -= draw_key (chest, cr, theme, rect, TRUE);
    draw_key (chest, cr, theme, (AusRect){ rect.x, rect.y + rect.height, rect.width }, FALSE);
  }

  Frame frame = fit_frame (theme, rect);

  draw_view (cr, theme, FALSE, frame.centres[0], frame.top, frame.scale);
  draw_view (cr, theme, TRUE, frame.centres[1], frame.top, frame.scale);
  chest->radius = MARKER_RADIUS * frame.scale;
  for (guint i = 0; i < chest->spots->len; i++) {
    Spot *spot = &g_array_index (chest->spots, Spot, i);

    spot->x = frame.centres[spot->back] + frame.scale * spot->torso_x;
    spot->y = frame.top + frame.scale * spot->torso_y;
    draw_marker (chest, &spot->marker, cr, theme, spot->x, spot->y, chest->radius);
  }
}

static const AusChestMarker *
marker_at (const Chest *chest, double x, double y)
{
  const AusChestMarker *nearest = NULL;
  double least = 1.5 * chest->radius;

  for (guint i = 0; i < chest->spots->len; i++) {
    const Spot *spot = &g_array_index (chest->spots, Spot, i);
    if (hypot (spot->x - x, spot->y - y) <= least) {
      least = hypot (spot->x - x, spot->y - y);
      nearest = &spot->marker;
    }
  }
  return nearest;
}

static char *
read_out_chest (gpointer chest, double x, double y)
{
  const AusChestMarker *marker = marker_at (chest, x, y);

  if (marker == NULL)
    return NULL;
  return marker->read_out != NULL ? g_strdup (marker->read_out) : aus_site_dup_name (marker->site);
}

static gboolean
pick_on_chest (gpointer chest, double x, double y, gint64 *tag)
{
  const AusChestMarker *marker = marker_at (chest, x, y);

  if (marker != NULL)
    *tag = marker->tag;
  return marker != NULL;
}

static void
free_chest (gpointer data)
{
  Chest *chest = data;

  g_array_unref (chest->spots);
  g_string_chunk_free (chest->texts);
  g_free (chest);
}

static const char *
keep (Chest *chest, const char *text)
{
  return text != NULL ? g_string_chunk_insert (chest->texts, text) : NULL;
}

/* Further takes at one place fan out like a stack of coins, so that each can be clicked. */
static void
add_spot (Chest *chest, AusChestMarker marker)
{
  Spot spot = { marker };

  spot.marker.text = keep (chest, marker.text);
  spot.marker.caption = keep (chest, marker.caption);
  spot.marker.read_out = keep (chest, marker.read_out);
  spot.back = aus_torso_locate (marker.site, &spot.torso_x, &spot.torso_y);
  for (guint i = 0; i < chest->spots->len; i++) {
    const Spot *other = &g_array_index (chest->spots, Spot, i);
    if (marker.style == AUS_CHEST_VACANT && !marker.selected && other->back == spot.back &&
        hypot (other->torso_x - spot.torso_x, other->torso_y - spot.torso_y) < 2 * MARKER_RADIUS)
      return;
    if (other->back == spot.back && fabs (spot.torso_x) < 38 &&
        hypot (other->torso_x - spot.torso_x, other->torso_y - spot.torso_y) < MARKER_RADIUS)
      spot.torso_x += copysign (1.3 * MARKER_RADIUS, spot.torso_x);
  }
  g_array_append_val (chest->spots, spot);
}

static Chest *
chest_new (const AusChestMarker *markers, guint n)
{
  Chest *chest = g_new0 (Chest, 1);

  chest->spots = g_array_new (FALSE, FALSE, sizeof (Spot));
  chest->texts = g_string_chunk_new (256);
  for (guint i = 0; i < n; i++)
    if (aus_chest_can_place (markers[i].site))
      add_spot (chest, markers[i]);
  return chest;
}

static const AusFigureKind chest_kind = { draw_chest, free_chest, read_out_chest, pick_on_chest };
AusFigure *
aus_chest_figure_new (const AusChestMarker *markers, guint n, const AusAxis *color)
{
  Chest *chest = chest_new (markers, n);

  if (color != NULL) {
    chest->color = *color;
    chest->color.title = keep (chest, color->title);
  }
  return aus_figure_new (&chest_kind, chest, _ ("Chest map"));
}

AusFigure *
aus_chest_figure_new_keyed (const AusChestMarker *markers, guint n)
{
  Chest *chest = chest_new (markers, n);

  chest->keyed = TRUE;
  return aus_figure_new (&chest_kind, chest, _ ("Chest map"));
}

AusFigure *
aus_chest_key_figure_new (const AusChestMarker *markers, guint n)
{
  static const AusFigureKind kind = { draw_key_alone, free_chest };

  return aus_figure_new (&kind, chest_new (markers, n), _ ("Key to the chest map"));
}
