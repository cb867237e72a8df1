/* A spectrogram over several authors' lanes, with the times at which they differ between them. */
#pragma once

#include "aus-figure.h"
#include "aus-signal.h"

/* Reads all of @view. The labels are those of its channel. */
AusFigure *aus_agreement_figure_new (const AusSignal *view, AusLabels *const *labels,
                                     char *const *names, guint n);

/* The pixels that it needs. */
int aus_agreement_figure_get_height (guint n);
