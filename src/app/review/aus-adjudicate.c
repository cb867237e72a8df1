#include "aus-adjudicate.h"

#include "aus-annotate.h"
#include "aus-blind.h"
#include "aus-label-edit.h"
#include "aus-type.h"

/* A disagreement is shown with about a breath around it. */
#define LEAST_VIEW_S 4.0
#define VIEW_FACTOR 2.0

typedef struct {
  AusId finished;          /* or 0 */
  AusId recording, author; /* to open; 0 where none is left */
  gboolean may_move;
} Turn;

static gboolean
write_turn (AusLibrary *library, Turn *turn, GError **error)
{
  g_autoptr (AusReaders) readers = turn->may_move && turn->finished == 0
                                       ? aus_readers_load (library, turn->recording, FALSE, NULL)
                                       : NULL;

  if (turn->finished != 0 && !aus_adjudication_finish (library, turn->finished, TRUE, error))
    return FALSE;
  if (turn->may_move && (readers == NULL || readers->n < 2))
    turn->recording = aus_adjudication_find_next (library, turn->recording, NULL);
  if (turn->recording != 0)
    turn->author = aus_adjudication_begin (library, turn->recording, error);
  return turn->recording == 0 || turn->author != 0;
}

static gboolean
reopen (AusLibrary *library, const AusId *recording, GError **error)
{
  return aus_adjudication_finish (library, *recording, FALSE, error);
}

static void
on_reopened (AusWorkspace *workspace, const AusId *recording)
{
  if (workspace->window != NULL)
    g_action_group_activate_action (workspace->window, "adjudicate",
                                    g_variant_new_int64 (*recording));
}

static void
on_turned (AusReview *review, const Turn *turn)
{
  if (turn->finished != 0)
    aus_workspace_offer_quick_undo (
        review->workspace,
        turn->recording != 0
            ? _ ("The adjudicated labels count now.")
            : _ ("The adjudicated labels count now. No other recording is ready to adjudicate."),
        (AusJob){ .edit = reopen, AUS_BOX (AusId, turn->finished), g_free, .take = on_reopened });
  else if (turn->recording == 0)
    aus_workspace_toast (
        review->workspace,
        _ ("There is nothing to adjudicate until two annotators have read a recording."));
  if (turn->recording != 0) {
    aus_review_adjudicate (review, turn->recording, turn->author);
  } else {
    aus_adjudicate_leave (review);
  }
}

static void
take_turn (AusReview *review, Turn *turn)
{
  aus_workspace_run (review->workspace, .edit = write_turn, turn, g_free, .owner = review,
                     on_turned, .failure = _ ("Could Not Adjudicate"));
}

void
aus_adjudicate_begin (AusReview *review, AusId recording)
{
  if (aus_is_blind ())
    aus_workspace_toast (
        review->workspace,
        _ ("Adjudicating shows the labels of others: stop annotating blind first."));
  else
    take_turn (review, AUS_BOX (Turn, 0, recording != 0 ? recording : review->place.recording, 0,
                                recording == 0));
}

void
aus_adjudicate_finish (AusReview *review)
{
  take_turn (review, AUS_BOX (Turn, review->place.recording, review->place.recording, 0, TRUE));
}

void
aus_adjudicate_leave (AusReview *review)
{
  aus_player_pause (review->time->player);
  aus_review_adjudicate (review, review->place.recording, 0);
  aus_transport_set_view (review->time, 0, review->time->duration_s);
}

void
aus_adjudicate_step (AusReview *review, int direction)
{
  const GArray *disputes = review->desk->facts->disputes;
  int position = MAX (review->desk->dispute + direction, 0);

  if (disputes == NULL)
    return;
  if (position >= (int) disputes->len) {
    aus_player_pause (review->time->player);
    aus_review_select (review, 0, 0);
    aus_transport_set_view (review->time, 0, review->time->duration_s);
    return;
  }

  AusDispute dispute = g_array_index (disputes, AusDispute, position);
  double length_s = fmax (LEAST_VIEW_S, VIEW_FACTOR * (dispute.end_s - dispute.start_s));

  aus_desk_set_dispute (review->desk, position);
  aus_review_select (review, dispute.start_s, dispute.end_s);
  aus_transport_set_view (review->time, (dispute.start_s + dispute.end_s - length_s) / 2, length_s);
  aus_transport_play_span (review->time);
}

gboolean
aus_adjudicate_is_asking (const AusReview *review)
{
  const AusDispute *dispute = aus_desk_get_dispute (review->desk);
  AusSpan span = review->time->span;

  if (dispute == NULL || review->picked >= 0 || review->grouped != NULL)
    return FALSE;
  /* A point cannot be selected. */
  return dispute->end_s == dispute->start_s
             ? !aus_transport_has_span (review->time)
             : span.start_s == dispute->start_s &&
                   span.end_s == fmin (dispute->end_s, review->time->duration_s);
}

static void
settle (AusReview *review, const AusLabels *verdict)
{
  g_autoptr (AusLabels) after = aus_labels_copy (review->book->labels);

  aus_dispute_settle (aus_desk_get_dispute (review->desk), after, verdict, review->channel);
  aus_review_commit (review, after, NULL);
  aus_adjudicate_step (review, +1);
}

void
aus_adjudicate_take (AusReview *review, guint reader)
{
  if (aus_desk_get_dispute (review->desk) == NULL || reader >= review->desk->facts->sets->len)
    return;

  g_autoptr (AusLabels) verdict = aus_labels_copy (review->desk->facts->sets->pdata[reader]);

  for (guint i = 0; i < verdict->n; i++)
    verdict->items[i].source = aus_label_source_copy (verdict->items[i].source);
  settle (review, verdict);
}

void
aus_adjudicate_mark (AusReview *review, const AusLabelType *type)
{
  const AusDispute *dispute = aus_desk_get_dispute (review->desk);
  g_autoptr (AusLabels) verdict = aus_labels_new ();

  if (type != NULL) {
    AusLabel label =
        aus_annotate_make (review, *type, (AusSpan){ dispute->start_s, dispute->end_s });

    aus_labels_add (verdict, &label);
  }
  settle (review, verdict);
}
