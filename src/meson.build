# Each folder is a static library and sees the headers of the folders that it names, and no others.
subdir('base')
subdir('numeric')
subdir('reliability')
subdir('formula')
subdir('dossier')
subdir('sheet')
subdir('analysis')
subdir('io')
subdir('render')
subdir('cli')
if get_option('window')
  subdir('app')
endif
