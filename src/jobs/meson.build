jobs_sources = files()
subdir('analysis')
subdir('annotation')
subdir('demo')
subdir('export')
subdir('import')
subdir('library')
subdir('models')
subdir('patient')
subdir('record')
subdir('report')
subdir('study')

jobs_uses = [report_dep, study_dep, audio_dep, formats_dep, store_dep]
jobs_include = include_directories('.', 'analysis', 'annotation', 'demo', 'export', 'import', 'library', 'models', 'patient', 'record', 'report', 'study')
jobs_dep = declare_dependency(
  link_with: static_library('jobs', jobs_sources, c_pch: pch,
    include_directories: jobs_include, dependencies: jobs_uses),
  include_directories: jobs_include,
  dependencies: jobs_uses,
)
