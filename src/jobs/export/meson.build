jobs_sources += files(
  'aus-data-set-choice.c',
  'aus-export-data-set.c',
  'aus-export-fhir.c',
  'aus-export.c',
  'aus-fhir.c',
  'aus-library-table.c',
  'aus-wav-file.c',
)
