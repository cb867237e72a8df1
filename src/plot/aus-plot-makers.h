/* What stands behind aus-plot.h: a file a paper. */
#pragma once

#include "aus-plot.h"

typedef AusFigure *AusPlotMaker (AusPlot plot, const AusChannel *channel,
                                 const AusProgress *progress, GError **error);

AusPlotMaker aus_plot_bispectrum, aus_plot_diagonal, aus_plot_portrait, aus_plot_spectrum,
    aus_plot_phase_spectra, aus_plot_modulation, aus_plot_spikes;

/* Turned by dragging. Copies the samples. */
AusFigure *aus_orbit_figure_new (const float *samples, guint n, guint lag, double reach,
                                 const char *title);
