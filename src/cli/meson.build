cli_sources = files('aus-cli.c', 'main.c')
subdir('analysis')
subdir('annotation')
subdir('files')
subdir('library')
subdir('models')
subdir('plot')
subdir('record')
subdir('report')
subdir('sounds')
subdir('study')

cli_dep = declare_dependency(
  include_directories: include_directories('.', 'analysis', 'files', 'library', 'sounds', 'study'),
  dependencies: jobs_dep,
)
