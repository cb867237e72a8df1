detect_sources += files(
  'aus-artifacts.c',
  'aus-phase-decode.c',
  'aus-phase-envelope.c',
  'aus-phase-examples.c',
  'aus-phase-rate.c',
  'aus-phases.c',
  'aus-quality.c',
  'aus-synth.c',
)
