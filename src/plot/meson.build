plot_sources = files(
  'aus-axes.c',
  'aus-chart.c',
  'aus-chest-sign.c',
  'aus-chest.c',
  'aus-close-up.c',
  'aus-draw.c',
  'aus-figure-grid.c',
  'aus-figure-save.c',
  'aus-figure.c',
  'aus-heatmap.c',
  'aus-lanes.c',
  'aus-legend.c',
  'aus-orbit.c',
  'aus-plot-bispectrum.c',
  'aus-plot-portrait.c',
  'aus-plot-spectra.c',
  'aus-plot-spikes.c',
  'aus-plot.c',
  'aus-sonogram-tile.c',
  'aus-sonogram.c',
  'aus-theme.c',
  'aus-ticks.c',
  'aus-timeline.c',
  'aus-torso.c',
  'aus-trace.c',
  'aus-waveform.c',
)

plot_uses = [indices_dep, cairo]
plot_include = include_directories('.')
plot_dep = declare_dependency(
  link_with: static_library('plot', plot_sources, c_pch: pch,
    include_directories: plot_include, dependencies: plot_uses),
  include_directories: plot_include,
  dependencies: plot_uses,
)
