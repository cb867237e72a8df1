project('auscult', 'c',
  version: '0.1.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 1.0',
  default_options: ['c_std=gnu11', 'warning_level=2', 'optimization=2', 'debug=false'],
)

app_id = 'io.github.auscult.Auscult'

gnome = import('gnome')
i18n = import('i18n')
cc = meson.get_compiler('c')

add_project_arguments(
  cc.get_supported_arguments(
    '-Wno-unused-parameter', '-Wno-missing-field-initializers', '-Wshadow', '-Wformat=2',
    '-Wno-format-nonliteral', '-Wmissing-prototypes', '-Wstrict-prototypes',
    '-Wold-style-definition', '-Wpointer-arith', '-Wundef', '-Wvla', '-Wwrite-strings',
    '-Wlogical-op', '-Wduplicated-cond', '-fno-math-errno',
  ),
  '-D_GNU_SOURCE',
  '-DG_LOG_DOMAIN="Auscult"',
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
  '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
  '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
  '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  language: 'c',
)

libm = cc.find_library('m')
gio = dependency('gio-unix-2.0', version: '>= 2.74', include_type: 'system')
json = dependency('json-glib-1.0', include_type: 'system')
fftw = dependency('fftw3')
soxr = dependency('soxr')
gsl = dependency('gsl')
libsvm = cc.find_library('svm')
sqlite = dependency('sqlite3')
libarchive = dependency('libarchive')
libxml = dependency('libxml-2.0', include_type: 'system')
xlsxwriter = cc.find_library('xlsxwriter')
uchardet = dependency('uchardet')
cairo = dependency('pangocairo', include_type: 'system')
adwaita = dependency('libadwaita-1', version: '>= 1.2', include_type: 'system')
md4c = dependency('md4c')
gstreamer = []
foreach part : ['', '-app', '-audio', '-base', '-pbutils']
  gstreamer += dependency('gstreamer@0@-1.0'.format(part), version: '>= 1.22', include_type: 'system')
endforeach

subdir('data')
subdir('docs')
subdir('po')
subdir('ui')
subdir('resources')
subdir('src')

auscult_cli = executable('auscult-cli', cli_sources, c_pch: pch, dependencies: cli_dep, install: true)
auscult = executable('auscult', 'src/app/main.c', schemas, dependencies: app_dep, install: true)

subdir('tools')
subdir('tests')

# Beside the program, so that they find the same data.
executable('bench-window', bench_window_sources, schemas, dependencies: app_dep, build_by_default: false)
executable('bench-scale', bench_scale_sources, schemas, dependencies: app_dep, build_by_default: false)
