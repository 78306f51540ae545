sheet_uses = [dossier_dep]
sheet_dep = declare_dependency(
  include_directories: '.',
  dependencies: sheet_uses,
  link_with: static_library('frc-sheet',
    'frc-figure.c',
    'frc-result.c',
    'frc-review.c',
    'frc-sheet.c',
    'frc-step.c',
    dependencies: sheet_uses),
)
