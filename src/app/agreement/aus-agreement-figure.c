#include "aus-agreement-figure.h"

#include "aus-agreement.h"
#include "aus-timeline.h"

/* In ems. */
#define LANE_HEIGHT 1.55
#define HEADING_HEIGHT 1.6
#define SOUND_HEIGHT 16
#define STRIP_HEIGHT 0.7

typedef struct {
  AusSonogram *sonogram;
  AusLabels *labels[AUS_MOST_READERS], *differences;
  char *names[AUS_MOST_READERS];
  guint n;
  AusTimelineLayout layouts[AUS_MOST_READERS]; /* alike but for the lanes */
} Figure;

static void
draw_differences (Figure *self, cairo_t *cr, const AusTheme *theme, const AusAxes *axes,
                  AusRect strip)
{
  aus_draw_fill (cr, strip, theme->grid);
  aus_draw_text (cr, theme, strip.x - theme->font_size / 2, strip.y + strip.height / 2,
                 /* Translators: names the times at which two annotators disagree. */
                 C_ ("annotators", "Differ"),
                 (AusTextStyle){ 1, 0.5, 0.92, strip.x - axes->bounds.x - theme->font_size / 2,
                                 .color = theme->dim });
  cairo_save (cr);
  aus_draw_clip (cr, strip);
  for (guint i = 0; i < self->differences->n; i++) {
    double left = aus_axes_x (axes, self->differences->items[i].start_s);

    cairo_rectangle (cr, left, strip.y, aus_axes_x (axes, self->differences->items[i].end_s) - left,
                     strip.height);
  }
  aus_draw_set_color (cr, theme->bad);
  cairo_fill (cr);
  cairo_restore (cr);
}

static void
draw (gpointer data, cairo_t *cr, const AusTheme *theme, AusRect rect)
{
  Figure *self = data;
  AusSonogramFit fit = aus_sonogram_get_fit (self->sonogram);
  AusTimeline timeline = { .sonogram = self->sonogram,
                           .top_hz = fit.top_hz,
                           .range_db = fit.range_db };
  AusTimelineLayout layout = aus_timeline_lay_out (&timeline, theme, rect);
  AusAxes *sound = &layout.sonogram;
  AusAxis time = sound->x;
  double em = theme->font_size, heading = round (HEADING_HEIGHT * em);
  double lanes = AUS_N_LANES * round (LANE_HEIGHT * em), strip = round (STRIP_HEIGHT * em);

  sound->area.height = fmax (sound->area.height - self->n * (heading + lanes) - 2 * strip, 8);
  sound->bounds.height = sound->area.height + strip;
  sound->x.hidden = TRUE;
  sound->x.title = NULL;
  aus_sonogram_prepare (self->sonogram, time.min, time.max,
                        (int) (sound->area.width * fmax (aus_draw_get_density (cr), 1)), NULL,
                        NULL);
  aus_timeline_draw_sound (&timeline, &layout, cr, theme);

  double x = sound->area.x, y = sound->area.y + sound->area.height, width = sound->area.width;
  draw_differences (self, cr, theme, sound, (AusRect){ x, y + strip, width, strip });
  y += 2 * strip;
  for (guint side = 0; side < self->n; side++) {
    AusAxes *axes = &self->layouts[side].lanes;

    self->layouts[side] = layout;
    axes->x = side + 1 < self->n ? sound->x : time;
    axes->area = (AusRect){ x, y + heading, width, lanes };
    axes->bounds = (AusRect){ rect.x, y, rect.width, rect.y + rect.height - y };
    aus_draw_text (cr, theme, x, y + 0.55 * heading, self->names[side],
                   (AusTextStyle){ 0, 0.5, .max_width = width, .bold = TRUE });
    aus_axes_draw (axes, cr, theme);
    aus_lanes_draw (self->labels[side], cr, theme, axes);
    y += heading + lanes;
  }
}

static char *
read_out (gpointer data, double x, double y)
{
  Figure *self = data;
  guint side = 0;

  while (side + 1 < self->n && y >= self->layouts[side + 1].lanes.area.y)
    side++;

  if (self->layouts[side].lanes.area.width <= 0)
    return NULL;
  return aus_timeline_read_out (
      &(AusTimeline){ .sonogram = self->sonogram, .labels = self->labels[side] },
      &self->layouts[side], x, y);
}

static void
free_figure (gpointer data)
{
  g_autofree Figure *self = data;

  aus_sonogram_unref (self->sonogram);
  aus_labels_unref (self->differences);
  for (guint side = 0; side < self->n; side++) {
    aus_labels_unref (self->labels[side]);
    g_free (self->names[side]);
  }
}

AusFigure *
aus_agreement_figure_new (const AusSignal *view, AusLabels *const *labels, char *const *names,
                          guint n)
{
  static const AusFigureKind kind = { draw, free_figure, read_out };
  Figure *self = g_new0 (Figure, 1);

  self->sonogram = aus_sonogram_new_spectrogram (view, AUS_SONOGRAM_WINDOW_MS, NULL, NULL);
  self->differences = aus_labels_dup_differences (labels, n);
  self->n = n;
  for (guint side = 0; side < self->n; side++) {
    self->labels[side] = aus_labels_ref (labels[side]);
    self->names[side] = g_strdup (names[side]);
  }
  return aus_figure_new (&kind, self, n == 2 ? _ ("Two sets of labels") : _ ("Sets of labels"));
}

int
aus_agreement_figure_get_height (guint n)
{
  return (int) (aus_theme_get_light ()->font_size *
                (SOUND_HEIGHT + n * (HEADING_HEIGHT + AUS_N_LANES * LANE_HEIGHT)));
}
