audio_sources += files(
  'aus-capture.c',
  'aus-contact.c',
  'aus-headphones.c',
  'aus-inputs.c',
  'aus-meter.c',
  'aus-scope.c',
  'aus-source-alsa.c',
  'aus-source-pulse.c',
  'aus-timekeeper.c',
)
