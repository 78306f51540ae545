benchmark('calibration',
  executable('benchmark-calibration', 'benchmark-calibration.c', dependencies: analysis_dep),
  verbose: true,
)
