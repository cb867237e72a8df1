/* The figures behind the indices, each computed from a channel or a selection. */
#pragma once

#include "aus-channel.h"
#include "aus-figure.h"

typedef enum {
  AUS_PLOT_BISPECTRUM,
  AUS_PLOT_BISPECTRUM_INDIRECT,
  AUS_PLOT_BISPECTRUM_PARAMETRIC,
  AUS_PLOT_DIAGONAL,
  AUS_PLOT_BICOHERENCE,
  AUS_PLOT_PORTRAIT,
  AUS_PLOT_PORTRAIT_3D,
  AUS_PLOT_INFORMATION,
  AUS_PLOT_CAO,
  AUS_PLOT_SPECTRUM,
  AUS_PLOT_PHASE_SPECTRA,
  AUS_PLOT_SCALES,
  AUS_PLOT_RATES,
  AUS_PLOT_SPIKES,
} AusPlot;
#define AUS_N_PLOTS (AUS_PLOT_SPIKES + 1)

/* "portrait-3d": for scripts and settings. */
const char *aus_plot_get_key (AusPlot plot);
gboolean aus_plot_from_key (const char *key, AusPlot *plot);
const char *aus_plot_get_name (AusPlot plot);

/* It computes, so call it on a worker. Fails with AUS_INDEX_ERROR, or when cancelled. */
AusFigure *aus_plot_new (AusPlot plot, const AusChannel *channel, const AusProgress *progress,
                         GError **error);

/* The same, but where the sound does not allow the figure, one that says why. */
AusFigure *aus_plot_new_or_reason (AusPlot plot, const AusChannel *channel,
                                   const AusProgress *progress, GError **error);

/* Whether the two channels are sure to give the same figure. */
gboolean aus_plot_is_alike (AusPlot plot, const AusChannel *a, const AusChannel *b);
