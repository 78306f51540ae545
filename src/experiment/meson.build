experiment_uses = [analysis_dep]
experiment_dep = declare_dependency(
  include_directories: '.',
  dependencies: experiment_uses,
  link_with: static_library('frc-experiment',
    'frc-build-up.c',
    'frc-experiment.c',
    'frc-repetition-figures.c',
    'frc-repetition.c',
    'frc-split.c',
    'frc-true-law.c',
    dependencies: experiment_uses),
)
