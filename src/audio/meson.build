audio_sources = files()
subdir('decode')
subdir('play')
subdir('record')

audio_uses = [dsp_dep, domain_dep, gstreamer, dependency('libpulse'), dependency('alsa'),
  dependency('sndfile')]
audio_include = include_directories('.', 'decode', 'play', 'record')
audio_dep = declare_dependency(
  link_with: static_library('audio', audio_sources, c_pch: pch,
    include_directories: audio_include, dependencies: audio_uses),
  include_directories: audio_include,
  dependencies: audio_uses,
)
