#include "aus-bulk.h"

#include "aus-annotate.h"
#include "aus-label-edit.h"

static gboolean
is_in (const AusLabel *label, guint lanes)
{
  return (lanes >> aus_label_get_lane (label) & 1) != 0;
}

static gboolean *
dup_marks (const AusReview *review, gboolean as_picked)
{
  gboolean *marks = g_new (gboolean, review->shown->n + 1);

  for (guint i = 0; i < review->shown->n; i++)
    marks[i] = as_picked && aus_review_is_picked (review, i);
  return marks;
}

void
aus_bulk_pick (AusReview *review, guint lanes, AusSpan span)
{
  gboolean *marks = dup_marks (review, FALSE);

  for (guint i = 0; i < review->shown->n; i++) {
    const AusLabel *label = &review->shown->items[i];

    marks[i] =
        is_in (label, lanes) && (span.end_s <= span.start_s ||
                                 (label->start_s < span.end_s && label->end_s > span.start_s));
  }
  aus_review_pick_many (review, marks);
}

void
aus_bulk_pick_alike (AusReview *review)
{
  const GArray *types = review->desk->facts->types;
  gboolean *marks = dup_marks (review, TRUE);

  for (guint t = 0; t < types->len; t++) {
    AusLabelType type = g_array_index (types, AusLabelType, t);
    gboolean wanted = FALSE;

    for (guint i = 0; i < review->shown->n; i++)
      wanted |=
          marks[i] && aus_label_type_equal (aus_label_get_type (&review->shown->items[i]), type);
    for (guint i = 0; wanted && i < review->shown->n; i++)
      marks[i] |= aus_label_type_equal (aus_label_get_type (&review->shown->items[i]), type);
  }
  aus_review_pick_many (review, marks);
}

void
aus_bulk_pick_suggestions (AusReview *review)
{
  gboolean *marks = dup_marks (review, FALSE);

  for (guint i = 0; i < review->shown->n; i++)
    marks[i] = review->shown->items[i].state == AUS_LABEL_SUGGESTED;
  aus_review_pick_many (review, marks);
}

void
aus_bulk_toggle (AusReview *review, guint position)
{
  gboolean *marks = dup_marks (review, TRUE);

  marks[position] = !marks[position];
  aus_review_pick_many (review, marks);
}

void
aus_bulk_extend (AusReview *review, guint position)
{
  gboolean *marks = dup_marks (review, TRUE);
  guint lanes = 1u << aus_label_get_lane (&review->shown->items[position]);
  guint first = position, last = position;

  for (guint i = 0; i < review->shown->n; i++) {
    first = marks[i] ? MIN (first, i) : first;
    last = marks[i] ? MAX (last, i) : last;
  }
  for (guint i = first; i <= last; i++)
    marks[i] |= is_in (&review->shown->items[i], lanes);
  aus_review_pick_many (review, marks);
}

/* The labels without the picked ones. */
static AusLabels *
dup_rest (const AusReview *review)
{
  g_autoptr (AusLabels) picked = aus_labels_new ();
  g_autoptr (AusLabels) none = aus_labels_new ();

  for (guint i = 0; i < review->shown->n; i++)
    if (aus_review_is_picked (review, i))
      aus_labels_add (picked, &review->shown->items[i]);
  return aus_labels_replace (review->book->labels, picked, none);
}

/* Accepts the picked labels of @lanes, moved and of @type (may be NULL), and leaves them picked. */
static void
change (AusReview *review, guint lanes, double by_s, const AusLabelType *type)
{
  g_autoptr (AusLabels) after =
      by_s != 0 ? dup_rest (review) : aus_labels_copy (review->book->labels);
  g_autoptr (GHashTable) uuids = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < review->shown->n; i++) {
    const AusLabel *old = &review->shown->items[i];
    AusLabel label = *old;

    if (!aus_review_is_picked (review, i) || !is_in (old, lanes))
      continue;

    g_autofree char *note =
        type != NULL ? aus_label_retype (&label, *type, aus_label_get_remark (old)) : NULL;
    label.start_s += by_s;
    label.end_s += by_s;
    aus_annotate_note_change (&label, old);
    label = aus_annotate_adopt (review, &label, AUS_LABEL_ACCEPTED);
    aus_labels_put (after, &label);
    g_hash_table_add (uuids, g_strdup (label.uuid));
  }
  if (g_hash_table_size (uuids) == 0) {
    aus_workspace_toast (review->workspace,
                         _ ("None of the picked labels is in the lane of that kind."));
    return;
  }
  aus_review_commit (review, after, NULL);

  gboolean *marks = dup_marks (review, FALSE);

  for (guint i = 0; i < review->shown->n; i++)
    marks[i] = g_hash_table_contains (uuids, review->shown->items[i].uuid);
  aus_review_pick_many (review, marks);
}

void
aus_bulk_accept (AusReview *review)
{
  change (review, AUS_ALL_LANES, 0, NULL);
  aus_review_select (review, 0, 0);
}

void
aus_bulk_retype (AusReview *review, AusLabelType type)
{
  change (review, 1u << aus_label_kind_get_lane (type.kind), 0, &type);
}

void
aus_bulk_shift (AusReview *review, double by_s)
{
  AusSpan span = review->time->span;

  change (review, AUS_ALL_LANES, CLAMP (by_s, -span.start_s, review->time->duration_s - span.end_s),
          NULL);
}

void
aus_bulk_remove (AusReview *review)
{
  g_autoptr (AusLabels) after = dup_rest (review);

  for (guint i = 0; i < review->shown->n; i++) {
    AusLabel label = aus_annotate_adopt (review, &review->shown->items[i], AUS_LABEL_REJECTED);

    if (aus_review_is_picked (review, i) && review->shown->items[i].state == AUS_LABEL_SUGGESTED)
      aus_labels_put (after, &label);
  }
  aus_review_select (review, 0, 0);
  aus_review_commit (review, after, NULL);
}

guint
aus_bulk_count_suggestions (const AusReview *review, guint lanes)
{
  guint n = 0;

  for (guint i = 0; i < review->shown->n; i++)
    n += review->shown->items[i].state == AUS_LABEL_SUGGESTED &&
         is_in (&review->shown->items[i], lanes);
  return n;
}

void
aus_bulk_answer (AusReview *review, guint lanes, AusLabelState state)
{
  g_autoptr (AusLabels) after = aus_labels_copy (review->book->labels);
  guint n_sounds = aus_bulk_count_suggestions (review, 1u << AUS_LANE_SOUNDS);

  for (guint i = 0; i < review->shown->n; i++) {
    AusLabel label = aus_annotate_adopt (review, &review->shown->items[i], state);

    if (review->shown->items[i].state == AUS_LABEL_SUGGESTED && is_in (&label, lanes))
      aus_labels_put (after, &label);
  }
  aus_review_commit (review, after, NULL);
  if (lanes == AUS_ALL_LANES && state == AUS_LABEL_ACCEPTED && n_sounds > 0 &&
      !review->workspace->read_only)
    aus_workspace_toast (
        review->workspace,
        ngettext ("That confirmed %u suggested sound too. Shift+Enter accepts the phases alone.",
                  "That confirmed %u suggested sounds too. Shift+Enter accepts the phases alone.",
                  n_sounds),
        n_sounds);
}
