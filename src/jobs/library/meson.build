jobs_sources += files(
  'aus-check-text.c',
  'aus-joining.c',
  'aus-merging.c',
  'aus-roster.c',
  'aus-row-edit.c',
  'aus-share.c',
)
