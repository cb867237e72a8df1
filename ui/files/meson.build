names = [
  'data-set-dialog',
  'import-dialog',
  'import-form',
  'import-notes',
  'labels-export-dialog',
  'labels-import-dialog',
  'table-dialog',
  'table-export-dialog',
  'words-dialog',
]
