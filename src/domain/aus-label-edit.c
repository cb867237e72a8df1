#include "aus-label-edit.h"

#include "aus-text.h"

AusLabelSource
aus_label_source_adjust (AusLabelSource source)
{
  return source == AUS_SOURCE_SUGGESTION ? AUS_SOURCE_ADJUSTED : source;
}

AusLabelSource
aus_label_source_copy (AusLabelSource source)
{
  return source == AUS_SOURCE_UNKNOWN || source == AUS_SOURCE_DRAWN ? AUS_SOURCE_COPIED : source;
}

static gboolean
is_accepted_phase (const AusLabel *label)
{
  return label->state == AUS_LABEL_ACCEPTED &&
         aus_label_kind_get_lane (label->kind) == AUS_LANE_PHASES;
}

static gboolean
share_channel (guint a, guint b)
{
  return a == 0 || b == 0 || a == b;
}

/* Adds the part of @label between two times to @pieces; the first piece keeps the UUID. */
static void
keep_piece (AusLabels *pieces, AusLabel *label, double start_s, double end_s)
{
  AusLabel piece = *label;

  if (end_s - start_s < AUS_LABEL_LEAST_S)
    return;
  piece.start_s = start_s;
  piece.end_s = end_s;
  piece.source = aus_label_source_adjust (piece.source);
  aus_labels_add (pieces, &piece);
  aus_uuid_generate (label->uuid);
}

/* Takes the time between @start_s and @end_s out of the label at @position. */
static void
cut (AusLabels *labels, guint position, double start_s, double end_s, AusLabels *pieces)
{
  AusLabel label = labels->items[position];

  keep_piece (pieces, &label, label.start_s, start_s);
  keep_piece (pieces, &label, end_s, label.end_s);
  aus_labels_remove (labels, position);
}

static void
make_room (AusLabels *labels, const AusLabel *phase)
{
  g_autoptr (AusLabels) pieces = aus_labels_new ();

  for (guint i = labels->n; i-- > 0;) {
    const AusLabel *other = &labels->items[i];

    if (other->start_s < phase->end_s && other->end_s > phase->start_s &&
        is_accepted_phase (other) && share_channel (other->channel, phase->channel))
      cut (labels, i, phase->start_s, phase->end_s, pieces);
  }
  for (guint i = 0; i < pieces->n; i++)
    aus_labels_add (labels, &pieces->items[i]);
}

void
aus_labels_put (AusLabels *labels, AusLabel *label)
{
  int position = label->uuid[0] != '\0' ? aus_labels_find (labels, label->uuid) : -1;
  gboolean in_place = FALSE;

  if (label->uuid[0] == '\0')
    aus_uuid_generate (label->uuid);

  /* The note may belong to a label that is about to go. */
  g_autofree char *note = g_strdup (label->note);
  AusLabel copy = *label;

  copy.note = note;
  if (position >= 0) {
    const AusLabel *old = &labels->items[position];

    in_place = is_accepted_phase (old) && old->channel == copy.channel &&
               old->start_s <= copy.start_s && old->end_s >= copy.end_s;
    aus_labels_remove (labels, position);
  }
  if (is_accepted_phase (&copy) && !in_place)
    make_room (labels, &copy);
  aus_labels_add (labels, &copy);
}

gboolean
aus_labels_split (AusLabels *labels, const char *uuid, double time_s)
{
  g_autoptr (AusLabels) pieces = aus_labels_new ();
  int position = aus_labels_find (labels, uuid);

  if (position < 0 || time_s - labels->items[position].start_s < AUS_LABEL_LEAST_S ||
      labels->items[position].end_s - time_s < AUS_LABEL_LEAST_S)
    return FALSE;
  cut (labels, position, time_s, time_s, pieces);
  aus_labels_add_many (labels, pieces->items, pieces->n);
  return TRUE;
}

gboolean
aus_labels_merge_next (AusLabels *labels, const char *uuid)
{
  int position = aus_labels_find (labels, uuid);

  for (guint i = position + 1; position >= 0 && i < labels->n; i++) {
    AusLabel merged = labels->items[position];
    const AusLabel *next = &labels->items[i];

    if (next->state != AUS_LABEL_ACCEPTED || !share_channel (next->channel, merged.channel) ||
        aus_label_kind_get_lane (next->kind) != aus_label_kind_get_lane (merged.kind))
      continue;

    const char *ours = aus_label_get_remark (&merged), *theirs = aus_label_get_remark (next);
    g_autofree char *remark = ours != NULL && theirs != NULL && !g_str_equal (ours, theirs)
                                  ? g_strjoin ("; ", ours, theirs, NULL)
                                  : g_strdup (ours != NULL ? ours : theirs);
    g_autofree char *note = aus_label_retype (&merged, aus_label_get_type (&merged), remark);

    if (merged.high_hz > 0 && next->high_hz > 0) {
      merged.low_hz = fmin (merged.low_hz, next->low_hz);
      merged.high_hz = fmax (merged.high_hz, next->high_hz);
    }
    merged.source = aus_label_source_adjust (merged.source);
    merged.end_s = fmax (merged.end_s, next->end_s);
    aus_labels_remove (labels, i);
    aus_labels_put (labels, &merged);
    return TRUE;
  }
  return FALSE;
}

guint
aus_labels_swap_phases (AusLabels *labels, guint channel)
{
  g_autoptr (AusLabels) before = aus_labels_copy (labels);
  g_autofree AusLabel *items = g_memdup2 (before->items, before->n * sizeof (AusLabel));
  guint n_swapped = 0;

  for (guint i = 0; i < before->n; i++) {
    if (items[i].kind <= AUS_LABEL_EXPIRATION && items[i].state != AUS_LABEL_REJECTED &&
        share_channel (items[i].channel, channel)) {
      items[i].kind =
          items[i].kind == AUS_LABEL_INSPIRATION ? AUS_LABEL_EXPIRATION : AUS_LABEL_INSPIRATION;
      items[i].source = aus_label_source_adjust (items[i].source);
      n_swapped++;
    }
  }
  while (labels->n > 0)
    aus_labels_remove (labels, labels->n - 1);
  aus_labels_add_many (labels, items, before->n);
  return n_swapped;
}

double
aus_labels_snap (const AusLabels *labels, double time_s, double reach_s, const char *except)
{
  double snapped = time_s;

  for (guint i = 0; i < labels->n && labels->items[i].start_s <= time_s + reach_s; i++) {
    const AusLabel *label = &labels->items[i];
    double edges[] = { label->start_s, label->end_s };

    for (guint k = 0; k < 2; k++) {
      if (fabs (edges[k] - time_s) <= reach_s && label->state == AUS_LABEL_ACCEPTED &&
          g_strcmp0 (label->uuid, except) != 0) {
        reach_s = fabs (edges[k] - time_s);
        snapped = edges[k];
      }
    }
  }
  return snapped;
}

static GHashTable *
index_by_uuid (const AusLabels *labels)
{
  GHashTable *table = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; i < labels->n; i++)
    g_hash_table_insert (table, labels->items[i].uuid, &labels->items[i]);
  return table;
}

static gboolean
say_the_same (const AusLabel *a, const AusLabel *b)
{
  return a->start_s == b->start_s && a->end_s == b->end_s && a->kind == b->kind &&
         a->own == b->own && a->state == b->state && a->channel == b->channel &&
         a->low_hz == b->low_hz && a->high_hz == b->high_hz && g_strcmp0 (a->note, b->note) == 0;
}

/* Those of @labels that @others lack, or, unless @by_uuid_alone, have in another form. */
static AusLabels *
subtract (const AusLabels *labels, const AusLabels *others, gboolean by_uuid_alone)
{
  g_autoptr (GHashTable) known = index_by_uuid (others);
  AusLabels *rest = aus_labels_new ();

  for (guint i = 0; i < labels->n; i++) {
    const AusLabel *other = g_hash_table_lookup (known, labels->items[i].uuid);

    if (other == NULL || !(by_uuid_alone || say_the_same (other, &labels->items[i])))
      aus_labels_add (rest, &labels->items[i]);
  }
  return rest;
}

AusLabelChange *
aus_label_change_new (const AusLabels *before, const AusLabels *after)
{
  AusLabelChange *change = g_new (AusLabelChange, 1);

  *change = (AusLabelChange){ subtract (before, after, FALSE), subtract (after, before, FALSE) };
  return change;
}

void
aus_label_change_free (AusLabelChange *change)
{
  aus_labels_unref (change->old);
  aus_labels_unref (change->new);
  g_free (change);
}

gboolean
aus_label_change_is_empty (const AusLabelChange *change)
{
  return change->old->n == 0 && change->new->n == 0;
}

AusLabels *
aus_labels_replace (const AusLabels *labels, const AusLabels *remove, const AusLabels *put)
{
  AusLabels *result = subtract (labels, remove, TRUE);

  aus_labels_add_many (result, put->items, put->n);
  return result;
}
