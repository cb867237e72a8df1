#include "aus-cycles.h"

#include "aus-channel-private.h"
#include "aus-methods.h"

#define LONGEST_PAUSE AUS_ANALYSIS_RATE_HZ
#define SHORTEST_PHASE (AUS_ANALYSIS_RATE_HZ / 10)

gboolean
aus_labels_have_phases (const AusLabels *labels)
{
  return aus_labels_count (labels, AUS_LABEL_INSPIRATION, AUS_LABEL_ACCEPTED) > 0 ||
         aus_labels_count (labels, AUS_LABEL_EXPIRATION, AUS_LABEL_ACCEPTED) > 0;
}

gboolean
aus_labels_have_both_phases (const AusLabels *labels)
{
  return aus_labels_count (labels, AUS_LABEL_INSPIRATION, AUS_LABEL_ACCEPTED) > 0 &&
         aus_labels_count (labels, AUS_LABEL_EXPIRATION, AUS_LABEL_ACCEPTED) > 0;
}

static gboolean
is_usable (const AusChannel *channel, AusStretch phase)
{
  const GArray *clean = aus_channel_get_clean (channel, AUS_STAGE_RAW);

  return phase.end >= phase.start + SHORTEST_PHASE &&
         aus_spans_count_within (clean, phase.start, phase.end) == phase.end - phase.start;
}

static void
add_cycles (GArray *cycles, const AusChannel *channel, const AusLabels *labels)
{
  const AusSignal *signal = aus_channel_get_signal (channel, AUS_STAGE_RAW);
  AusStretch inspiration = { 0 };

  for (const AusLabel *label = labels->items; label < labels->items + labels->n; label++) {
    AusStretch span = { aus_signal_index_at (signal, label->start_s),
                        aus_signal_index_at (signal, label->end_s) };
    if (label->kind == AUS_LABEL_INSPIRATION) {
      inspiration = span;
    } else if (label->kind == AUS_LABEL_EXPIRATION) {
      if (span.start <= inspiration.end + LONGEST_PAUSE && is_usable (channel, inspiration) &&
          is_usable (channel, span))
        g_array_append_vals (cycles, &(AusCycle){ inspiration, span }, 1);
      inspiration = (AusStretch){ 0 };
    }
  }
}

GArray *
aus_cycles_find (const AusChannel *channel, gboolean *provisional, GError **error)
{
  const AusLabels *own = aus_channel_get_labels (channel),
                  *suggestions = aus_channel_get_suggestions (channel);
  g_autoptr (AusLabels) labels = aus_labels_new ();
  g_autoptr (GArray) cycles = g_array_new (FALSE, FALSE, sizeof (AusCycle));

  if (!aus_channel_check (channel, error))
    return NULL;
  for (guint i = 0; i < own->n; i++)
    if (own->items[i].state == AUS_LABEL_ACCEPTED)
      aus_labels_add (labels, &own->items[i]);
  *provisional = !aus_labels_have_both_phases (labels);
  if (*provisional)
    aus_labels_add_many (labels, suggestions->items, suggestions->n);
  add_cycles (cycles, channel, labels);
  if (cycles->len > 0)
    return g_steal_pointer (&cycles);
  aus_index_fail (error, AUS_INDEX_ERROR_NO_CYCLES);
  return NULL;
}
