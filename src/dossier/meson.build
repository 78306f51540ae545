dossier_uses = [numeric_dep]
dossier_dep = declare_dependency(
  include_directories: '.',
  dependencies: dossier_uses,
  link_with: static_library('frc-dossier',
    'frc-admission-append.c',
    'frc-admission.c',
    'frc-column-digest.c',
    'frc-dossier.c',
    'frc-fingerprint.c',
    'frc-option-table-studies.c',
    'frc-option-table.c',
    'frc-option.c',
    'frc-roles.c',
    'frc-study-edits.c',
    'frc-table.c',
    'frc-unit.c',
    dependencies: dossier_uses),
)
