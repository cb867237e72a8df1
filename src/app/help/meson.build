app_sources += files(
  'aus-about.c',
  'aus-manual.c',
  'aus-markdown.c',
  'aus-shortcuts.c',
)
