jobs_sources += files(
  'aus-index-cells.c',
  'aus-rulings.c',
  'aus-side-by-side.c',
  'aus-site-contrasts.c',
  'aus-site-tables.c',
  'aus-statement.c',
  'aus-trends.c',
)
