#include "aus-report-range.h"

#include "aus-text.h"

#define BAR_MARGIN 0.24 /* of the width, on each side of the range */
#define DOT_RADIUS 2.1

AusReference
aus_report_range_find (const AusReportContent *content, const AusSummary *visit,
                       const AusRecording *recording, const AusIndex *index)
{
  AusReferenceQuery query = aus_reference_query_of (content->patient, visit->session, recording);
  AusReference reference = { .low = NAN, .high = NAN };

  aus_references_lookup (content->references, index->key, &query, &reference);
  return reference;
}

char *
aus_report_range_dup_text (const AusReference *range, const AusIndex *index)
{
  AusIndex bare = *index;

  if (isnan (range->low))
    return NULL;
  bare.unit = "";

  g_autofree char *low = aus_index_format (&bare, range->low);
  g_autofree char *high = aus_index_format (&bare, range->high);
  /* A dash would be lost among minus signs. */
  g_autofree char *both = range->low < 0 ? g_strdup_printf (C_ ("range", "%s to %s"), low, high)
                                         : g_strdup_printf ("%s–%s", low, high);
  return g_strdup_printf (range->may_flag ? "%s" : "(%s)", both);
}

typedef struct {
  double place; /* 0 at the low end, 1 at the high end */
  gboolean solid;
} Bar;

static void
draw_bar (gpointer data, cairo_t *cr, const AusTheme *theme, AusRect rect)
{
  const Bar *bar = data;
  double y = rect.y + rect.height / 2;
  AusRect range = { rect.x + BAR_MARGIN * rect.width, y - 2.5, (1 - 2 * BAR_MARGIN) * rect.width,
                    5 };
  double x = CLAMP (range.x + bar->place * range.width, rect.x + DOT_RADIUS,
                    rect.x + rect.width - DOT_RADIUS);

  aus_draw_line (cr, rect.x, y, rect.x + rect.width, y, theme->frame, 0.4);
  aus_draw_rounded_path (cr, range, 1.5);
  aus_draw_set_color (cr, aus_color_mix (theme->background, theme->accent, bar->solid ? 0.35 : 0));
  cairo_fill_preserve (cr);
  aus_draw_set_color (cr, theme->dim);
  cairo_set_line_width (cr, 0.4);
  cairo_stroke (cr);
  aus_draw_marker (cr, x, y, DOT_RADIUS, 0, theme->text);
}

AusFigure *
aus_report_range_figure_new (const AusReference *range, double value)
{
  static const AusFigureKind kind = { draw_bar, g_free };

  if (isnan (value) || !(range->high > range->low))
    return NULL;

  Bar bar = { (value - range->low) / (range->high - range->low), range->may_flag };
  return aus_figure_new (&kind, g_memdup2 (&bar, sizeof bar), "");
}

char *
aus_report_dup_value (const AusIndex *index, double value, gboolean provisional,
                      const AusReference *range)
{
  g_autofree char *number = aus_index_format (index, value);

  return g_strconcat (aus_report_get_arrow (range, value), number,
                      provisional && !isnan (value) ? "*" : "", NULL);
}

const char *
aus_report_get_marks_key (void)
{
  return _ ("* Rests on the program’s suggestions. ▲ ▼ Outside the reference. A reference in "
            "brackets is from another stethoscope or age, and only context.");
}

const char *
aus_report_get_arrow (const AusReference *range, double value)
{
  int flag = range != NULL ? aus_reference_flag (range, value) : 0;

  return flag == 0 ? "" : flag < 0 ? "▼\u00a0" : "▲\u00a0";
}
