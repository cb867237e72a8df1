jobs_sources += files(
  'aus-import-clinical.c',
  'aus-import-folders.c',
  'aus-import-labels.c',
  'aus-import-plan.c',
  'aus-import.c',
  'aus-recording-audio.c',
  'aus-row-values.c',
  'aus-visit-name.c',
)
