app_sources += files(
  'aus-experiment-view.c',
  'aus-model-form.c',
  'aus-model-list.c',
  'aus-models-view.c',
)
