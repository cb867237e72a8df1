app_sources += files(
  'aus-activity-bar.c',
  'aus-application.c',
  'aus-preferences.c',
  'aus-window-commands.c',
  'aus-window.c',
)
