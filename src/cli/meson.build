fractile_cli = executable('fractile-cli',
  'frc-arguments.c',
  'frc-command.c',
  'frc-console.c',
  'frc-heap.c',
  'main.c',
  dependencies: [analysis_dep, io_dep],
  install: true,
)
