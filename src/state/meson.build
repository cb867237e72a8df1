state_sources = files(
  'aus-analyser.c',
  'aus-dossier.c',
  'aus-job.c',
  'aus-label-book.c',
  'aus-patient-state.c',
  'aus-study-state.c',
  'aus-transport.c',
  'aus-type.c',
  'aus-upkeep.c',
  'aus-workspace.c',
)

state_uses = [jobs_dep]
state_include = include_directories('.')
state_dep = declare_dependency(
  link_with: static_library('state', state_sources, c_pch: pch,
    include_directories: state_include, dependencies: state_uses),
  include_directories: state_include,
  dependencies: state_uses,
)
