#include "aus-annotate.h"

#include "aus-label-edit.h"

#define STEPS_A_VIEW 300
#define CURSOR_STEPS 2

AusLabel
aus_annotate_make (const AusReview *review, AusLabelType type, AusSpan span)
{
  gboolean shared =
      review->recording->n_channels == 1 || aus_label_kind_get_lane (type.kind) == AUS_LANE_PHASES;

  return (AusLabel){ span.start_s,
                     span.end_s,
                     type.kind,
                     .channel = shared ? 0 : review->channel,
                     .source = AUS_SOURCE_DRAWN,
                     .own = type.own };
}

AusLabel
aus_annotate_adopt (const AusReview *review, const AusLabel *label, AusLabelState state)
{
  AusLabel adopted = *label;

  if (label->state == AUS_LABEL_SUGGESTED) {
    adopted.confidence = 0;
    adopted.channel =
        aus_annotate_make (review, aus_label_get_type (label), (AusSpan){ 0 }).channel;
    adopted.source =
        label->source == AUS_SOURCE_ADJUSTED ? AUS_SOURCE_ADJUSTED : AUS_SOURCE_SUGGESTION;
  }
  adopted.state = state;
  return adopted;
}

void
aus_annotate_note_change (AusLabel *label, const AusLabel *old)
{
  if (label->start_s != old->start_s || label->end_s != old->end_s ||
      !aus_label_type_equal (aus_label_get_type (label), aus_label_get_type (old)))
    label->source = old->state == AUS_LABEL_SUGGESTED ? AUS_SOURCE_ADJUSTED
                                                      : aus_label_source_adjust (old->source);
}

void
aus_annotate_put (AusReview *review, AusLabel label, gboolean pick)
{
  g_autoptr (AusLabels) after = aus_labels_copy (review->book->labels);

  label = aus_annotate_adopt (review, &label, AUS_LABEL_ACCEPTED);
  aus_labels_put (after, &label);
  aus_review_commit (review, after, pick ? label.uuid : NULL);
  if (!pick)
    aus_review_note_newest (review, label.uuid);
}

void
aus_annotate_mark (AusReview *review, AusLabelType type)
{
  const AusLabel *picked = aus_review_get_picked (review);
  AusLane lane = aus_label_kind_get_lane (type.kind);
  AusSpan span = review->time->span;
  AusLabel label = aus_annotate_make (review, type, span);

  if (picked != NULL && aus_label_get_lane (picked) == lane) {
    AusLabel changed = *picked;
    g_autofree char *note = aus_label_retype (&changed, type, aus_label_get_remark (picked));

    aus_annotate_note_change (&changed, picked);
    aus_annotate_put (review, changed, TRUE);
    return;
  }
  if (!aus_transport_has_span (review->time)) {
    aus_workspace_toast (review->workspace,
                         _ ("Select some sound first, or hold the key while it plays."));
    return;
  }
  if (lane != AUS_LANE_PHASES) {
    label.low_hz = review->time->low_hz;
    label.high_hz = review->time->high_hz;
  }
  /* The next label most often starts where this one ends. */
  if (picked == NULL) {
    aus_review_select (review, 0, 0);
    if (!aus_player_get_playing (review->time->player))
      aus_transport_set_cursor (review->time, span.end_s);
    aus_transport_set_anchor (review->time, span.end_s);
  }
  aus_annotate_put (review, label, FALSE);
}

double
aus_annotate_get_step (const AusReview *review)
{
  return (review->time->view.end_s - review->time->view.start_s) / STEPS_A_VIEW;
}

void
aus_annotate_bracket (AusReview *review, gboolean end)
{
  double time_s = aus_labels_snap (review->shown, aus_transport_get_position (review->time),
                                   aus_annotate_get_step (review), NULL);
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
  double step_s = aus_annotate_get_step (review);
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
    aus_annotate_note_change (&moved, picked);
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
  AusLabel label = aus_annotate_adopt (review, aus_review_get_picked (review), state);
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
  *label = aus_annotate_adopt (review, aus_review_get_picked (review), AUS_LABEL_ACCEPTED);
  aus_labels_put (after, label);
  return after;
}

/* A phase before any other. */
static void
pick_under_cursor (AusReview *review)
{
  double time_s = aus_transport_get_position (review->time);

  for (AusLane lane = 0; review->picked < 0 && lane < AUS_N_LANES; lane++)
    for (guint i = 0; i < review->shown->n; i++)
      if (review->shown->items[i].start_s < time_s && review->shown->items[i].end_s > time_s &&
          aus_label_get_lane (&review->shown->items[i]) == lane)
        aus_review_pick (review, (int) i);
}

void
aus_annotate_pick_at_hand (AusReview *review)
{
  int newest = review->newest[0] != '\0' ? aus_labels_find (review->shown, review->newest) : -1;

  if (newest >= 0)
    aus_review_pick (review, newest);
  else if (!aus_transport_has_span (review->time))
    pick_under_cursor (review);
}

void
aus_annotate_split (AusReview *review)
{
  double time_s = aus_transport_get_position (review->time);
  AusLabel label;

  pick_under_cursor (review);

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
    AusLabel next = aus_annotate_adopt (review, &review->shown->items[i], AUS_LABEL_ACCEPTED);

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

void
aus_annotate_swap (AusReview *review)
{
  g_autoptr (AusLabels) after = aus_labels_copy (review->book->labels);

  if (aus_labels_swap_phases (after, review->channel) > 0) {
    aus_review_commit (review, after, NULL);
  } else if (aus_labels_count (review->shown, AUS_LABEL_INSPIRATION, AUS_LABEL_SUGGESTED) +
                 aus_labels_count (review->shown, AUS_LABEL_EXPIRATION, AUS_LABEL_SUGGESTED) >
             0) {
    aus_label_book_flip (review->book, review->channel);
    aus_workspace_toast (review->workspace,
                         _ ("Suggestions swapped. The indices follow once you accept them."));
  }
}

void
aus_annotate_undo (AusReview *review, gboolean redo)
{
  const AusLabel *touched = aus_label_book_undo (review->book, redo);

  if (touched != NULL)
    aus_transport_reveal (review->time, (AusSpan){ touched->start_s, touched->end_s });
}