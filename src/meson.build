pch = meson.current_source_dir() / 'pch/aus-pch.h'
app_pch = meson.current_source_dir() / 'pch/aus-pch-app.h'

# Each layer is a library that sees only the headers of the layers it names, all above it here.
subdir('base')
subdir('dsp')
subdir('stats')
subdir('learn')
subdir('domain')
subdir('detect')
subdir('indices')
subdir('classify')
subdir('audio')
subdir('formats')
subdir('store')
subdir('plot')
subdir('document')
subdir('ranges')
subdir('study')
subdir('report')
subdir('jobs')
subdir('state')
subdir('cli')
subdir('app')
