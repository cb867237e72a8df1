app_sources += files(
  'aus-chime.c',
  'aus-input-form.c',
  'aus-live-view.c',
  'aus-protocol-editor.c',
  'aus-protocol-guide.c',
  'aus-protocol-picker.c',
  'aus-record-dialog.c',
  'aus-who-form.c',
)
