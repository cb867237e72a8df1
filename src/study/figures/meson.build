study_sources += files(
  'aus-boxes.c',
  'aus-correlogram.c',
  'aus-flow.c',
  'aus-points.c',
  'aus-scatter.c',
  'aus-triangles.c',
)
