app_sources += files(
  'aus-agreement-dialog.c',
  'aus-agreement-figure.c',
  'aus-agreement-pane.c',
  'aus-team-dialog.c',
)
