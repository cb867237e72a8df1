/* Single crackles and pitch tracks. */
#pragma once

#include "aus-axes.h"
#include "aus-crackles.h"
#include "aus-figure.h"
#include "aus-tone.h"

/* The time-expanded waveform of one crackle of @signal, with its IDW and 2CD. */
AusFigure *aus_crackle_figure_new (const AusSignal *signal, AusCrackleFit fit);

/* What is drawn over a sonogram. */
typedef struct {
  GArray *crackles; /* of AusCrackle */
  GArray *pitches;  /* of AusPitch; the tracks are parted by one without a tone */
} AusSoundMarks;

/* Of the sounds that reach into a span. The arguments are those of aus_crackles_list(). */
AusSoundMarks *aus_sound_marks_new (const AusSignal *signal, const AusSignal *wide,
                                    const AusLabels *labels, const AusLabels *suggestions,
                                    double start_s, double end_s);
void aus_sound_marks_free (AusSoundMarks *marks);
void aus_sound_marks_draw (const AusSoundMarks *marks, cairo_t *cr, const AusAxes *sonogram);
