cli_sources += files(
  'aus-cli-dataset.c',
  'aus-cli-export.c',
  'aus-cli-fhir.c',
  'aus-cli-import-table.c',
  'aus-cli-import.c',
  'aus-cli-input.c',
  'aus-cli-labels-convert.c',
  'aus-cli-labels-show.c',
  'aus-cli-output.c',
  'aus-cli-table.c',
)
