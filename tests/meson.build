subdir('engine')
subdir('fuzz')
subdir('packaging')
if get_option('window')
  subdir('window')
endif
subdir('benchmarks')
