domain_sources = files(
  'aus-anonymity.c',
  'aus-field.c',
  'aus-identity.c',
  'aus-label-edit.c',
  'aus-label-kind.c',
  'aus-label.c',
  'aus-patient.c',
  'aus-plausible.c',
  'aus-recording.c',
  'aus-results.c',
  'aus-session-clinical.c',
  'aus-session.c',
  'aus-site-findings.c',
  'aus-site.c',
  'aus-table.c',
  'aus-term.c',
)

domain_uses = [base_dep]
domain_include = include_directories('.')
domain_dep = declare_dependency(
  link_with: static_library('domain', domain_sources, c_pch: pch,
    include_directories: domain_include, dependencies: domain_uses),
  include_directories: domain_include,
  dependencies: domain_uses,
)
