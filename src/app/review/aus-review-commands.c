#include "aus-review-commands.h"

#include "aus-annotate.h"
#include "aus-counterpart.h"
#include "aus-label-editor.h"
#include "aus-timeline-view.h"
#include "aus-type.h"

#define ZOOM_STEP 1.6

typedef struct {
  AusReview *review;
  gpointer page, timeline;
  GSimpleActionGroup *actions;
} Commands;

/* Each takes its row's argument. */
typedef void Run (Commands *self, int argument);

static void
play (Commands *self, int only_span)
{
  if (only_span)
    aus_transport_play_span (self->review->time);
  else
    aus_transport_toggle_play (self->review->time);
}

static void
bracket (Commands *self, int end)
{
  aus_annotate_bracket (self->review, end);
}

static void
select_all (Commands *self, int unused)
{
  aus_review_select (self->review, 0, self->review->time->duration_s);
}

static void
jump (Commands *self, int to_end)
{
  double time_s = to_end * self->review->time->duration_s;

  aus_transport_set_cursor (self->review->time, time_s);
  aus_transport_reveal (self->review->time, (AusSpan){ time_s, time_s });
}

static void
zoom (Commands *self, int direction)
{
  AusReview *review = self->review;
  AusSpan view = review->time->view;
  double around_s = aus_transport_has_span (review->time)
                        ? (review->time->span.start_s + review->time->span.end_s) / 2
                        : aus_transport_get_position (review->time);

  if (around_s < view.start_s || around_s > view.end_s)
    around_s = (view.start_s + view.end_s) / 2;
  if (direction == 0)
    aus_transport_set_view (review->time, 0, review->time->duration_s);
  else
    aus_transport_zoom (review->time, pow (ZOOM_STEP, direction), around_s);
}

static void
zoom_to_span (Commands *self, int unused)
{
  double length_s = self->review->time->span.end_s - self->review->time->span.start_s;

  aus_transport_set_view (self->review->time, self->review->time->span.start_s - 0.1 * length_s,
                          1.2 * length_s);
}

static void
undo (Commands *self, int redo)
{
  aus_annotate_undo (self->review, redo);
}

static void
edit (Commands *self, int unused)
{
  aus_label_editor_present (self->review);
}

static void
set_status (Commands *self, int status)
{
  AusReview *review = self->review;

  if (status == AUS_STATUS_FLAGGED && review->recording->status == AUS_STATUS_FLAGGED)
    status = AUS_STATUS_IN_PROGRESS;
  aus_annotate_set_status (review, status, status == AUS_STATUS_DONE);
}

static void
turn_channel (Commands *self, int direction)
{
  AusReview *review = self->review;
  guint n = review->recording->n_channels;

  aus_workspace_select_channel (review->workspace, review->recording->id,
                                (review->channel - 1 + n + direction) % n + 1);
}

static void
analyze (AusReview *review)
{
  aus_analyser_measure (review->analyser);
}

static void
stop (AusReview *review)
{
  aus_analyser_stop (review->analyser);
}

static void
switch_over (AusReview *review)
{
  g_autoptr (GArray) all = aus_counterpart_list (review->workspace);

  if (all->len == 0)
    aus_workspace_toast (review->workspace,
                         _ ("This patient has no other recording to switch to."));
  else
    aus_review_switch (review, review->other.recording != 0
                                   ? review->other
                                   : g_array_index (all, AusCounterpart, 0).place);
}

typedef enum {
  ALWAYS,
  WITH_SPAN,
  WITH_PICK,
  WITH_SUGGESTIONS,
  WITH_UNDO,
  WITH_REDO,
} Condition;

static const struct {
  const char *name;
  Condition condition;
  void (*call) (AusReview *review); /* or else run */
  Run *run;
  int argument;
} commands[] = {
  { "play", ALWAYS, NULL, play, FALSE },
  { "play-span", ALWAYS, NULL, play, TRUE },
  { "switch", ALWAYS, switch_over },
  { "next-channel", ALWAYS, NULL, turn_channel, +1 },
  { "previous-channel", ALWAYS, NULL, turn_channel, -1 },
  { "span-start", ALWAYS, NULL, bracket, FALSE },
  { "span-end", ALWAYS, NULL, bracket, TRUE },
  { "select-all", ALWAYS, NULL, select_all },
  { "home", ALWAYS, NULL, jump, FALSE },
  { "end", ALWAYS, NULL, jump, TRUE },
  { "zoom-in", ALWAYS, NULL, zoom, +1 },
  { "zoom-out", ALWAYS, NULL, zoom, -1 },
  { "zoom-fit", ALWAYS, NULL, zoom, 0 },
  { "zoom-span", WITH_SPAN, NULL, zoom_to_span },
  { "accept", ALWAYS, aus_annotate_accept },
  { "accept-all", WITH_SUGGESTIONS, aus_annotate_accept_all },
  { "remove", WITH_PICK, aus_annotate_remove },
  { "edit", WITH_PICK, NULL, edit },
  { "split", ALWAYS, aus_annotate_split },
  { "merge", ALWAYS, aus_annotate_merge },
  { "swap", ALWAYS, aus_annotate_swap },
  { "undo", WITH_UNDO, NULL, undo, FALSE },
  { "redo", WITH_REDO, NULL, undo, TRUE },
  { "done", ALWAYS, NULL, set_status, AUS_STATUS_DONE },
  { "flag", ALWAYS, NULL, set_status, AUS_STATUS_FLAGGED },
  { "analyze", ALWAYS, analyze },
  { "stop", ALWAYS, stop },
};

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

/* Actions */

static void
on_command (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  Commands *self = data;

  for (guint i = 0; i < G_N_ELEMENTS (commands); i++) {
    if (self->review->workspace->choosing ||
        !g_str_equal (commands[i].name, g_action_get_name (G_ACTION (action))))
      continue;
    if (commands[i].call != NULL)
      commands[i].call (self->review);
    else
      commands[i].run (self, commands[i].argument);
  }
}

static void
mark (Commands *self, AusLabelKind kind, guint keycode, guint32 time_ms)
{
  AusMarker *marker = aus_timeline_view_get_marker (self->timeline);

  if (aus_player_get_playing (self->review->time->player))
    aus_marker_press (marker, kind, keycode, time_ms);
  else if (!aus_marker_is_down (marker, keycode))
    aus_annotate_mark (self->review, kind);
}

static void
on_mark (GSimpleAction *action, GVariant *key, gpointer data)
{
  AusLabelKind kind;

  if (aus_label_kind_from_key (g_variant_get_string (key, NULL), &kind))
    mark (data, kind, 0, 0);
}

static void
enable (Commands *self, const char *name, gboolean enabled)
{
  g_simple_action_set_enabled (
      G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self->actions), name)), enabled);
}

static void
update_actions (GtkWidget *page, guint changes)
{
  Commands *self = g_object_get_data (G_OBJECT (page), "aus-commands");
  AusReview *review = self->review;

  if (!(changes & (AUS_REVIEW_PICTURES | AUS_REVIEW_LABELS | AUS_REVIEW_PICKED | AUS_REVIEW_SPAN)))
    return;

  gboolean ready = aus_review_is_ready (review);
  const gboolean holds[] = {
    [ALWAYS] = TRUE,
    [WITH_SPAN] = aus_transport_has_span (review->time),
    [WITH_PICK] = review->picked >= 0,
    [WITH_SUGGESTIONS] = aus_annotate_count_suggestions (review) > 0,
    [WITH_UNDO] = aus_label_book_can_undo (review->book, FALSE),
    [WITH_REDO] = aus_label_book_can_undo (review->book, TRUE),
  };

  for (guint i = 0; i < G_N_ELEMENTS (commands); i++)
    enable (self, commands[i].name, ready && holds[commands[i].condition]);
  enable (self, "mark", ready);
}

/* Keys */

static gboolean
is_key (GdkEvent *event, const char *text)
{
  g_autoptr (GtkShortcutTrigger) trigger = gtk_shortcut_trigger_parse_string (text);

  return gtk_shortcut_trigger_trigger (trigger, event, FALSE) != GDK_KEY_MATCH_NONE;
}

static gboolean
move_on_timeline (Commands *self, guint key, GdkModifierType state)
{
  AusReview *review = self->review;
  int direction = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
  gboolean shift = (state & GDK_SHIFT_MASK) != 0, control = (state & GDK_CONTROL_MASK) != 0;

  if (direction != 0 && !(state & GDK_ALT_MASK)) {
    aus_annotate_nudge (review, control && !shift ? 0 : direction,
                        shift && !control ? 0 : direction);
  } else if ((key == GDK_KEY_Tab || key == GDK_KEY_ISO_Left_Tab) && !control) {
    if (!aus_annotate_step (review, shift ? -1 : +1))
      return review->shown->n > 0;
  } else if (key == GDK_KEY_Escape &&
             (review->picked >= 0 || aus_transport_has_span (review->time))) {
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

static gboolean
on_key_pressed (GtkEventController *controller, guint key, guint keycode, GdkModifierType state,
                gpointer data)
{
  Commands *self = data;
  GdkEvent *event = gtk_event_controller_get_current_event (controller);
  GtkWidget *focus = gtk_root_get_focus (gtk_widget_get_root (self->page));
  gboolean ready = aus_review_is_ready (self->review) && !self->review->workspace->choosing,
           on_timeline = focus == self->timeline;

  if (!gtk_widget_get_mapped (self->page) || is_wanted_by (focus, key))
    return FALSE;
  if (ready && on_timeline && move_on_timeline (self, key, state))
    return TRUE;
  for (AusLabelKind kind = 0; ready && kind < aus_label_kind_count (); kind++) {
    const char *shortcut = aus_label_kind_get_info (kind)->shortcut;

    if (shortcut != NULL && is_key (event, shortcut)) {
      gtk_widget_grab_focus (self->timeline);
      mark (self, kind, keycode, gdk_event_get_time (event));
      return TRUE;
    }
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
on_key_released (GtkEventController *controller, guint key, guint keycode, GdkModifierType state,
                 gpointer data)
{
  aus_marker_release (aus_timeline_view_get_marker (((Commands *) data)->timeline), keycode,
                      gtk_event_controller_get_current_event_time (controller));
}

/* The release of a key goes to whichever window has the focus by then. */
static void
on_active_changed (AusTimelineView *timeline)
{
  aus_marker_finish (aus_timeline_view_get_marker (timeline));
}

static void
commands_free (gpointer data)
{
  g_object_unref (((Commands *) data)->actions);
  g_free (data);
}

void
aus_review_add_commands (AusReview *review, GtkWidget *page, GtkWidget *timeline)
{
  Commands *self = g_new (Commands, 1);
  GtkWidget *window = GTK_WIDGET (review->workspace->window);
  GtkEventController *controller = gtk_event_controller_key_new ();
  g_autoptr (GPropertyAction) loop = g_property_action_new ("loop", review->time->player, "loop");

  *self = (Commands){ review, page, timeline, g_simple_action_group_new () };
  g_object_set_data_full (G_OBJECT (page), "aus-commands", self, commands_free);
  for (guint i = 0; i < G_N_ELEMENTS (commands); i++)
    g_action_map_add_action_entries (G_ACTION_MAP (self->actions),
                                     &(GActionEntry){ commands[i].name, on_command }, 1, self);
  g_action_map_add_action_entries (G_ACTION_MAP (self->actions),
                                   &(GActionEntry){ "mark", on_mark, "s" }, 1, self);
  g_action_map_add_action (G_ACTION_MAP (self->actions), G_ACTION (loop));
  gtk_widget_insert_action_group (page, "review", G_ACTION_GROUP (self->actions));
  aus_watch (review, "changed", update_actions, page);
  update_actions (page, ~0u);

  gtk_event_controller_set_propagation_phase (controller, GTK_PHASE_CAPTURE);
  g_signal_connect (controller, "key-pressed", G_CALLBACK (on_key_pressed), self);
  g_signal_connect (controller, "key-released", G_CALLBACK (on_key_released), self);
  gtk_widget_add_controller (window, controller);
  aus_watch (window, "notify::is-active", on_active_changed, timeline);
}

/* Menus */

static void
add_item (GMenu *menu, const char *text, const char *action, const char *key)
{
  g_autoptr (GMenuItem) item = g_menu_item_new (text, action);

  for (guint i = 0; key == NULL && i < G_N_ELEMENTS (keys); i++)
    if (g_str_equal (keys[i].action, action))
      key = keys[i].trigger;
  if (key != NULL) {
    g_autofree char *first = g_strndup (key, strcspn (key, "|"));
    g_menu_item_set_attribute (item, "accel", "s", first);
  }
  g_menu_append_item (menu, item);
}

GMenuModel *
aus_review_kinds_menu_new (AusLane lane)
{
  GMenu *menu = g_menu_new ();

  for (AusLabelKind kind = 0; kind < aus_label_kind_count (); kind++) {
    g_autofree char *action = g_strconcat ("review.mark::", aus_label_kind_get_key (kind), NULL);

    if (aus_label_kind_get_lane (kind) == lane)
      add_item (menu, aus_label_kind_get_name (kind), action,
                aus_label_kind_get_info (kind)->shortcut);
  }
  return G_MENU_MODEL (menu);
}

GMenuModel *
aus_review_label_menu_new (void)
{
  GMenu *menu = g_menu_new ();
  g_autoptr (GMenu) span = g_menu_new (), kinds = g_menu_new (), label = g_menu_new ();
  g_autoptr (GMenu) all = g_menu_new ();

  for (AusLane lane = 0; lane < AUS_N_LANES; lane++) {
    g_autoptr (GMenuModel) section = aus_review_kinds_menu_new (lane);
    g_menu_append_section (kinds, NULL, section);
  }
  add_item (span, _ ("Play the Selection"), "review.play-span", NULL);
  add_item (span, _ ("Zoom to the Selection"), "review.zoom-span", NULL);
  g_menu_append_submenu (span, _ ("Mark As"), G_MENU_MODEL (kinds));
  add_item (label, _ ("Accept"), "review.accept", NULL);
  add_item (label, _ ("Edit the Note and Times…"), "review.edit", NULL);
  add_item (label, _ ("Split at the Cursor"), "review.split", NULL);
  add_item (label, _ ("Merge with the Next"), "review.merge", NULL);
  add_item (label, _ ("Remove"), "review.remove", NULL);
  add_item (all, _ ("Swap Inspiration and Expiration"), "review.swap", NULL);
  add_item (all, _ ("Accept All Suggestions"), "review.accept-all", NULL);
  add_item (all, _ ("Show Suggestions"), "win.show-suggestions", NULL);
  g_menu_append_section (menu, NULL, G_MENU_MODEL (span));
  g_menu_append_section (menu, NULL, G_MENU_MODEL (label));
  g_menu_append_section (menu, NULL, G_MENU_MODEL (all));
  return G_MENU_MODEL (menu);
}
