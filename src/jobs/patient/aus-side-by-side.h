/* Two recordings of a patient on common scales. */
#pragma once

#include "aus-index-cells.h"
#include "aus-library.h"
#include "aus-summary.h"

/* Fills @figures with their waveforms, spectrograms and labels, over one length, amplitude,
 * frequency range and level. It decodes both, so call it on a worker. */
gboolean aus_side_by_side_draw (AusLibrary *library, const AusSummaryChannel *const channels[2],
                                AusFigure *figures[2], const AusProgress *progress, GError **error);

/* A row for each of the two, named by @names, with its key indices. */
AusResultTable *aus_side_by_side_table_new (const AusSummaryChannel *const channels[2],
                                            const char *const names[2]);
