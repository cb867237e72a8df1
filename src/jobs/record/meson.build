jobs_sources += files(
  'aus-input-memory.c',
  'aus-own-protocols.c',
  'aus-protocol.c',
  'aus-recorder.c',
  'aus-recover.c',
  'aus-take-save.c',
  'aus-take-verdict.c',
  'aus-take-writer.c',
)
