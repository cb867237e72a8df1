#include "aus-timeline.h"

#include "aus-text.h"
#include "aus-trace.h"

#define USUAL_TOP_HZ 2000
#define USUAL_RANGE_DB 60

/* Pixels a point on paper: enough to read, and few enough to keep a report small. */
#define PAPER_DENSITY 1.5

/* In ems. The margins are fixed, so that nothing shifts as the ticks change. */
#define LEFT_MARGIN 5.4
#define RIGHT_MARGIN 5.4
#define TIME_AXIS 2.9
#define COMPACT_TIME_AXIS 1.7
#define LANE_HEIGHT 2.1
#define GAP 0.7

#define WAVEFORM_SHARE 0.36
#define COMPACT_WAVEFORM_SHARE 0.24

static AusAxis
time_axis (const AusTimeline *timeline)
{
  double end_s = timeline->end_s;

  if (end_s <= timeline->start_s)
    end_s = timeline->waveform != NULL   ? aus_waveform_get_duration (timeline->waveform)
            : timeline->sonogram != NULL ? aus_sonogram_get_duration (timeline->sonogram)
                                         : 0;
  return (AusAxis){ timeline->start_s, fmax (end_s, timeline->start_s + 1e-3), NULL, AUS_SCALE_TIME,
                    .hidden = TRUE };
}

static const char *
get_time_title (const AusAxes *axes)
{
  return axes->x.max >= 60 ? _ ("Time (min:s)") : _ ("Time (s)");
}

void
aus_timeline_scale_sonogram (const AusTimeline *timeline, AusAxes *axes)
{
  AusSonogramFit fit = aus_sonogram_get_fit (timeline->sonogram);
  double top_db = timeline->top_db != 0 ? timeline->top_db : fit.top_db;
  double range_db = timeline->range_db > 0 ? timeline->range_db : USUAL_RANGE_DB;

  axes->y = aus_sonogram_get_axis (timeline->sonogram,
                                   timeline->top_hz > 0 ? timeline->top_hz : USUAL_TOP_HZ);
  /* Translators: decibels over the background. The room is short. */
  axes->color =
      timeline->relative
          ? (AusAxis){ 0, timeline->range_db > 0 ? range_db : fit.relative_db, _ ("Rise (dB)") }
          : (AusAxis){ top_db - range_db, top_db, _ ("Level (dBFS)") };
  axes->colormap = AUS_COLORMAP_MAGMA;
}

static void
set_scales (const AusTimeline *timeline, AusTimelineLayout *layout)
{
  if (timeline->waveform != NULL) {
    double centre = aus_waveform_get_centre (timeline->waveform);
    double reach =
        timeline->reach > 0 ? timeline->reach : aus_waveform_get_reach (timeline->waveform);

    /* Translators: FS is full scale. The room is short. */
    layout->waveform.y = (AusAxis){ centre - reach, centre + reach, _ ("Sound (FS)") };
  }
  if (timeline->sonogram != NULL)
    aus_timeline_scale_sonogram (timeline, &layout->sonogram);
  layout->lanes.y = (AusAxis){ 0, 1, .hidden = TRUE };
}

AusTimelineLayout
aus_timeline_lay_out (const AusTimeline *timeline, const AusTheme *theme, AusRect rect)
{
  AusTimelineLayout layout = { 0 };
  AusAxes *parts[] = { &layout.waveform, &layout.sonogram, &layout.lanes };
  AusAxes *last = parts[0];
  double em = theme->font_size, gap = round (GAP * em);
  double share = timeline->compact ? COMPACT_WAVEFORM_SHARE : WAVEFORM_SHARE;
  gboolean both = timeline->waveform != NULL && timeline->sonogram != NULL;
  double lanes =
      timeline->labels != NULL
          ? AUS_N_LANES *
                round (fmin (LANE_HEIGHT * em, (timeline->compact ? 0.065 : 0.085) * rect.height))
          : 0;
  double room = fmax (rect.height - (timeline->compact ? COMPACT_TIME_AXIS : TIME_AXIS) * em -
                          lanes - gap * (1 + both + (lanes > 0)),
                      8);
  double heights[] = { timeline->waveform != NULL ? floor (room * (both ? share : 1)) : 0, 0,
                       lanes };
  double left = round (rect.x + LEFT_MARGIN * em), y = round (rect.y + gap);
  double right = rect.x + rect.width - (timeline->sonogram != NULL ? RIGHT_MARGIN : 1) * em;

  heights[1] = timeline->sonogram != NULL ? floor (room - heights[0]) : 0;
  set_scales (timeline, &layout);
  for (guint i = 0; i < G_N_ELEMENTS (parts); i++) {
    parts[i]->x = time_axis (timeline);
    parts[i]->area = (AusRect){ left, y, fmax (floor (right - left), 8), heights[i] };
    parts[i]->bounds = (AusRect){ rect.x, y - gap / 2, rect.width, heights[i] + gap };
    if (heights[i] > 0) {
      y += heights[i] + gap;
      last = parts[i];
    }
  }
  last->x.hidden = FALSE;
  last->x.title = timeline->compact ? NULL : get_time_title (last);
  last->bounds.height = rect.y + rect.height - last->bounds.y;
  return layout;
}

static void
draw_spikes (const AusLabels *spikes, cairo_t *cr, const AusTheme *theme, const AusAxes *axes)
{
  double size = 0.35 * theme->font_size, last = -G_MAXDOUBLE;

  for (guint i = 0; spikes != NULL && i < spikes->n; i++) {
    double x = aus_axes_x (axes, (spikes->items[i].start_s + spikes->items[i].end_s) / 2);

    if (x - last >= size && aus_rect_contains (axes->area, x, axes->area.y)) {
      cairo_move_to (cr, x - size, axes->area.y);
      cairo_rel_line_to (cr, 2 * size, 0);
      cairo_rel_line_to (cr, -size, 1.8 * size);
      last = x;
    }
  }
  aus_draw_set_color (cr, theme->bad);
  cairo_fill (cr);
}

/* Beside the ticks, where it takes no height. */
static void
draw_time_title (const AusAxes *axes, cairo_t *cr, const AusTheme *theme)
{
  double gap = 1.2 * theme->font_size;

  aus_draw_text (
      cr, theme, axes->area.x - gap, axes->area.y + axes->area.height + theme->font_size,
      axes->x.max >= 60 ? _ ("min:s") : get_time_title (axes),
      (AusTextStyle){ 1, 0.5, 0.92, axes->area.x - axes->bounds.x - gap, .color = theme->dim });
}

static double
sonogram_density (cairo_t *cr)
{
  double density = aus_draw_get_density (cr);
  return density > 0 ? density : PAPER_DENSITY;
}

gboolean
aus_timeline_draw_sound (const AusTimeline *timeline, const AusTimelineLayout *layout, cairo_t *cr,
                         const AusTheme *theme)
{
  gboolean exact = TRUE;

  if (timeline->waveform != NULL) {
    aus_waveform_draw (timeline->waveform, cr, theme, &layout->waveform,
                       aus_color_mix (theme->series[0], theme->text, 0.15));
    draw_spikes (timeline->spikes, cr, theme, &layout->waveform);
    aus_axes_draw (&layout->waveform, cr, theme);
  }
  if (timeline->sonogram != NULL) {
    exact = aus_sonogram_draw (timeline->sonogram, cr, &layout->sonogram, sonogram_density (cr),
                               timeline->relative);
    aus_axes_draw (&layout->sonogram, cr, theme);
  }
  if (timeline->labels != NULL)
    aus_axes_draw (&layout->lanes, cr, theme);
  if (timeline->compact && timeline->labels != NULL)
    draw_time_title (&layout->lanes, cr, theme);
  return exact;
}

char *
aus_timeline_read_out (const AusTimeline *timeline, const AusTimelineLayout *layout, double x,
                       double y)
{
  double time_s = aus_axes_x_at (&layout->lanes, x), least, greatest;
  g_autofree char *clock = aus_format_clock (fmax (time_s, 0), 3);

  if (timeline->waveform != NULL && aus_rect_contains (layout->waveform.area, x, y) &&
      aus_waveform_get_range (timeline->waveform, time_s, aus_axes_x_at (&layout->lanes, x + 1),
                              &least, &greatest)) {
    g_autofree char *peak = aus_format_number (-least > greatest ? least : greatest, 3);
    return g_strdup_printf (_ ("%s · %s of full scale"), clock, peak);
  }
  if (timeline->sonogram != NULL && aus_rect_contains (layout->sonogram.area, x, y)) {
    double hz = aus_axes_y_at (&layout->sonogram, y);
    g_autofree char *level =
        aus_format_number (round (aus_sonogram_get_level (timeline->sonogram, time_s, hz)), 1);
    return g_strdup_printf ("%s · %.0f Hz · %s dBFS", clock, hz, level);
  }
  if (timeline->labels != NULL && aus_rect_contains (layout->lanes.area, x, y)) {
    g_autoptr (GArray) boxes = aus_lanes_place (timeline->labels, &layout->lanes);
    const AusLabelBox *box = aus_lanes_pick (boxes, x, y, 3);
    return box != NULL ? aus_label_dup_description (box->label) : NULL;
  }
  return NULL;
}

typedef struct {
  AusTimeline timeline;
  AusTimelineLayout layout;
} Figure;

static void
draw_figure (gpointer data, cairo_t *cr, const AusTheme *theme, AusRect rect)
{
  Figure *self = data;
  const AusAxes *axes = &self->layout.sonogram;

  self->layout = aus_timeline_lay_out (&self->timeline, theme, rect);
  if (self->timeline.sonogram != NULL)
    aus_sonogram_prepare (self->timeline.sonogram, axes->x.min, axes->x.max,
                          (int) (axes->area.width * sonogram_density (cr)), NULL, NULL);
  aus_timeline_draw_sound (&self->timeline, &self->layout, cr, theme);
  if (self->timeline.labels != NULL)
    aus_lanes_draw (self->timeline.labels, cr, theme, &self->layout.lanes);
}

static char *
read_out_figure (gpointer data, double x, double y)
{
  Figure *self = data;
  return self->layout.lanes.area.width > 0
             ? aus_timeline_read_out (&self->timeline, &self->layout, x, y)
             : NULL;
}

static void
free_figure (gpointer data)
{
  g_autofree Figure *self = data;
  g_autoptr (AusWaveform) waveform = (AusWaveform *) self->timeline.waveform;
  g_autoptr (AusSonogram) sonogram = self->timeline.sonogram;
  g_autoptr (AusLabels) labels = (AusLabels *) self->timeline.labels;
  g_autoptr (AusLabels) spikes = (AusLabels *) self->timeline.spikes;
}

AusFigure *
aus_timeline_figure_new (AusTimeline timeline, const char *title)
{
  static const AusFigureKind kind = { draw_figure, free_figure, read_out_figure };
  Figure *self = g_new0 (Figure, 1);

  self->timeline = timeline;
  if (timeline.waveform != NULL)
    aus_waveform_ref (timeline.waveform);
  if (timeline.sonogram != NULL)
    aus_sonogram_ref (timeline.sonogram);
  if (timeline.labels != NULL)
    aus_labels_ref (timeline.labels);
  if (timeline.spikes != NULL)
    aus_labels_ref (timeline.spikes);
  return aus_figure_new (&kind, self, title);
}

AusFigure *
aus_timeline_figure_new_for_signal (const AusSignal *view, const AusChannel *channel,
                                    const AusLabels *labels, const AusLabels *suggestions,
                                    const char *title)
{
  g_autoptr (AusWaveform) waveform = aus_trace_new_usual (channel);
  g_autoptr (AusSonogram) sonogram =
      aus_sonogram_new_spectrogram (view, AUS_SONOGRAM_WINDOW_MS, NULL, NULL);
  g_autoptr (AusLabels) all = aus_labels_copy (labels);

  if (suggestions != NULL)
    aus_labels_add_many (all, suggestions->items, suggestions->n);
  return aus_timeline_figure_new (
      (AusTimeline){ waveform, sonogram, labels != NULL || suggestions != NULL ? all : NULL },
      title);
}
