indices_sources = files(
  'aus-bispectrum.c',
  'aus-cao.c',
  'aus-catalog-rows.c',
  'aus-catalog.c',
  'aus-cepstrum.c',
  'aus-channel.c',
  'aus-cochlea.c',
  'aus-complexity.c',
  'aus-crying.c',
  'aus-cycles.c',
  'aus-despike.c',
  'aus-ei.c',
  'aus-entropy.c',
  'aus-fractal.c',
  'aus-heart.c',
  'aus-map.c',
  'aus-modulation.c',
  'aus-norms.c',
  'aus-segments.c',
  'aus-settings.c',
  'aus-shape.c',
  'aus-spans.c',
  'aus-triple-direct.c',
  'aus-triple-indirect.c',
  'aus-triple-parametric.c',
  'aus-vitals.c',
)

indices_uses = [detect_dep, gsl]
indices_include = include_directories('.')
indices_dep = declare_dependency(
  link_with: static_library('indices', indices_sources, c_pch: pch,
    include_directories: indices_include, dependencies: indices_uses,
    # Without fused multiply-adds, every level of vector instructions gives the same bits.
    c_args: ['-ffp-contract=off'], override_options: ['optimization=3']),
  include_directories: indices_include,
  dependencies: indices_uses,
)
