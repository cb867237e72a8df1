dsp_sources = files(
  'aus-cpu.c',
  'aus-fft.c',
  'aus-filter-design.c',
  'aus-filter.c',
  'aus-resample.c',
  'aus-scalogram.c',
  'aus-signal.c',
  'aus-vector.c',
)

dsp_uses = [base_dep, fftw, soxr]
dsp_include = include_directories('.')
dsp_dep = declare_dependency(
  link_with: static_library('dsp', dsp_sources, c_pch: pch,
    include_directories: dsp_include, dependencies: dsp_uses,
    c_args: ['-ffp-contract=off'], override_options: ['optimization=3']),
  include_directories: dsp_include,
  dependencies: dsp_uses,
)
