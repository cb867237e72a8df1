app_sources += files(
  'aus-report-batch-dialog.c',
  'aus-report-dialog.c',
  'aus-report-form.c',
  'aus-report-pages.c',
)
