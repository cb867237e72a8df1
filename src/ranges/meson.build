ranges_sources = files(
  'aus-range-set.c',
  'aus-reference.c',
)

ranges_dir = meson.project_source_root() / 'data' / 'ranges'
ranges_sources += gnome.compile_resources('aus-ranges-resource', ranges_dir / 'ranges.gresource.xml',
  source_dir: ranges_dir,
  c_name: 'aus_ranges',
)

ranges_uses = [indices_dep]
ranges_include = include_directories('.')
ranges_dep = declare_dependency(
  link_with: static_library('ranges', ranges_sources, c_pch: pch,
    include_directories: ranges_include, dependencies: ranges_uses),
  include_directories: ranges_include,
  dependencies: ranges_uses,
)
