detect_sources += files(
  'aus-crackle-fit.c',
  'aus-crackles.c',
  'aus-lesson.c',
  'aus-pupil.c',
  'aus-sound-choice.c',
  'aus-sound-evidence.c',
  'aus-sound-measure.c',
  'aus-sounds.c',
  'aus-teaching.c',
  'aus-tone.c',
)
