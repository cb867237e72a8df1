#include "aus-timeline-view.h"

#include "aus-canvas.h"
#include "aus-timeline-marks.h"
#include "aus-type.h"
#include "aus-widgets.h"

/* For this long the last picture stays while the next recording loads, so that nothing blinks. */
#define LOADING_GRACE_MS 250

/* Each is drawn again only when what it shows changes. */
typedef enum {
  LAYER_OVERVIEW,
  LAYER_SOUND,
  LAYER_LANES,
  N_LAYERS
} Layer;

struct _AusTimelineView {
  GtkWidget parent;
  AusReview *review;
  AusMarker marker;
  AusSoundMarks *marks;          /* or NULL */
  GtkWidget *lanes[AUS_N_LANES]; /* empty: they tell assistive tools what lies where */
  GdkTexture *textures[N_LAYERS];
  graphene_rect_t places[N_LAYERS];
  gboolean stale[N_LAYERS];
  int width, height;
  gboolean lacks_tiles;
  guint tick, grace_source;

  gboolean has_ghost;
  AusLabel ghost;
  guint swept_lanes;
  AusSpan swept;

  /* As it was last drawn. */
  double top_hz;
  guint n_readers;

  AusLabel open_marks[2];
  guint n_open_marks;
  char *read_out;
  double pointer_x, pointer_y;
};

AusTimelineScene
aus_timeline_view_get_scene (AusTimelineView *self)
{
  return aus_timeline_scene_new (self->review, aus_canvas_get_theme (),
                                 gtk_widget_get_width (GTK_WIDGET (self)),
                                 gtk_widget_get_height (GTK_WIDGET (self)));
}

static void
redraw (AusTimelineView *self, Layer from)
{
  for (Layer layer = from; layer < N_LAYERS; layer++)
    self->stale[layer] = TRUE;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
redraw_all (AusTimelineView *self)
{
  redraw (self, LAYER_OVERVIEW);
}

/* Tiles */

typedef struct {
  GPtrArray *sonograms;
  AusSpan view;
  int pixels;
} Tiles;

static void
tiles_free (Tiles *tiles)
{
  g_ptr_array_unref (tiles->sonograms);
  g_free (tiles);
}

static gpointer
prepare_tiles (AusLibrary *library, const Tiles *tiles, const AusProgress *progress, GError **error)
{
  for (guint i = 0; i < tiles->sonograms->len; i++)
    if (!aus_sonogram_prepare (tiles->sonograms->pdata[i], tiles->view.start_s, tiles->view.end_s,
                               tiles->pixels, progress, error))
      break;
  return NULL;
}

static void
on_tiles_prepared (AusTimelineView *self)
{
  self->stale[LAYER_SOUND] |= self->lacks_tiles;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
ask_for_tiles (AusTimelineView *self, int pixels)
{
  const GArray *companions = self->review->companions->shown;
  GPtrArray *sonograms = g_ptr_array_new_with_free_func ((GDestroyNotify) aus_sonogram_unref);

  g_ptr_array_add (sonograms, aus_sonogram_ref (self->review->pictures->sonogram));
  for (guint i = 0; i < companions->len; i++)
    g_ptr_array_add (sonograms,
                     aus_sonogram_ref (g_array_index (companions, AusCompanion, i).sonogram));
  aus_workspace_run (self->review->workspace, .read = prepare_tiles,
                     .data = AUS_BOX (Tiles, sonograms, self->review->time->view, pixels),
                     tiles_free, .owner = self, on_tiles_prepared, .name = "tiles", TRUE);
}

/* The layers */

static void
draw_overview (AusTimelineView *self, cairo_t *cr, const AusTimelineScene *scene)
{
  const AusWaveform *waveform = self->review->pictures->waveform;
  double centre = aus_waveform_get_centre (waveform), reach = aus_waveform_get_reach (waveform);
  AusAxes axes = scene->overview;

  axes.y = (AusAxis){ centre - reach, centre + reach };
  aus_draw_fill (cr, axes.area, aus_color_mix (scene->theme.background, scene->theme.grid, 0.6));
  aus_waveform_draw (waveform, cr, &scene->theme, &axes, scene->theme.frame);
}

static void
draw_layer (AusTimelineView *self, Layer layer, const AusTimelineScene *scene)
{
  int scale = gtk_widget_get_scale_factor (GTK_WIDGET (self));
  AusRect lanes = scene->layout.lanes.area;
  double top = scene->overview.area.y + scene->overview.area.height;
  double sonogram_y = scene->layout.sonogram.area.y;
  AusRect rect = layer == LAYER_OVERVIEW ? scene->overview.area
                 : layer == LAYER_SOUND
                     ? (AusRect){ 0, top, self->width, self->height - top }
                     : (AusRect){ 0, sonogram_y, self->width, lanes.y + lanes.height - sonogram_y };
  cairo_t *cr = aus_canvas_begin ((int) rect.width, (int) rect.height, scale);

  cairo_translate (cr, -rect.x, -rect.y);
  if (layer == LAYER_OVERVIEW) {
    draw_overview (self, cr, scene);
  } else if (layer == LAYER_LANES) {
    aus_timeline_scene_draw_labels (scene, self->review, cr);
    if (self->marks != NULL)
      aus_sound_marks_draw (self->marks, cr, &scene->layout.sonogram);
  } else {
    aus_draw_fill (cr, rect, scene->theme.background);
    self->lacks_tiles =
        !aus_timeline_draw_sound (&scene->timeline, &scene->layout, cr, &scene->theme);
    self->lacks_tiles |= !aus_timeline_scene_draw_companions (scene, self->review, cr);
    if (self->lacks_tiles)
      ask_for_tiles (self, (int) (scale * scene->layout.sonogram.area.width));
  }
  g_clear_object (&self->textures[layer]);
  self->textures[layer] = aus_canvas_finish (cr);
  self->places[layer] = GRAPHENE_RECT_INIT (rect.x, rect.y, rect.width, rect.height);
  self->stale[layer] = FALSE;
}

/* The overlay */

static void
add_fill (GtkSnapshot *snapshot, AusRect rect, AusColor color)
{
  GdkRGBA rgba = aus_canvas_rgba (color);

  if (rect.width > 0)
    gtk_snapshot_append_color (snapshot, &rgba,
                               &GRAPHENE_RECT_INIT (rect.x, rect.y, rect.width, rect.height));
}

static void
add_frame (GtkSnapshot *snapshot, AusRect rect, double width, AusColor color)
{
  add_fill (snapshot, (AusRect){ rect.x, rect.y, rect.width, width }, color);
  add_fill (snapshot, (AusRect){ rect.x, rect.y + rect.height - width, rect.width, width }, color);
  add_fill (snapshot, (AusRect){ rect.x, rect.y, width, rect.height }, color);
  add_fill (snapshot, (AusRect){ rect.x + rect.width - width, rect.y, width, rect.height }, color);
}

/* The part of @band that lies between two times, in whole pixels. */
static AusRect
cut_span (const AusAxes *axes, AusRect band, double start_s, double end_s)
{
  double left = round (fmax (aus_axes_x (axes, start_s), band.x));
  double right = round (fmin (aus_axes_x (axes, end_s), band.x + band.width));

  return (AusRect){ left, band.y, right - left, band.height };
}

static void
add_line (GtkSnapshot *snapshot, const AusAxes *axes, AusRect band, double time_s, double width,
          AusColor color)
{
  if (time_s >= axes->x.min && time_s <= axes->x.max)
    add_fill (
        snapshot,
        (AusRect){ round (aus_axes_x (axes, time_s) - width / 2), band.y, width, band.height },
        color);
}

static void
add_labels (AusTimelineView *self, GtkSnapshot *snapshot, const AusTimelineScene *scene)
{
  const AusAxes *axes = &scene->layout.lanes;
  const AusReview *review = self->review;
  g_autoptr (GArray) boxes = aus_lanes_place (
      (review->picked >= 0 || review->grouped != NULL) && !self->has_ghost ? review->shown : NULL,
      axes);

  for (guint i = 0; i < boxes->len; i++) {
    const AusLabelBox *box = &g_array_index (boxes, AusLabelBox, i);
    AusRect rect = cut_span (axes, axes->area, box->label->start_s, box->label->end_s);

    if (aus_review_is_picked (review, box->label - review->shown->items))
      add_frame (snapshot,
                 (AusRect){ rect.x - 1, round (box->rect.y) - 1, rect.width + 2,
                            round (box->rect.height) + 2 },
                 2, scene->theme.text);
  }
  for (AusLane lane = 0; lane < AUS_N_LANES; lane++)
    if (self->swept_lanes >> lane & 1)
      add_fill (snapshot,
                cut_span (axes, aus_lanes_get_rect (axes->area, lane), self->swept.start_s,
                          self->swept.end_s),
                aus_color_fade (scene->theme.accent, 0.3));
  for (guint i = 0; i < self->n_open_marks + self->has_ghost; i++) {
    const AusLabel *label = i < self->n_open_marks ? &self->open_marks[i] : &self->ghost;
    AusRect lane = aus_lanes_get_rect (axes->area, aus_label_kind_get_lane (label->kind));
    AusRect rect = cut_span (axes, aus_rect_inset (lane, 0, 1), label->start_s, label->end_s);

    add_fill (
        snapshot, rect,
        aus_color_fade (aus_theme_get_type_color (&scene->theme, aus_label_get_type (label)), 0.6));
    if (rect.width > 0)
      add_frame (snapshot, rect, 1, scene->theme.text);
  }
}

static void
add_overlay (AusTimelineView *self, GtkSnapshot *snapshot, const AusTimelineScene *scene)
{
  const AusReview *review = self->review;
  const AusTheme *theme = &scene->theme;
  const AusAxes *axes = &scene->layout.lanes, *overview = &scene->overview;
  AusRect band = scene->layout.waveform.area, dark = scene->layout.sonogram.area;
  AusSpan span =
      self->has_ghost ? (AusSpan){ self->ghost.start_s, self->ghost.end_s } : review->time->span;
  AusRect window =
      cut_span (overview, overview->area, review->time->view.start_s, review->time->view.end_s);
  const GArray *disputes = review->desk->facts->disputes;
  AusColor white = { 1, 1, 1, 1 };
  double position_s = aus_transport_get_position (review->time);
  double line = aus_player_get_playing (review->time->player) ? 2 : 1;

  window.width = fmax (window.width, 3);
  add_fill (snapshot, window, aus_color_fade (theme->accent, 0.1));
  add_frame (snapshot, window, 1, aus_color_fade (theme->accent, 0.7));

  band.height = axes->area.y + axes->area.height - band.y;
  if (span.end_s > span.start_s) {
    AusRect box = cut_span (
        axes,
        aus_lanes_get_band (&scene->layout.sonogram, review->time->low_hz, review->time->high_hz),
        span.start_s, span.end_s);

    add_fill (snapshot, cut_span (axes, scene->layout.waveform.area, span.start_s, span.end_s),
              aus_color_fade (theme->accent, 0.2));
    add_fill (snapshot, box, aus_color_fade (white, review->grouped != NULL ? 0.08 : 0.2));
    if (review->time->high_hz > 0 && box.width > 0)
      add_frame (snapshot, box, 1, white);
    add_line (snapshot, axes, band, span.start_s, 1, theme->accent);
    add_line (snapshot, axes, band, span.end_s, 1, theme->accent);
  } else if (!isnan (review->time->anchor_s)) {
    add_line (snapshot, axes, band, review->time->anchor_s, 2, theme->accent);
  }
  add_labels (self, snapshot, scene);
  add_line (snapshot, overview, overview->area, position_s, line, theme->text);
  add_line (snapshot, axes, band, position_s, line, theme->text);
  add_line (snapshot, axes, dark, position_s, line, white);
  for (guint i = 0; i < scene->n_companions; i++)
    add_line (snapshot, axes, scene->companions[i].area, position_s, line, white);
  for (guint i = 0; disputes != NULL && i < disputes->len; i++) {
    const AusDispute *dispute = &g_array_index (disputes, AusDispute, i);
    AusRect mark = cut_span (overview, overview->area, dispute->start_s, dispute->end_s);

    add_fill (snapshot, (AusRect){ mark.x, mark.y + mark.height - 3, fmax (mark.width, 2), 3 },
              theme->bad);
  }
}

static void
add_message (AusTimelineView *self, GtkSnapshot *snapshot)
{
  AusTheme theme = aus_canvas_get_theme ();
  g_autoptr (cairo_t) cr =
      gtk_snapshot_append_cairo (snapshot, &GRAPHENE_RECT_INIT (0, 0, self->width, self->height));

  theme.font_size *= 1.2;
  aus_draw_message (cr, &theme, (AusRect){ 0, 0, self->width, self->height },
                    self->review->failure != NULL ? self->review->failure : _ ("Opening…"));
}

static void
aus_timeline_view_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  AusTimelineView *self = AUS_TIMELINE_VIEW (widget);
  gboolean ready = self->review->pictures != NULL;
  AusTimelineScene scene = aus_timeline_view_get_scene (self);

  if (!ready && (self->grace_source == 0 || self->review->failure != NULL)) {
    add_message (self, snapshot);
    return;
  }
  if (scene.timeline.top_hz != self->top_hz || scene.n_readers != self->n_readers)
    self->stale[LAYER_SOUND] = self->stale[LAYER_LANES] = TRUE;
  self->top_hz = scene.timeline.top_hz;
  self->n_readers = scene.n_readers;
  for (Layer layer = 0; layer < N_LAYERS; layer++) {
    if (ready && self->stale[layer])
      draw_layer (self, layer, &scene);
    if (self->textures[layer] != NULL)
      aus_canvas_snapshot (snapshot, widget, self->textures[layer], &self->places[layer]);
  }
  if (ready)
    add_overlay (self, snapshot, &scene);
  if (ready && self->read_out != NULL)
    aus_canvas_snapshot_read_out (snapshot, widget, self->read_out, self->pointer_x,
                                  self->pointer_y);
}

static void
aus_timeline_view_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  AusTimelineView *self = AUS_TIMELINE_VIEW (widget);
  GtkWidget *menu = gtk_widget_get_last_child (widget);

  if (width != self->width || height != self->height)
    redraw_all (self);
  self->width = width;
  self->height = height;

  AusRect area = aus_timeline_view_get_scene (self).layout.lanes.area;

  for (AusLane lane = 0; lane < AUS_N_LANES; lane++) {
    AusRect rect = aus_lanes_get_rect (area, lane);

    gtk_widget_measure (self->lanes[lane], GTK_ORIENTATION_HORIZONTAL, -1, NULL, NULL, NULL, NULL);
    gtk_widget_size_allocate (self->lanes[lane],
                              &(GtkAllocation){ rect.x, rect.y, rect.width, rect.height }, -1);
  }
  if (GTK_IS_POPOVER (menu))
    gtk_popover_present (GTK_POPOVER (menu));
}

/* Following the review */

static gboolean
on_tick (GtkWidget *widget, GdkFrameClock *clock, gpointer unused)
{
  AusTimelineView *self = AUS_TIMELINE_VIEW (widget);
  AusReview *review = self->review;
  double length_s = review->time->view.end_s - review->time->view.start_s;
  double beyond_s = aus_transport_get_position (review->time) - review->time->view.end_s;

  /* Turn the page as the playhead leaves it, but leave alone a view that the user took elsewhere.
   */
  if (beyond_s > 0 && beyond_s < 0.25)
    aus_transport_set_view (review->time, review->time->view.end_s + beyond_s - 0.02 * length_s,
                            length_s);
  self->n_open_marks = aus_marker_update (&self->marker, self->open_marks);
  gtk_widget_queue_draw (widget);
  return G_SOURCE_CONTINUE;
}

static void
follow_playing (AusTimelineView *self)
{
  gboolean playing = aus_player_get_playing (self->review->time->player);

  if (playing && self->tick == 0) {
    double position_s = aus_transport_get_position (self->review->time);

    self->tick = gtk_widget_add_tick_callback (GTK_WIDGET (self), on_tick, NULL, NULL);
    aus_transport_reveal (self->review->time, (AusSpan){ position_s, position_s });
  } else if (!playing && self->tick != 0) {
    gtk_widget_remove_tick_callback (GTK_WIDGET (self), self->tick);
    self->tick = self->n_open_marks = 0;
    aus_marker_close (&self->marker);
  }
}

static void
end_grace (gpointer data)
{
  AUS_TIMELINE_VIEW (data)->grace_source = 0;
  gtk_widget_queue_draw (data);
}

static void
update_name (AusTimelineView *self)
{
  const AusReview *review = self->review;
  const AusLabel *picked = aus_review_get_picked (review);
  guint n = 0;

  for (guint i = 0; review->grouped != NULL && i < review->shown->n; i++)
    n += review->grouped[i];

  g_autofree char *label = picked != NULL ? aus_label_dup_description (picked)
                           : n > 0 ? g_strdup_printf (ngettext ("%u label", "%u labels", n), n)
                                   : g_strdup (review->failure);
  g_autofree char *name = g_strjoin (": ", _ ("Timeline"), label, NULL);

  aus_widget_set_name (self, name);
}

static void
take_marks (AusTimelineView *self, AusSoundMarks *marks)
{
  aus_replace (&self->marks, marks, aus_sound_marks_free);
  redraw (self, LAYER_LANES);
}

static void
on_review_changed (AusTimelineView *self, guint changes)
{
  if (self->review->pictures == NULL)
    g_clear_pointer (&self->marks, aus_sound_marks_free);
  if (changes & (AUS_REVIEW_LABELS | AUS_REVIEW_VIEW))
    aus_timeline_marks_find (self->review, self, take_marks);
  if ((changes & AUS_REVIEW_PICTURES) && self->review->pictures == NULL && self->grace_source == 0)
    self->grace_source = g_timeout_add_once (LOADING_GRACE_MS, end_grace, self);
  if (changes & (AUS_REVIEW_PICTURES | AUS_REVIEW_DESK | AUS_REVIEW_COMPANIONS))
    gtk_widget_queue_allocate (GTK_WIDGET (self));
  if (changes & (AUS_REVIEW_PICKED | AUS_REVIEW_PICTURES))
    update_name (self);
  if (changes & AUS_REVIEW_CURSOR)
    follow_playing (self);
  if (changes & AUS_REVIEW_VIEW)
    g_clear_pointer (&self->read_out, g_free);
  if (changes & ~(AUS_REVIEW_BUSY | AUS_REVIEW_RESULTS))
    redraw (self, changes & AUS_REVIEW_PICTURES                         ? LAYER_OVERVIEW
                  : changes & (AUS_REVIEW_VIEW | AUS_REVIEW_COMPANIONS) ? LAYER_SOUND
                  : changes & (AUS_REVIEW_LABELS | AUS_REVIEW_DESK)     ? LAYER_LANES
                                                                        : N_LAYERS);
}

void
aus_timeline_view_set_sweep (AusTimelineView *self, guint lanes, AusSpan span)
{
  self->swept_lanes = lanes;
  self->swept = span;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
aus_timeline_view_set_ghost (AusTimelineView *self, const AusLabel *label)
{
  self->has_ghost = label != NULL;
  if (label != NULL)
    self->ghost = *label;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
aus_timeline_view_set_read_out (AusTimelineView *self, char *text, double x, double y)
{
  if (text != NULL || self->read_out != NULL)
    gtk_widget_queue_draw (GTK_WIDGET (self));
  g_free (self->read_out);
  self->read_out = text;
  self->pointer_x = x;
  self->pointer_y = y;
}

static void
dispose (AusTimelineView *self)
{
  while (gtk_widget_get_first_child (GTK_WIDGET (self)) != NULL)
    gtk_widget_unparent (gtk_widget_get_first_child (GTK_WIDGET (self)));
  for (Layer layer = 0; layer < N_LAYERS; layer++)
    g_clear_object (&self->textures[layer]);
  g_clear_handle_id (&self->grace_source, g_source_remove);
  g_clear_pointer (&self->marks, aus_sound_marks_free);
  g_clear_pointer (&self->read_out, g_free);
}

static void
init (AusTimelineView *self)
{
  g_object_set (self, "focusable", TRUE, "hexpand", TRUE, "vexpand", TRUE, "width-request", 320,
                "height-request", 250, NULL);
  gtk_accessible_update_property (
      GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
      _ ("Waveform, spectrogram and labels. Tab goes through the labels, and Escape leaves."), -1);
  for (AusLane lane = 0; lane < AUS_N_LANES; lane++) {
    self->lanes[lane] = g_object_new (ADW_TYPE_BIN, "accessible-role", GTK_ACCESSIBLE_ROLE_IMG,
                                      "can-target", FALSE, NULL);
    aus_widget_set_name (self->lanes[lane], aus_lane_get_name (lane));
    gtk_widget_set_parent (self->lanes[lane], GTK_WIDGET (self));
  }
  g_signal_connect (self, "notify::scale-factor", G_CALLBACK (redraw_all), NULL);
  aus_canvas_watch_theme (self, G_CALLBACK (redraw_all));
}

static void
start (AusTimelineView *self)
{
  self->marker.review = self->review;
  aus_watch (self->review, "changed", on_review_changed, self);
  on_review_changed (self, ~0u);
}

AusMarker *
aus_timeline_view_get_marker (AusTimelineView *self)
{
  return &self->marker;
}

static void
class_init (GtkWidgetClass *klass)
{
  klass->snapshot = aus_timeline_view_snapshot;
  klass->size_allocate = aus_timeline_view_size_allocate;
  gtk_widget_class_set_css_name (klass, "timeline");
  gtk_widget_class_set_accessible_role (klass, GTK_ACCESSIBLE_ROLE_IMG);
}

AUS_DEFINE_TYPE (AusTimelineView, aus_timeline_view, GTK_TYPE_WIDGET, .init = init,
                 .dispose = dispose, .class_init = class_init, .start = start, AUS_CONTEXT (review),
                 .properties = "boxing:b")
