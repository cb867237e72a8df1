study_sources = files(
  'aus-choices.c',
  'aus-cohort-columns.c',
  'aus-cohort-devices.c',
  'aus-cohort-filter.c',
  'aus-cohort-text.c',
  'aus-cohort-units.c',
  'aus-cohort.c',
  'aus-columns.c',
  'aus-derived.c',
  'aus-equalizer.c',
  'aus-frozen.c',
  'aus-levels.c',
  'aus-outcome.c',
  'aus-pack.c',
  'aus-patient-map.c',
  'aus-range-building.c',
  'aus-range-tables.c',
  'aus-space.c',
  'aus-study-document.c',
  'aus-study-json.c',
  'aus-study.c',
)
subdir('figures')
subdir('parts')

study_uses = [document_dep, ranges_dep]
study_include = include_directories('.', 'figures', 'parts')
study_dep = declare_dependency(
  link_with: static_library('study', study_sources, c_pch: pch,
    include_directories: study_include, dependencies: study_uses),
  include_directories: study_include,
  dependencies: study_uses,
)
