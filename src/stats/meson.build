stats_sources = files(
  'aus-contingency.c',
  'aus-effects.c',
  'aus-linear-model.c',
  'aus-mean-tests.c',
  'aus-paired-tests.c',
  'aus-pca.c',
  'aus-permanova.c',
  'aus-rank-tests.c',
  'aus-roc.c',
  'aus-sample.c',
  'aus-significance.c',
)

stats_uses = [base_dep, gsl]
stats_include = include_directories('.')
stats_dep = declare_dependency(
  link_with: static_library('stats', stats_sources, c_pch: pch,
    include_directories: stats_include, dependencies: stats_uses),
  include_directories: stats_include,
  dependencies: stats_uses,
)
