#include "aus-plot-makers.h"

static const struct {
  const char *key, *name;
  AusPlotMaker *make;
} plots[AUS_N_PLOTS] = {
  { "bispectrum", N_ ("Bispectrum"), aus_plot_bispectrum },
  { "bispectrum-indirect", N_ ("Indirect bispectrum"), aus_plot_bispectrum },
  { "bispectrum-parametric", N_ ("Parametric bispectrum"), aus_plot_bispectrum },
  { "diagonal", N_ ("Bispectrum diagonal"), aus_plot_diagonal },
  { "bicoherence", N_ ("Bicoherence"), aus_plot_bispectrum },
  { "portrait", N_ ("Phase portrait"), aus_plot_portrait },
  { "portrait-3d", N_ ("Phase portrait in 3-D"), aus_plot_portrait },
  { "mutual-information", N_ ("Mutual information"), aus_plot_portrait },
  { "cao", N_ ("Cao’s curve"), aus_plot_portrait },
  { "spectrum", N_ ("Spectrum"), aus_plot_spectrum },
  { "phase-spectra", N_ ("Inspiration and expiration"), aus_plot_phase_spectra },
  { "scales", N_ ("Scale profile"), aus_plot_modulation },
  { "rates", N_ ("Rate profile"), aus_plot_modulation },
  { "spikes", N_ ("Spike removal"), aus_plot_spikes },
};

const char *
aus_plot_get_key (AusPlot plot)
{
  return plots[plot].key;
}

gboolean
aus_plot_from_key (const char *key, AusPlot *plot)
{
  for (AusPlot each = 0; each < AUS_N_PLOTS; each++) {
    if (g_strcmp0 (key, plots[each].key) == 0) {
      *plot = each;
      return TRUE;
    }
  }
  return FALSE;
}

const char *
aus_plot_get_name (AusPlot plot)
{
  return _ (plots[plot].name);
}

AusFigure *
aus_plot_new (AusPlot plot, const AusChannel *channel, const AusProgress *progress, GError **error)
{
  return plots[plot].make (plot, channel, progress, error);
}

AusFigure *
aus_plot_new_or_reason (AusPlot plot, const AusChannel *channel, const AusProgress *progress,
                        GError **error)
{
  g_autoptr (GError) cause = NULL;
  AusFigure *figure = aus_plot_new (plot, channel, progress, &cause);

  if (figure == NULL && cause->domain == AUS_INDEX_ERROR) {
    g_autofree char *message = g_strdup_printf (_ ("No figure: %s"), cause->message);
    figure = aus_figure_new_message (aus_plot_get_name (plot), message);
  } else if (figure == NULL) {
    g_propagate_error (error, g_steal_pointer (&cause));
  }
  return figure;
}

gboolean
aus_plot_is_alike (AusPlot plot, const AusChannel *a, const AusChannel *b)
{
  /* Crying is found with the labels' help. */
  gboolean reads_labels = plot == AUS_PLOT_PHASE_SPECTRA ||
                          aus_settings_drop_crying (aus_channel_get_settings (a)) ||
                          aus_settings_drop_crying (aus_channel_get_settings (b));
  return a == b || (!reads_labels && aus_channel_sounds_alike (a, b));
}
