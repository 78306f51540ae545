reliability_uses = [numeric_dep]
reliability_dep = declare_dependency(
  include_directories: '.',
  dependencies: reliability_uses,
  link_with: static_library('frc-reliability',
    'frc-batches.c',
    'frc-descent.c',
    'frc-estimate.c',
    'frc-form.c',
    'frc-importance.c',
    'frc-limit-state.c',
    'frc-mixture.c',
    'frc-samples.c',
    'frc-sorm.c',
    'frc-subset.c',
    'frc-surface.c',
    dependencies: reliability_uses),
)
