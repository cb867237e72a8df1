#include "aus-chest-sign.h"

/* A regular polygon, whose reach makes all shapes look equally large. A star has a waist. */
typedef struct {
  guint n_corners;
  double turn, reach, waist;
} Shape;

static Shape
get_shape (AusLabelKind sound)
{
  switch (sound) {
  case AUS_LABEL_STRIDOR:
    return (Shape){ 16, 0, 1.25, 0.72 };
  case AUS_LABEL_WHEEZE:
    return (Shape){ 4, 0, 1.3, 1 };
  case AUS_LABEL_RHONCHI:
    return (Shape){ 4, 0.5, 1.2, 1 };
  case AUS_LABEL_CRACKLE:
    return (Shape){ 3, 0, 1.4, 1 };
  case AUS_LABEL_DIMINISHED:
    return (Shape){ 3, 0.5, 1.4, 1 };
  case AUS_LABEL_BRONCHIAL:
    return (Shape){ 5, 0, 1.12, 1 };
  default:
    return (Shape){ 6, 0.5, 1.1, 1 };
  }
}

/* Some sounds share a colour in the timeline's lanes, where their names tell them apart. */
static AusColor
get_color (const AusTheme *theme, AusLabelKind sound)
{
  switch (sound) {
  case AUS_LABEL_STRIDOR:
    return theme->bad;
  case AUS_LABEL_RUB:
    return aus_theme_get_series (theme, 3);
  case AUS_LABEL_BRONCHIAL:
    return aus_theme_get_series (theme, 0);
  default:
    return aus_theme_get_label_color (theme, sound);
  }
}

void
aus_chest_sign_draw (cairo_t *cr, const AusTheme *theme, AusLabelKind sound, gboolean suggested,
                     double x, double y, double radius)
{
  Shape shape = get_shape (sound);
  AusColor edge = get_color (theme, sound);
  AusColor fill = aus_color_mix (theme->background, edge, suggested ? 0.16 : 1);
  double dashes[] = { 0.3 * radius, 0.22 * radius };

  cairo_new_path (cr);
  for (guint i = 0; i < shape.n_corners; i++) {
    double angle = 2 * G_PI * (i + shape.turn) / shape.n_corners;
    double reach = radius * shape.reach * (i % 2 == 1 ? shape.waist : 1);

    cairo_line_to (cr, x + reach * sin (angle), y - reach * cos (angle));
  }
  cairo_close_path (cr);
  aus_draw_set_color (cr, fill);
  cairo_fill_preserve (cr);
  cairo_set_dash (cr, dashes, suggested ? 2 : 0, 0);
  aus_draw_set_color (cr, edge);
  cairo_set_line_width (cr, 1.3 * theme->line_width);
  cairo_stroke (cr);
  cairo_set_dash (cr, NULL, 0, 0);

  /* Too small a letter would only blur the shape. */
  if (radius >= 0.5 * theme->font_size)
    aus_draw_text (
        cr, theme, x, y,
        g_dpgettext2 (GETTEXT_PACKAGE, "sound letter", aus_label_kind_get_info (sound)->letter),
        (AusTextStyle){ 0.5, 0.5, 1.1 * radius / theme->font_size, .bold = TRUE,
                        .color = aus_color_contrast (fill) });
}
