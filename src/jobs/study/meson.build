jobs_sources += files(
  'aus-equalized-table.c',
  'aus-equalizing.c',
  'aus-filtered-rows.c',
  'aus-local-ranges.c',
  'aus-span-table.c',
  'aus-study-changes.c',
  'aus-study-conduct.c',
  'aus-study-export.c',
  'aus-study-library.c',
  'aus-study-profiles.c',
)
