/* Sets of samples, as arrays of AusStretch that are sorted, not empty and do not touch. */
#pragma once

#include "aus-label.h"
#include "aus-signal.h"

typedef struct {
  gsize start, end; /* the end is not in it */
} AusStretch;

#define AUS_FOR_EACH_SPAN(span, spans)                                                             \
  for (const AusStretch *span = (const AusStretch *) (spans)->data;                                \
       (spans)->len > 0 && span < (const AusStretch *) (spans)->data + (spans)->len; span++)

GArray *aus_spans_new (void);

/* Adds a span that starts no earlier than the last, joining the two where they touch. */
void aus_spans_append (GArray *spans, gsize start, gsize end);

/* The samples of @signal under the accepted labels of this @kind, and for a phase the suggested
 * too. */
GArray *aus_spans_from_labels (const AusLabels *labels, AusLabelKind kind, const AusSignal *signal);

/* The samples below @n that are not in @spans. */
GArray *aus_spans_invert (const GArray *spans, gsize n);
GArray *aus_spans_intersect (const GArray *a, const GArray *b);

gsize aus_spans_count (const GArray *spans);

/* How many of the samples from @start up to @end are in @spans. */
gsize aus_spans_count_within (const GArray *spans, gsize start, gsize end);

/* The starts (gsize) of the frames that lie wholly in @spans. They are multiples of @hop, or, with
 * @from_each_start, count from the start of each span. */
GArray *aus_spans_cut (const GArray *spans, gsize length, gsize hop, gboolean from_each_start);

typedef struct {
  gsize n;
  double mean, deviation;
  double peak; /* the greatest distance from the mean */
} AusSpanSummary;

/* All zero for an empty set. */
AusSpanSummary aus_spans_summarize (const GArray *spans, const float *samples);

/* The mean of (sample − @centre) to the @power, 1 to 4, over spans that are not empty. */
double aus_spans_get_moment (const GArray *spans, const float *samples, double centre, guint power);
