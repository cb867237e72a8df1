#include "aus-timeline-scene.h"

#include "aus-blind.h"
#include "aus-settings.h"

/* In ems. */
#define OVERVIEW_HEIGHT 1.7
#define READER_HEIGHT 2.4
#define STRIP_HEIGHT 2.0
#define GAP 0.35
#define LEAST_TITLED_HEIGHT 8

#define TOP_STEP_HZ 250

/* Of the sonogram's room. */
#define MOST_READERS_SHARE 0.55

static const AusCompanion *
get_companion (const AusReview *review, guint i)
{
  return &g_array_index (review->companions->shown, AusCompanion, i);
}

/* Takes a row of @height from the bottom of @from. */
static AusAxes
take_row (AusAxes *from, double height, double gap)
{
  AusAxes row = *from;

  from->area.height -= height + gap;
  from->bounds.height -= height + gap;
  row.area.y += from->area.height + gap;
  row.area.height = height;
  row.bounds.y = row.area.y;
  row.bounds.height = height;
  row.y.title = row.color.title = NULL;
  return row;
}

static void
lay_out_rows (AusTimelineScene *scene)
{
  AusAxes *sonogram = &scene->layout.sonogram;
  double em = scene->theme.font_size, gap = round (GAP * em);
  double reader =
      floor (fmin (READER_HEIGHT * em,
                   MOST_READERS_SHARE * sonogram->area.height / MAX (scene->n_readers, 1) - gap));

  for (guint i = scene->n_readers; i-- > 0;)
    scene->readers[i] = take_row (sonogram, fmax (reader, 1), gap);

  double strip = scene->n_companions == 1 && sonogram->area.height > 2 * LEAST_TITLED_HEIGHT * em
                     ? round (STRIP_HEIGHT * em)
                     : 0;
  double each = floor ((sonogram->area.height - strip) / (scene->n_companions + 1)) - gap;

  for (guint i = scene->n_companions; i-- > 0;) {
    scene->strips[i] = take_row (sonogram, strip, 0);
    scene->companions[i] = take_row (sonogram, fmax (each, 1), gap);
  }
  if (scene->n_companions + scene->n_readers > 0 &&
      sonogram->area.height < LEAST_TITLED_HEIGHT * em)
    sonogram->y.title = _ ("Hz");
}

AusTimelineScene
aus_timeline_scene_new (const AusReview *review, AusTheme theme, int width, int height)
{
  const AusPictures *pictures = review->pictures != NULL ? review->pictures : &(AusPictures){ 0 };
  AusSonogramFit fit = pictures->sonogram != NULL ? aus_sonogram_get_fit (pictures->sonogram)
                                                  : (AusSonogramFit){ 0 };
  GSettings *settings = aus_settings_get ();
  int top_hz = g_settings_get_int (settings, "sonogram-top-hz"),
      range_db = g_settings_get_int (settings, "sonogram-range-db");
  gboolean relative = g_settings_get_boolean (settings, "sonogram-relative");
  AusTimelineScene scene = {
    theme,
    { pictures->waveform, pictures->sonogram, review->shown, pictures->spikes,
      review->time->view.start_s, review->time->view.end_s,
      .top_hz = top_hz > 0 ? top_hz : fit.top_hz,
      .range_db = range_db > 0 ? range_db
                  : relative   ? fit.relative_db
                               : fit.range_db,
      relative, TRUE },
  };
  double top = 6 + round (OVERVIEW_HEIGHT * theme.font_size);

  /* No label's box may lie above the picture unseen. */
  for (guint i = 0; top_hz == 0 && i < review->shown->n; i++)
    scene.timeline.top_hz = fmax (
        scene.timeline.top_hz, TOP_STEP_HZ * ceil (review->shown->items[i].high_hz / TOP_STEP_HZ));
  scene.layout = aus_timeline_lay_out (&scene.timeline, &theme,
                                       (AusRect){ 4, top, width - 8, height - top - 2 });
  scene.overview.x = (AusAxis){ 0, review->time->duration_s };
  scene.overview.area =
      (AusRect){ scene.layout.lanes.area.x, 6, scene.layout.lanes.area.width, top - 6 };
  if (pictures->sonogram != NULL) {
    scene.n_companions = review->companions->shown->len;
    scene.n_readers = review->desk->facts->sets != NULL ? review->desk->facts->sets->len : 0;
    lay_out_rows (&scene);
  }
  return scene;
}

static void
draw_title (const AusTimelineScene *scene, cairo_t *cr, AusRect area, const char *title)
{
  aus_draw_text (cr, aus_theme_get_dark (), area.x + 4, area.y + 2, title,
                 (AusTextStyle){ .scale = scene->theme.font_size / aus_theme_get_dark ()->font_size,
                                 .max_width = area.width - 8,
                                 .halo = TRUE });
}

gboolean
aus_timeline_scene_draw_companions (const AusTimelineScene *scene, const AusReview *review,
                                    cairo_t *cr)
{
  gboolean exact = TRUE;

  for (guint i = 0; i < scene->n_companions; i++) {
    exact &= aus_sonogram_draw (get_companion (review, i)->sonogram, cr, &scene->companions[i],
                                aus_draw_get_density (cr), scene->timeline.relative);
    aus_axes_draw (&scene->companions[i], cr, &scene->theme);
    draw_title (scene, cr, scene->companions[i].area, get_companion (review, i)->title);
  }
  if (scene->n_companions > 0) {
    g_autofree char *site = aus_blind_dup_title (review->recording, review->channel);
    g_autofree char *title = g_strdup_printf (_ ("%s (open)"), site);

    draw_title (scene, cr, scene->layout.sonogram.area, title);
  }
  return exact;
}

static void
draw_reader (const AusTimelineScene *scene, const AusDeskFacts *facts, guint i, cairo_t *cr)
{
  const AusAxes *axes = &scene->readers[i];
  double gap = 0.5 * scene->theme.font_size;
  g_autofree char *name = g_strdup_printf ("%u %s", i + 1, facts->readers->authors[i]->name);

  aus_lanes_draw_strip (facts->sets->pdata[i], cr, &scene->theme, axes);
  aus_draw_text (cr, &scene->theme, axes->area.x + axes->area.width + gap,
                 axes->area.y + axes->area.height / 2, name,
                 (AusTextStyle){ 0, 0.5, 0.92,
                                 axes->bounds.x + axes->bounds.width - axes->area.x -
                                     axes->area.width - gap });
}

void
aus_timeline_scene_draw_labels (const AusTimelineScene *scene, const AusReview *review, cairo_t *cr)
{
  aus_lanes_draw (review->shown, cr, &scene->theme, &scene->layout.lanes);
  aus_lanes_draw_edges (review->shown, cr, &scene->theme, &scene->layout.sonogram);
  for (guint i = 0; i < scene->n_companions; i++) {
    const AusCompanion *companion = get_companion (review, i);
    g_autoptr (AusLabels) labels =
        companion->place.recording == review->place.recording
            ? aus_labels_for_channel (review->book->labels, companion->place.channel)
            : aus_labels_ref (companion->labels);

    aus_lanes_draw_edges (labels, cr, &scene->theme, &scene->companions[i]);
    if (scene->strips[i].area.height > 0)
      aus_lanes_draw_strip (labels, cr, &scene->theme, &scene->strips[i]);
  }
  for (guint i = 0; i < scene->n_readers; i++)
    draw_reader (scene, review->desk->facts, i, cr);
}

int
aus_timeline_find_row (const AusAxes *rows, guint n, double y)
{
  for (guint i = 0; i < n; i++)
    if (y >= rows[i].area.y && y <= rows[i].area.y + rows[i].area.height)
      return (int) i;
  return -1;
}
