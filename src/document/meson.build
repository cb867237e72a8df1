document_sources = files(
  'aus-document-table.c',
  'aus-document.c',
  'aus-result-table.c',
)

document_uses = [plot_dep, stats_dep]
document_include = include_directories('.')
document_dep = declare_dependency(
  link_with: static_library('document', document_sources, c_pch: pch,
    include_directories: document_include, dependencies: document_uses),
  include_directories: document_include,
  dependencies: document_uses,
)
