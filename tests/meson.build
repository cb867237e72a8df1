support_dep = declare_dependency(
  link_with: static_library('test-support', 'support/aus-test.c', dependencies: base_dep),
  include_directories: include_directories('support'),
  dependencies: base_dep,
)

# Each folder adds rows of [name, sources, dependencies].
unit_tests = []
subdir('store') # first, for its fixture
subdir('audio/play')
subdir('audio/record')
subdir('base')
subdir('bench/breath')
subdir('bench/library')
subdir('bench/sounds')
subdir('bench/study')
subdir('bench/window')
subdir('classify')
subdir('detect/breath')
subdir('detect/sounds')
subdir('domain')
subdir('dsp')
subdir('formats')
subdir('fuzz')
subdir('indices')
subdir('jobs/analysis')
subdir('jobs/annotation')
subdir('jobs/demo')
subdir('jobs/library')
subdir('jobs/patient')
subdir('jobs/study')
subdir('learn')
subdir('plot')
subdir('report')
subdir('state')
subdir('stats')
subdir('study')

foreach row : unit_tests
  test(row[0], executable('test-' + row[0], row[1], dependencies: [row[2], support_dep]),
    protocol: 'tap',
    args: ['--tap'],
    timeout: 300,
    depends: auscult_cli,
    env: {
      'AUSCULT_SOURCE': meson.project_source_root(),
      'AUSCULT_BUILD': meson.project_build_root(),
      'LC_ALL': 'C.UTF-8',
    },
  )
endforeach
