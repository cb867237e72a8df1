#include "aus-label-book.h"

#include "aus-label-edit.h"
#include "aus-library-labels.h"
#include "aus-type.h"

typedef struct {
  AusLabelChange *change; /* NULL swapped the suggestions of the channel */
  guint channel;
  gint64 time_us;
} Step;

typedef struct {
  AusLabels *labels;   /* as the steps left them */
  guint flipped;       /* a bit for each channel */
  GPtrArray *steps[2]; /* to undo, and to redo */
} History;

typedef struct {
  AusId recording;
  gboolean blind;
  AusId author;
  AusLabels *remove, *put;
} Transfer;

static void
step_free (gpointer data)
{
  g_clear_pointer (&((Step *) data)->change, aus_label_change_free);
  g_free (data);
}

static void
history_free (gpointer data)
{
  g_autofree History *history = data;

  aus_labels_unref (history->labels);
  g_ptr_array_unref (history->steps[0]);
  g_ptr_array_unref (history->steps[1]);
}

static void
transfer_free (Transfer *transfer)
{
  aus_labels_unref (transfer->remove);
  aus_labels_unref (transfer->put);
  g_free (transfer);
}

static gpointer
get_key (const AusLabelBook *self)
{
  return GSIZE_TO_POINTER (2 * self->recording + (self->author != 0));
}

static History *
get_history (const AusLabelBook *self)
{
  return self->labels != NULL ? g_hash_table_lookup (self->histories, get_key (self)) : NULL;
}

static gboolean
are_equal (const AusLabels *a, const AusLabels *b)
{
  g_autoptr (AusLabelChange) change = aus_label_change_new (a, b);

  return aus_label_change_is_empty (change);
}

static AusLabels *
read_labels (AusLibrary *library, const Transfer *transfer, const AusProgress *progress,
             GError **error)
{
  if (transfer->author != 0)
    return aus_library_load_labels (library, transfer->recording, transfer->author, error);
  return aus_library_load_working_labels (library, transfer->recording, transfer->blind, error);
}

static void
take_labels (AusLabelBook *self, AusLabels *labels)
{
  gboolean same = self->labels != NULL && are_equal (self->labels, labels);

  aus_replace (&self->labels, labels, aus_labels_unref);
  /* Steps fit only the labels that they led to. */
  if (get_history (self) == NULL || !are_equal (get_history (self)->labels, labels))
    g_hash_table_insert (self->histories, get_key (self),
                         AUS_BOX (History, aus_labels_ref (labels), 0,
                                  { g_ptr_array_new_with_free_func (step_free),
                                    g_ptr_array_new_with_free_func (step_free) }));
  if (!same)
    g_signal_emit_by_name (self, "changed");
}

static void
fail (AusLabelBook *self, const GError *error)
{
  g_signal_emit_by_name (self, "failed", error);
}

static void
load (AusLabelBook *self)
{
  if (self->recording != 0)
    aus_workspace_run (self->workspace, .read = read_labels,
                       .data = AUS_BOX (Transfer, self->recording, self->blind, self->author),
                       g_free, aus_labels_unref, self, take_labels, fail, .name = "load",
                       .ordered = TRUE);
}

static gboolean
write_labels (AusLibrary *library, const Transfer *transfer, GError **error)
{
  if (transfer->author != 0)
    return aus_library_edit_labels_as (library, transfer->recording, transfer->author,
                                       transfer->remove, transfer->put, error);
  return aus_library_edit_labels (library, transfer->recording, transfer->blind, transfer->remove,
                                  transfer->put, error);
}

static void
on_written (AusLabelBook *self)
{
  if (--self->n_storing > 0)
    return;
  load (self);
  g_signal_emit_by_name (self, "stored");
}

static void
apply (AusLabelBook *self, const Step *step, gboolean forwards)
{
  History *history = get_history (self);

  if (step->change == NULL) {
    history->flipped ^= 1u << step->channel;
  } else {
    AusLabels *remove = forwards ? step->change->old : step->change->new,
              *put = forwards ? step->change->new : step->change->old;

    aus_replace (&self->labels, aus_labels_replace (self->labels, remove, put), aus_labels_unref);
    aus_replace (&history->labels, aus_labels_ref (self->labels), aus_labels_unref);
    self->n_edits++;
    self->n_storing++;
    aus_jobs_drop (self->workspace->jobs, self, "load");
    aus_workspace_run (self->workspace, .edit = write_labels,
                       AUS_BOX (Transfer, self->recording, self->blind, self->author,
                                aus_labels_ref (remove), aus_labels_ref (put)),
                       transfer_free, .owner = self, .done = on_written,
                       .failure = _ ("The Edit Was Not Stored"));
  }
  g_signal_emit_by_name (self, "changed");
}

static void
take_step (AusLabelBook *self, Step *step)
{
  step->time_us = g_get_monotonic_time ();
  g_ptr_array_add (get_history (self)->steps[0], step);
  g_ptr_array_set_size (get_history (self)->steps[1], 0);
  apply (self, step, TRUE);
}

void
aus_label_book_open (AusLabelBook *self, AusId recording, gboolean blind, AusId author)
{
  self->recording = recording;
  self->blind = blind;
  self->author = author;
  g_clear_pointer (&self->labels, aus_labels_unref);
  aus_jobs_drop (self->workspace->jobs, self, "load");
  load (self);
}

void
aus_label_book_commit (AusLabelBook *self, const AusLabels *after)
{
  g_autoptr (AusLabelChange) change = aus_label_change_new (self->labels, after);

  if (change->new->n == 1 && change->new->items[0].state == AUS_LABEL_ACCEPTED &&
      aus_label_kind_get_lane (change->new->items[0].kind) == AUS_LANE_SOUNDS)
    self->last_sound = aus_label_get_type (change->new->items);
  if (self->workspace->read_only)
    aus_workspace_toast (self->workspace,
                         _ ("This library is read-only: changes cannot be stored."));
  else if (!aus_label_change_is_empty (change))
    take_step (self, AUS_BOX (Step, g_steal_pointer (&change)));
}

void
aus_label_book_flip (AusLabelBook *self, guint channel)
{
  take_step (self, AUS_BOX (Step, NULL, channel));
}

gboolean
aus_label_book_is_flipped (const AusLabelBook *self, guint channel)
{
  return get_history (self) != NULL && (get_history (self)->flipped >> channel & 1);
}

gboolean
aus_label_book_can_undo (const AusLabelBook *self, gboolean redo)
{
  return get_history (self) != NULL && get_history (self)->steps[redo]->len > 0;
}

gint64
aus_label_book_get_undo_time (const AusLabelBook *self)
{
  const GPtrArray *steps =
      aus_label_book_can_undo (self, FALSE) ? get_history (self)->steps[0] : NULL;

  return steps != NULL ? ((const Step *) steps->pdata[steps->len - 1])->time_us : 0;
}

const AusLabel *
aus_label_book_undo (AusLabelBook *self, gboolean redo)
{
  if (!aus_label_book_can_undo (self, redo))
    return NULL;

  GPtrArray **steps = get_history (self)->steps;
  Step *step = g_ptr_array_steal_index (steps[redo], steps[redo]->len - 1);

  g_ptr_array_add (steps[!redo], step);
  apply (self, step, redo);
  return step->change == NULL
             ? NULL
             : (step->change->new->n > 0 ? step->change->new : step->change->old)->items;
}

static void
on_library_changed (AusLabelBook *self, guint changes)
{
  if ((changes & (AUS_CHANGE_LABELS | AUS_CHANGE_AUTHORS)) && self->n_storing == 0)
    load (self);
}

static void
clear (AusLabelBook *self)
{
  g_clear_pointer (&self->labels, aus_labels_unref);
  g_hash_table_unref (self->histories);
}

AUS_DEFINE_TYPE (AusLabelBook, aus_label_book, G_TYPE_OBJECT, .clear = clear,
                 .signals = "changed stored failed:p")

AusLabelBook *
aus_label_book_new (AusWorkspace *workspace)
{
  AusLabelBook *self = g_object_new (aus_label_book_get_type (), NULL);

  self->workspace = workspace;
  self->last_sound.kind = AUS_LABEL_WHEEZE;
  self->histories = g_hash_table_new_full (NULL, NULL, NULL, history_free);
  aus_watch (workspace, "changed", on_library_changed, self);
  return self;
}
