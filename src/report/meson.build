report_sources = files(
  'aus-index-changes.c',
  'aus-letter-words.c',
  'aus-report-classes.c',
  'aus-report-details.c',
  'aus-report-indices.c',
  'aus-report-layout.c',
  'aus-report-letter.c',
  'aus-report-methods.c',
  'aus-report-page.c',
  'aus-report-plain.c',
  'aus-report-range.c',
  'aus-report-sheet.c',
  'aus-report-sites.c',
  'aus-report-words.c',
  'aus-summary-changes.c',
  'aus-summary-chest.c',
  'aus-summary-history.c',
  'aus-summary-places.c',
  'aus-summary-text.c',
  'aus-summary-zones.c',
  'aus-summary.c',
)

report_uses = [document_dep, ranges_dep, classify_dep]
report_include = include_directories('.')
report_dep = declare_dependency(
  link_with: static_library('report', report_sources, c_pch: pch,
    include_directories: report_include, dependencies: report_uses),
  include_directories: report_include,
  dependencies: report_uses,
)
