classify_sources = files(
  'aus-card-texts.c',
  'aus-cards.c',
  'aus-classify.c',
  'aus-findings.c',
  'aus-visit-verdict.c',
)
classify_sources += gnome.compile_resources('aus-classify-resources', 'classify.gresource.xml',
  source_dir: meson.project_source_root() / 'data/models',
  c_name: 'aus_classify',
)

classify_uses = [indices_dep]
classify_include = include_directories('.')
classify_dep = declare_dependency(
  link_with: static_library('classify', classify_sources, c_pch: pch,
    include_directories: classify_include, dependencies: classify_uses),
  include_directories: classify_include,
  dependencies: classify_uses,
)
