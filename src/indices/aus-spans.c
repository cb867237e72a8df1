#include "aus-spans.h"

#include "aus-vector.h"

GArray *
aus_spans_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (AusStretch));
}

void
aus_spans_append (GArray *spans, gsize start, gsize end)
{
  AusStretch span = { start, end };
  AusStretch *last = spans->len > 0 ? &g_array_index (spans, AusStretch, spans->len - 1) : NULL;

  if (start >= end)
    return;
  if (last != NULL && start <= last->end)
    last->end = MAX (last->end, end);
  else
    g_array_append_val (spans, span);
}

GArray *
aus_spans_from_labels (const AusLabels *labels, AusLabelKind kind, const AusSignal *signal)
{
  GArray *spans = aus_spans_new ();

  for (guint i = 0; i < labels->n; i++) {
    const AusLabel *label = &labels->items[i];

    if (label->kind == kind && label->state != AUS_LABEL_REJECTED &&
        (label->state == AUS_LABEL_ACCEPTED || aus_label_kind_get_lane (kind) == AUS_LANE_PHASES))
      aus_spans_append (spans, aus_signal_index_at (signal, label->start_s),
                        aus_signal_index_at (signal, label->end_s));
  }
  return spans;
}

GArray *
aus_spans_invert (const GArray *spans, gsize n)
{
  GArray *rest = aus_spans_new ();
  gsize start = 0;

  AUS_FOR_EACH_SPAN (span, spans)
  {
    aus_spans_append (rest, start, span->start);
    start = span->end;
  }
  aus_spans_append (rest, start, n);
  return rest;
}

GArray *
aus_spans_intersect (const GArray *a, const GArray *b)
{
  GArray *both = aus_spans_new ();

  for (guint i = 0, j = 0; i < a->len && j < b->len;) {
    AusStretch x = g_array_index (a, AusStretch, i), y = g_array_index (b, AusStretch, j);

    aus_spans_append (both, MAX (x.start, y.start), MIN (x.end, y.end));
    if (x.end < y.end)
      i++;
    else
      j++;
  }
  return both;
}

gsize
aus_spans_count (const GArray *spans)
{
  return aus_spans_count_within (spans, 0, G_MAXSIZE);
}

gsize
aus_spans_count_within (const GArray *spans, gsize start, gsize end)
{
  const AusStretch *items = (const AusStretch *) spans->data;
  guint low = 0, high = spans->len;
  gsize count = 0;

  while (low < high) {
    guint middle = (low + high) / 2;

    if (items[middle].end <= start)
      low = middle + 1;
    else
      high = middle;
  }
  for (guint i = low; i < spans->len && items[i].start < end; i++)
    count += MIN (items[i].end, end) - MAX (items[i].start, start);
  return count;
}

GArray *
aus_spans_cut (const GArray *spans, gsize length, gsize hop, gboolean from_each_start)
{
  GArray *starts = g_array_new (FALSE, FALSE, sizeof (gsize));

  AUS_FOR_EACH_SPAN (span, spans)
  {
    gsize start = from_each_start ? span->start : (span->start + hop - 1) / hop * hop;

    for (; start + length <= span->end; start += hop)
      g_array_append_val (starts, start);
  }
  return starts;
}

double
aus_spans_get_moment (const GArray *spans, const float *samples, double centre, guint power)
{
  double sum = 0;

  AUS_FOR_EACH_SPAN (span, spans)
  {
    sum += aus_samples_sum_powers (samples + span->start, span->end - span->start, centre, power);
  }
  return sum / aus_spans_count (spans);
}

AusSpanSummary
aus_spans_summarize (const GArray *spans, const float *samples)
{
  gsize n = aus_spans_count (spans);

  if (n == 0)
    return (AusSpanSummary){ 0 };

  double mean = aus_spans_get_moment (spans, samples, 0, 1), peak = 0;

  AUS_FOR_EACH_SPAN (span, spans)
  {
    float least, greatest;

    aus_samples_range (samples + span->start, span->end - span->start, &least, &greatest);
    peak = MAX (peak, MAX (greatest - mean, mean - least));
  }
  return (AusSpanSummary){ n, mean, sqrt (aus_spans_get_moment (spans, samples, mean, 2)), peak };
}
