app_sources += files(
  'aus-input-form.c',
  'aus-live-view.c',
  'aus-protocol-guide.c',
  'aus-record-dialog.c',
  'aus-who-form.c',
)
