benchmark('calibration',
  executable('benchmark-calibration', 'benchmark-calibration.c', 'invented.c',
    dependencies: [analysis_dep, io_dep, render_dep]),
  verbose: true,
  timeout: 120,
)

benchmark('evaluator',
  executable('benchmark-evaluator', 'benchmark-evaluator.c', dependencies: [formula_dep, gsl_dep]),
  verbose: true,
)

benchmark('table',
  executable('benchmark-table', 'benchmark-table.c', dependencies: [analysis_dep, io_dep]),
  verbose: true,
  timeout: 120,
)

benchmark('simulation',
  executable('benchmark-simulation', 'benchmark-simulation.c', dependencies: [analysis_dep, io_dep]),
  verbose: true,
  timeout: 900,
)

# Debian's OpenTURNS belongs to the system's own Python.
benchmark('reliability', find_program('/usr/bin/python3', 'python3'),
  args: [
    files('peers.py'),
    executable('benchmark-reliability', 'benchmark-reliability.c', dependencies: [analysis_dep, io_dep]),
  ],
  verbose: true,
  timeout: 120,
)

if get_option('window')
  benchmark('window', headless,
    args: executable('benchmark-window', 'benchmark-window.c', 'invented.c', dependencies: app_dep),
    verbose: true,
    timeout: 300,
  )
endif
