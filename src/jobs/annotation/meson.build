jobs_sources += files(
  'aus-agreement.c',
  'aus-comparison.c',
  'aus-consensus.c',
  'aus-dealing.c',
  'aus-kappa.c',
  'aus-readers.c',
  'aus-suggest.c',
  'aus-sweep.c',
)
