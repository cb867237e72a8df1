/* AusDisputeBar: while adjudicating, the disagreement in hand and each reader's answer to it. */

#include "aus-adjudicate.h"
#include "aus-template.h"
#include "aus-widgets.h"

#define CHILDREN answers

typedef struct {
  GtkBox parent;
  AUS_CHILDREN;
  AusReview *review;
} AusDisputeBar;

AUS_DEFINE_VIEW (AusAnswerButton, aus_answer_button, GtkButton, GTK_TYPE_BUTTON,
                 "review/answer-button", "key:s title:s")

/* "Reader 1: Wheeze, Rhonchi" */
static char *
dup_answer (const char *reader, const AusLabels *labels, const AusDispute *dispute)
{
  g_autoptr (GString) kinds = g_string_new (NULL);

  for (guint i = 0; i < labels->n; i++)
    if (aus_dispute_holds (dispute, &labels->items[i]))
      g_string_append_printf (kinds, "%s%s", kinds->len > 0 ? ", " : "",
                              aus_label_type_get_name (aus_label_get_type (&labels->items[i])));
  return g_strdup_printf ("%s: %s", reader, kinds->len > 0 ? kinds->str : _ ("nothing"));
}

static void
show_answers (AusDisputeBar *self, const AusDeskFacts *facts, const AusDispute *dispute)
{
  aus_box_clear (self->answers);
  for (guint i = 0; dispute != NULL && i < facts->sets->len; i++) {
    g_autofree char *key = g_strdup_printf ("%u", i + 1);
    g_autofree char *answer =
        dup_answer (facts->readers->authors[i]->name, facts->sets->pdata[i], dispute);
    GtkWidget *button = g_object_new (aus_answer_button_get_type (), "key", key, "title", answer,
                                      "tooltip-text", answer, "action-target",
                                      g_variant_new_uint32 (i), "action-name", "review.take", NULL);

    aus_widget_set_name (button, answer);
    gtk_box_append (self->answers, button);
  }
}

static void
begin (AusDisputeBar *self)
{
  const GArray *disputes = self->review->desk->facts->disputes;

  if (aus_review_is_ready (self->review) && disputes != NULL && disputes->len > 0 &&
      self->review->desk->dispute < 0)
    aus_adjudicate_step (self->review, +1);
}

static void
update (AusDisputeBar *self, guint changes)
{
  const AusDesk *desk = self->review->desk;
  const GArray *disputes = desk->facts->disputes;

  if (changes & (AUS_REVIEW_DESK | AUS_REVIEW_LABELS | AUS_REVIEW_PICTURES))
    begin (self);
  if (!(changes & AUS_REVIEW_DESK))
    return;

  g_autofree char *title = disputes == NULL ? g_strdup ("")
                           : disputes->len == 0
                               ? g_strdup (_ ("The readers agree"))
                               : g_strdup_printf (_ ("Disagreement %d of %u"),
                                                  MAX (desk->dispute, 0) + 1, disputes->len);

  g_object_set (self, "visible", aus_review_is_adjudicating (self->review), "title", title, NULL);
  show_answers (self, desk->facts, aus_desk_get_dispute (desk));
}

static void
start (AusDisputeBar *self)
{
  aus_watch (self->review, "changed", update, self);
}

AUS_DEFINE_WIDGET (AusDisputeBar, aus_dispute_bar, GTK_TYPE_BOX, "review/dispute-bar",
                   .start = start, AUS_CONTEXT (review), .properties = "title:s")
