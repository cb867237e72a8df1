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

static gboolean
is_usable (const AusChannel *channel, AusStretch phase)
{
  const GArray *clean = aus_channel_get_clean (channel, AUS_STAGE_RAW);

  return phase.end >= phase.start + SHORTEST_PHASE &&
         aus_spans_count_within (clean, phase.start, phase.end) == phase.end - phase.start;
}

GArray *
aus_cycles_find (const AusChannel *channel, gboolean *provisional, GError **error)
{
  const AusSignal *signal = aus_channel_get_signal (channel, AUS_STAGE_RAW);
  const AusLabels *labels = aus_channel_get_phases (channel);
  g_autoptr (GArray) cycles = g_array_new (FALSE, FALSE, sizeof (AusCycle));
  AusStretch inspiration = { 0 };

  if (!aus_channel_check (channel, error))
    return NULL;
  *provisional = labels != aus_channel_get_labels (channel);
  for (guint i = 0; i < labels->n; i++) {
    const AusLabel *label = &labels->items[i];
    AusStretch span = { aus_signal_index_at (signal, label->start_s),
                        aus_signal_index_at (signal, label->end_s) };

    if (label->state != (*provisional ? AUS_LABEL_SUGGESTED : AUS_LABEL_ACCEPTED))
      continue;
    if (label->kind == AUS_LABEL_INSPIRATION) {
      inspiration = span;
    } else if (label->kind == AUS_LABEL_EXPIRATION) {
      AusCycle cycle = { inspiration, span };

      if (span.start <= inspiration.end + LONGEST_PAUSE && is_usable (channel, inspiration) &&
          is_usable (channel, span))
        g_array_append_val (cycles, cycle);
      inspiration = (AusStretch){ 0 };
    }
  }
  if (cycles->len > 0)
    return g_steal_pointer (&cycles);
  aus_index_fail (error, AUS_INDEX_ERROR_NO_CYCLES);
  return NULL;
}
