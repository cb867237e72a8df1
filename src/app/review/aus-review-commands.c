#include "aus-review-commands.h"

#include "aus-adjudicate.h"
#include "aus-annotate.h"
#include "aus-bulk.h"
#include "aus-counterpart.h"
#include "aus-dialog.h"
#include "aus-kinds-dialog.h"
#include "aus-label-editor.h"
#include "aus-review-keys.h"
#include "aus-settings.h"
#include "aus-statuses.h"
#include "aus-team-dialog.h"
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

/* Of a label's edit and a change to the library's rows, the later is undone first. */
static void
undo (Commands *self, int redo)
{
  AusReview *review = self->review;

  if (!redo && review->workspace->quick_undo_us > aus_label_book_get_undo_time (review->book))
    aus_workspace_undo (review->workspace);
  else if (aus_review_is_ready (review))
    aus_annotate_undo (review, redo);
}

static void
edit (Commands *self, int unused)
{
  AusReview *review = self->review;

  aus_annotate_pick_at_hand (review);
  if (review->picked >= 0 || (review->grouped == NULL && aus_transport_has_span (review->time)))
    aus_label_editor_present (review);
  else
    aus_workspace_toast (review->workspace, _ ("Pick a label first: click it, or press Tab."));
}

static void
flag (AusReview *review)
{
  aus_statuses_set_open (review->workspace,
                         review->recording->status == AUS_STATUS_FLAGGED ? AUS_STATUS_IN_PROGRESS
                                                                         : AUS_STATUS_FLAGGED,
                         FALSE);
}

static void
on_done_answered (AusReview *review, const char *response, GObject *question)
{
  if (g_str_equal (response, "cancel") || !aus_review_is_ready (review) ||
      g_object_get_data (question, "recording") != GSIZE_TO_POINTER (review->place.recording))
    return;
  if (g_str_equal (response, "accept"))
    aus_bulk_answer (review, AUS_ALL_LANES, AUS_LABEL_ACCEPTED);
  aus_statuses_set_open (review->workspace, AUS_STATUS_DONE, TRUE);
}

static void
finish (AusReview *review)
{
  guint n = aus_bulk_count_suggestions (review, AUS_ALL_LANES);

  if (aus_review_is_adjudicating (review)) {
    aus_adjudicate_finish (review);
    return;
  }
  if (n == 0 || n < review->shown->n) {
    aus_statuses_set_open (review->workspace, AUS_STATUS_DONE, TRUE);
    return;
  }

  g_autofree char *body = g_strdup_printf (
      ngettext ("This recording has no labels, only %u suggestion that nobody has accepted.",
                "This recording has no labels, only %u suggestions that nobody has accepted.", n),
      n);
  AdwMessageDialog *question = aus_confirm (review->workspace->window, _ ("Done Without Labels?"),
                                            body, _ ("_Done Without"));

  adw_message_dialog_add_response (question, "accept", _ ("_Accept Them"));
  g_object_set_data (G_OBJECT (question), "recording", GSIZE_TO_POINTER (review->place.recording));
  aus_watch (question, "response", on_done_answered, review);
}

static void
accept (AusReview *review)
{
  if (review->grouped != NULL)
    aus_bulk_accept (review);
  else if (aus_review_is_adjudicating (review) && review->picked < 0)
    aus_adjudicate_step (review, +1);
  else
    aus_annotate_accept (review);
}

static void
remove_picked (AusReview *review)
{
  if (review->grouped != NULL)
    aus_bulk_remove (review);
  else if (aus_adjudicate_is_asking (review))
    aus_adjudicate_mark (review, NULL);
  else
    aus_annotate_remove (review);
}

static void
accept_lanes (Commands *self, int lanes)
{
  aus_bulk_answer (self->review, lanes, AUS_LABEL_ACCEPTED);
}

static void
reject_lanes (Commands *self, int lanes)
{
  aus_bulk_answer (self->review, lanes, AUS_LABEL_REJECTED);
}

/* Within the selection, unless that is only the time of what is picked. */
static void
pick_lanes (Commands *self, int lanes)
{
  AusReview *review = self->review;

  aus_bulk_pick (review, lanes,
                 review->picked < 0 && review->grouped == NULL ? review->time->span
                                                               : (AusSpan){ 0 });
}

static void
step_dispute (Commands *self, int direction)
{
  if (aus_review_is_adjudicating (self->review))
    aus_adjudicate_step (self->review, direction);
  else
    aus_adjudicate_begin (self->review, 0);
}

static void
open_kinds (AusReview *review)
{
  aus_kinds_dialog_present (review->workspace, review->desk->facts->types);
}

static void
open_team (AusReview *review)
{
  aus_team_dialog_present (review->workspace, NULL);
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
arm_box (Commands *self, int unused)
{
  g_object_set (self->timeline, "boxing", TRUE, NULL);
  aus_workspace_toast (
      self->review->workspace,
      _ ("Drag over the spectrogram. With Ctrl held, that draws a box at any time."));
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
  UNREADY, /* even while the recording is being opened */
  ALWAYS,
  WITH_SPAN,
  WITH_PICK,
  WITH_SUGGESTIONS, /* in the lanes of the argument */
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
  { "box", ALWAYS, NULL, arm_box },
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
  { "accept", ALWAYS, accept },
  { "accept-all", WITH_SUGGESTIONS, NULL, accept_lanes, AUS_ALL_LANES },
  { "accept-phases", WITH_SUGGESTIONS, NULL, accept_lanes, 1 << AUS_LANE_PHASES },
  { "accept-sounds", WITH_SUGGESTIONS, NULL, accept_lanes, 1 << AUS_LANE_SOUNDS },
  { "accept-artifacts", WITH_SUGGESTIONS, NULL, accept_lanes, 1 << AUS_LANE_ARTIFACTS },
  { "reject-all", WITH_SUGGESTIONS, NULL, reject_lanes, AUS_ALL_LANES },
  { "reject-phases", WITH_SUGGESTIONS, NULL, reject_lanes, 1 << AUS_LANE_PHASES },
  { "reject-sounds", WITH_SUGGESTIONS, NULL, reject_lanes, 1 << AUS_LANE_SOUNDS },
  { "reject-artifacts", WITH_SUGGESTIONS, NULL, reject_lanes, 1 << AUS_LANE_ARTIFACTS },
  { "pick-all", ALWAYS, NULL, pick_lanes, AUS_ALL_LANES },
  { "pick-phases", ALWAYS, NULL, pick_lanes, 1 << AUS_LANE_PHASES },
  { "pick-sounds", ALWAYS, NULL, pick_lanes, 1 << AUS_LANE_SOUNDS },
  { "pick-artifacts", ALWAYS, NULL, pick_lanes, 1 << AUS_LANE_ARTIFACTS },
  { "pick-alike", WITH_PICK, aus_bulk_pick_alike },
  { "pick-suggestions", WITH_SUGGESTIONS, aus_bulk_pick_suggestions, NULL, AUS_ALL_LANES },
  { "next-dispute", ALWAYS, NULL, step_dispute, +1 },
  { "previous-dispute", ALWAYS, NULL, step_dispute, -1 },
  { "stop-adjudicating", UNREADY, aus_adjudicate_leave },
  { "kinds", UNREADY, open_kinds },
  { "team", UNREADY, open_team },
  { "remove", WITH_PICK, remove_picked },
  { "edit", ALWAYS, NULL, edit },
  { "split", ALWAYS, aus_annotate_split },
  { "merge", ALWAYS, aus_annotate_merge },
  { "swap", ALWAYS, aus_annotate_swap },
  { "undo", WITH_UNDO, NULL, undo, FALSE },
  { "redo", WITH_REDO, NULL, undo, TRUE },
  { "done", ALWAYS, finish },
  { "flag", ALWAYS, flag },
  { "analyze", ALWAYS, analyze },
  { "stop", ALWAYS, stop },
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
on_mark (GSimpleAction *action, GVariant *key, gpointer data)
{
  Commands *self = data;
  const GArray *types = self->review->desk->facts->types;

  for (guint i = 0; i < types->len; i++) {
    if (g_str_equal (aus_label_type_get_key (g_array_index (types, AusLabelType, i)),
                     g_variant_get_string (key, NULL))) {
      aus_review_press_kind (self->review, self->timeline, g_array_index (types, AusLabelType, i),
                             0, 0);
      return;
    }
  }
}

static void
on_take (GSimpleAction *action, GVariant *reader, gpointer data)
{
  aus_adjudicate_take (((Commands *) data)->review, g_variant_get_uint32 (reader));
}

static void
on_adjudicate (GSimpleAction *action, GVariant *recording, gpointer review)
{
  aus_adjudicate_begin (review, g_variant_get_int64 (recording));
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

  if (!(changes & (AUS_REVIEW_PICTURES | AUS_REVIEW_LABELS | AUS_REVIEW_PICKED | AUS_REVIEW_SPAN |
                   AUS_REVIEW_DESK)))
    return;

  gboolean ready = aus_review_is_ready (review);
  const gboolean holds[] = {
    [UNREADY] = TRUE,
    [ALWAYS] = TRUE,
    [WITH_SPAN] = aus_transport_has_span (review->time),
    [WITH_PICK] =
        review->picked >= 0 || review->grouped != NULL || aus_adjudicate_is_asking (review),
    [WITH_SUGGESTIONS] = TRUE,
    [WITH_UNDO] =
        aus_label_book_can_undo (review->book, FALSE) || review->workspace->quick_undo_us != 0,
    [WITH_REDO] = aus_label_book_can_undo (review->book, TRUE),
  };

  for (guint i = 0; i < G_N_ELEMENTS (commands); i++)
    enable (self, commands[i].name,
            (ready || commands[i].condition == UNREADY || commands[i].condition == WITH_UNDO) &&
                holds[commands[i].condition] &&
                (commands[i].condition != WITH_SUGGESTIONS ||
                 aus_bulk_count_suggestions (review, commands[i].argument) > 0));
  enable (self, "mark", ready);
  enable (self, "take", ready);
}

/* A message may offer a change to undo, or tell that one is undone. */
static void
on_message (GtkWidget *page)
{
  update_actions (page, ~0u);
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
  static const char *const settings[] = { "plots-visible", "sonogram-relative", "alongside" };
  static const GActionEntry entries[] = { { "mark", on_mark, "s" }, { "take", on_take, "u" } };
  Commands *self = AUS_BOX (Commands, review, page, timeline, g_simple_action_group_new ());
  GActionMap *map = G_ACTION_MAP (self->actions);
  g_autoptr (GPropertyAction) loop = g_property_action_new ("loop", review->time->player, "loop");

  g_object_set_data_full (G_OBJECT (page), "aus-commands", self, commands_free);
  for (guint i = 0; i < G_N_ELEMENTS (commands); i++)
    g_action_map_add_action_entries (map, &(GActionEntry){ commands[i].name, on_command }, 1, self);
  for (guint i = 0; i < G_N_ELEMENTS (settings); i++) {
    g_autoptr (GAction) action = g_settings_create_action (aus_settings_get (), settings[i]);

    g_action_map_add_action (map, action);
  }
  g_action_map_add_action_entries (map, entries, G_N_ELEMENTS (entries), self);
  g_action_map_add_action (map, G_ACTION (loop));
  g_action_map_add_action_entries (review->workspace->window,
                                   &(GActionEntry){ "adjudicate", on_adjudicate, "x" }, 1, review);
  gtk_widget_insert_action_group (page, "review", G_ACTION_GROUP (self->actions));
  aus_watch (review->workspace, "message", on_message, page);
  aus_watch (review, "changed", update_actions, page);
  update_actions (page, ~0u);
  aus_review_add_keys (review, page, timeline);
}
