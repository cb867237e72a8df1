#include "aus-legend.h"

/* In ems. */
#define SAMPLE_WIDTH 1.5
#define SAMPLE_GAP 0.3
#define ENTRY_GAP 0.9
#define ROW_HEIGHT 1.35

void
aus_mark_set_stroke (cairo_t *cr, const AusTheme *theme, AusMark mark, guint series)
{
  double dashes[] = { 4 * theme->line_width, 3 * theme->line_width };

  aus_draw_set_color (cr, aus_theme_get_series (theme, series));
  cairo_set_line_width (cr, 1.5 * theme->line_width);
  if (mark == AUS_MARK_HAIRLINE) {
    aus_draw_set_color (cr, aus_color_fade (theme->dim, 0.45));
    cairo_set_line_width (cr, theme->line_width);
  }
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  cairo_set_dash (cr, dashes, mark == AUS_MARK_DASHES ? 2 : 0, 0);
}

static void
draw_sample (cairo_t *cr, const AusTheme *theme, const AusLegendEntry *entry, double x, double y)
{
  double em = theme->font_size;
  AusColor color = aus_theme_get_series (theme, entry->series);

  cairo_save (cr);
  if (entry->mark == AUS_MARK_AREA) {
    aus_draw_fill (cr, (AusRect){ x, y - 0.4 * em, SAMPLE_WIDTH * em, 0.8 * em },
                   aus_color_fade (color, 1.5 * AUS_MARK_AREA_ALPHA));
  } else if (entry->mark != AUS_MARK_POINTS) {
    aus_mark_set_stroke (cr, theme, entry->mark, entry->series);
    cairo_move_to (cr, x, y);
    cairo_rel_line_to (cr, SAMPLE_WIDTH * em, 0);
    cairo_stroke (cr);
  }
  if (entry->mark == AUS_MARK_POINTS || entry->mark == AUS_MARK_LINE_POINTS)
    aus_draw_marker (cr, x + SAMPLE_WIDTH * em / 2, y, 0.3 * em, entry->series, color);
  cairo_restore (cr);
}

AusRect
aus_legend_draw (cairo_t *cr, const AusTheme *theme, AusRect rect, const AusLegendEntry *entries,
                 guint n)
{
  double em = theme->font_size;
  double lead = (SAMPLE_WIDTH + SAMPLE_GAP) * em;
  AusTextStyle style = { 0, 0.5, 0.92, fmax (rect.width - lead, em) };

  for (guint first = 0, end = 0; first < n; first = end) {
    double width = -ENTRY_GAP * em;

    for (; end < n; end++) {
      double more =
          ENTRY_GAP * em + lead + aus_measure_text (cr, theme, entries[end].name, style).width;
      if (end > first && width + more > rect.width)
        break;
      width += more;
    }

    double x = rect.x + (rect.width - width) / 2;
    double y = rect.y + ROW_HEIGHT * em / 2;
    for (guint i = first; i < end; i++) {
      draw_sample (cr, theme, &entries[i], x, y);
      x += lead + aus_draw_text (cr, theme, x + lead, y, entries[i].name, style).width +
           ENTRY_GAP * em;
    }
    rect.y += ROW_HEIGHT * em;
    rect.height -= ROW_HEIGHT * em;
  }
  return rect;
}
