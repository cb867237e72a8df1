jobs_sources += files(
  'aus-analysis-files.c',
  'aus-analysis-library.c',
  'aus-analysis-rows.c',
  'aus-analysis-stamp.c',
  'aus-analysis.c',
  'aus-kept-hearing.c',
  'aus-taught-teach.c',
  'aus-taught.c',
)
