configure_file(output: 'aus-config.h', configuration: {
  'AUS_APP_ID': '"@0@"'.format(app_id),
  'AUS_RESOURCE_PATH': '"/@0@"'.format(app_id.replace('.', '/')),
  'AUS_VERSION': '"@0@"'.format(meson.project_version()),
  'AUS_DATADIR': '"@0@"'.format(get_option('prefix') / get_option('datadir')),
  'GETTEXT_PACKAGE': '"auscult"',
})

base_sources = files(
  'aus-file.c',
  'aus-json.c',
  'aus-mounts.c',
  'aus-process.c',
  'aus-progress.c',
  'aus-text.c',
  'aus-words.c',
  'aus-workers.c',
)

base_uses = [libm, gio, json]
startup_leaks = static_library('startup-leaks', '../../build-aux/startup-leaks.c',
  dependencies: gio, build_by_default: false)
if get_option('b_sanitize').contains('address')
  base_uses += declare_dependency(link_whole: startup_leaks)
endif
base_include = include_directories('.')
base_dep = declare_dependency(
  link_with: static_library('base', base_sources, include_directories: base_include, dependencies: base_uses),
  include_directories: base_include,
  dependencies: base_uses,
)
