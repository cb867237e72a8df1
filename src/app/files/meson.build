app_sources += files(
  'aus-data-set-dialog.c',
  'aus-exports.c',
  'aus-import-dialog.c',
  'aus-import-form.c',
  'aus-import-job.c',
  'aus-imports.c',
  'aus-labels-export-dialog.c',
  'aus-labels-import.c',
  'aus-table-dialog.c',
  'aus-table-export-dialog.c',
  'aus-words-dialog.c',
)
