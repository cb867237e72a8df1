#include "aus-consensus.h"

#include "aus-label-edit.h"
#include "aus-recording.h"
#include "aus-vector.h"

/* Labels that share less of the shorter one only touch, and are disputed apart. */
#define LINKING_SHARE 0.3

/* Labels of one type and channel; points are given the width within which they count as one. */
static GPtrArray *
select_ballots (AusLabels *const *sets, guint n, AusLabel like, gboolean points)
{
  GPtrArray *ballots = g_ptr_array_new_with_free_func ((GDestroyNotify) aus_labels_unref);

  for (guint reader = 0; reader < n; reader++) {
    g_ptr_array_add (ballots, aus_labels_new ());
    for (guint i = 0; i < sets[reader]->n; i++) {
      AusLabel label = sets[reader]->items[i];

      if (label.state != AUS_LABEL_ACCEPTED || label.kind != like.kind || label.own != like.own ||
          (label.channel != 0 && label.channel != like.channel) ||
          (label.start_s == label.end_s) != points)
        continue;
      label.start_s -= points * AUS_POINT_REACH_S / 2;
      label.end_s += points * AUS_POINT_REACH_S / 2;
      aus_labels_add (ballots->pdata[reader], &label);
    }
  }
  return ballots;
}

/* The label of a majority that is being counted. */
typedef struct {
  guint n;
  int depths[AUS_MOST_READERS];
  const AusLabel *latest[AUS_MOST_READERS];
  guint open;          /* a bit for each reader who has a label now */
  guint seen, renewed; /* who has had one since it began, and who has gone on to another */
  gboolean running;
  AusLabel label;
} Count;

static gboolean
is_majority (guint readers, guint n)
{
  return 2 * (guint) __builtin_popcount (readers) > n;
}

/* It has a note where most say the same, and a band where most have one: the mean of theirs. */
static void
begin_label (Count *count, double time_s)
{
  AusLabel *label = &count->label;
  guint banded = 0;

  label->start_s = time_s;
  label->note = NULL;
  label->low_hz = label->high_hz = 0;
  for (guint i = 0; i < count->n; i++) {
    guint alike = 0;

    if (!(count->open >> i & 1))
      continue;
    for (guint k = 0; k < count->n; k++)
      if ((count->open >> k & 1) && g_strcmp0 (count->latest[i]->note, count->latest[k]->note) == 0)
        alike |= 1u << k;
    if (is_majority (alike, count->n))
      label->note = count->latest[i]->note;
    banded |= (guint) (count->latest[i]->high_hz > 0) << i;
  }
  for (guint i = 0; is_majority (banded, count->n) && i < count->n; i++) {
    if (banded >> i & 1) {
      label->low_hz += count->latest[i]->low_hz / __builtin_popcount (banded);
      label->high_hz += count->latest[i]->high_hz / __builtin_popcount (banded);
    }
  }
  count->seen = count->running ? count->renewed & count->open : count->open;
  count->renewed = 0;
  count->running = TRUE;
}

static void
take_edge (Count *count, const AusEdge *edge)
{
  guint bit = 1u << edge->reader;

  if (edge->step > 0 && count->depths[edge->reader] == 0) {
    count->renewed |= count->seen & bit;
    count->seen |= bit;
    count->latest[edge->reader] = edge->label;
  }
  count->depths[edge->reader] += edge->step;
  count->open = count->depths[edge->reader] > 0 ? count->open | bit : count->open & ~bit;
}

static void
count_votes (AusLabels *winners, AusLabels *const *sets, guint n, AusLabel like, gboolean points)
{
  g_autoptr (GPtrArray) ballots = select_ballots (sets, n, like, points);
  g_autoptr (GArray) edges = aus_edges_new (AUS_SETS (ballots), n);
  Count count = { n, .label = like };

  for (guint i = 0; i < edges->len; i++) {
    const AusEdge *edge = &g_array_index (edges, AusEdge, i);

    take_edge (&count, edge);
    if (i + 1 < edges->len && edge[1].time_s == edge->time_s)
      continue;

    gboolean held = is_majority (count.open, n);
    gboolean ends = count.running && (!held || is_majority (count.renewed, n));
    AusLabel won = count.label;

    won.end_s = edge->time_s;
    if (points)
      won.start_s = won.end_s = fmax ((won.start_s + won.end_s) / 2, 0);
    if (ends && (points || won.end_s - won.start_s > AUS_LABEL_LEAST_S / 10))
      aus_labels_add (winners, &won);
    if (held && (ends || !count.running))
      begin_label (&count, edge->time_s);
    count.running = held;
  }
}

static const AusLabel *
find_like (const AusLabels *labels, const AusLabel *label)
{
  for (guint i = 0; i < labels->n && labels->items[i].start_s <= label->end_s + AUS_POINT_REACH_S;
       i++) {
    const AusLabel *other = &labels->items[i];

    if (other->end_s >= label->start_s - AUS_POINT_REACH_S && other->state == AUS_LABEL_ACCEPTED &&
        aus_label_type_equal (aus_label_get_type (other), aus_label_get_type (label)) &&
        aus_label_likeness (other, label) > AUS_LIKE_ENOUGH)
      return other;
  }
  return NULL;
}

static GArray *
list_types (AusLabels *const *sets, guint n)
{
  g_autoptr (GPtrArray) own = g_ptr_array_new ();

  for (guint reader = 0; reader < n; reader++)
    for (guint i = 0; i < sets[reader]->n; i++)
      if (sets[reader]->items[i].own != NULL &&
          !g_ptr_array_find (own, sets[reader]->items[i].own, NULL))
        g_ptr_array_add (own, (gpointer) sets[reader]->items[i].own);
  return aus_label_types_new (own);
}

AusLabels *
aus_consensus_new (AusLabels *const *sets, guint n)
{
  g_autoptr (GArray) types = list_types (sets, n);
  g_autoptr (AusLabels) of_all = aus_labels_new ();
  guint channels = aus_sets_get_channels (sets, n) | 1;
  AusLabels *consensus = aus_labels_new ();

  for (guint channel = 0; channel <= AUS_MAX_CHANNELS; channel++) {
    g_autoptr (AusLabels) winners = aus_labels_new ();

    for (guint i = 0; (channels >> channel & 1) && i < 2 * types->len; i++) {
      AusLabelType type = g_array_index (types, AusLabelType, i / 2);

      count_votes (winners, sets, n,
                   (AusLabel){ .kind = type.kind,
                               .channel = channel,
                               .source = AUS_SOURCE_CONSENSUS,
                               .own = type.own },
                   i % 2 != 0);
    }
    /* What holds for every channel is not said again for one. */
    for (guint i = winners->n; i-- > 0;)
      if (find_like (of_all, &winners->items[i]) != NULL)
        aus_labels_remove (winners, i);
    aus_labels_add_many (consensus, winners->items, winners->n);
    if (channel == 0)
      aus_labels_add_many (of_all, winners->items, winners->n);
  }
  return consensus;
}

AusLabels *
aus_consensus_dup_draft (AusLabels *const *sets, guint n)
{
  g_autoptr (AusLabels) consensus = aus_consensus_new (sets, n);
  AusLabels *draft = aus_labels_new ();

  for (guint i = 0; i < consensus->n; i++) {
    AusLabel label = consensus->items[i];
    double starts[AUS_MOST_READERS], ends[AUS_MOST_READERS];
    guint n_like = 0;

    for (guint reader = 0; reader < n; reader++) {
      const AusLabel *like = find_like (sets[reader], &label);

      if (like != NULL && (like->channel == 0 || like->channel == label.channel)) {
        starts[n_like] = like->start_s;
        ends[n_like++] = like->end_s;
      }
    }
    if (2 * n_like > n) {
      label.start_s = aus_vector_median (starts, n_like);
      label.end_s = aus_vector_median (ends, n_like);
    }
    aus_labels_put (draft, &label);
  }
  return draft;
}

static gboolean
is_disputed (const AusLabel *label, AusLabels *const *sets, guint n)
{
  for (guint reader = 0; label->state == AUS_LABEL_ACCEPTED && reader < n; reader++)
    if (find_like (sets[reader], label) == NULL)
      return TRUE;
  return FALSE;
}

GArray *
aus_disputes_new (AusLabels *const *sets, guint n)
{
  g_autoptr (AusLabels) disputed = aus_labels_new ();
  GArray *disputes = g_array_new (FALSE, FALSE, sizeof (AusDispute));
  guint latest[AUS_N_LANES] = { 0 }; /* from 1 */

  for (guint reader = 0; reader < n; reader++)
    for (guint i = 0; i < sets[reader]->n; i++)
      if (is_disputed (&sets[reader]->items[i], sets, n))
        aus_labels_add (disputed, &sets[reader]->items[i]);
  for (guint i = 0; i < disputed->n; i++) {
    const AusLabel *label = &disputed->items[i];
    AusLane lane = aus_label_get_lane (label);
    AusDispute *last =
        latest[lane] > 0 ? &g_array_index (disputes, AusDispute, latest[lane] - 1) : NULL;

    if (last != NULL &&
        fmin (last->end_s, label->end_s) - label->start_s >=
            LINKING_SHARE * fmin (last->end_s - last->start_s, label->end_s - label->start_s)) {
      last->end_s = fmax (last->end_s, label->end_s);
    } else {
      g_array_append_vals (disputes, &(AusDispute){ label->start_s, label->end_s, lane }, 1);
      latest[lane] = disputes->len;
    }
  }
  return disputes;
}

gboolean
aus_dispute_holds (const AusDispute *dispute, const AusLabel *label)
{
  double middle_s = (label->start_s + label->end_s) / 2;

  return label->state == AUS_LABEL_ACCEPTED && aus_label_get_lane (label) == dispute->lane &&
         middle_s >= dispute->start_s && middle_s <= dispute->end_s;
}

void
aus_dispute_settle (const AusDispute *dispute, AusLabels *labels, const AusLabels *reader,
                    guint channel)
{
  for (guint i = labels->n; i-- > 0;)
    if (aus_dispute_holds (dispute, &labels->items[i]) &&
        (labels->items[i].channel == 0 || labels->items[i].channel == channel))
      aus_labels_remove (labels, i);
  for (guint i = 0; i < reader->n; i++) {
    AusLabel label = reader->items[i];

    label.uuid[0] = '\0';

    if (aus_dispute_holds (dispute, &label))
      aus_labels_put (labels, &label);
  }
}
