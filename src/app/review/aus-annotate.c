#include "aus-annotate.h"

#include "aus-label-edit.h"
#include "aus-library-recordings.h"
#include "aus-type.h"

#define STEPS_A_VIEW 300
#define CURSOR_STEPS 2

AusLabel
aus_annotate_make (const AusReview *review, AusLabelKind kind, AusSpan span)
{
  gboolean shared =
      review->recording->n_channels == 1 || aus_label_kind_get_lane (kind) == AUS_LANE_PHASES;

  return (AusLabel){ span.start_s, span.end_s, kind, .channel = shared ? 0 : review->channel };
}

/* A suggestion becomes a label of this channel, with no trace of the program's confidence. */
static AusLabel
adopt (const AusReview *review, const AusLabel *label, AusLabelState state)
{
  AusLabel adopted = *label;

  if (label->state == AUS_LABEL_SUGGESTED) {
    adopted.confidence = 0;
    adopted.channel = aus_annotate_make (review, label->kind, (AusSpan){ 0 }).channel;
  }
  adopted.state = state;
  return adopted;
}

void
aus_annotate_put (AusReview *review, AusLabel label, gboolean pick)
{
  g_autoptr (AusLabels) after = aus_labels_copy (review->book->labels);

  label = adopt (review, &label, AUS_LABEL_ACCEPTED);

  aus_labels_put (after, &label);
  aus_review_commit (review, after, pick ? label.uuid : NULL);
}

void
aus_annotate_mark (AusReview *review, AusLabelKind kind)
{
  const AusLabel *picked = aus_review_get_picked (review);
  AusSpan span = review->time->span;

  if (picked != NULL && aus_label_kind_get_lane (picked->kind) == aus_label_kind_get_lane (kind)) {
    AusLabel changed = *picked;

    changed.kind = kind;
    aus_annotate_put (review, changed, TRUE);
  } else if (!aus_transport_has_span (review->time)) {
    aus_workspace_toast (review->workspace,
                         _ ("Select some sound first, or hold the key while it plays."));
  } else {
    aus_annotate_put (review, aus_annotate_make (review, kind, span), FALSE);
    /* The next label most often starts where this one ends. */
    if (picked == NULL) {
      aus_review_select (review, 0, 0);
      if (!aus_player_get_playing (review->time->player))
        aus_transport_set_cursor (review->time, span.end_s);
      aus_transport_set_anchor (review->time, span.end_s);
    }
  }
}

static double
get_step (const AusReview *review)
{
  return (review->time->view.end_s - review->time->view.start_s) / STEPS_A_VIEW;
}

void
aus_annotate_bracket (AusReview *review, gboolean end)
{
  double time_s = aus_labels_snap (review->shown, aus_transport_get_position (review->time),
                                   get_step (review), NULL);
  gboolean has_span = aus_transport_has_span (review->time) && review->picked < 0;
  double start_s = has_span ? review->time->span.start_s : review->time->anchor_s;

  if (end) {
    aus_review_select (review, isnan (start_s) ? 0 : start_s, time_s);
  } else if (has_span && time_s < review->time->span.end_s) {
    aus_review_select (review, time_s, review->time->span.end_s);
  } else {
    aus_review_select (review, 0, 0);
    aus_transport_set_anchor (review->time, time_s);
  }
}

static void
go_to (AusReview *review, int position)
{
  aus_review_pick (review, position);

  const AusLabel *label = aus_review_get_picked (review);
  if (label == NULL || aus_player_get_playing (review->time->player))
    return;
  aus_transport_set_cursor (review->time, label->start_s);
  aus_transport_reveal (review->time, (AusSpan){ label->start_s, label->end_s });
}

gboolean
aus_annotate_step (AusReview *review, int direction)
{
  int n = (int) review->shown->n, position = review->picked + direction;

  if (review->picked < 0) {
    double time_s = aus_transport_get_position (review->time);

    for (position = 0; position < n && review->shown->items[position].start_s < time_s;)
      position++;
    if (n > 0)
      position = (position + n - (direction < 0)) % n;
  }
  if (position < 0 || position >= n)
    return FALSE;
  go_to (review, position);
  return TRUE;
}

/* An edge stops at a neighbour's edge on its way, and passes it with the next step. */
static double
move_edge (const AusReview *review, double time_s, double by_s, const char *except)
{
  double wanted_s = time_s + by_s;
  double middle_s = time_s + 0.55 * by_s;
  double snapped_s = aus_labels_snap (review->shown, middle_s, 0.5 * fabs (by_s), except);

  return CLAMP (snapped_s != middle_s ? snapped_s : wanted_s, 0, review->time->duration_s);
}

void
aus_annotate_nudge (AusReview *review, int start_steps, int end_steps)
{
  const AusLabel *picked = aus_review_get_picked (review);
  const char *except = picked != NULL ? picked->uuid : NULL;
  double step_s = get_step (review);
  AusSpan span = picked != NULL ? (AusSpan){ picked->start_s, picked->end_s } : review->time->span;

  if (picked == NULL && (start_steps == end_steps || !aus_transport_has_span (review->time))) {
    double from_s = aus_transport_get_position (review->time);
    double to_s = from_s + (start_steps != 0 ? start_steps : end_steps) * CURSOR_STEPS * step_s;

    if (start_steps != end_steps)
      aus_review_select (review, from_s, to_s);
    aus_transport_set_cursor (review->time, to_s);
    aus_transport_reveal (review->time,
                          (AusSpan){ review->time->cursor_s, review->time->cursor_s });
    return;
  }

  double start_by = move_edge (review, span.start_s, start_steps * step_s, except) - span.start_s;
  double end_by = move_edge (review, span.end_s, end_steps * step_s, except) - span.end_s;

  if (start_steps == end_steps)
    start_by = end_by = fabs (start_by) < fabs (end_by) ? start_by : end_by;
  span = (AusSpan){ span.start_s + start_by, span.end_s + end_by };
  if (end_by < start_by && span.end_s - span.start_s < AUS_LABEL_LEAST_S)
    return;
  if (picked != NULL) {
    AusLabel moved = *picked;

    moved.start_s = span.start_s;
    moved.end_s = span.end_s;
    aus_annotate_put (review, moved, TRUE);
  } else {
    aus_transport_set_span (review->time, span);
  }
  aus_transport_reveal (review->time, span);
}

static void
answer_suggestion (AusReview *review, AusLabelState state)
{
  g_autoptr (AusLabels) after = aus_labels_copy (review->book->labels);
  AusLabel label = adopt (review, aus_review_get_picked (review), state);
  guint next = 0;

  aus_labels_put (after, &label);
  aus_review_commit (review, after, NULL);
  while (next < review->shown->n && (review->shown->items[next].state != AUS_LABEL_SUGGESTED ||
                                     review->shown->items[next].start_s < label.start_s))
    next++;
  go_to (review, (int) next);
}

void
aus_annotate_accept (AusReview *review)
{
  const AusLabel *picked = aus_review_get_picked (review);

  if (picked != NULL && picked->state == AUS_LABEL_SUGGESTED)
    answer_suggestion (review, AUS_LABEL_ACCEPTED);
  else
    aus_annotate_step (review, +1);
}

void
aus_annotate_remove (AusReview *review)
{
  const AusLabel *picked = aus_review_get_picked (review);

  if (picked != NULL && picked->state == AUS_LABEL_SUGGESTED) {
    answer_suggestion (review, AUS_LABEL_REJECTED);
  } else if (picked != NULL) {
    g_autoptr (AusLabels) after = aus_labels_copy (review->book->labels);

    aus_labels_remove (after, aus_labels_find (after, picked->uuid));
    aus_review_commit (review, after, NULL);
  }
}

/* A copy of the labels in which the picked one is accepted, as @label. NULL where none is picked.
 */
static AusLabels *
copy_with_picked (AusReview *review, AusLabel *label)
{
  if (review->picked < 0) {
    aus_workspace_toast (review->workspace, _ ("Pick a label first: click it, or press Tab."));
    return NULL;
  }

  AusLabels *after = aus_labels_copy (review->book->labels);
  *label = adopt (review, aus_review_get_picked (review), AUS_LABEL_ACCEPTED);
  aus_labels_put (after, label);
  return after;
}

void
aus_annotate_split (AusReview *review)
{
  double time_s = aus_transport_get_position (review->time);
  AusLabel label;

  /* With none picked, it is the label under the cursor, a phase before any other. */
  for (AusLane lane = 0; review->picked < 0 && lane < AUS_N_LANES; lane++)
    for (guint i = 0; i < review->shown->n; i++)
      if (review->shown->items[i].start_s < time_s && review->shown->items[i].end_s > time_s &&
          aus_label_kind_get_lane (review->shown->items[i].kind) == lane)
        aus_review_pick (review, (int) i);

  g_autoptr (AusLabels) after = copy_with_picked (review, &label);
  if (after != NULL && (aus_labels_split (after, label.uuid, time_s) ||
                        aus_labels_split (after, label.uuid, (label.start_s + label.end_s) / 2)))
    aus_review_commit (review, after, label.uuid);
}

void
aus_annotate_merge (AusReview *review)
{
  AusLabel label;
  g_autoptr (AusLabels) after = copy_with_picked (review, &label);

  if (after == NULL)
    return;

  /* The next one on the screen may be only a suggestion. */
  for (guint i = review->picked + 1; i < review->shown->n; i++) {
    AusLabel next = adopt (review, &review->shown->items[i], AUS_LABEL_ACCEPTED);

    if (aus_label_kind_get_lane (next.kind) == aus_label_kind_get_lane (label.kind)) {
      aus_labels_put (after, &next);
      break;
    }
  }
  if (aus_labels_merge_next (after, label.uuid))
    aus_review_commit (review, after, label.uuid);
  else
    aus_workspace_toast (review->workspace, _ ("No label follows this one in its lane."));
}

guint
aus_annotate_count_suggestions (const AusReview *review)
{
  guint n = 0;

  for (guint i = 0; i < review->shown->n; i++)
    n += review->shown->items[i].state == AUS_LABEL_SUGGESTED;
  return n;
}

void
aus_annotate_accept_all (AusReview *review)
{
  g_autoptr (AusLabels) after = aus_labels_copy (review->book->labels);

  for (guint i = 0; i < review->shown->n; i++) {
    if (review->shown->items[i].state == AUS_LABEL_SUGGESTED) {
      AusLabel label = adopt (review, &review->shown->items[i], AUS_LABEL_ACCEPTED);
      aus_labels_put (after, &label);
    }
  }
  aus_review_commit (review, after, NULL);
}

void
aus_annotate_swap (AusReview *review)
{
  g_autoptr (AusLabels) after = aus_labels_copy (review->book->labels);

  if (aus_labels_swap_phases (after, review->channel) > 0) {
    aus_review_commit (review, after, NULL);
  } else if (aus_annotate_count_suggestions (review) > 0) {
    aus_label_book_flip (review->book, review->channel);
    aus_workspace_toast (review->workspace,
                         _ ("Suggestions swapped. The indices follow once you accept them."));
  }
}

typedef struct {
  AusId recording;
  AusStatus status;
  gboolean go_on;
} StatusChange;

static gboolean
write_status (AusLibrary *library, const StatusChange *change, GError **error)
{
  return aus_library_set_status (library, change->recording, change->status, error);
}

static void
on_status_written (AusReview *review, const StatusChange *change)
{
  if (change->go_on && review->workspace->window != NULL &&
      review->place.recording == change->recording)
    g_action_group_activate_action (review->workspace->window, "next-to-do", NULL);
}

static void
on_status_refused (AusReview *review)
{
  g_signal_emit_by_name (review, "changed", AUS_REVIEW_SUBJECT);
}

void
aus_annotate_set_status (AusReview *review, AusStatus status, gboolean go_on)
{
  aus_workspace_run (review->workspace, .edit = write_status,
                     AUS_BOX (StatusChange, review->place.recording, status, go_on), g_free,
                     .owner = review, on_status_written, on_status_refused,
                     .failure = _ ("The Edit Was Not Stored"));
}

void
aus_annotate_undo (AusReview *review, gboolean redo)
{
  const AusLabel *touched = aus_label_book_undo (review->book, redo);

  if (touched != NULL)
    aus_transport_reveal (review->time, (AusSpan){ touched->start_s, touched->end_s });
}