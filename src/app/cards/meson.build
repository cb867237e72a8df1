app_sources += files(
  'aus-card-dialog.c',
)
