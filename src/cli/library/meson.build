cli_sources += files(
  'aus-cli-audit.c',
  'aus-cli-backup.c',
  'aus-cli-check.c',
  'aus-cli-join.c',
  'aus-cli-library.c',
  'aus-cli-list.c',
  'aus-cli-merge.c',
  'aus-cli-rows.c',
  'aus-cli-share.c',
  'aus-cli-trash.c',
  'aus-cli-undo.c',
)
