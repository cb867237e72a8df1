#include "aus-review-keys.h"

#include "aus-adjudicate.h"
#include "aus-annotate.h"
#include "aus-bulk.h"
#include "aus-timeline-view.h"
#include "aus-type.h"

typedef struct {
  AusReview *review;
  gpointer page, timeline;
  GStrv free; /* for own kinds */
} Keys;

static const struct {
  const char *trigger, *action;
  gboolean on_timeline;
} keys[] = {
  { "space", "review.play" },
  { "<Shift>space", "review.play-span" },
  { "l", "review.loop" },
  { "b", "review.switch" },
  { "Page_Down", "review.next-channel", TRUE },
  { "Page_Up", "review.previous-channel", TRUE },
  { "bracketleft", "review.span-start" },
  { "bracketright", "review.span-end" },
  { "<Control>a", "review.select-all", TRUE },
  { "Home", "review.home", TRUE },
  { "End", "review.end", TRUE },
  { "plus|equal|KP_Add", "review.zoom-in" },
  { "minus|KP_Subtract", "review.zoom-out" },
  { "0|KP_0", "review.zoom-fit" },
  { "z", "review.zoom-span" },
  { "Return|KP_Enter", "review.accept", TRUE },
  { "<Control>Return|<Control>KP_Enter", "review.accept-all" },
  { "<Shift>Return|<Shift>KP_Enter", "review.accept-phases" },
  { "<Control><Shift>a", "review.pick-all" },
  { "<Shift>k", "review.pick-alike" },
  { "j", "review.next-dispute" },
  { "<Shift>j", "review.previous-dispute" },
  { "v", "review.plots-visible" },
  { "<Shift>v", "review.sonogram-relative" },
  { "Delete|BackSpace|KP_Delete", "review.remove", TRUE },
  { "F2", "review.edit", TRUE },
  { "t", "review.edit" },
  { "k", "review.split" },
  { "m", "review.merge" },
  { "x", "review.swap" },
  { "h", "win.show-suggestions" },
  { "<Control>z", "review.undo" },
  { "<Control><Shift>z|<Control>y", "review.redo" },
  { "d", "review.done" },
  { "g", "review.flag" },
  { "n", "win.next-recording" },
  { "p", "win.previous-recording" },
  { "<Shift>n", "win.next-to-do" },
};

char *
aus_review_dup_key (const char *action)
{
  for (guint i = 0; i < G_N_ELEMENTS (keys); i++)
    if (g_str_equal (keys[i].action, action))
      return g_strndup (keys[i].trigger, strcspn (keys[i].trigger, "|"));
  return NULL;
}

static gboolean
is_taken (const char *key)
{
  for (guint i = 0; i < G_N_ELEMENTS (keys); i++)
    if (g_str_equal (keys[i].trigger, key))
      return TRUE;
  for (AusLabelKind kind = 0; kind < aus_label_kind_count (); kind++)
    if (g_str_equal (aus_label_kind_get_info (kind)->shortcut, key))
      return TRUE;
  return FALSE;
}

GStrv
aus_review_list_free_keys (void)
{
  g_autoptr (GStrvBuilder) list = g_strv_builder_new ();

  for (const char *p = "123456789abcdefghijklmnopqrstuvwxyz"; *p != '\0'; p++) {
    g_autofree char *key = g_strdup_printf ("%s%c", g_ascii_isdigit (*p) ? "" : "<Shift>", *p);

    if (!is_taken (key))
      g_strv_builder_add (list, key);
  }
  return g_strv_builder_end (list);
}

void
aus_review_press_kind (AusReview *review, gpointer timeline, AusLabelType type, guint keycode,
                       guint32 time_ms)
{
  AusMarker *marker = aus_timeline_view_get_marker (timeline);

  if (aus_adjudicate_is_asking (review) &&
      aus_desk_get_dispute (review->desk)->lane == aus_label_kind_get_lane (type.kind))
    aus_adjudicate_mark (review, &type);
  else if (aus_player_get_playing (review->time->player) && !aus_review_is_adjudicating (review))
    aus_marker_press (marker, type, keycode, time_ms);
  else if (aus_marker_is_down (marker, keycode))
    return;
  else if (review->grouped != NULL)
    aus_bulk_retype (review, type);
  else
    aus_annotate_mark (review, type);
}

static gboolean
is_key (GdkEvent *event, const char *text)
{
  g_autoptr (GtkShortcutTrigger) trigger = gtk_shortcut_trigger_parse_string (text);

  return gtk_shortcut_trigger_trigger (trigger, event, FALSE) != GDK_KEY_MATCH_NONE;
}

static gboolean
move_on_timeline (Keys *self, guint key, GdkModifierType state)
{
  AusReview *review = self->review;
  int direction = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
  gboolean shift = (state & GDK_SHIFT_MASK) != 0, control = (state & GDK_CONTROL_MASK) != 0;

  if (direction != 0 && !(state & GDK_ALT_MASK) && review->grouped != NULL) {
    aus_bulk_shift (review, direction * aus_annotate_get_step (review));
  } else if (direction != 0 && !(state & GDK_ALT_MASK)) {
    aus_annotate_nudge (review, control && !shift ? 0 : direction,
                        shift && !control ? 0 : direction);
  } else if ((key == GDK_KEY_Tab || key == GDK_KEY_ISO_Left_Tab) && !control) {
    if (!aus_annotate_step (review, shift ? -1 : +1))
      return review->shown->n > 0;
  } else if (key == GDK_KEY_Escape && (review->picked >= 0 || review->grouped != NULL ||
                                       aus_transport_has_span (review->time))) {
    aus_review_select (review, 0, 0);
  } else if (key == GDK_KEY_Escape) {
    gtk_widget_child_focus (GTK_WIDGET (gtk_widget_get_root (self->page)), GTK_DIR_TAB_FORWARD);
  } else {
    return FALSE;
  }
  return TRUE;
}

/* Whether the widget with the focus has its own use for @key. */
static gboolean
is_wanted_by (GtkWidget *focus, guint key)
{
  return focus != NULL &&
         (GTK_IS_EDITABLE (focus) || GTK_IS_TEXT_VIEW (focus) ||
          GTK_IS_POPOVER (gtk_widget_get_native (focus)) ||
          (key == GDK_KEY_space && (GTK_IS_BUTTON (focus) || GTK_IS_CHECK_BUTTON (focus))));
}

static void
on_key_released (GtkEventController *controller, guint key, guint keycode, GdkModifierType state,
                 gpointer data)
{
  aus_marker_release (aus_timeline_view_get_marker (((Keys *) data)->timeline), keycode,
                      gtk_event_controller_get_current_event_time (controller));
}

/* The release of a key goes to whichever window has the focus by then. */
static void
on_active_changed (AusTimelineView *timeline)
{
  aus_marker_finish (aus_timeline_view_get_marker (timeline));
}

/* While adjudicating, the first digits are the readers'. */
static gboolean
press_reader_or_kind (Keys *self, GdkEvent *event, guint keycode)
{
  const AusDeskFacts *facts = self->review->desk->facts;

  for (guint i = 0; facts->sets != NULL && i < MIN (facts->sets->len, 9); i++) {
    g_autofree char *digit = g_strdup_printf ("%u|KP_%u", i + 1, i + 1);

    if (is_key (event, digit)) {
      aus_adjudicate_take (self->review, i);
      return TRUE;
    }
  }
  for (guint i = 0; i < facts->types->len; i++) {
    AusLabelType type = g_array_index (facts->types, AusLabelType, i);
    const char *shortcut = aus_label_type_get_shortcut (type);

    /* A library from elsewhere may give a kind any key. */
    if (shortcut != NULL &&
        (type.own == NULL || g_strv_contains ((const char *const *) self->free, shortcut)) &&
        is_key (event, shortcut)) {
      aus_review_press_kind (self->review, self->timeline, type, keycode,
                             gdk_event_get_time (event));
      return TRUE;
    }
  }
  return FALSE;
}

static gboolean
on_key_pressed (GtkEventController *controller, guint key, guint keycode, GdkModifierType state,
                gpointer data)
{
  Keys *self = data;
  GdkEvent *event = gtk_event_controller_get_current_event (controller);
  GtkWidget *focus = gtk_root_get_focus (gtk_widget_get_root (self->page));
  gboolean ready = aus_review_is_ready (self->review) && !self->review->workspace->choosing;
  gboolean on_timeline = focus == self->timeline;

  if (!gtk_widget_get_mapped (self->page) || is_wanted_by (focus, key))
    return FALSE;
  if (ready && on_timeline && move_on_timeline (self, key, state))
    return TRUE;

  /* The list of labels picks them too. */
  on_timeline |= key == GDK_KEY_Delete && focus != NULL &&
                 gtk_widget_is_ancestor (focus, self->page) &&
                 gtk_widget_get_ancestor (focus, GTK_TYPE_COLUMN_VIEW) != NULL;
  if (ready && press_reader_or_kind (self, event, keycode)) {
    gtk_widget_grab_focus (self->timeline);
    return TRUE;
  }
  for (guint i = 0; i < G_N_ELEMENTS (keys); i++) {
    if ((on_timeline || !keys[i].on_timeline) && is_key (event, keys[i].trigger)) {
      gtk_widget_grab_focus (self->timeline);
      gtk_widget_activate_action (self->page, keys[i].action, NULL);
      return TRUE;
    }
  }
  return FALSE;
}

static void
keys_free (gpointer data)
{
  g_strfreev (((Keys *) data)->free);
  g_free (data);
}

void
aus_review_add_keys (AusReview *review, GtkWidget *page, GtkWidget *timeline)
{
  Keys *self = AUS_BOX (Keys, review, page, timeline, aus_review_list_free_keys ());
  GtkWidget *window = review->workspace->window;
  GtkEventController *controller = gtk_event_controller_key_new ();

  g_object_set_data_full (G_OBJECT (page), "aus-keys", self, keys_free);
  gtk_event_controller_set_propagation_phase (controller, GTK_PHASE_CAPTURE);
  g_signal_connect (controller, "key-pressed", G_CALLBACK (on_key_pressed), self);
  g_signal_connect (controller, "key-released", G_CALLBACK (on_key_released), self);
  gtk_widget_add_controller (window, controller);
  aus_watch (window, "notify::is-active", on_active_changed, timeline);
}
