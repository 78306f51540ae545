numeric_uses = [base_dep, gsl_dep]
numeric_dep = declare_dependency(
  include_directories: '.',
  dependencies: numeric_uses,
  link_with: static_library('frc-numeric',
    'frc-bracket.c',
    'frc-distribution.c',
    'frc-fit.c',
    'frc-fractile-factor.c',
    'frc-nataf.c',
    'frc-noncentral-t.c',
    'frc-normal.c',
    'frc-philox.c',
    'frc-quantile.c',
    'frc-root.c',
    'frc-statistics.c',
    'frc-stream.c',
    dependencies: numeric_uses),
)
