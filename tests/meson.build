fs = import('fs')

subdir('engine')
if fs.exists('packaging/meson.build')
  subdir('packaging')
endif
if fs.exists('benchmarks/meson.build')
  subdir('benchmarks')
endif
if get_option('window') and fs.exists('window/meson.build')
  subdir('window')
endif
