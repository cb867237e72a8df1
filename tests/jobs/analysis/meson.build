# Without the rest of the jobs, so that build-aux/sanitize-thread has little to build.
jobs_folder = '../../../src/jobs'
workers_dep = [classify_dep, declare_dependency(
  sources: files(
    jobs_folder / 'analysis/aus-analysis.c',
    jobs_folder / 'analysis/aus-analysis-stamp.c',
    jobs_folder / 'annotation/aus-suggest.c',
  ),
  include_directories: jobs_include,
)]
if get_option('b_sanitize').contains('thread')
  wrapped = []
  foreach name : ['mutex_lock', 'mutex_unlock', 'cond_wait', 'cond_wait_until', 'once_init_enter', 'once_init_leave', 'once_impl',
    'intern_string']
    wrapped += '-Wl,--wrap=g_' + name
  endforeach
  workers_dep += declare_dependency(sources: files('glib-ordering.c'), link_args: wrapped)
else
  # So that the lint knows how it is compiled.
  static_library('glib-ordering', 'glib-ordering.c', dependencies: gio, build_by_default: false)
endif

unit_tests += [
  ['analysis', files('test-analysis.c'), [jobs_dep, known_signals_dep]],
  ['analysis-library', files('test-analysis-library.c'), [jobs_dep, known_signals_dep]],
  ['properties', files('test-properties.c'), [jobs_dep, known_signals_dep]],
  ['workers', files('test-workers.c'), [workers_dep, known_signals_dep]],
]
