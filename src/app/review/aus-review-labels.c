#include "aus-review-labels.h"
#include "aus-review-results.h"
#include "aus-review-time.h"
#include "aus-settings.h"

/* A recording's steps, kept while the window is open. A NULL step swapped the suggestions. */
struct _AusHistory {
  AusId recording;
  AusLabels *labels; /* as the steps left them */
  GPtrArray *done, *undone;
};

static void
step_free (gpointer step)
{
  if (step != NULL)
    aus_label_change_free (step);
}

static void
history_free (gpointer data)
{
  AusHistory *history = data;

  aus_labels_unref (history->labels);
  g_ptr_array_unref (history->done);
  g_ptr_array_unref (history->undone);
  g_free (history);
}

static void
set_labels (AusReview *self, const AusLabels *labels)
{
  g_autoptr (AusLabels) old = self->labels;

  self->labels = aus_labels_ref (labels);
  if (self->history != NULL) {
    aus_labels_unref (self->history->labels);
    self->history->labels = aus_labels_ref (labels);
  }
  aus_review_show_labels (self);
  aus_review_suggest (self);
}

static void
remember (AusReview *self, AusLabelChange *step)
{
  if (self->histories == NULL)
    self->histories = g_hash_table_new_full (g_int64_hash, g_int64_equal, NULL, history_free);
  if (self->history == NULL) {
    self->history = g_new (AusHistory, 1);
    *self->history = (AusHistory){ self->recording->id, aus_labels_ref (self->labels),
                                   g_ptr_array_new_with_free_func (step_free),
                                   g_ptr_array_new_with_free_func (step_free) };
    g_hash_table_replace (self->histories, &self->history->recording, self->history);
  }
  g_ptr_array_add (self->history->done, step);
  g_ptr_array_set_size (self->history->undone, 0);
}

static gboolean
are_equal (const AusLabels *a, const AusLabels *b)
{
  g_autoptr (AusLabelChange) change = aus_label_change_new (a, b);
  return aus_label_change_is_empty (change);
}

/* Reading and writing */

typedef struct {
  AusId recording;
  gboolean blind;
  guint n_edits;
  AusLabels *remove, *put; /* what was read is put here */
} Transfer;

static void
transfer_free (gpointer data)
{
  Transfer *transfer = data;

  g_clear_pointer (&transfer->remove, aus_labels_unref);
  g_clear_pointer (&transfer->put, aus_labels_unref);
  g_free (transfer);
}

static Transfer *
transfer_new (const AusReview *self)
{
  Transfer *transfer = g_new (Transfer, 1);

  *transfer = (Transfer){ self->recording->id, aus_is_blind (), self->n_edits };
  return transfer;
}

static gboolean
read_labels (AusLibrary *library, gpointer data, const AusProgress *progress, GError **error)
{
  Transfer *transfer = data;

  transfer->put =
      aus_library_load_working_labels (library, transfer->recording, transfer->blind, error);
  return transfer->put != NULL;
}

static void
on_labels_read (gpointer owner, gpointer data, const GError *error)
{
  AusReview *self = owner;
  Transfer *transfer = data;

  if (self->recording == NULL || self->recording->id != transfer->recording ||
      self->n_edits != transfer->n_edits || transfer->blind != aus_is_blind ())
    return;
  if (error != NULL) {
    aus_review_fail (self, error);
    return;
  }
  if (self->labels != NULL && are_equal (self->labels, transfer->put))
    return;

  /* Steps fit only the labels that they led to. */
  self->history =
      self->histories != NULL ? g_hash_table_lookup (self->histories, &transfer->recording) : NULL;
  if (self->history != NULL && !are_equal (self->history->labels, transfer->put)) {
    g_hash_table_remove (self->histories, &transfer->recording);
    self->history = NULL;
  }
  set_labels (self, transfer->put);
}

void
aus_review_load_labels (AusReview *self)
{
  if (self->recording != NULL)
    aus_workspace_run (self->workspace, (AusJob){ read_labels, transfer_new (self), transfer_free,
                                                  self, on_labels_read, .edit = TRUE });
}

static gboolean
write_labels (AusLibrary *library, gpointer data, const AusProgress *progress, GError **error)
{
  Transfer *transfer = data;

  return aus_library_edit_labels (library, transfer->recording, transfer->blind, transfer->remove,
                                  transfer->put, error);
}

static void
on_labels_written (gpointer owner, gpointer data, const GError *error)
{
  AusReview *self = owner;

  if (--self->n_storing == 0)
    aus_review_load_labels (self);
  aus_review_emit (self, AUS_REVIEW_BUSY);
}

static void
store (AusReview *self, const AusLabels *remove, const AusLabels *put)
{
  g_autoptr (AusLabels) after = aus_labels_replace (self->labels, remove, put);
  Transfer *transfer = transfer_new (self);

  transfer->remove = aus_labels_ref (remove);
  transfer->put = aus_labels_ref (put);
  self->n_edits++;
  self->n_storing++;
  self->stale = TRUE;
  g_cancellable_cancel (self->measuring);
  aus_review_measure_soon (self);
  aus_workspace_run (self->workspace,
                     (AusJob){ write_labels, transfer, transfer_free, self, on_labels_written,
                               .failure = _ ("The Edit Was Not Stored"), .edit = TRUE });
  set_labels (self, after);
  aus_review_emit (self, AUS_REVIEW_BUSY);
}

/* What is shown */

/* Until the suggestions have adapted to an edit, hides those that it answered. */
static gboolean
is_answered (const AusLabel *suggestion, const AusLabels *own, guint *first)
{
  AusLane lane = aus_label_kind_get_lane (suggestion->kind);

  while (*first < own->n && own->items[*first].end_s < suggestion->start_s)
    ++*first;
  for (guint i = *first; i < own->n && own->items[i].start_s <= suggestion->end_s; i++) {
    const AusLabel *label = &own->items[i];

    if (lane == AUS_LANE_PHASES && label->state == AUS_LABEL_ACCEPTED &&
        aus_label_kind_get_lane (label->kind) == lane && aus_label_overlap (label, suggestion) > 0)
      return TRUE;
    if (aus_label_kind_get_lane (label->kind) == lane && label->start_s == suggestion->start_s &&
        label->end_s == suggestion->end_s &&
        (lane != AUS_LANE_SOUNDS || label->kind == suggestion->kind))
      return TRUE;
  }
  return FALSE;
}

static AusLabels *
list_open_suggestions (const AusReview *self, const AusLabels *own)
{
  AusLabels *open = aus_labels_new ();
  guint first = 0;

  if (self->suggestions == NULL || self->labels == NULL || aus_is_blind ())
    return open;
  for (guint i = 0; i < self->suggestions->n; i++)
    if (!is_answered (&self->suggestions->items[i], own, &first))
      aus_labels_add (open, &self->suggestions->items[i]);
  if (self->flipped && aus_labels_count (own, AUS_LABEL_INSPIRATION, AUS_LABEL_ACCEPTED) == 0 &&
      aus_labels_count (own, AUS_LABEL_EXPIRATION, AUS_LABEL_ACCEPTED) == 0)
    aus_labels_swap_phases (open, self->channel);
  return open;
}

/* A suggestion has no UUID and shifts as it adapts, so it is found again by its time. */
static int
find_again (const AusLabels *shown, const AusLabel *old)
{
  double best = 0;
  int found = -1;

  if (old->uuid[0] != '\0')
    return aus_labels_find (shown, old->uuid);
  for (guint i = 0; i < shown->n; i++) {
    const AusLabel *label = &shown->items[i];
    double score = aus_label_overlap (label, old) * (label->kind == old->kind ? 2 : 1);

    if (score > best && label->state == AUS_LABEL_SUGGESTED &&
        aus_label_kind_get_lane (label->kind) == aus_label_kind_get_lane (old->kind)) {
      best = score;
      found = (int) i;
    }
  }
  return found;
}

void
aus_review_show_labels (AusReview *self)
{
  g_autoptr (AusLabels) old = self->shown;
  g_autoptr (AusLabels) own = aus_labels_for_channel (self->labels, self->channel);
  g_autoptr (AusLabels) open = list_open_suggestions (self, own);
  gboolean had_pick = self->picked >= 0;

  self->shown = aus_labels_new ();
  for (guint i = 0; i < own->n; i++)
    if (own->items[i].state == AUS_LABEL_ACCEPTED)
      aus_labels_add (self->shown, &own->items[i]);
  if (g_settings_get_boolean (aus_settings_get (), "show-suggestions"))
    aus_labels_add_many (self->shown, open->items, open->n);
  if (had_pick)
    self->picked = find_again (self->shown, &old->items[self->picked]);

  g_clear_pointer (&self->prepared, aus_channel_unref);
  if (aus_review_is_ready (self))
    self->prepared = aus_channel_new (self->audio->channels[self->channel - 1].analysis, own, open,
                                      &self->settings);
  if (had_pick) {
    const AusLabel *label = aus_review_get_picked (self);
    aus_review_set_span (self, label != NULL ? (AusSpan){ label->start_s, label->end_s }
                                             : (AusSpan){ 0 });
  }
  aus_review_measure_span_soon (self);
  aus_review_emit (self, AUS_REVIEW_LABELS | AUS_REVIEW_PICKED);
}

const AusLabel *
aus_review_get_picked (const AusReview *self)
{
  return self->picked >= 0 ? &self->shown->items[self->picked] : NULL;
}

void
aus_review_pick (AusReview *self, int position)
{
  if (position < 0 || position >= (int) self->shown->n) {
    aus_review_select (self, 0, 0);
    return;
  }

  const AusLabel *label = &self->shown->items[position];
  self->picked = position;
  self->anchor_s = NAN;
  aus_review_set_span (self, (AusSpan){ label->start_s, label->end_s });
  aus_review_emit (self, AUS_REVIEW_PICKED);
}

/* Editing */

void
aus_review_commit (AusReview *self, const AusLabels *after, const char *pick)
{
  g_autoptr (AusLabelChange) change = aus_label_change_new (self->labels, after);
  g_autofree char *uuid = g_strdup (pick);

  if (aus_label_change_is_empty (change))
    return;
  if (aus_library_is_read_only (aus_workspace_get_library (self->workspace))) {
    aus_workspace_toast (self->workspace,
                         _ ("This library is read-only: changes cannot be stored."));
    return;
  }

  AusLabelChange *step = g_steal_pointer (&change);
  remember (self, step);
  store (self, step->old, step->new);
  if (uuid != NULL)
    aus_review_pick (self, aus_labels_find (self->shown, uuid));
}

void
aus_review_flip (AusReview *self)
{
  remember (self, NULL);
  self->flipped = !self->flipped;
  aus_review_show_labels (self);
}

gboolean
aus_review_can_undo (const AusReview *self, gboolean redo)
{
  return self->history != NULL && self->labels != NULL &&
         (redo ? self->history->undone : self->history->done)->len > 0;
}

void
aus_review_undo (AusReview *self, gboolean redo)
{
  if (!aus_review_can_undo (self, redo))
    return;

  GPtrArray *from = redo ? self->history->undone : self->history->done;
  AusLabelChange *step = g_ptr_array_steal_index (from, from->len - 1);

  g_ptr_array_add (redo ? self->history->done : self->history->undone, step);
  if (step == NULL) {
    self->flipped = !self->flipped;
    aus_review_show_labels (self);
    return;
  }

  const AusLabel *touched = &(step->new->n > 0 ? step->new : step->old)->items[0];
  store (self, redo ? step->old : step->new, redo ? step->new : step->old);
  aus_review_reveal (self, (AusSpan){ touched->start_s, touched->end_s });
}
