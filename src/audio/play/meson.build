audio_sources += files(
  'aus-listening.c',
  'aus-playback.c',
  'aus-player.c',
  'aus-quieting.c',
)
