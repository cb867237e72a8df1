#include "aus-timeline-pointer.h"

#include "aus-annotate.h"
#include "aus-bulk.h"
#include "aus-label-edit.h"
#include "aus-review-menus.h"
#include "aus-type.h"

#define EDGE_PX 5
#define SNAP_PX 6

/* Beside a label, a drag is meant to make the next one, unless it is too narrow to be hit. */
#define BESIDE_PX 1.5
#define NARROW_PX 10

#define LEAST_BOX_PX 10
#define DRAG_PX 3
#define WHEEL_ZOOM 1.3
#define WHEEL_SHARE 0.1
#define TOUCHPAD_PX_A_NOTCH 40.0

typedef enum {
  GRIP_NONE,
  GRIP_OVERVIEW,
  GRIP_SPAN, /* a new selection, or one of its edges */
  GRIP_NEW_LABEL,
  GRIP_EDGE,
  GRIP_LABEL,
  GRIP_GROUP, /* several picked labels */
  GRIP_SWEEP, /* to pick several */
  GRIP_LANE,  /* its name */
} GripKind;

/* What the pointer would take hold of. */
typedef struct {
  GripKind kind;
  double time_s;  /* under the pointer */
  double fixed_s; /* the edge that stays */
  AusLane lane;
  int position; /* of the shown label, or -1 */
  const char *cursor;
} Grip;

typedef struct {
  AusTimelineView *view;
  AusReview *review;
  double x, y;

  Grip grip;
  gboolean moved;
  guint n_edits;
  AusId recording;
  AusLabel held, label; /* as it was and as it is; both have the note below */
  char *note;
  AusLabels *shown; /* as the drag began */

  double pinch;
  GdkModifierType modifiers; /* as the drag began */
  gboolean boxing;
  guint swept_lanes;
  AusSpan swept;

} Pointer;

static AusLane
find_lane (const AusAxes *axes, double y)
{
  return CLAMP ((int) (AUS_N_LANES * (y - axes->area.y) / axes->area.height), 0, AUS_N_LANES - 1);
}

static void
find_in_lanes (const Pointer *self, const AusAxes *axes, double x, double y, Grip *grip)
{
  g_autoptr (GArray) boxes = aus_lanes_place (self->review->shown, axes);
  const AusLabelBox *box = aus_lanes_pick (boxes, x, y, EDGE_PX);

  grip->lane = find_lane (axes, y);
  grip->kind = GRIP_NEW_LABEL;
  grip->cursor = "crosshair";
  if (box == NULL ||
      (box->rect.width >= NARROW_PX && aus_lanes_pick (boxes, x, y, BESIDE_PX) == NULL))
    return;

  double edge = fmin (EDGE_PX, box->rect.width / 4);
  gboolean start = x<box->rect.x + edge, end = x> box->rect.x + box->rect.width - edge;

  grip->position = (int) (box->label - self->review->shown->items);
  grip->kind = start || end ? GRIP_EDGE : GRIP_LABEL;
  grip->fixed_s = start ? box->label->end_s : box->label->start_s;
  grip->cursor = start || end ? "col-resize" : "grab";
  if (self->review->grouped != NULL && self->review->grouped[grip->position]) {
    grip->kind = GRIP_GROUP;
    grip->cursor = "grab";
  }
}

static Grip
find_grip (const Pointer *self, const AusTimelineScene *scene, double x, double y)
{
  const AusReview *review = self->review;
  const AusAxes *axes = &scene->layout.lanes;
  Grip grip = { GRIP_NONE, aus_axes_x_at (axes, x), aus_axes_x_at (axes, x), .position = -1 };

  if (aus_review_is_ready (review) && x < axes->area.x - 2 * EDGE_PX &&
      aus_timeline_find_row (axes, 1, y) == 0)
    return (Grip){ GRIP_LANE, .lane = find_lane (axes, y), -1, "pointer" };
  if (!aus_review_is_ready (review) || x < axes->area.x - 2 * EDGE_PX ||
      x > axes->area.x + axes->area.width + 2 * EDGE_PX)
    return grip;
  if (y <= scene->overview.area.y + scene->overview.area.height) {
    grip.kind = GRIP_OVERVIEW;
    grip.time_s = aus_axes_x_at (&scene->overview, x);
    grip.cursor = "grab";
  } else if (y >= axes->area.y && y <= axes->area.y + axes->area.height) {
    find_in_lanes (self, axes, x, y, &grip);
  } else {
    gboolean start = fabs (aus_axes_x (axes, review->time->span.start_s) - x) <= EDGE_PX;
    gboolean end = fabs (aus_axes_x (axes, review->time->span.end_s) - x) <= EDGE_PX;

    grip.kind = GRIP_SPAN;
    grip.cursor = "text";
    /* A picked label's edges can be taken where the sound is seen, too. */
    if (aus_transport_has_span (review->time) && review->grouped == NULL && (start || end)) {
      grip.kind = review->picked >= 0 ? GRIP_EDGE : GRIP_SPAN;
      grip.position = review->picked;
      grip.fixed_s = start ? review->time->span.end_s : review->time->span.start_s;
      grip.cursor = "col-resize";
    }
  }
  return grip;
}

/* Over a reader's row, it names the reader. */
static char *
dup_read_out (const Pointer *self, const AusTimelineScene *scene, double x, double y)
{
  int reader = aus_timeline_find_row (scene->readers, scene->n_readers, y);

  return reader >= 0 ? g_strdup (self->review->desk->facts->readers->authors[reader]->name)
                     : aus_timeline_read_out (&scene->timeline, &scene->layout, x, y);
}

static void
on_motion (Pointer *self, double x, double y)
{
  AusTimelineScene scene = aus_timeline_view_get_scene (self->view);

  self->x = x;
  self->y = y;
  if (self->grip.kind != GRIP_NONE || !aus_review_is_ready (self->review))
    return;
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self->view), find_grip (self, &scene, x, y).cursor);
  aus_timeline_view_set_read_out (self->view, dup_read_out (self, &scene, x, y), x, y);
}

static void
on_leave (Pointer *self)
{
  aus_timeline_view_set_read_out (self->view, NULL, 0, 0);
}

/* Phases alternate, and a sound is like the last one. */
static AusLabelType
guess_kind (const AusReview *review, AusLane lane, double time_s)
{
  AusLabelKind kind = AUS_LABEL_INSPIRATION;

  if (lane != AUS_LANE_PHASES)
    return lane == AUS_LANE_SOUNDS ? review->book->last_sound
                                   : (AusLabelType){ AUS_LABEL_ARTIFACT };
  for (guint i = 0; i < review->shown->n && review->shown->items[i].start_s < time_s; i++)
    if (review->shown->items[i].kind <= AUS_LABEL_EXPIRATION)
      kind = review->shown->items[i].kind == AUS_LABEL_INSPIRATION ? AUS_LABEL_EXPIRATION
                                                                   : AUS_LABEL_INSPIRATION;
  return (AusLabelType){ kind };
}

static void
take_hold (Pointer *self)
{
  aus_review_pick (self->review, self->grip.position);
  self->held = *aus_review_get_picked (self->review);
  g_free (self->note);
  self->held.note = self->note = g_strdup (self->held.note);
}

static void
on_drag_begin (Pointer *self, double x, double y, GtkEventController *gesture)
{
  AusReview *review = self->review;
  AusTimelineScene scene = aus_timeline_view_get_scene (self->view);
  double length_s = review->time->view.end_s - review->time->view.start_s;
  Grip *grip = &self->grip;

  gtk_widget_grab_focus (GTK_WIDGET (self->view));
  on_leave (self);
  self->y = y;
  *grip = find_grip (self, &scene, x, y);
  self->moved = FALSE;
  if (grip->kind == GRIP_NONE)
    return;
  self->recording = review->recording->id;
  self->n_edits = review->book->n_edits;
  self->modifiers = gtk_event_controller_get_current_event_state (gesture);
  aus_replace (&self->shown, aus_labels_ref (review->shown), aus_labels_unref);
  g_object_get (self->view, "boxing", &self->boxing, NULL);
  g_object_set (self->view, "boxing", FALSE, NULL);
  self->boxing = (self->boxing || (self->modifiers & GDK_CONTROL_MASK)) &&
                 grip->kind == GRIP_SPAN && aus_rect_contains (scene.layout.sonogram.area, x, y);
  if ((self->modifiers & GDK_SHIFT_MASK) && aus_rect_contains (scene.layout.lanes.area, x, y))
    grip->kind = GRIP_SWEEP;

  if (grip->kind == GRIP_OVERVIEW) {
    if (grip->time_s < review->time->view.start_s || grip->time_s > review->time->view.end_s)
      aus_transport_set_view (review->time, grip->time_s - length_s / 2, length_s);
    grip->fixed_s = review->time->view.start_s;
  } else if (grip->kind == GRIP_LABEL || grip->kind == GRIP_EDGE) {
    /* With Ctrl, it is not yet known whether this is a click that picks one more. */
    if (!(self->modifiers & GDK_CONTROL_MASK))
      take_hold (self);
  } else if (grip->kind == GRIP_NEW_LABEL) {
    self->held =
        aus_annotate_make (review, guess_kind (review, grip->lane, grip->time_s), (AusSpan){ 0 });
  } else if (grip->kind == GRIP_SPAN && (self->modifiers & GDK_SHIFT_MASK)) {
    grip->fixed_s = !aus_transport_has_span (review->time)      ? review->time->cursor_s
                    : grip->time_s < review->time->span.start_s ? review->time->span.end_s
                                                                : review->time->span.start_s;
    aus_review_select (review, grip->fixed_s, grip->time_s);
    self->moved = TRUE;
  }
}

/* Something else, a key or another program, may have changed what the drag began on. */
static gboolean
is_holding (const Pointer *self)
{
  return self->grip.kind != GRIP_NONE && aus_review_is_ready (self->review) &&
         self->review->recording->id == self->recording &&
         (self->grip.position < 0 || self->review->book->n_edits == self->n_edits);
}

static double
snap (const Pointer *self, double time_s, double reach_s)
{
  time_s = aus_labels_snap (self->review->shown, time_s, reach_s,
                            self->grip.position >= 0 ? self->held.uuid : NULL);
  return CLAMP (time_s, 0, self->review->time->duration_s);
}

static AusSpan
slide (const Pointer *self, double by_s, double reach_s)
{
  double start_s = self->held.start_s + by_s, end_s = self->held.end_s + by_s;
  double start_pull = snap (self, start_s, reach_s) - start_s;
  double end_pull = snap (self, end_s, reach_s) - end_s;
  double pull = start_pull != 0 && end_s <= self->review->time->duration_s ? start_pull : end_pull;

  return (AusSpan){ fmax (start_s + pull, 0), end_s + pull };
}

static double
find_hz (const AusTimelineScene *scene, double y)
{
  const AusAxes *axes = &scene->layout.sonogram;

  return CLAMP (round (aus_axes_y_at (axes, y)), axes->y.min, axes->y.max);
}

static void
on_drag_update (Pointer *self, double dx, double dy, GtkEventController *gesture)
{
  AusReview *review = self->review;
  const Grip *grip = &self->grip;
  double x, y;

  if (!self->moved && fabs (dx) >= DRAG_PX && (self->modifiers & GDK_CONTROL_MASK) &&
      (grip->kind == GRIP_LABEL || grip->kind == GRIP_EDGE)) {
    if (is_holding (self) && self->shown == review->shown)
      take_hold (self);
    else
      self->grip.kind = GRIP_NONE;
  }
  self->moved |= fabs (dx) >= DRAG_PX && grip->kind != GRIP_LANE;
  if (!self->moved || !is_holding (self))
    return;
  gtk_gesture_drag_get_start_point (GTK_GESTURE_DRAG (gesture), &x, &y);

  AusTimelineScene scene = aus_timeline_view_get_scene (self->view);
  double length_s = review->time->view.end_s - review->time->view.start_s;
  double time_s = aus_axes_x_at (&scene.layout.lanes, x + dx);
  double reach_s = gtk_event_controller_get_current_event_state (gesture) & GDK_CONTROL_MASK
                       ? 0
                       : SNAP_PX * length_s / scene.layout.lanes.area.width;

  if (grip->kind == GRIP_OVERVIEW) {
    aus_transport_set_view (review->time,
                            grip->fixed_s + aus_axes_x_at (&scene.overview, x + dx) - grip->time_s,
                            length_s);
    return;
  }

  double fixed_s =
      grip->fixed_s == grip->time_s ? snap (self, grip->fixed_s, reach_s) : grip->fixed_s;
  double free_s = snap (self, time_s, reach_s);
  AusSpan span = grip->kind == GRIP_LABEL
                     ? slide (self, time_s - grip->time_s, reach_s)
                     : (AusSpan){ fmin (fixed_s, free_s), fmax (fixed_s, free_s) };

  if (grip->kind == GRIP_SPAN) {
    aus_review_select (review, span.start_s, span.end_s);
    if (self->boxing && fabs (dy) >= LEAST_BOX_PX)
      aus_transport_set_band (review->time, find_hz (&scene, fmax (y, y + dy)),
                              find_hz (&scene, fmin (y, y + dy)));
  } else if (grip->kind == GRIP_SWEEP) {
    AusLane lane = find_lane (&scene.layout.lanes, y + dy);

    self->swept_lanes = (2u << MAX (lane, grip->lane)) - (1u << MIN (lane, grip->lane));
    self->swept = (AusSpan){ fmin (grip->time_s, time_s), fmax (grip->time_s, time_s) };
    aus_timeline_view_set_sweep (self->view, self->swept_lanes, self->swept);
  } else if (grip->kind == GRIP_GROUP) {
    self->swept = (AusSpan){ review->time->span.start_s + time_s - grip->time_s,
                             review->time->span.end_s + time_s - grip->time_s };
    aus_timeline_view_set_sweep (self->view, 1u << grip->lane, self->swept);
  } else {
    self->label = self->held;
    self->label.start_s = span.start_s;
    self->label.end_s = span.end_s;
    aus_annotate_note_change (&self->label, &self->held);
    aus_timeline_view_set_ghost (self->view, &self->label);
  }
  /* Past an end of the view, it scrolls along. */
  double beyond_s = time_s - CLAMP (time_s, review->time->view.start_s, review->time->view.end_s);
  aus_transport_set_view (review->time, review->time->view.start_s + beyond_s / 4, length_s);
}

static void
click (Pointer *self, const Grip *grip)
{
  AusReview *review = self->review;
  AusTimelineScene scene = aus_timeline_view_get_scene (self->view);
  int companion = aus_timeline_find_row (scene.companions, scene.n_companions, self->y);

  /* Suggestions that adapted meanwhile have other positions. */
  gboolean on_label = grip->position >= 0 && self->shown == review->shown;
  if (grip->kind == GRIP_LANE) {
    aus_bulk_pick (review, 1u << grip->lane, (AusSpan){ 0 });
  } else if (on_label && grip->kind == GRIP_SWEEP) {
    aus_bulk_extend (review, grip->position);
  } else if (on_label && (self->modifiers & GDK_CONTROL_MASK)) {
    aus_bulk_toggle (review, grip->position);
  } else if (grip->kind == GRIP_SPAN && companion >= 0) {
    aus_review_switch (review,
                       g_array_index (review->companions->shown, AusCompanion, companion).place);
  } else {
    if (grip->position < 0)
      aus_review_select (review, 0, 0);
    else if (on_label && grip->kind == GRIP_GROUP)
      aus_review_pick (review, grip->position);
    if (grip->position < 0 || !aus_player_get_playing (review->time->player))
      aus_transport_set_cursor (review->time, grip->time_s);
  }
}

static void
on_drag_end (Pointer *self)
{
  AusReview *review = self->review;
  Grip grip = self->grip;
  gboolean holding = is_holding (self);

  self->grip.kind = GRIP_NONE;
  aus_timeline_view_set_ghost (self->view, NULL);
  aus_timeline_view_set_sweep (self->view, 0, (AusSpan){ 0 });
  if (!holding || grip.kind == GRIP_OVERVIEW)
    return;
  if (!self->moved) {
    click (self, &grip);
  } else if (grip.kind == GRIP_SWEEP) {
    if (self->swept.end_s > self->swept.start_s)
      aus_bulk_pick (review, self->swept_lanes, self->swept);
  } else if (grip.kind == GRIP_GROUP) {
    if (review->grouped != NULL)
      aus_bulk_shift (review, self->swept.start_s - review->time->span.start_s);
  } else if (grip.kind == GRIP_SPAN) {
    if (!aus_player_get_playing (review->time->player) && aus_transport_has_span (review->time))
      aus_transport_set_cursor (review->time, review->time->span.start_s);
  } else if (self->label.end_s - self->label.start_s >= AUS_LABEL_LEAST_S ||
             grip.kind == GRIP_LABEL) {
    aus_annotate_put (review, self->label, TRUE);
  }
}

static void
show_menu (Pointer *self, double x, double y)
{
  GtkWidget *menu = gtk_widget_get_last_child (GTK_WIDGET (self->view));

  g_autoptr (GMenuModel) model = aus_review_label_menu_new (self->review);

  if (GTK_IS_POPOVER (menu))
    gtk_widget_unparent (menu);
  menu = gtk_popover_menu_new_from_model (model);
  g_object_set (menu, "has-arrow", FALSE, "halign", GTK_ALIGN_START, NULL);
  gtk_widget_set_parent (menu, GTK_WIDGET (self->view));
  on_leave (self);
  gtk_popover_set_pointing_to (GTK_POPOVER (menu), &(GdkRectangle){ (int) x, (int) y, 1, 1 });
  gtk_popover_popup (GTK_POPOVER (menu));
}

static void
on_pressed (Pointer *self, int n_press, double x, double y, GtkGestureSingle *gesture)
{
  AusTimelineScene scene = aus_timeline_view_get_scene (self->view);
  Grip grip = find_grip (self, &scene, x, y);

  if (grip.kind == GRIP_NONE ||
      gtk_gesture_single_get_current_button (gesture) != GDK_BUTTON_SECONDARY)
    return;
  gtk_widget_grab_focus (GTK_WIDGET (self->view));
  if (grip.position >= 0 && grip.kind != GRIP_GROUP)
    aus_review_pick (self->review, grip.position);
  if (!aus_player_get_playing (self->review->time->player))
    aus_transport_set_cursor (self->review->time, grip.time_s);
  show_menu (self, x, y);
}

static void
on_released (Pointer *self, int n_press, double x, double y, GtkGestureSingle *gesture)
{
  const AusLabel *picked = aus_review_get_picked (self->review);

  if (n_press != 2 || self->moved || (self->modifiers & (GDK_CONTROL_MASK | GDK_SHIFT_MASK)) ||
      picked == NULL || gtk_gesture_single_get_current_button (gesture) != GDK_BUTTON_PRIMARY)
    return;
  if (picked->state == AUS_LABEL_SUGGESTED)
    aus_annotate_put (self->review, *picked, TRUE);
  else
    gtk_widget_activate_action (GTK_WIDGET (self->view), "review.edit", NULL);
}

static void
zoom_at_pointer (Pointer *self, double factor)
{
  AusTimelineScene scene = aus_timeline_view_get_scene (self->view);
  double time_s = aus_axes_x_at (&scene.layout.lanes, self->x);

  aus_transport_zoom (
      self->review->time, factor,
      CLAMP (time_s, self->review->time->view.start_s, self->review->time->view.end_s));
}

static gboolean
on_scroll (Pointer *self, double dx, double dy, GtkEventControllerScroll *controller)
{
  AusSpan view = self->review->time->view;
  double notches = dx + dy;

  if (gtk_event_controller_scroll_get_unit (controller) == GDK_SCROLL_UNIT_SURFACE)
    notches /= TOUCHPAD_PX_A_NOTCH;
  if (gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (controller)) &
      GDK_CONTROL_MASK)
    zoom_at_pointer (self, pow (WHEEL_ZOOM, -notches));
  else
    aus_transport_set_view (self->review->time,
                            view.start_s + notches * WHEEL_SHARE * (view.end_s - view.start_s),
                            view.end_s - view.start_s);
  return TRUE;
}

static void
on_pinch_begin (Pointer *self)
{
  self->pinch = 1;
}

static void
on_pinch (Pointer *self, double scale)
{
  zoom_at_pointer (self, scale / self->pinch);
  self->pinch = scale;
}

static void
pointer_free (gpointer data)
{
  g_free (((Pointer *) data)->note);
  g_clear_pointer (&((Pointer *) data)->shown, aus_labels_unref);
  g_free (data);
}

void
aus_timeline_add_pointer (AusTimelineView *view, AusReview *review)
{
  Pointer *self = g_new0 (Pointer, 1);
  gpointer motion = gtk_event_controller_motion_new (), drag = gtk_gesture_drag_new ();
  gpointer click = g_object_new (GTK_TYPE_GESTURE_CLICK, "button", 0, NULL);
  gpointer wheel = gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES);
  gpointer pinch = gtk_gesture_zoom_new ();
  const struct {
    gpointer controller;
    const char *signal;
    GCallback handler;
  } rows[] = {
    { motion, "motion", G_CALLBACK (on_motion) },
    { motion, "leave", G_CALLBACK (on_leave) },
    { click, "pressed", G_CALLBACK (on_pressed) },
    { click, "released", G_CALLBACK (on_released) },
    { drag, "drag-begin", G_CALLBACK (on_drag_begin) },
    { drag, "drag-update", G_CALLBACK (on_drag_update) },
    { drag, "drag-end", G_CALLBACK (on_drag_end) },
    { wheel, "scroll", G_CALLBACK (on_scroll) },
    { pinch, "begin", G_CALLBACK (on_pinch_begin) },
    { pinch, "scale-changed", G_CALLBACK (on_pinch) },
  };

  self->view = view;
  self->review = review;
  g_object_set_data_full (G_OBJECT (view), "aus-pointer", self, pointer_free);
  for (guint i = 0; i < G_N_ELEMENTS (rows); i++) {
    g_signal_connect_swapped (rows[i].controller, rows[i].signal, rows[i].handler, self);
    if (gtk_event_controller_get_widget (rows[i].controller) == NULL)
      gtk_widget_add_controller (GTK_WIDGET (view), rows[i].controller);
  }
}
