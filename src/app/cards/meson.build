app_sources += files(
  'aus-card-dialog.c',
  'aus-teach-dialog.c',
)
