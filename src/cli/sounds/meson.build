cli_sources += files(
  'aus-cli-cards.c',
  'aus-cli-crackles.c',
  'aus-cli-detector.c',
  'aus-cli-labels-classify.c',
)
