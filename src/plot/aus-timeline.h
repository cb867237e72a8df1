/* Waveform, sonogram and label lanes over one time axis. */
#pragma once

#include "aus-channel.h"
#include "aus-figure.h"
#include "aus-lanes.h"
#include "aus-sonogram.h"
#include "aus-waveform.h"

/* Each part is left out where it is NULL, and each number is chosen where it is 0. */
typedef struct {
  const AusWaveform *waveform;
  AusSonogram *sonogram;
  const AusLabels *labels; /* accepted ones and suggestions together */
  const AusLabels *spikes; /* marked above the waveform */
  double start_s, end_s;
  double reach; /* of the waveform's axis */
  double top_hz;
  double top_db, range_db; /* of the colours */
  gboolean relative; /* the colours show how far the sound rises over each frequency's background */
  gboolean compact;  /* the other parts leave more to the sonogram */
} AusTimeline;

/* Where the parts go. All have the same x, and a part that is left out has no height. */
typedef struct {
  AusAxes waveform, sonogram, lanes;
} AusTimelineLayout;

AusTimelineLayout aus_timeline_lay_out (const AusTimeline *timeline, const AusTheme *theme,
                                        AusRect rect);

/* Gives @axes the y and the colours of the timeline's sonogram. */
void aus_timeline_scale_sonogram (const AusTimeline *timeline, AusAxes *axes);

/* Everything but the lanes' content. FALSE means that the sonogram lacks tiles. */
gboolean aus_timeline_draw_sound (const AusTimeline *timeline, const AusTimelineLayout *layout,
                                  cairo_t *cr, const AusTheme *theme);

/* What lies at a point, in words, or NULL. */
char *aus_timeline_read_out (const AusTimeline *timeline, const AusTimelineLayout *layout, double x,
                             double y);

/* Takes references to the parts, and computes tiles as it draws. To put two recordings on common
 * scales, give both the greater of their lengths, reaches and top levels. */
AusFigure *aus_timeline_figure_new (AusTimeline timeline, const char *title);

/* The usual picture of a whole channel: waveform, spectrogram, and lanes unless @labels and
 * @suggestions are both NULL. It reads all of @view, and filters @channel. */
AusFigure *aus_timeline_figure_new_for_signal (const AusSignal *view, const AusChannel *channel,
                                               const AusLabels *labels,
                                               const AusLabels *suggestions, const char *title);
