/* The sound before and after spike removal, one over the other. */
#include "aus-legend.h"
#include "aus-plot-makers.h"
#include "aus-waveform.h"

typedef struct {
  AusWaveform *before, *after;
  guint n_spikes;
  AusAxes axes; /* as last drawn */
} Spikes;

static void
spikes_free (gpointer data)
{
  Spikes *self = data;

  aus_waveform_unref (self->before);
  aus_waveform_unref (self->after);
  g_free (self);
}

static void
draw (gpointer data, cairo_t *cr, const AusTheme *theme, AusRect rect)
{
  Spikes *self = data;
  g_autofree char *removed = g_strdup_printf (_ ("Before (spikes: %u)"), self->n_spikes);
  const AusLegendEntry entries[] = { { removed, 1 }, { C_ ("spike removal", "After"), 0 } };
  AusAxes axes = { .x = { 0, aus_waveform_get_duration (self->before), _ ("Time (s)"),
                          AUS_SCALE_TIME },
                   .y = { .title = _ ("Amplitude") } };

  aus_waveform_get_range (self->before, 0, axes.x.max, &axes.y.min, &axes.y.max);
  aus_axis_pad (&axes.y, 0.05);
  aus_axes_layout (&axes, cr, theme, aus_legend_draw (cr, theme, rect, entries, 2));
  aus_axes_draw (&axes, cr, theme);
  aus_waveform_draw (self->before, cr, theme, &axes, aus_theme_get_series (theme, 1));
  aus_waveform_draw (self->after, cr, theme, &axes, aus_theme_get_series (theme, 0));
  self->axes = axes;
}

static char *
read_out (gpointer data, double x, double y)
{
  const AusAxes *axes = &((Spikes *) data)->axes;

  return aus_rect_contains (axes->area, x, y)
             ? aus_axis_describe (&axes->x, aus_axes_x_at (axes, x))
             : NULL;
}

static AusWaveform *
trace (const AusChannel *channel, AusStage stage)
{
  return aus_waveform_new (aus_channel_get_signal (channel, stage),
                           aus_channel_get_scale (channel, stage));
}

AusFigure *
aus_plot_spikes (AusPlot plot, const AusChannel *channel, const AusProgress *progress,
                 GError **error)
{
  static const AusFigureKind kind = { draw, spikes_free, read_out };

  if (!aus_channel_check (channel, error))
    return NULL;

  Spikes *self = g_new (Spikes, 1);

  *self = (Spikes){ trace (channel, AUS_STAGE_SPIKY), trace (channel, AUS_STAGE_DESPIKED),
                    aus_channel_get_spikes (channel)->n };
  return aus_figure_new (&kind, self, aus_plot_get_name (plot));
}
