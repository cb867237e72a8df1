#include "aus-sweep.h"

#include "aus-recording.h"

double
aus_label_likeness (const AusLabel *a, const AusLabel *b)
{
  if (a->start_s == a->end_s && b->start_s == b->end_s)
    return 1 - fabs (a->start_s - b->start_s) / (2 * AUS_POINT_REACH_S);
  return aus_label_overlap (a, b) / (MAX (a->end_s, b->end_s) - MIN (a->start_s, b->start_s));
}

static int
compare_edges (gconstpointer first, gconstpointer second)
{
  const AusEdge *a = first, *b = second;

  return a->time_s != b->time_s ? (a->time_s > b->time_s ? 1 : -1) : a->step - b->step;
}

GArray *
aus_edges_new (AusLabels *const *sets, guint n)
{
  GArray *edges = g_array_new (FALSE, FALSE, sizeof (AusEdge));

  for (guint reader = 0; reader < n; reader++) {
    for (guint i = 0; i < sets[reader]->n; i++) {
      const AusLabel *label = &sets[reader]->items[i];
      AusEdge pair[] = { { label->start_s, reader, label, 1 },
                         { label->end_s, reader, label, -1 } };

      if (label->state == AUS_LABEL_ACCEPTED && label->end_s > label->start_s)
        g_array_append_vals (edges, pair, 2);
    }
  }
  g_array_sort (edges, compare_edges);
  return edges;
}

guint
aus_sets_get_channels (AusLabels *const *sets, guint n)
{
  guint channels = 0;

  for (guint reader = 0; reader < n; reader++)
    for (guint i = 0; i < sets[reader]->n; i++)
      if (sets[reader]->items[i].state == AUS_LABEL_ACCEPTED)
        channels |= 1u << MIN (sets[reader]->items[i].channel, AUS_MAX_CHANNELS);
  return channels & ~1u;
}

GPtrArray *
aus_sets_for_channel (AusLabels *const *sets, guint n, guint channel)
{
  GPtrArray *chosen = g_ptr_array_new_with_free_func ((GDestroyNotify) aus_labels_unref);

  for (guint i = 0; i < n; i++)
    g_ptr_array_add (chosen, aus_labels_for_channel (sets[i], channel));
  return chosen;
}
