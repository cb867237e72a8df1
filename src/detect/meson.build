detect_sources = files('aus-detector-taught.c',
  'aus-detector.c', 'aus-features.c', 'aus-hearing.c', 'aus-net.c')
detect_sources += gnome.compile_resources('aus-detector-resources', 'detector.gresource.xml',
  source_dir: meson.project_source_root() / 'data/models',
  c_name: 'aus_detector',
)
subdir('breath')
subdir('sounds')

detect_uses = [dsp_dep, learn_dep, domain_dep]
detect_include = include_directories('.', 'breath', 'sounds')
detect_dep = declare_dependency(
  link_with: static_library('detect', detect_sources, c_pch: pch,
    include_directories: detect_include, dependencies: detect_uses,
    # Without fused multiply-adds, every level of vector instructions gives the same bits.
    c_args: ['-ffp-contract=off'], override_options: ['optimization=3']),
  include_directories: detect_include,
  dependencies: detect_uses,
)
