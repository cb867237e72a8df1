audio_sources += files(
  'aus-audio-source.c',
  'aus-collect-gstreamer.c',
  'aus-collect-pcm.c',
  'aus-collector.c',
  'aus-decode.c',
  'aus-probe-coded.c',
  'aus-probe-wav.c',
  'aus-stream-src.c',
  'aus-wav-write.c',
)
