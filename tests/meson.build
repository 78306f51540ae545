subdir('engine')
subdir('fuzz')
subdir('manual')
subdir('packaging')
if get_option('window')
  subdir('window')
endif
subdir('benchmarks')
