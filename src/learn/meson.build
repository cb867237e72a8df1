learn_sources = files(
  'aus-boost.c',
  'aus-calibration.c',
  'aus-evaluation.c',
  'aus-examples.c',
  'aus-knn.c',
  'aus-learner.c',
  'aus-linear.c',
  'aus-metrics.c',
  'aus-mlp.c',
  'aus-model-file.c',
  'aus-model.c',
  'aus-naive-bayes.c',
  'aus-ranking.c',
  'aus-recipe.c',
  'aus-split.c',
  'aus-svm.c',
  'aus-training.c',
  'aus-tree.c',
)

learn_uses = [dsp_dep, stats_dep, libsvm]
learn_include = include_directories('.')
learn_dep = declare_dependency(
  link_with: static_library('learn', learn_sources, c_pch: pch,
    include_directories: learn_include, dependencies: learn_uses,
    c_args: ['-ffp-contract=off'], override_options: ['optimization=3']),
  include_directories: learn_include,
  dependencies: learn_uses,
)
