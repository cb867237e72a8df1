# common/ is what the features share, and window/ puts them together.
app_sources = [resources]
subdir('common')
subdir('agreement')
subdir('cards')
subdir('files')
subdir('help')
subdir('library')
subdir('models')
subdir('patient')
subdir('record')
subdir('report')
subdir('review')
subdir('study')
subdir('window')

app_uses = [state_dep, adwaita, md4c]
app_include = include_directories(
  'common', 'agreement', 'cards', 'files', 'help', 'library', 'models', 'patient', 'record',
  'report', 'review', 'study', 'window',
)
app_dep = declare_dependency(
  link_whole: static_library('app', app_sources, c_pch: app_pch,
    include_directories: app_include, dependencies: app_uses),
  include_directories: app_include,
  dependencies: app_uses,
  # Templates find their types and handlers by name.
  link_args: '-Wl,--export-dynamic',
)
