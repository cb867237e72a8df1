formats_sources = files(
  'aus-clinical-rows.c',
  'aus-clinical-table.c',
  'aus-date-text.c',
  'aus-format-error.c',
  'aus-grid-csv.c',
  'aus-grid-layout.c',
  'aus-grid-merge.c',
  'aus-grid-xlsx.c',
  'aus-grid.c',
  'aus-label-columns.c',
  'aus-label-csv.c',
  'aus-label-elan.c',
  'aus-label-file.c',
  'aus-label-lines.c',
  'aus-label-sprsound.c',
  'aus-label-subtitles.c',
  'aus-label-textgrid.c',
  'aus-label-tiers.c',
  'aus-label-words.c',
  'aus-number-text.c',
  'aus-path-data-sets.c',
  'aus-path-facts.c',
  'aus-table-read.c',
  'aus-table-write.c',
  'aus-text-file.c',
  'aus-workbook-write.c',
  'aus-xlsx-value.c',
  'aus-xml.c',
)

formats_uses = [domain_dep, json, libarchive, libxml, xlsxwriter, uchardet]
formats_include = include_directories('.')
formats_dep = declare_dependency(
  link_with: static_library('formats', formats_sources, c_pch: pch,
    include_directories: formats_include, dependencies: formats_uses),
  include_directories: formats_include,
  dependencies: formats_uses,
)
