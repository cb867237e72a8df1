jobs_sources += files(
  'aus-index-survey.c',
  'aus-letterhead.c',
  'aus-report-clip.c',
  'aus-report-files.c',
  'aus-report-visits.c',
  'aus-report.c',
  'aus-summary-library.c',
)
